// Package tgraph lowers TGraphs that are written by hand to the graph model.
package tgraph

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// Notation reads .tgraph files.
var Notation = &graphfile.Notation{Syntax: syntax.TGraph, Lower: lower, Seam: ";", Declare: declaration}

// Keywords are those of TGraphs.
var Keywords = index.Keywords{
	"schema": gral.Keywords["schema"],
	"graph":  {Signature: "graph { attribute = value };", Doc: "The values of the graph's own attributes.", Template: "graph { $0 };"},
	"order": {
		Signature: "order VERTEX = [in EDGE, out EDGE];", Template: "order $1 = [$0];",
		Doc: "The order of all incidences of a vertex. Without it, that of the text holds.",
	},
	"in":  {Signature: "in EDGE", Doc: "An edge that reaches the vertex."},
	"out": {Signature: "out EDGE", Doc: "An edge that leaves the vertex."},
}

func declaration(name string, t *schema.Type) string {
	return syntax.QuoteName(name) + ": " + syntax.QuoteName(t.Name) + ";"
}

func lower(l *graphfile.Lowering, n syntax.Node) {
	switch first := n.FirstPart(); n.Kind() {
	case syntax.Vertex:
		kind := first.NextPart()
		named, usable := l.ElementType(kind, l.VertexTypes)
		l.Vertex(graphfile.Vertex{Name: graphfile.NameOf(first), Type: usable, Values: values(l, n, kind.NextPart(), named)})
	case syntax.Edge:
		edge(l, n)
	case syntax.Order:
		order(l, n)
	case syntax.GraphValues:
		l.Own(n.First().Span(), values(l, n, first, l.Schema.Graph))
	case syntax.Unknown:
		if first.Kind() == syntax.Name {
			l.File.Use(first, nil, l.Vertices()).OrKeyword = true // it may become an edge
		} else if n.First().First().Symbol() == ":" {
			l.Vertex(graphfile.Vertex{})
		}
	default:
	}
}

func edge(l *graphfile.Lowering, n syntax.Node) {
	var e graphfile.Edge
	start := n.FirstPart()
	if start.Kind() == syntax.EdgeName {
		e.Name, start = graphfile.NameOf(start.FirstPart()), start.NextPart()
	}
	kind := start.NextPart()
	goal := kind.NextPart()
	e.Start, e.Goal = graphfile.NameOf(start), graphfile.NameOf(goal)
	if e.Span = e.Start.Span.To(e.Goal.Span); e.Name.Text != "" {
		e.Span = e.Name.Span
	}
	named, usable := l.ElementType(kind, l.Leaving(l.TypeOf(e.Start.Text), l.TypeOf(e.Goal.Text)))
	e.Type, e.Values = usable, values(l, n, goal.NextPart(), named)
	l.Edge(e)
}

func order(l *graphfile.Lowering, n syntax.Node) {
	o := &graphfile.Order{Vertex: graphfile.NameOf(n.FirstPart()), Broken: n.Broken()}
	for entry := n.FirstPart().NextPart(); entry.Exists(); entry = entry.NextPart() {
		incidence := graphfile.Incidence{Edge: graphfile.NameOf(entry.FirstPart())}
		switch entry.First().Symbol() {
		case "in":
			incidence.Direction = schema.In
		case "":
			continue
		}
		o.Incidences = append(o.Incidences, incidence)
	}
	l.Order(o)
}

// values reads the Record of a statement, which may be absent, for an element of type t, which may be nil.
func values(l *graphfile.Lowering, statement, record syntax.Node, t *schema.Type) graphfile.Values {
	given := l.NoValues()
	if t == nil {
		return given
	}
	doubtful := statement.Broken()
	for field := record.FirstPart(); field.Exists(); field = field.NextPart() {
		name := field.FirstPart()
		a := attribute(l, name, t)
		switch {
		case a == nil:
			doubtful = true // it may have been meant for any attribute
		case slices.ContainsFunc(l.Given(given), func(f graph.Field) bool { return f.Key == a.Key }):
			l.File.Report(diag.DuplicateName, name.Span(), "%s already has a value", a.Name)
		case a.Derived:
			l.File.Report(diag.DerivedAttribute, name.Span(), "%s is derived: its rule in %s gives the value, so none can be written here", a.Name, a.Owner.Name).
				Relate(a.Symbol.Declaration, "%s is declared here", a.Name)
		case t.Rival(a) != nil:
			schema.ReportConflict(l.File, name.Span(), t, t.Rival(a), a).Harden()
			l.Give(&given, a.Key, schema.Damaged)
		default:
			l.Give(&given, a.Key, schema.ReadValue(l.File, name.NextPart(), a.Domain))
		}
	}
	if doubtful {
		l.Give(&given, graph.Rest, schema.Damaged)
	}
	return given
}

func attribute(l *graphfile.Lowering, name syntax.Node, t *schema.Type) *schema.Attribute {
	a := t.Attribute(name.Value())
	if a != nil && l.File.Bulk {
		return a
	}
	scope := notYetGiven(name, t)
	if a == nil {
		l.File.Unknown(name, scope, l.Schema.Unread.Or(t.Incomplete || t.LostAttribute), "%s has no attribute %q", t.Name, name.Value())
		return nil
	}
	use := l.File.Use(name, a.Symbol, scope)
	for other := range t.Declarations() {
		if other.Symbol != a.Symbol && other.Key == a.Key {
			use.Also = append(use.Also, other.Symbol)
		}
	}
	return a
}

// notYetGiven yields the attributes of t that can have a value, and that the fields beside a name give none.
func notYetGiven(name syntax.Node, t *schema.Type) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		given := map[string]bool{}
		for field := range name.Parent().Parent().Parts() {
			given[field.FirstPart().Value()] = given[field.FirstPart().Value()] || field.FirstPart() != name
		}
		for _, a := range t.Attributes() {
			if !given[a.Name] && !a.Derived && t.Rival(a) == nil && !yield(a.Symbol) {
				return
			}
		}
	}
}
