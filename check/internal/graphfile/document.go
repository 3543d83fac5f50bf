package graphfile

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Document is a graph and its text. It may be read from many goroutines, while none calls Update.
type Document struct {
	Graph *graph.Graph
	// Value gives the value of an attribute for hover. It is the graph's own unless someone computes derived ones.
	Value func(element value.Value, key schema.Key) value.Value

	path     string
	notation *Notation
	text     *syntax.Text
	unbound  bool // there is no schema, so only syntax is checked

	layout
	notes      map[int32]*note // by statement
	vertices   []vertexDeclaration
	edges      []edgeDeclaration // by the number of the edge
	edgeNames  graph.Sparse[int32]
	vertexKeys graph.Sparse[int32] // by the number of the declaration
	following  [2]graph.Sparse[claim]
	names      claims
	keys       claims
	keyNames   graph.Names
	scopes     []scope
	// numbering is nil unless the notation is a numbered one.
	numbering *numbering

	// mentioned counts how often unread text has each name, and brokenAt the broken edges that name each vertex.
	mentioned, brokenAt map[int32]int
	nameless            int
	orders              map[int32][]int32 // the statements that order each vertex
	owners              set               // the statements with values for the graph itself
	// These hold what may have something to report.
	troubled, unclosed, ignoring set // statements
	faultyEdges                  set
	miscounted, misordered       set // vertices
	disordered                   set // statements

	freshSize int
}

type set map[int32]struct{}

func (s set) has(id int32) bool {
	_, in := s[id]
	return in
}

func (s set) put(id int32, in bool) {
	if in {
		s[id] = struct{}{}
	} else if len(s) > 0 {
		delete(s, id)
	}
}

// An anchor is a span that moves with its statement.
type anchor struct {
	statement int32 // -1 once the declaration is gone
	back      int32 // from the end of the statement to the start of the span
	length    int32
}

type vertexDeclaration struct {
	anchor
	name   int32
	kind   schema.TypeID
	values graph.Row
}

type edgeDeclaration struct {
	anchor
	kind schema.TypeID
}

func newDocument(path string, notation *Notation, text *syntax.Text, s *schema.Schema) *Document {
	d := &Document{
		path: path, notation: notation, text: text, unbound: s == nil,
		layout: layout{bases: []int32{0}, origin: notation.Start}, notes: map[int32]*note{},
		names: claims{rivals: map[int32][]claim{}}, keys: claims{rivals: map[int32][]claim{}},
		mentioned: map[int32]int{}, brokenAt: map[int32]int{}, orders: map[int32][]int32{}, owners: set{},
		troubled: set{}, unclosed: set{}, ignoring: set{}, faultyEdges: set{}, miscounted: set{}, misordered: set{}, disordered: set{},
	}
	if s == nil {
		s = schema.New()
	}
	d.Graph = graph.New(s, d)
	d.Value = d.Graph.Value
	d.keyNames.Intern("")
	return d
}

// Text returns the text that the graph is in step with.
func (d *Document) Text() *syntax.Text { return d.text }

func (d *Document) span(a anchor) syntax.Span {
	start := d.end(a.statement) - int(a.back)
	return syntax.Span{Start: start, End: start + int(a.length)}
}

func (d *Document) anchorOf(c claim) anchor {
	if c.isEdge() {
		return d.edges[c.number()].anchor
	}
	return d.vertices[c.number()].anchor
}

func (d *Document) claimOffset(c claim) int {
	if a := d.anchorOf(c); a.statement >= 0 {
		return d.end(a.statement) - int(a.back)
	}
	return -1
}

func (d *Document) claimOf(element value.Value) claim {
	if element.Kind() == value.Edge {
		return edgeClaim(element.ID())
	}
	return d.names.holder(element.ID())
}

func (d *Document) at(span syntax.Span) diag.Location { return diag.Location{Path: d.path, Span: span} }

// Offset implements graph.Source.
func (d *Document) Offset(element value.Value) int { return d.claimOffset(d.claimOf(element)) }

// Location implements graph.Source.
func (d *Document) Location(element value.Value) diag.Location {
	return d.at(d.span(d.anchorOf(d.claimOf(element))))
}

// EdgeName implements graph.Source.
func (d *Document) EdgeName(e int32) string {
	if d.numbering != nil {
		return edgeName(d.numbering.edgeNumbers[e])
	}
	return d.Graph.Names.Name(d.edgeNames.At(e))
}

// Tainted implements graph.Source.
func (d *Document) Tainted(v int32) bool { return d.brokenAt[v] > 0 || d.mentioned[v] > 0 }

// Top returns where to report what concerns no element: the first line.
func (d *Document) Top() diag.Location { return d.at(d.text.Line(0)) }

// Worn reports whether edits have left so much behind that the text should be loaded afresh.
func (d *Document) Worn() bool {
	const slack = 100_000
	return d.size() > 2*d.freshSize+slack
}

func (d *Document) size() int { return len(d.statements) + d.Graph.Garbage() }
