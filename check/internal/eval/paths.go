package eval

import (
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/walk"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

func (m *machine) walker(e *gral.Expr) *walk.Walker {
	f := m.about(e)
	if f.walker == nil {
		f.walker = m.walks.New(path.Compile(e.Path.Expr))
	}
	return f.walker
}

// starts returns a vertex, or those in a collection. The first needs no allocation if room is on the stack.
func starts(from value.Value, room *[1]int32) []int32 {
	if from.Kind() == value.Vertex {
		room[0] = from.ID()
		return room[:]
	}
	return from.IDs(value.Vertex)
}

func (m *machine) reach(e *gral.Expr) code {
	from, w := m.code(e.Args[0]), m.walker(e)
	return func() value.Value {
		v := from()
		if !v.Defined() {
			return undefined
		}
		return value.OfIDs(value.Set, value.Vertex, w.Reach(starts(v, &[1]int32{})...))
	}
}

func (m *machine) pairs(e *gral.Expr) code {
	vertices, w := m.elements(value.Vertex, m.graph.Schema.AllTypes(value.Vertex)), m.walker(e)
	if e.Op == gral.SimplePairs {
		return func() value.Value { return value.OfPairs(w.SimplePairs(vertices())) }
	}
	return func() value.Value { return value.OfPairs(w.Pairs(vertices())) }
}

// ends returns, for "v P w", the set that P reaches from v and the set from which it reaches w.
func (m *machine) ends(e *gral.Expr) [2]*gral.Expr {
	f := m.about(e)
	if f.ends[0] == nil {
		for end, steps := range []*path.Expr{e.Path.Expr, path.Reverse(e.Path.Expr)} {
			f.ends[end] = invent(e, gral.Reach, schema.Of(value.Set, schema.Any), e.Args[end])
			f.ends[end].Path = &gral.Path{Expr: steps, Guards: e.Path.Guards}
		}
	}
	return f.ends
}

// hasFixedPath reports whether the guards of the path of e use no variable but their own.
func (m *machine) hasFixedPath(e *gral.Expr) bool {
	for _, g := range e.Path.Guards {
		if !m.usesOnly(g.Condition, m.slot(g.This)) {
			return false
		}
	}
	return true
}

// connects compiles "v P w". Where one end changes less often than the other, one search from it serves for many.
func (m *machine) connects(e *gral.Expr) test {
	from, to := e.Args[0], e.Args[1]
	if m.plain {
		return m.search(e)
	}
	if q := e.Path.Expr.Iterated(); q != nil && to.Op == gral.Use && m.isUse(from, m.slot(to.Variable)) && m.hasFixedPath(e) {
		vertex, returns := m.code(to), m.returning(q)
		return func() bool {
			v := vertex()
			return v.Kind() == value.Vertex && returns(v.ID())
		}
	}
	for end, set := range m.ends(e) {
		if other := e.Args[1-end]; other.Domain.Kind == value.Vertex && m.depth(set) < m.depth(other) {
			reached, vertex := m.code(set), m.code(other)
			return m.surely(func() bool { return reached().Index(vertex()) >= 0 })
		}
	}
	return m.search(e)
}

func (m *machine) search(e *gral.Expr) test {
	from, to, w := m.code(e.Args[0]), m.code(e.Args[1]), m.walker(e)
	return m.surely(func() bool {
		start, goal := from(), to()
		return goal.Kind() == value.Vertex && w.Connects(goal.ID(), starts(start, &[1]int32{})...)
	})
}

// surely drops the doubt that guards have raised if a walk is found, since that walk passes none of them.
func (m *machine) surely(found test) test {
	return func() bool {
		before := m.doubts
		if !found() {
			return false
		}
		m.doubts = before
		return true
	}
}
