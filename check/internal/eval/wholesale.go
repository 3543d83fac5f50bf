package eval

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// An answer is yes for sure, or maybe.
type answer struct{ sure, maybe bool }

// answers holds one for each vertex.
type answers struct{ sure, maybe *bitset.BitSet }

// wholesale returns a function that answers a question about a vertex. It asks
// for each vertex by itself while that is cheap, which also keeps edits cheap.
// Once it proves dear it asks for all at once, which keeps the total linear.
// If all gives no answers, it is no use.
func (m *machine) wholesale(one func(v int32) answer, all func() *answers) func(v int32) answer {
	// Where edits will follow, a few searches are worth more than a first evaluation that is quick.
	allowance := int64(8)
	if m.log.Recording() {
		allowance = 1000
	}
	var known *answers
	var readers track.Facet
	var overspent int64
	family := m.log.Single()
	ensure := m.view(family, func(int32, bool) {
		before, doubts := known, m.doubts
		if known = all(); m.doubts != doubts {
			known, m.doubts = nil, doubts
		}
		m.fireChanges(&readers, before, known)
	})
	return func(v int32) answer {
		if m.eager || family.Started() || overspent > 1000 && overspent > int64(m.graph.Limit(value.Edge)) {
			ensure()
			if m.log.Read(&readers, v); known != nil {
				return answer{known.sure.Test(uint(v)), known.maybe.Test(uint(v))}
			}
		}
		spent := m.Spent()
		a := one(v)
		overspent = max(overspent+m.Spent()-spent-allowance, 0)
		return a
	}
}

func (m *machine) fireChanges(readers *track.Facet, before, after *answers) {
	if before == nil || after == nil {
		for v := range m.graph.Limit(value.Vertex) {
			m.log.Fire(readers, v)
		}
		return
	}
	for v := range before.sure.SymmetricDifference(after.sure).Union(before.maybe.SymmetricDifference(after.maybe)).EachSet() {
		m.log.Fire(readers, int32(v))
	}
}

// returning returns a function that tells whether "v q+ v". For all vertices at once, that takes strong components.
func (m *machine) returning(q *path.Expr) func(v int32) bool {
	forward, loop := m.walks.New(path.Compile(path.Repeat(q, 1, path.Forever))), m.walks.New(path.Loop(q))
	vertices := m.log.Extent(m.graph.Schema.AllTypes(value.Vertex))
	ask := m.wholesale(func(v int32) answer {
		before := m.doubts
		a := answer{forward.Connects(v, v), m.doubts != before}
		m.doubts = before
		return a
	}, func() *answers {
		m.log.Read(vertices, 0)
		if found := loop.Returning(); found != nil {
			return &answers{found, &bitset.BitSet{}}
		}
		return nil
	})
	return func(v int32) bool {
		a := ask(v)
		if a.maybe && !a.sure {
			m.doubt()
		}
		return a.sure
	}
}

// ancestors speeds up the search for some binding of a plan, where that is a vertex which a fixed
// path reaches from another and which meets fixed conditions: "has an ancestor that…".
// For all starts at once, that takes one search backwards from those that meet the conditions.
func (m *machine) ancestors(p *plan, search func() (sure, maybe bool)) func() (sure, maybe bool) {
	l := p.levels[0]
	if m.plain || len(p.levels) > 1 || p.closed {
		return search
	}
	reach, conditions, types := l.binder.Range, l.literals, m.graph.Schema.AllTypes(value.Vertex)
	if narrowed, is := l.source.(*members); is && narrowed.types != nil {
		reach, types = p.generator(l), narrowed.types
		conditions = slices.DeleteFunc(slices.Clone(conditions), func(c literal) bool { return c.want && m.isTestOf(c.expr, reach, l.slot) })
	}
	fixed := !slices.ContainsFunc(conditions, func(c literal) bool { return !m.usesOnly(c.expr, l.slot) })
	if !fixed || reach.Op != gral.Reach || reach.Args[0].Op != gral.Use || !m.hasFixedPath(reach) {
		return search
	}
	from, vertices, back := m.code(reach.Args[0]), m.elements(value.Vertex, types), m.walks.New(path.Compile(path.Reverse(reach.Path.Expr)))
	ask := m.wholesale(func(int32) answer {
		sure, maybe := search()
		return answer{sure, maybe}
	}, func() *answers {
		sure, maybe := m.meeting(l, conditions, vertices())
		return &answers{setOf(back.Reach(sure...)), setOf(back.Reach(maybe...))}
	})
	return func() (sure, maybe bool) {
		v := from()
		if v.Kind() != value.Vertex {
			return search()
		}
		a := ask(v.ID())
		return a.sure, a.maybe
	}
}

// isTestOf reports whether e only says that a variable is in a set that the generator made.
func (m *machine) isTestOf(e, set *gral.Expr, variable *slot) bool {
	if e.Op == gral.Connects {
		end := slices.Index(m.about(e).ends[:], set)
		return end >= 0 && m.isUse(e.Args[1-end], variable)
	}
	return e.Op == gral.In && e.Args[1] == set && m.isUse(e.Args[0], variable)
}

// meeting sorts out the vertices that surely meet some conditions on the variable of a level, and those that may.
func (m *machine) meeting(l *level, conditions []literal, vertices []int32) (sure, maybe []int32) {
	for _, v := range vertices {
		m.Spend(l.weight)
		l.slot.set(graph.Vertex(v))
		switch before := m.doubts; {
		case !m.all(conditions):
		case m.doubts == before:
			sure = append(sure, v)
		default:
			m.doubts, maybe = before, append(maybe, v)
		}
	}
	return sure, maybe
}

func setOf(ids []int32) *bitset.BitSet {
	set := &bitset.BitSet{}
	for _, id := range slices.Backward(ids) {
		set.Set(uint(id))
	}
	return set
}
