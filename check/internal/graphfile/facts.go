package graphfile

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Notation is what a front end for graphs supplies.
type Notation struct {
	Syntax syntax.Notation
	// Lower reads one statement. What it does may depend on nothing but that statement, its context and the schema.
	Lower func(l *Lowering, statement syntax.Node)
	// Seam is the text that most statements end in. A large file is cut there, to be read on all cores.
	Seam string
	// CompareKeys is the order that the keys of vertices have in normal form, if the notation has one.
	CompareKeys func(a, b string) int
	// Declare returns the statement for a vertex that an edge names and needs to be of type t, or "". It may be nil.
	Declare func(name string, t *schema.Type) string
	// KeyOf returns the key that such a vertex would have. It is nil if CompareKeys is.
	KeyOf func(name string, t *schema.Type) string
	// Format returns a text in normal form, if the notation has one. The schema may be nil.
	Format func(text *syntax.Text, s *schema.Schema) (string, error)

	// Start is where the graph begins in its text.
	Start int
	// Numbered is set if elements go by numbers. Such a graph is loaded afresh after an edit.
	Numbered bool
	// Guess returns the likely context after a text, given that before it, if a numbered notation has contexts.
	Guess func(before, text string) string
}

// A Name is the name of an element, where it is written.
type Name struct {
	Text string
	Span syntax.Span
	// Prefix and Suffix count the bytes at the ends of Span that rename must leave, such as the label in "P_b".
	Prefix, Suffix int
}

// NameOf returns the name that a token writes.
func NameOf(token syntax.Node) Name { return Name{Text: token.Value(), Span: token.Span()} }

// Values are the attribute values of one element: a range of the Lowering's fields.
type Values struct{ from, to int32 }

// A Vertex is declared by a statement, which declares at most one.
type Vertex struct {
	Name Name
	// Key is a part of the name that must be unique too, or "".
	Key    string
	Type   *schema.Type // nil if it is in error
	Values Values
}

// An Edge is declared by a statement.
type Edge struct {
	// Span is where it is declared: its name, if it has one. It starts later than that of the edge before it.
	Span              syntax.Span
	Name, Start, Goal Name
	Type              *schema.Type // nil if it is in error
	Values            Values
}

// An Order lists the incidences of a vertex.
type Order struct {
	Vertex     Name
	Incidences []Incidence
	// Broken is set if a syntax error may have cost the list something.
	Broken bool
}

// An Incidence is an entry of an Order.
type Incidence struct {
	Edge      Name
	Direction schema.Direction
}

// A lowered is one statement. Its vertex and edges are those from the ends of the last statement's up to its own.
type lowered struct {
	end             int
	kind            syntax.Kind
	vertices, edges int32
	note            *note
}

// A Lowering collects the facts of a run of statements.
type Lowering struct {
	File   *index.File
	Schema *schema.Schema
	// VertexTypes and EdgeTypes are the needs for a type that an element can have.
	VertexTypes, EdgeTypes schema.Need
	// Context is what the statements before the current one have entered.
	Context string

	// streaming is set while a text is loaded, when the document cannot yet tell a context.
	streaming bool
	scopes    []scope
	numberedFacts
	document   *Document
	statements []lowered
	vertices   []Vertex
	edges      []Edge
	fields     []graph.Field
	current    *note
}

func (d *Document) newLowering(bulk bool) *Lowering {
	l := &Lowering{File: &index.File{Path: d.path, Bulk: bulk}, Schema: d.Graph.Schema, document: d}
	need := func(kind value.Kind) schema.Need {
		return schema.Need{Kind: kind, Scope: l.Schema.Scope(func(t *schema.Type) bool { return t.Kind == kind && !t.Abstract })}
	}
	l.VertexTypes, l.EdgeTypes = need(value.Vertex), need(value.Edge)
	return l
}

func (l *Lowering) reset() {
	l.statements, l.vertices, l.edges, l.fields = l.statements[:0], l.vertices[:0], l.edges[:0], l.fields[:0]
	l.scopes, l.numberedFacts = l.scopes[:0], numberedFacts{elements: l.elements[:0], listed: l.listed[:0]}
}

// add lowers the statement that is the root of a tree.
func (l *Lowering) add(tree *syntax.Tree) lowered {
	statement, before := tree.Root(), len(l.File.Diagnostics)
	if l.current = nil; statement.Broken() || len(tree.Errors)+len(tree.Comments) > 0 {
		l.noteTrivia(tree)
	}
	if !l.streaming {
		l.Context = l.document.contextAt(statement.Span().Start)
	}
	if !l.document.unbound {
		l.document.notation.Lower(l, statement)
	}
	if problems := len(l.File.Diagnostics) - before; problems > 0 {
		l.note().problems = problems
	}
	if l.File.Bulk {
		l.File.Diagnostics = l.File.Diagnostics[:0]
	}
	s := lowered{statement.Span().End, statement.Kind(), int32(len(l.vertices)), int32(len(l.edges)), l.current}
	if s.note != nil {
		s.note.end = s.end
	}
	l.statements = append(l.statements, s)
	return s
}

func (l *Lowering) note() *note {
	if l.current == nil {
		l.current = &note{}
	}
	return l.current
}

func (l *Lowering) noteTrivia(tree *syntax.Tree) {
	l.File.AddErrors(tree)
	for _, e := range tree.Errors {
		l.note().broken = true
		l.note().unclosed = l.note().unclosed || e.Cause == syntax.UnclosedComment
	}
	for name := range index.SkippedNames(tree.Root()) {
		l.note().mentions = append(l.note().mentions, name.Value())
	}
	if ignores := diag.Ignores(tree.Comments); ignores != nil {
		l.note().ignores = ignores
	}
}

// Vertex declares a vertex.
func (l *Lowering) Vertex(v Vertex) {
	if v.Name.Text == "" {
		l.note().nameless = true
		return
	}
	l.vertices = append(l.vertices, v)
}

// Edge declares an edge.
func (l *Lowering) Edge(e Edge) { l.edges = append(l.edges, e) }

// Order gives a vertex its order.
func (l *Lowering) Order(o *Order) { l.note().order = o }

// Own gives the graph itself its values.
func (l *Lowering) Own(at syntax.Span, values Values) {
	l.note().own = &ownValues{span: at, values: values}
}

// Disorder notes where a statement departs from normal form, unless it has done so before.
func (l *Lowering) Disorder(at syntax.Span, format string, args ...any) {
	if l.note().disorder == nil {
		l.note().disorder = diag.New(diag.NormalForm, l.File.At(at), format, args...)
	}
}

// NoValues starts the values of an element.
func (l *Lowering) NoValues() Values { return Values{int32(len(l.fields)), int32(len(l.fields))} }

// Give adds a value to those that were started last.
func (l *Lowering) Give(values *Values, key schema.Key, v value.Value) {
	l.fields = append(l.fields, graph.Field{Key: key, Value: v})
	values.to++
}

// Given returns the values so far.
func (l *Lowering) Given(values Values) []graph.Field { return l.fields[values.from:values.to] }

// ElementType resolves the type of a vertex or edge. The second result is the type that the element
// gets, which is nil if it cannot have the first, and so is left out of the graph.
func (l *Lowering) ElementType(name syntax.Node, need schema.Need) (named, usable *schema.Type) {
	t := l.Schema.ResolveType(l.File, name, need)
	if t != nil && t.Abstract {
		l.ReportAbstract(name.Span(), t)
	}
	if t == nil || t.Abstract || t.Incomplete {
		return t, nil
	}
	return t, t
}

// ReportAbstract says that an element has an abstract type.
func (l *Lowering) ReportAbstract(at syntax.Span, t *schema.Type) {
	d := l.File.Report(diag.AbstractType, at, "%s is abstract, so no %s has it as its own type", t.Name, schema.KindName(t.Kind))
	if l.File.Bulk {
		return
	}
	var concrete []string
	for below := range t.Below().All() {
		if !below.Abstract {
			concrete = append(concrete, below.Name)
		}
	}
	if concrete != nil {
		d.Message += "; use " + diag.Join(concrete, "or")
	}
	d.Relate(t.Symbol.Declaration, "%s is declared here", t.Name)
}

// TypeOf returns the type of the vertex of a name, or nil. It serves completion and fixes, and in a bulk pass is always nil.
func (l *Lowering) TypeOf(name string) *schema.Type {
	if l.File.Bulk {
		return nil
	}
	g := l.document.Graph
	if v, found := g.Names.Find(name); found {
		return g.Type(graph.Vertex(v))
	}
	return nil
}

// Leaving returns the need for an edge type that can lead from a vertex of type start, which may be nil.
func (l *Lowering) Leaving(start, goal *schema.Type) schema.Need {
	if start == nil || l.File.Bulk {
		return l.EdgeTypes
	}
	return schema.Need{Kind: value.Edge, Start: start, Goal: goal, Scope: l.Schema.Scope(func(t *schema.Type) bool {
		return !t.Abstract && t.Leads(start, schema.Out) != nil
	})}
}

// Vertices yields the vertices of the whole graph.
func (l *Lowering) Vertices() index.Scope { return l.document.Scope(value.Vertex) }
