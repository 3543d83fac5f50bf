package graph

import (
	"github.com/goodlsp/goodlsp/check/internal/huge"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Delta is a log of graph operations, as in GRAS (Kiesel, Schürr and Westfechtel).
type Delta []Change

// A Change is one operation.
type Change struct {
	Op Op
	// Element is a vertex, an edge, or the graph itself.
	Element value.Value
	Type    schema.TypeID // that was added or removed
	Key     schema.Key    // whose value changed
}

// An Op is the sort of a Change.
type Op uint8

// The operations.
const (
	Added Op = iota
	Removed
	ValueChanged
	Reordered // the incidences of a vertex
	Tainted   // a vertex has become so, or is no longer
)

// Record starts to log changes, and returns those that were logged since its last call.
func (g *Graph) Record() (delta Delta) {
	if g.changes != nil {
		delta = *g.changes
	}
	g.changes = &Delta{}
	return delta
}

func (g *Graph) log(c Change) {
	if g.changes != nil {
		*g.changes = append(*g.changes, c)
	}
}

// LogTaint notes that what the Source says of the taint of a vertex may have changed.
func (g *Graph) LogTaint(v int32) { g.log(Change{Op: Tainted, Element: Vertex(v)}) }

// Intern returns the number of a name, and so of the vertex that may have it.
func (g *Graph) Intern(name string) int32 { return g.admit(g.Names.Intern(name)) }

// Append is Intern for a name that is known to be new, and that Names.Appended will find. It spares the hashing.
func (g *Graph) Append(name string) int32 { return g.admit(g.Names.append(name)) }

func (g *Graph) admit(id int32) int32 {
	if int(id) == len(g.vertexTypes) {
		g.vertexTypes, g.vertexRows = Push(g.vertexTypes, schema.None), Push(g.vertexRows, 0)
		if g.packed != nil {
			g.lists = Push(g.lists, list{})
		}
	}
	return id
}

// Reserve makes room for more elements and values.
func (g *Graph) Reserve(vertices, edges, values int) {
	g.vertexTypes, g.vertexRows = huge.Grow(g.vertexTypes, vertices), huge.Grow(g.vertexRows, vertices)
	g.edges, g.cells.cells = huge.Grow(g.edges, edges), huge.Grow(g.cells.cells, values)
	if g.Names.ends = huge.Grow(g.Names.ends, vertices); g.Names.Appended == nil {
		g.Names.Reserve(vertices)
	}
}

// ReserveText makes room for more bytes of names and of strings.
func (g *Graph) ReserveText(names, strings int) {
	huge.GrowText(&g.Names.text, names)
	huge.GrowText(&g.strings, strings)
}

// NewEdge stores an edge that has no type yet, and returns its number. Until Pack or Attach, its ends do not know of it.
func (g *Graph) NewEdge(start, goal int32, values Row) int32 {
	e := int32(len(g.edges))
	g.edges = Push(g.edges, edge{[2]int32{goal, start}, schema.None})
	g.edgeRows.Set(e, values)
	return e
}

// SetType adds a vertex or edge to the graph, removes it with None, or does both.
func (g *Graph) SetType(element value.Value, t schema.TypeID) {
	var current *schema.TypeID
	if element.Kind() == value.Edge {
		current = &g.edges[element.ID()].kind
	} else {
		current = &g.vertexTypes[element.ID()]
	}
	if *current == t {
		return
	}
	if *current != schema.None {
		g.counts[*current]--
		g.log(Change{Op: Removed, Element: element, Type: *current})
	}
	if *current = t; t != schema.None {
		g.counts[t]++
		g.log(Change{Op: Added, Element: element, Type: t})
	}
}

// SetValues gives a vertex, an edge or the graph itself the values of a row.
func (g *Graph) SetValues(element value.Value, values Row) {
	row := g.row(element)
	if t := g.Type(element); g.changes != nil && t != nil && row != values {
		for _, a := range t.Attributes() {
			if before, after := g.Given(row, a.Key), g.Given(values, a.Key); !value.Identical(before, after) {
				g.log(Change{Op: ValueChanged, Element: element, Key: a.Key})
			}
		}
	}
	switch element.Kind() {
	case value.Vertex:
		g.vertexRows[element.ID()] = values
	case value.Edge:
		g.edgeRows.Set(element.ID(), values)
	default:
		g.ownRow = values
	}
}

func (g *Graph) row(element value.Value) Row {
	switch element.Kind() {
	case value.Vertex:
		return g.vertexRows[element.ID()]
	case value.Edge:
		return g.edgeRows.At(element.ID())
	default:
		return g.ownRow
	}
}
