package eval

import (
	"maps"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/shape"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A flaw keeps a predicate on a graph from holding.
type flaw struct {
	kind flawKind
	// vertices are all those that have the flaw; for components, the first of each.
	vertices []int32
	edges    []int32
}

type flawKind uint8

const (
	flawless flawKind = iota
	twoParents
	onCycle
	severalRoots
	severalComponents
	oddCycle
)

// A graphView is what a judge may ask for.
type graphView struct {
	census func() shape.Census
	survey func() shape.Survey
	holds  func(e int32) bool
}

// judges find the flaw for each predicate on graphs.
var judges = map[gral.Op]func(*machine, graphView) flaw{
	gral.IsAcyclic: func(_ *machine, g graphView) flaw {
		return firstFlaw(flaw{kind: onCycle, vertices: g.census().OnCycle})
	},
	gral.IsForest: func(_ *machine, g graphView) flaw { return forestFlaw(g.census()) },
	gral.IsTree: func(m *machine, g graphView) flaw {
		c := g.census()
		if found := forestFlaw(c); found.kind != flawless {
			return found
		}
		return m.several(severalRoots, c.Roots, func(i int) bool { return m.graph.Source.Tainted(c.Roots[i]) })
	},
	gral.IsConnected: func(m *machine, g graphView) flaw {
		s := g.survey()
		return m.several(severalComponents, s.Firsts, func(i int) bool { return s.Tainted[i] })
	},
	gral.IsBipartite: func(_ *machine, g graphView) flaw {
		if s := g.survey(); s.OddCycle != nil {
			return flaw{oddCycle, []int32{s.OddAt}, s.OddCycle}
		}
		return flaw{}
	},
}

func firstFlaw(flaws ...flaw) flaw {
	for _, f := range flaws {
		if len(f.vertices) > 0 {
			return f
		}
	}
	return flaw{}
}

func forestFlaw(c shape.Census) flaw {
	return firstFlaw(flaw{kind: twoParents, vertices: c.TwoParents}, flaw{kind: onCycle, vertices: c.OnCycle})
}

// several finds a flaw if there is more than one of something. It is in doubt if a broken edge may have joined them.
func (m *machine) several(kind flawKind, vertices []int32, tainted func(i int) bool) flaw {
	if len(vertices) < 2 {
		return flaw{}
	}
	m.log.Read(&m.log.Taint, 0)
	var sound []int32
	for i, v := range vertices {
		if !tainted(i) {
			sound = append(sound, v)
		}
	}
	if len(sound) < 2 {
		m.doubt()
		return flaw{kind: kind, vertices: vertices}
	}
	return flaw{kind: kind, vertices: sound}
}

func (m *machine) graphPredicate(e *gral.Expr) code {
	view, judge := m.graphView(e), judges[e.Op]
	return func() value.Value {
		g, defined := view()
		if !defined {
			return undefined
		}
		return value.OfBool(judge(m, g).kind == flawless)
	}
}

// graphView compiles the argument of a predicate on graphs.
func (m *machine) graphView(e *gral.Expr) func() (graphView, bool) {
	f, s := m.about(e), m.graph.Schema
	if f.view != nil {
		return f.view
	}
	if f.view = m.keptCensus(e); f.view != nil {
		return f.view
	}
	argument, incident := m.code(e.Args[0]), m.incident(s.AllTypes(value.Edge), schema.Out)
	vertices, edges := m.elements(value.Vertex, s.AllTypes(value.Vertex)), m.elements(value.Edge, s.AllTypes(value.Edge))
	f.view = func() (graphView, bool) {
		var sub *shape.Subgraph
		g := argument()
		switch kind, ids := g.Inducing(); {
		case g.Kind() != value.Graph:
			return graphView{}, false
		case kind == value.Edge:
			sub = shape.New(m.graph, nil, ids)
		case kind == value.Vertex:
			sub = shape.New(m.graph, ids, m.between(ids, incident))
		default:
			sub = shape.New(m.graph, vertices(), edges())
		}
		return m.look(sub), true
	}
	return f.view
}

// between returns the edges that join some vertices, ascending like them.
func (m *machine) between(vertices []int32, leaving func(int32) []int32) []int32 {
	var edges []int32
	for _, v := range vertices {
		for _, e := range leaving(v) {
			if _, within := slices.BinarySearch(vertices, m.graph.Goal(e)); within {
				edges = append(edges, e)
			}
		}
	}
	return m.elementSet(value.Edge, edges).IDs(value.Edge)
}

func (m *machine) look(sub *shape.Subgraph) graphView {
	m.Spend(4 * budget.Member)
	for _, v := range sub.Vertices {
		m.Spend(4*budget.Visit + 2*budget.Incidence*len(m.graph.Incidences(v)))
	}
	return graphView{sub.Census, func() shape.Survey {
		// Which odd cycle is found depends on the order of incidences too.
		for _, d := range bothWays {
			facet := m.log.Incidences(m.graph.Schema.AllTypes(value.Edge), d)
			for _, v := range sub.Vertices {
				m.log.Read(facet, v)
			}
		}
		return sub.Survey(m.arrange(value.OfIDs(value.Set, value.Vertex, sub.Vertices)).IDs(value.Vertex))
	}, sub.Holds}
}

// keptCensus takes the census of "graph" or "eGraph(edges(T))" vertex by vertex, so that an
// edit costs only the vertices that it concerns. It returns nil where that cannot be done, or does not pay.
func (m *machine) keptCensus(e *gral.Expr) func() (graphView, bool) {
	s, g := m.graph.Schema, e.Args[0]
	whole, types := g.Op == gral.Constant, s.AllTypes(value.Edge)
	if g.Op == gral.EGraph && g.Args[0].Op == gral.Edges {
		types = g.Args[0].Types
	} else if !whole {
		return nil
	}
	if m.plain || !m.log.Recording() || e.Op == gral.IsConnected || e.Op == gral.IsBipartite {
		return nil
	}
	var readers track.Facet
	roots, shared, cyclic := map[int32]bool{}, map[int32]bool{}, map[int32]bool{}
	parents, children, returns := m.incident(types, schema.In), m.incident(types, schema.Out), m.returning(path.Step(types, nil, schema.In))
	note := func(list map[int32]bool, v int32, in bool) {
		if in || list[v] {
			if m.log.Fire(&readers, 0); in {
				list[v] = true
			} else {
				delete(list, v)
			}
		}
	}
	ensure := m.view(m.log.Family(value.Vertex, s.AllTypes(value.Vertex)), func(v int32, present bool) {
		above := len(parents(v))
		note(roots, v, present && e.Op == gral.IsTree && above == 0 && (whole || len(children(v)) > 0))
		note(shared, v, present && e.Op != gral.IsAcyclic && above > 1)
		note(cyclic, v, present && above > 0 && returns(v))
	})
	view := graphView{holds: func(e int32) bool { return types.Has(m.graph.EdgeType(e)) }, census: func() shape.Census {
		ensure()
		m.log.Read(&readers, 0)
		m.Spend(budget.Element * (len(roots) + len(shared) + len(cyclic)))
		return shape.Census{Roots: slices.Collect(maps.Keys(roots)), TwoParents: slices.Collect(maps.Keys(shared)), OnCycle: slices.Collect(maps.Keys(cyclic))}
	}}
	return func() (graphView, bool) { return view, true }
}
