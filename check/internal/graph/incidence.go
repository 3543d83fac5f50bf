package graph

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/huge"
	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// An Incidence is an edge as one of its ends sees it. A loop gives its vertex two.
type Incidence int32

// Incident returns the incidence that takes an edge in a direction.
func Incident(e int32, d schema.Direction) Incidence { return Incidence(e<<1 | int32(d)) }

// Edge returns the edge.
func (i Incidence) Edge() int32 { return int32(i >> 1) }

// Direction returns Out at the start of the edge, and In at its goal.
func (i Incidence) Direction() schema.Direction { return schema.Direction(i & 1) }

// Reverse returns the same edge as its other end sees it.
func (i Incidence) Reverse() Incidence { return i ^ 1 }

// incidences holds the ordered list of each vertex. The lists lie packed end to
// end, and one moves out into a slice of its own when an edit first changes its length.
type incidences struct {
	lists  []list
	packed []Incidence
	loose  [][]Incidence
}

// A list is a range of packed, or with a negative length the loose list at from.
type list struct{ from, length int32 }

// Incidences returns those of a vertex in their order, also those of edges that have no type.
func (g *Graph) Incidences(v int32) []Incidence {
	l := g.lists[v]
	if l.length < 0 {
		return g.loose[l.from]
	}
	return g.packed[l.from:][:l.length]
}

// Far returns the vertex at the other end of an incidence.
func (g *Graph) Far(i Incidence) int32 { return g.edges[i>>1].ends[i&1] }

// Pack makes the incidence lists of a new graph, in the order of the edges' numbers.
func (g *Graph) Pack() {
	g.lists, g.packed = huge.Make[list](cap(g.vertexTypes))[:len(g.vertexTypes)], huge.Make[Incidence](2*len(g.edges))
	for i := range g.edges {
		g.lists[g.edges[i].ends[0]].length++
		g.lists[g.edges[i].ends[1]].length++
	}
	next := int32(0)
	for v, l := range g.lists {
		g.lists[v], next = list{next, 0}, next+l.length
	}
	for i := range Incidence(len(g.packed)) {
		l := &g.lists[g.Far(i.Reverse())]
		g.packed[l.from+l.length] = i
		l.length++
	}
}

// StartLists takes the place of Pack where the text states the lists, for Enlist to fill. They are written over room.
func (g *Graph) StartLists(room []Incidence) {
	g.lists, g.packed = huge.Make[list](len(g.vertexTypes)), room[:0]
}

// Enlist makes v an end of an edge, and appends that to its list. All incidences of one vertex come in a row.
func (g *Graph) Enlist(v int32, i Incidence) {
	l := &g.lists[v]
	if l.length++; l.length == 1 {
		l.from = int32(len(g.packed))
	}
	g.packed, g.edges[i.Edge()].ends[i.Direction().Opposite()] = append(g.packed, i), v
}

func (g *Graph) loosen(v int32) *[]Incidence {
	if g.lists[v].length >= 0 {
		g.loose = append(g.loose, slices.Clone(g.Incidences(v)))
		g.lists[v] = list{int32(len(g.loose) - 1), -1}
	}
	return &g.loose[g.lists[v].from]
}

// Attach makes a new edge known at both its ends, in its place in the order of the text.
func (g *Graph) Attach(e int32) {
	for _, i := range []Incidence{Incident(e, schema.Out), Incident(e, schema.In)} {
		l := g.loosen(g.Far(i.Reverse()))
		at, _ := slices.BinarySearchFunc(*l, i, g.CompareByText)
		*l = slices.Insert(*l, at, i)
	}
}

// Detach makes the ends of some edges, which have no type, forget them for good.
func (g *Graph) Detach(edges []int32) {
	gone, ends := make(map[int32]bool, len(edges)), map[int32]bool{}
	for _, e := range edges {
		gone[e], ends[g.Start(e)], ends[g.Goal(e)] = true, true, true
	}
	for v := range ends {
		l := g.loosen(v)
		*l = slices.DeleteFunc(*l, func(i Incidence) bool { return gone[i.Edge()] })
	}
}

// CompareByText orders incidences as the text does, and a loop out before in.
func (g *Graph) CompareByText(a, b Incidence) int {
	if a.Edge() == b.Edge() {
		return int(a - b)
	}
	return g.Source.Offset(Edge(a.Edge())) - g.Source.Offset(Edge(b.Edge()))
}

// Reorder gives the incidences of a vertex another order.
func (g *Graph) Reorder(v int32, order []Incidence) {
	if current := g.Incidences(v); !slices.Equal(current, order) {
		copy(current, order)
		g.log(Change{Op: Reordered, Element: Vertex(v)})
	}
}
