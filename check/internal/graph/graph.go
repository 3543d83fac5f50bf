// Package graph is the one graph model: typed, attributed, ordered and directed,
// with loops and parallel edges, as Ebert and Franzke define TGraphs.
//
// Vertices and edges are dense numbers, and what is known of them lies in columns
// without pointers, so that the collector has nothing to do in a large graph.
//
// The number of a vertex is that of its name. So an edge can be stored before its
// ends are declared, and it outlives the edits that take them away and bring them
// back. A number whose type is schema.None is, for now, no part of the graph; as
// no set of types holds None, whoever filters by type never sees it.
//
// A graph may be read from many goroutines, while none changes it.
package graph

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Graph holds the elements of one file.
type Graph struct {
	Schema *schema.Schema
	// Names numbers the names of vertices and edges. Number 0 is the empty name.
	Names  Names
	Source Source

	vertexTypes []schema.TypeID
	vertexRows  []Row
	edges       []edge
	edgeRows    Sparse[Row]
	ownRow      Row
	counts      []int // of the elements of each exact type
	incidences
	cells

	// changes is nil until Record is called.
	changes *Delta
}

type edge struct {
	ends [2]int32 // where it leads in each direction: the goal, then the start
	kind schema.TypeID
}

// A Source is the text that a graph was read from.
type Source interface {
	// Offset returns where an element is declared, which is also its place in the order of declaration.
	Offset(element value.Value) int
	Location(element value.Value) diag.Location
	// EdgeName returns the name of an edge, or "".
	EdgeName(e int32) string
	// Tainted reports whether a broken edge, or text that could not be read, names the vertex.
	Tainted(v int32) bool
}

// New returns a graph without elements.
func New(s *schema.Schema, source Source) *Graph {
	g := &Graph{Schema: s, Source: source, counts: make([]int, len(s.Types))}
	g.init()
	g.Intern("")
	return g
}

// Vertex returns the value of a vertex.
func Vertex(v int32) value.Value { return value.OfElement(value.Vertex, v) }

// Edge returns the value of an edge.
func Edge(e int32) value.Value { return value.OfElement(value.Edge, e) }

// Limit returns a number above those of all vertices, or of all edges.
func (g *Graph) Limit(kind value.Kind) int32 {
	if kind == value.Edge {
		return int32(len(g.edges))
	}
	return int32(len(g.vertexTypes))
}

// Size returns how many vertices and edges there are, in all.
func (g *Graph) Size() int {
	size := 0
	for _, count := range g.counts {
		size += count
	}
	return size
}

// Count returns how many elements have one of some types.
func (g *Graph) Count(types *schema.TypeSet) int {
	count := 0
	for t := range types.All() {
		count += g.counts[t.ID]
	}
	return count
}

// VertexType returns the type of a vertex.
func (g *Graph) VertexType(v int32) schema.TypeID { return g.vertexTypes[v] }

// EdgeType returns the type of an edge.
func (g *Graph) EdgeType(e int32) schema.TypeID { return g.edges[e].kind }

// TypeID returns the type of a vertex or edge, and None for any other value.
func (g *Graph) TypeID(element value.Value) schema.TypeID {
	switch element.Kind() {
	case value.Vertex:
		return g.vertexTypes[element.ID()]
	case value.Edge:
		return g.edges[element.ID()].kind
	default:
		return schema.None
	}
}

// Type returns the type of a vertex, an edge or the graph itself, or nil if it has none.
func (g *Graph) Type(element value.Value) *schema.Type {
	if id := g.TypeID(element); id != schema.None {
		return g.Schema.Types[id]
	}
	if element.Kind() == value.Graph {
		return g.Schema.Graph
	}
	return nil
}

// Start returns the vertex that an edge leaves.
func (g *Graph) Start(e int32) int32 { return g.edges[e].ends[schema.In] }

// Goal returns the vertex that an edge reaches.
func (g *Graph) Goal(e int32) int32 { return g.edges[e].ends[schema.Out] }

// Elements returns the vertices or edges of some types, by ascending number.
func (g *Graph) Elements(kind value.Kind, types *schema.TypeSet) []int32 {
	ids := make([]int32, 0, g.Count(types))
	for id := range g.Limit(kind) {
		if types.Has(g.TypeID(value.OfElement(kind, id))) {
			ids = append(ids, id)
		}
	}
	return ids
}

// InOrder returns the list of all vertices, or of all edges, in the order of their declaration.
func (g *Graph) InOrder(kind value.Kind) value.Value {
	return g.Ranking().Arrange(value.OfIDs(value.Set, kind, g.Elements(kind, g.Schema.AllTypes(kind))))
}

// Ranking returns the order of declaration.
func (g *Graph) Ranking() value.Ranking { return g.Source.Offset }

// Name returns what users call an element. An edge without a name goes by its ends and its type.
func (g *Graph) Name(element value.Value) string {
	if element.Kind() == value.Vertex {
		return g.Names.Name(element.ID())
	}
	if name := g.Source.EdgeName(element.ID()); name != "" {
		return name
	}
	return g.EdgeText(element.ID())
}

// EdgeText writes an edge with its ends and its type.
func (g *Graph) EdgeText(e int32) string {
	kind := "?"
	if t := g.Type(Edge(e)); t != nil {
		kind = t.Name
	}
	return g.Names.Name(g.Start(e)) + " -" + kind + "-> " + g.Names.Name(g.Goal(e))
}

// Printer returns a printer for the values of g that shows most members of a collection, or with 0 all.
func (g *Graph) Printer(most int) value.Printer {
	return value.Printer{Ranking: g.Ranking(), Most: most, Name: func(element value.Value) string {
		if element.Kind() == value.Edge && g.Source.EdgeName(element.ID()) == "" {
			return g.Name(element)
		}
		return syntax.QuoteName(g.Name(element))
	}}
}
