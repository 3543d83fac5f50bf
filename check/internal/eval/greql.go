package eval

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

func truncatedQuotient(x, y int64) (int64, bool) {
	if y == 0 || x == math.MinInt64 && y == -1 {
		return 0, false
	}
	return x / y, true
}

func truncatedRemainder(x, y int64) (int64, bool) {
	if y == 0 {
		return 0, false
	}
	return x % y, true
}

func isCollection(v value.Value) bool { return v.Kind() == value.Set || v.Kind() == value.List }

func concat(m *machine, a, b value.Value) value.Value {
	switch {
	case isCollection(a) && isCollection(b):
		m.Spend(budget.Member * (1 + a.Len() + b.Len()))
		return value.OfList(value.List, slices.AppendSeq(slices.Collect(m.arrange(a).All()), m.arrange(b).All()))
	case a.Kind() == value.String || b.Kind() == value.String:
		return add(m, javaText(m, a), javaText(m, b))
	}
	return undefined
}

// javaText writes a scalar as Java does.
func javaText(_ *machine, v value.Value) value.Value {
	if !v.Defined() || v.Kind() > value.Enum {
		return undefined
	}
	if v.Kind() == value.Real {
		return value.OfString(value.JavaNumberText(v))
	}
	return value.OfString(value.Printer{}.Plain(v))
}

func theElement(_ *machine, v value.Value) value.Value {
	if !isCollection(v) || v.Len() != 1 {
		return undefined
	}
	return v.At(0)
}

func typeName(m *machine, v value.Value) value.Value {
	if !v.IsElement() {
		return undefined
	}
	return value.OfString(m.graph.Type(v).QualifiedName())
}

func interval(m *machine, first, last value.Value) value.Value {
	if first.Kind() != value.Int || last.Kind() != value.Int {
		return undefined
	}
	var members []value.Value
	for n := first.Bits(); n <= last.Bits(); n++ {
		m.Spend(8 * budget.Member) // a few characters can ask for any number, so the budget must run out well before memory does
		if members = append(members, value.OfInt(n)); n == math.MaxInt64 {
			break
		}
	}
	return value.OfList(value.List, members)
}

func onStrings(holds func(a, b string) bool) binary {
	return func(m *machine, a, b value.Value) value.Value {
		if a.Kind() != value.String || b.Kind() != value.String {
			return undefined
		}
		m.Spend(value.Weight(a) + value.Weight(b))
		return value.OfBool(holds(a.Text(), b.Text()))
	}
}

// ownNumber returns the number in a name such as v7 or e7, which is how a .tg file names its elements.
func (m *machine) ownNumber(element value.Value) (number value.Value, has bool) {
	name, prefix := m.graph.Name(element), "v"
	if element.Kind() == value.Edge {
		prefix = "e"
	}
	digits, prefixed := strings.CutPrefix(name, prefix)
	n, err := strconv.ParseUint(digits, 10, 31)
	return value.OfInt(int64(n)), prefixed && err == nil
}

// numbering compiles the map from the vertices or edges to their numbers, or with inverse the other way.
// An element without a number of its own gets the lowest that is free, in the order of declaration.
func (m *machine) numbering(kind value.Kind, inverse bool) code {
	all := m.elements(kind, m.graph.Schema.AllTypes(kind))
	return m.cell(func() value.Value {
		elements := slices.Collect(m.arrange(value.OfIDs(value.Set, kind, all())).All())
		m.Spend(4 * budget.Member * len(elements))
		numbers, taken := make([]value.Value, len(elements)), map[int64]bool{}
		for i, element := range elements {
			if n, has := m.ownNumber(element); has && !taken[n.Bits()] {
				numbers[i], taken[n.Bits()] = n, true
			}
		}
		free := int64(0)
		for i := range numbers {
			for !numbers[i].Defined() {
				if free++; !taken[free] {
					numbers[i] = value.OfInt(free)
				}
			}
		}
		if inverse {
			return value.OfMap(numbers, elements)
		}
		return value.OfMap(elements, numbers)
	})
}

// byNumber compiles a NumberOf or a Numbered.
func (m *machine) byNumber(e *gral.Expr) unary {
	if e.Op == gral.Numbered {
		elements := m.numbering(e.Domain.Kind, true)
		return func(m *machine, n value.Value) value.Value { return at(m, elements(), n) }
	}
	numbers := map[value.Kind]code{value.Vertex: m.numbering(value.Vertex, false), value.Edge: m.numbering(value.Edge, false)}
	return func(m *machine, v value.Value) value.Value {
		if !v.IsElement() {
			return undefined
		}
		m.Spend(budget.Element)
		if n, has := m.ownNumber(v); has {
			return n
		}
		return at(m, numbers[v.Kind()](), v)
	}
}
