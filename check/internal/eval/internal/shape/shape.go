// Package shape decides the predicates on whole graphs, and finds what keeps them from holding.
package shape

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/walk"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/scc"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Subgraph is a part of a graph. Work on it takes time by its own size, and the degrees of its vertices.
type Subgraph struct {
	Graph *graph.Graph
	// Vertices and Edges are ascending.
	Vertices, Edges []int32

	// places and held make the two searchable at once, unless the subgraph is a small part of the graph.
	places []int32
	held   []bool
}

// New returns the subgraph of some edges, and of their ends or, if they are not nil, of some vertices that include those.
func New(g *graph.Graph, vertices, edges []int32) *Subgraph {
	if vertices == nil {
		vertices = make([]int32, 0, 2*len(edges))
		for _, e := range edges {
			vertices = append(vertices, g.Start(e), g.Goal(e))
		}
		vertices = walk.Ascending(vertices, g.Limit(value.Vertex))
	}
	s := &Subgraph{Graph: g, Vertices: vertices, Edges: edges}
	if 32*(len(vertices)+len(edges)) > g.Size() {
		s.places, s.held = make([]int32, g.Limit(value.Vertex)), make([]bool, g.Limit(value.Edge))
		for place, v := range vertices {
			s.places[v] = int32(place)
		}
		for _, e := range edges {
			s.held[e] = true
		}
	}
	return s
}

func (s *Subgraph) place(v int32) int32 {
	if s.places != nil {
		return s.places[v]
	}
	place, _ := slices.BinarySearch(s.Vertices, v)
	return int32(place)
}

// Holds reports whether an edge is part of s.
func (s *Subgraph) Holds(e int32) bool {
	if s.held != nil {
		return s.held[e]
	}
	_, found := slices.BinarySearch(s.Edges, e)
	return found
}

// A Census lists the vertices that decide whether a graph is acyclic, a forest or a tree.
type Census struct{ Roots, TwoParents, OnCycle []int32 }

// Census returns that of s.
func (s *Subgraph) Census() (c Census) {
	parents := make([]int32, len(s.Vertices))
	for _, e := range s.Edges {
		parents[s.place(s.Graph.Goal(e))]++
	}
	for place, count := range parents {
		if count == 0 {
			c.Roots = append(c.Roots, s.Vertices[place])
		} else if count > 1 {
			c.TwoParents = append(c.TwoParents, s.Vertices[place])
		}
	}
	children := func(place int32, out []int32) []int32 {
		for _, i := range s.Graph.Incidences(s.Vertices[place]) {
			if i.Direction() == schema.Out && s.Holds(i.Edge()) {
				out = append(out, s.place(s.Graph.Far(i)))
			}
		}
		return out
	}
	scc.Find(len(s.Vertices), children, func(component []int32, cyclic bool) {
		for i := 0; cyclic && i < len(component); i++ {
			c.OnCycle = append(c.OnCycle, s.Vertices[component[i]])
		}
	})
	return c
}

// A Survey is what a search of a graph finds when it takes edges both ways.
type Survey struct {
	// Firsts holds the first vertex of each component, and Tainted whether the component has a tainted one.
	Firsts  []int32
	Tainted []bool
	// OddCycle holds the edges of a cycle of odd length, if there is one. It passes OddAt.
	OddCycle []int32
	OddAt    int32
}

// Survey searches s from its vertices in the given order.
func (s *Subgraph) Survey(order []int32) (found Survey) {
	g, depths, arrivals := s.Graph, make([]int32, len(s.Vertices)), make([]graph.Incidence, len(s.Vertices))
	var queue []int32
	for _, first := range order {
		if depths[s.place(first)] != 0 {
			continue
		}
		tainted := false
		depths[s.place(first)], queue = 1, append(queue[:0], first)
		for n := 0; n < len(queue); n++ {
			v := queue[n]
			depth := depths[s.place(v)]
			tainted = tainted || g.Source.Tainted(v)
			for _, i := range g.Incidences(v) {
				if !s.Holds(i.Edge()) {
					continue
				}
				if far := s.place(g.Far(i)); depths[far] == 0 {
					depths[far], arrivals[far], queue = depth+1, i, append(queue, g.Far(i))
				} else if depths[far] == depth && found.OddCycle == nil {
					found.OddCycle, found.OddAt = s.closeCycle(i, arrivals), v
				}
			}
		}
		found.Firsts, found.Tainted = append(found.Firsts, first), append(found.Tainted, tainted)
	}
	return found
}

// closeCycle follows the ends of an incidence, which are equally deep, back to where their ways part.
func (s *Subgraph) closeCycle(i graph.Incidence, arrivals []graph.Incidence) []int32 {
	there, back := []int32{i.Edge()}, []int32(nil)
	for a, b := s.Graph.Far(i), s.Graph.Far(i.Reverse()); a != b; {
		toA, toB := arrivals[s.place(a)], arrivals[s.place(b)]
		there, back = append(there, toA.Edge()), append(back, toB.Edge())
		a, b = s.Graph.Far(toA.Reverse()), s.Graph.Far(toB.Reverse())
	}
	slices.Reverse(back)
	return append(there, back...)
}
