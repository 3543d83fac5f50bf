package eval

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/walk"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A code gives the value of an expression, and a test its truth as a condition.
type (
	code = func() value.Value
	test = func() bool
)

// A machine is the state of one constraint or query. One goroutine uses it at a time.
type machine struct {
	budget.Meter
	graph *graph.Graph
	log   *track.Log
	walks *walk.Context
	// derived gives the value of a derived attribute, or is nil if the schema has none.
	derived func(v int32, key schema.Key) value.Value

	// plain turns the planner off, and eager makes it answer for all vertices at once from the start.
	plain, eager bool
	// trusting is set for a query, which takes a value in error for undefined and has no doubts.
	trusting bool
	doubts   int
	// cautious is set for rules, which must read nothing that a value in doubt might have spared them.
	cautious bool

	// views bring what is kept between evaluations up to date, each after those that it uses.
	views []func()

	slots  map[*gral.Variable]*slot
	facts  map[*gral.Expr]*facts
	guards map[*gral.Guard]func(value.Value) bool
}

// A slot holds the value of a variable.
type slot struct {
	value value.Value
	// version counts the assignments, for those who remember what they worked out from the value.
	version uint64
	// depth is higher for a variable that is bound further in.
	depth int
	// constant is the expression that a let binds the variable to, if that has no free variables.
	constant *gral.Expr
	// kept gives the value of constant, which it works out only once.
	kept code
}

func (s *slot) set(v value.Value) { s.value, s.version = v, s.version+1 }

// facts are what is known of an expression, and what has been made of it.
type facts struct {
	free   []*slot
	weight int // the steps of one evaluation, loops aside
	// defined is set for a collection that has a value in every graph.
	defined bool

	code   code
	test   test
	plan   *plan
	walker *walk.Walker
	// ends are the sets that a Connects reaches from its start and back from its goal.
	ends [2]*gral.Expr
	view func() (graphView, bool)
}

func (e *Engine) newMachine(recording bool) *machine {
	m := &machine{
		graph: e.graph, log: track.New(e.graph, recording), plain: e.strategy == nestedLoops, eager: e.strategy == allAtOnce,
		slots: map[*gral.Variable]*slot{}, facts: map[*gral.Expr]*facts{}, guards: map[*gral.Guard]func(value.Value) bool{},
	}
	m.walks = &walk.Context{Graph: e.graph, Meter: &m.Meter, Log: m.log, Guard: m.guard, Pool: &e.pool}
	if e.derived != nil {
		m.derived = e.derived.peek
	}
	return m
}

func (m *machine) doubt() {
	if !m.trusting {
		m.doubts++
	}
}

func (m *machine) slot(v *gral.Variable) *slot {
	if m.slots[v] == nil {
		m.slots[v] = &slot{depth: len(m.slots) + 1}
	}
	return m.slots[v]
}

// about returns the facts of an expression.
func (m *machine) about(e *gral.Expr) *facts {
	if known := m.facts[e]; known != nil {
		return known
	}
	f := &facts{weight: 1}
	m.facts[e] = f
	var bound []*slot
	add := func(part *gral.Expr) {
		f.weight += m.about(part).weight
		for _, s := range m.about(part).free {
			if !slices.Contains(f.free, s) && !slices.Contains(bound, s) {
				f.free = append(f.free, s)
			}
		}
	}
	switch {
	case e.Op == gral.Use && m.slot(e.Variable).constant == nil:
		f.free = []*slot{m.slot(e.Variable)}
	case e.Op == gral.Let:
		if bound = []*slot{m.slot(e.Variable)}; m.closed(e.Args[0]) && !m.plain {
			bound[0].constant = e.Args[0]
		}
	}
	for _, binder := range e.Binders {
		add(binder.Range)
		bound = append(bound, m.slot(binder.Variable))
	}
	for _, part := range e.Args {
		add(part)
	}
	if e.Guard != nil {
		add(e.Guard)
	}
	if e.Path != nil {
		for _, g := range e.Path.Guards {
			bound = append(bound, m.slot(g.This))
			add(g.Condition)
		}
	}
	f.defined = m.isSurelyDefined(e)
	return f
}

func (m *machine) isSurelyDefined(e *gral.Expr) bool {
	switch e.Op {
	case gral.Nodes, gral.Edges, gral.Set, gral.List, gral.Pairs, gral.SimplePairs:
		return true
	case gral.SetOf, gral.ListOf:
		return m.about(e.Binders[0].Range).defined
	case gral.Use:
		constant := m.slot(e.Variable).constant
		return constant != nil && m.about(constant).defined
	case gral.Apply:
		return len(e.Args) == 0 && m.about(e.Definition.Body).defined
	case gral.Fold, gral.Reach:
		return e.Domain.Kind == value.Set && !slices.ContainsFunc(e.Args, func(part *gral.Expr) bool { return !m.about(part).defined })
	default:
		return false
	}
}

func (m *machine) closed(e *gral.Expr) bool { return len(m.about(e).free) == 0 }

// depth returns that of the innermost variable that an expression uses, or 0.
func (m *machine) depth(e *gral.Expr) (depth int) {
	for _, s := range m.about(e).free {
		depth = max(depth, s.depth)
	}
	return depth
}

// usesOnly reports whether an expression uses no variable but one.
func (m *machine) usesOnly(e *gral.Expr, only *slot) bool {
	return !slices.ContainsFunc(m.about(e).free, func(s *slot) bool { return s != only })
}

func (m *machine) isUse(e *gral.Expr, of *slot) bool {
	return e.Op == gral.Use && m.slot(e.Variable) == of
}

// guard compiles the condition of a filter. An element in doubt does not pass.
func (m *machine) guard(guard path.Guard) func(value.Value) bool {
	g := guard.(*gral.Guard)
	if m.guards[g] == nil {
		this, holds, weight := m.slot(g.This), m.test(g.Condition), m.about(g.Condition).weight
		m.guards[g] = func(element value.Value) bool {
			m.Spend(weight)
			this.set(element)
			before := m.doubts
			return holds() && m.doubts == before
		}
	}
	return m.guards[g]
}

// invent returns an expression that the planner uses in the place of another, or of a part of it.
func invent(like *gral.Expr, op gral.Op, d *schema.Domain, args ...*gral.Expr) *gral.Expr {
	return &gral.Expr{Op: op, Domain: d, Args: args, Node: like.Node, Owner: like.Owner}
}

func use(like *gral.Expr, v *gral.Variable) *gral.Expr {
	e := invent(like, gral.Use, v.Domain)
	e.Variable = v
	return e
}
