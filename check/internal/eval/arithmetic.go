package eval

import (
	"math"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

type binary func(m *machine, a, b value.Value) value.Value

// operators give undefined where there is no result: for undefined operands, a division by zero, an overflow.
// An infinity that a graph holds is no overflow.
var operators = map[gral.Op]binary{
	gral.Add:        add,
	gral.Subtract:   numeric(subtractInts, func(x, y float64) float64 { return x - y }),
	gral.Multiply:   numeric(multiplyInts, func(x, y float64) float64 { return x * y }),
	gral.Divide:     numeric(nil, divideReals),
	gral.Div:        numeric(floorQuotient, nil),
	gral.Mod:        numeric(floorRemainder, nil),
	gral.Quotient:   numeric(truncatedQuotient, divideReals),
	gral.Remainder:  numeric(truncatedRemainder, math.Mod),
	gral.Concat:     concat,
	gral.Union:      union,
	gral.Intersect:  func(m *machine, a, b value.Value) value.Value { return m.filter(a, b, true) },
	gral.Difference: func(m *machine, a, b value.Value) value.Value { return m.filter(a, b, false) },
}

func (m *machine) fold(e *gral.Expr) code {
	operands, apply := m.codes(e.Args), make([]binary, len(e.Operators))
	for i, op := range e.Operators {
		apply[i] = operators[op]
	}
	return func() value.Value {
		v := operands[0]()
		for i, operator := range apply {
			v = operator(m, v, operands[i+1]())
		}
		return v
	}
}

// numeric makes an operator of what it does with two ints and with two reals. Either may be nil.
func numeric(ints func(x, y int64) (int64, bool), reals func(x, y float64) float64) binary {
	return func(_ *machine, a, b value.Value) value.Value {
		switch {
		case a.Kind() == value.Int && b.Kind() == value.Int && ints != nil:
			if n, exact := ints(a.Bits(), b.Bits()); exact {
				return value.OfInt(n)
			}
		case a.IsNumber() && b.IsNumber() && reals != nil:
			if x := reals(a.Real(), b.Real()); !math.IsNaN(x) && (!isInfinite(x) || isInfinite(a.Real()) || isInfinite(b.Real())) {
				return value.OfReal(x)
			}
		}
		return undefined
	}
}

func isInfinite(x float64) bool { return math.IsInf(x, 0) }

var addNumbers = numeric(addInts, func(x, y float64) float64 { return x + y })

func add(m *machine, a, b value.Value) value.Value {
	if a.Kind() == value.String && b.Kind() == value.String {
		m.Spend(budget.Member + 2*(len(a.Text())+len(b.Text())))
		return value.OfString(a.Text() + b.Text())
	}
	return addNumbers(m, a, b)
}

func addInts(x, y int64) (int64, bool) { return x + y, (x+y > x) == (y > 0) }

func subtractInts(x, y int64) (int64, bool) { return x - y, (x-y < x) == (y > 0) }

func multiplyInts(x, y int64) (int64, bool) {
	return x * y, x == 0 || x*y/x == y && (x != -1 || y != math.MinInt64)
}

func divideReals(x, y float64) float64 {
	if y == 0 {
		return math.NaN()
	}
	return x / y
}

func floorQuotient(x, y int64) (int64, bool) {
	if y == 0 || x == math.MinInt64 && y == -1 {
		return 0, false
	}
	if x%y != 0 && (x < 0) != (y < 0) {
		return x/y - 1, true
	}
	return x / y, true
}

func floorRemainder(x, y int64) (int64, bool) {
	if y == 0 {
		return 0, false
	}
	if x%y != 0 && (x < 0) != (y < 0) {
		return x%y + y, true
	}
	return x % y, true
}

func negate(m *machine, v value.Value) value.Value {
	return operators[gral.Subtract](m, value.OfInt(0), v)
}

func union(m *machine, a, b value.Value) value.Value {
	if a.Kind() != value.Set || b.Kind() != value.Set {
		return undefined
	}
	if kind := a.Element(); kind != value.Undefined && kind == b.Element() {
		return m.elementSet(kind, append(append([]int32(nil), a.IDs(kind)...), b.IDs(kind)...))
	}
	m.Spend(budget.Member * (a.Len() + b.Len()))
	members := make([]value.Value, 0, a.Len()+b.Len())
	for _, set := range []value.Value{a, b} {
		for member := range set.All() {
			members = append(members, member)
		}
	}
	return m.set(members)
}

// filter returns the members of a that b has, or those that it lacks.
func (m *machine) filter(a, b value.Value, has bool) value.Value {
	if a.Kind() != value.Set || b.Kind() != value.Set {
		return undefined
	}
	if has && b.Len() < a.Len() {
		a, b = b, a
	}
	m.Spend(budget.Member * value.Weight(a))
	var members []value.Value
	for member := range a.All() {
		if b.Index(member) >= 0 == has {
			members = append(members, member)
		}
	}
	return value.OfSet(members)
}
