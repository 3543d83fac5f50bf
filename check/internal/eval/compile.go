package eval

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

var undefined value.Value

// code compiles an expression for its value.
func (m *machine) code(e *gral.Expr) code {
	f := m.about(e)
	if f.code != nil {
		return f.code
	}
	if holds := m.predicate(e); holds != nil {
		f.code = func() value.Value { return value.OfBool(holds()) }
		f.test = holds
	} else {
		f.code = m.operation(e)
	}
	if e.Kinds != nil {
		f.code = ofKinds(e.Kinds, f.code)
	}
	if isDear(e) && !m.plain {
		f.code, f.test = m.hoist(e, f.code), nil
	}
	return f.code
}

func ofKinds(kinds []value.Kind, compute code) code {
	return func() value.Value {
		if v := compute(); slices.Contains(kinds, v.Kind()) {
			return v
		}
		return undefined
	}
}

// test compiles an expression as a condition, which is false if it is undefined.
func (m *machine) test(e *gral.Expr) test {
	compute, f := m.code(e), m.about(e)
	if f.test == nil {
		f.test = func() bool { return compute().IsTrue() }
	}
	return f.test
}

func (m *machine) codes(es []*gral.Expr) []code {
	codes := make([]code, len(es))
	for i, e := range es {
		codes[i] = m.code(e)
	}
	return codes
}

// operation compiles what can be undefined, or is no predicate.
func (m *machine) operation(e *gral.Expr) code {
	switch e.Op {
	case gral.Constant:
		return func() value.Value { return e.Value }
	case gral.Use:
		s := m.slot(e.Variable)
		if s.constant != nil {
			return m.constant(s)
		}
		return func() value.Value { return s.value }
	case gral.Let, gral.Apply:
		bind, body := m.binding(e)
		compute := m.code(body)
		return func() value.Value {
			bind()
			return compute()
		}
	case gral.If:
		condition, then, otherwise := m.test(e.Args[0]), m.code(e.Args[1]), m.code(e.Args[2])
		return func() value.Value {
			if condition() {
				return then()
			}
			return otherwise()
		}
	case gral.SetOf, gral.ListOf:
		return m.comprehension(e)
	case gral.Fold:
		return m.fold(e)
	case gral.Select:
		return m.selection(e)
	case gral.Set, gral.List, gral.Tuple:
		return m.collection(e)
	case gral.FirstDefined:
		return m.firstDefined(e)
	case gral.Only:
		return m.only(e)
	case gral.Reach:
		return m.reach(e)
	case gral.Pairs, gral.SimplePairs:
		return m.pairs(e)
	default:
		return m.builtIn(e)
	}
}

// binding returns the function that binds the variables of a Let or an Apply, and the body that uses them.
func (m *machine) binding(e *gral.Expr) (bind func(), body *gral.Expr) {
	variables, args := []*gral.Variable{e.Variable}, e.Args[:min(len(e.Args), 1)]
	if e.Op == gral.Apply {
		variables, args, body = e.Definition.Parameters, e.Args, e.Definition.Body
	} else if body = e.Args[1]; m.slot(e.Variable).constant != nil {
		return func() {}, body
	}
	slots := make([]*slot, len(variables))
	for i, v := range variables {
		slots[i] = m.slot(v)
	}
	codes, values, weight := m.codes(args), make([]value.Value, len(args)), m.about(body).weight
	return func() {
		m.Spend(weight)
		// All are evaluated before any is bound, since an argument may apply the same definition.
		for i, compute := range codes {
			values[i] = compute()
		}
		for i, s := range slots {
			s.set(values[i])
		}
	}, body
}

func (m *machine) selection(e *gral.Expr) code {
	of, name := m.code(e.Args[0]), value.OfString(e.Name)
	var facets [value.Graph + 1]*track.Facet
	for _, kind := range []value.Kind{value.Vertex, value.Edge, value.Graph} {
		facets[kind] = m.log.Attribute(kind, e.Key)
	}
	return func() value.Value {
		owner := of()
		switch owner.Kind() {
		case value.Record:
			return owner.Lookup(name)
		case value.Graph:
			owner = value.WholeGraph
		case value.Vertex, value.Edge:
		default:
			return undefined
		}
		m.log.Read(facets[owner.Kind()], owner.ID())
		var v value.Value
		if m.derived != nil && isDerived(m.graph, owner, e.Key) {
			v = m.derived(owner.ID(), e.Key)
		} else {
			v = m.graph.Value(owner, e.Key)
		}
		if v.Kind() == value.Damaged {
			m.doubt()
			return undefined
		}
		return v
	}
}

func (m *machine) collection(e *gral.Expr) code {
	codes := m.codes(e.Args)
	return func() value.Value {
		members := make([]value.Value, len(codes))
		for i, compute := range codes {
			members[i] = compute()
		}
		m.Spend(budget.Member * (1 + len(members)))
		switch e.Op {
		case gral.Set:
			return m.set(slices.DeleteFunc(members, func(v value.Value) bool { return !v.Defined() }))
		case gral.List:
			return value.OfList(value.List, members)
		default:
			return value.OfList(value.Tuple, members)
		}
	}
}

// set sorts some members, at a price.
func (m *machine) set(members []value.Value) value.Value {
	for _, member := range members {
		m.Spend(budget.Sorting * value.Weight(member))
	}
	return value.OfSet(members)
}

// arrange returns a set as a list in the order of declaration, at a price, and a list as it is.
func (m *machine) arrange(v value.Value) value.Value {
	if v.Kind() == value.Set {
		m.Spend(budget.Sorting * value.Weight(v))
	}
	return m.graph.Ranking().Arrange(v)
}
