package graph

import (
	"slices"
	"strconv"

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

// Push is append for a column. It grows by half, where append would take a large one up by only a quarter.
func Push[T any](column []T, item T) []T {
	if len(column) == cap(column) {
		column = append(make([]T, 0, len(column)+len(column)/2+8), column...)
	}
	return append(column, item)
}

// Reserve makes room for more elements and values.
func (g *Graph) Reserve(vertices, edges, values int) {
	g.vertexTypes, g.vertexRows = slices.Grow(g.vertexTypes, vertices), slices.Grow(g.vertexRows, vertices)
	g.edges, g.edgeRows = slices.Grow(g.edges, edges), slices.Grow(g.edgeRows, edges)
	g.cells.cells = slices.Grow(g.cells.cells, values)
	if g.Names.ends = slices.Grow(g.Names.ends, vertices); g.Names.Appended == nil {
		g.Names.Reserve(vertices)
	} else {
		g.Names.text.Grow(vertices * len(strconv.Itoa(10*vertices))) // a letter and a number each
	}
}

// ReserveText makes room for more bytes of strings.
func (g *Graph) ReserveText(bytes int) { g.strings.Grow(bytes) }

// NewEdge stores an edge that has no type yet, and returns its number. Until Pack or Attach, its ends do not know of it.
func (g *Graph) NewEdge(start, goal int32, values Row) int32 {
	g.edges, g.edgeRows = Push(g.edges, edge{[2]int32{goal, start}, schema.None}), Push(g.edgeRows, values)
	return int32(len(g.edges) - 1)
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
	if t := g.Type(element); g.changes != nil && t != nil && *row != values {
		for _, a := range t.Attributes() {
			if before, after := g.Given(*row, a.Key), g.Given(values, a.Key); !value.Identical(before, after) {
				g.log(Change{Op: ValueChanged, Element: element, Key: a.Key})
			}
		}
	}
	*row = values
}

func (g *Graph) row(element value.Value) *Row {
	switch element.Kind() {
	case value.Vertex:
		return &g.vertexRows[element.ID()]
	case value.Edge:
		return &g.edgeRows[element.ID()]
	default:
		return &g.ownRow
	}
}
