package eval

import (
	"math"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// predicate compiles what is always true or false, and returns nil for anything else.
func (m *machine) predicate(e *gral.Expr) test {
	if simpler := m.rewrite(e); simpler != nil {
		return m.test(simpler)
	}
	switch e.Op {
	case gral.And:
		conjuncts := m.literals(e, true)
		return func() bool { return m.all(conjuncts) }
	case gral.Or, gral.Implies:
		refutation := m.literals(e, false)
		return func() bool { return !m.all(refutation) }
	case gral.Not:
		holds := m.test(e.Args[0])
		return func() bool { return !holds() }
	case gral.Equivalent:
		return m.equivalence(e)
	case gral.Forall, gral.Exists, gral.Exists1:
		return m.quantifier(e)
	case gral.Connects:
		return m.connects(e)
	case gral.Defined:
		compute := m.code(e.Args[0])
		return func() bool { return compute().Defined() }
	default:
		return m.comparison(e)
	}
}

// A literal is a condition, and the truth that is wanted of it.
type literal struct {
	expr *gral.Expr
	want bool
	test test
}

// literals returns conditions that all come out as wanted exactly if e does.
func (m *machine) literals(e *gral.Expr, want bool) (literals []literal) {
	switch {
	case e.Op == gral.Not:
		return m.literals(e.Args[0], !want)
	case e.Op == gral.And && want, e.Op == gral.Or && !want, e.Op == gral.Implies && !want:
		for i, operand := range e.Args {
			literals = append(literals, m.literals(operand, want || e.Op == gral.Implies && i < len(e.Args)-1)...)
		}
		return literals
	}
	return []literal{{e, want, m.test(e)}}
}

// all reports whether the literals come out as wanted. One that surely does not
// dispels the doubt about the others. If doubt remains, the result is true.
func (m *machine) all(literals []literal) bool {
	before := m.doubts
	for i := range literals {
		if known := m.doubts; literals[i].test() != literals[i].want && m.doubts == known {
			m.doubts = before
			return false
		}
		if m.cautious && m.doubts != before {
			break
		}
	}
	return true
}

func (m *machine) equivalence(e *gral.Expr) test {
	tests := make([]test, len(e.Args))
	for i, operand := range e.Args {
		tests[i] = m.test(operand)
	}
	return func() bool {
		truth := true
		for _, holds := range tests {
			truth = truth == holds()
		}
		return truth
	}
}

func isExtent(e *gral.Expr) bool { return e.Op == gral.Nodes || e.Op == gral.Edges }

func isEmptySet(e *gral.Expr) bool { return e.Op == gral.Set && len(e.Args) == 0 }

// rewrite returns a predicate that means the same as e and that the planner does more with, or nil.
func (m *machine) rewrite(e *gral.Expr) *gral.Expr {
	if m.plain || len(e.Args) != 2 {
		return nil
	}
	left, right := e.Args[0], e.Args[1]
	switch {
	case (e.Op == gral.In || e.Op == gral.NotIn) && isExtent(right):
		return asPredicate(e, left, hasType(e, left, right.Types), e.Op == gral.In)
	case (e.Op == gral.In || e.Op == gral.NotIn) && right.Op == gral.Reach && left.Domain.Kind == value.Vertex:
		connects := invent(e, gral.Connects, schema.Bool, right.Args[0], left)
		connects.Path = right.Path
		return asPredicate(e, right.Args[0], asPredicate(e, left, connects, e.Op == gral.In), true)
	case e.Op == gral.SubsetEq && isExtent(right):
		return m.quantify(e, gral.Forall, left, func(member *gral.Expr) *gral.Expr { return hasType(e, member, right.Types) })
	case (e.Op == gral.Equal || e.Op == gral.Unequal) && left.Op == gral.Reach && isEmptySet(right):
		some := m.quantify(e, gral.Exists, left, func(member *gral.Expr) *gral.Expr { return invent(e, gral.Defined, schema.Bool, member) })
		return asPredicate(e, left.Args[0], some, e.Op == gral.Unequal)
	}
	return nil
}

// asPredicate returns "defined(operand) ∧ holds", or the same with ¬holds, as a comparison with undefined is false either way.
func asPredicate(like, operand, holds *gral.Expr, positive bool) *gral.Expr {
	if !positive {
		holds = invent(like, gral.Not, schema.Bool, holds)
	}
	return invent(like, gral.And, schema.Bool, invent(like, gral.Defined, schema.Bool, operand), holds)
}

func hasType(like, element *gral.Expr, types *schema.TypeSet) *gral.Expr {
	e := invent(like, gral.IsA, schema.Bool, element)
	e.Types = types
	return e
}

func (m *machine) quantify(like *gral.Expr, op gral.Op, set *gral.Expr, body func(member *gral.Expr) *gral.Expr) *gral.Expr {
	v := &gral.Variable{Domain: set.Domain.Part(0)}
	e := invent(like, op, schema.Bool, body(use(like, v)))
	e.Binders = []gral.Binder{{Variable: v, Range: set}}
	return e
}

var relations = map[gral.Op]func(a, b value.Value) bool{
	gral.Equal:    value.Equal,
	gral.Unequal:  func(a, b value.Value) bool { return !value.Equal(a, b) },
	gral.Less:     func(a, b value.Value) bool { return areOrdered(a, b) && value.Compare(a, b) < 0 },
	gral.AtMost:   func(a, b value.Value) bool { return areOrdered(a, b) && value.Compare(a, b) <= 0 },
	gral.Greater:  func(a, b value.Value) bool { return areOrdered(a, b) && value.Compare(a, b) > 0 },
	gral.AtLeast:  func(a, b value.Value) bool { return areOrdered(a, b) && value.Compare(a, b) >= 0 },
	gral.In:       func(a, b value.Value) bool { return b.Index(a) >= 0 },
	gral.NotIn:    func(a, b value.Value) bool { return b.Index(a) < 0 },
	gral.SubsetEq: includes,
	gral.Subset:   func(a, b value.Value) bool { return a.Len() < b.Len() && includes(a, b) },
}

func areOrdered(a, b value.Value) bool {
	if a.Kind() == b.Kind() && a.Kind() != value.Real {
		return true
	}
	return a.IsNumber() && b.IsNumber() && !math.IsNaN(a.Real()) && !math.IsNaN(b.Real())
}

func includes(a, b value.Value) bool {
	for member := range a.All() {
		if b.Index(member) < 0 {
			return false
		}
	}
	return true
}

// comparison compiles one, or returns nil if e is none. With undefined, each is false.
func (m *machine) comparison(e *gral.Expr) test {
	relation := relations[e.Op]
	if relation == nil {
		return nil
	}
	const search = 4 // what finding a member in a set costs, in comparisons
	left, right, searches := m.code(e.Args[0]), m.code(e.Args[1]), e.Op == gral.In || e.Op == gral.NotIn
	return func() bool {
		a, b := left(), right()
		if !a.Defined() || !b.Defined() {
			return false
		}
		if searches && b.Kind() != value.Set {
			m.Spend(value.Weight(b))
		} else if a.Kind() >= value.Set || a.Kind() == value.String {
			m.Spend(search * value.Weight(a))
		}
		return relation(a, b)
	}
}
