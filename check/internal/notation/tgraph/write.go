package tgraph

import (
	"slices"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

type writer struct {
	*export.Source
	// listed holds the edges that an order lists, with their names once they have them.
	listed     map[int32]string
	madeUp     int
	attributes map[*schema.Type][]*schema.Attribute
}

// Write returns a graph of any notation as a TGraph, without a header.
func Write(s *export.Source) string {
	w := &writer{Source: s, listed: map[int32]string{}, attributes: map[*schema.Type][]*schema.Attribute{}}
	var own, vertices, edges, orders strings.Builder
	if values := w.values(value.WholeGraph); values != "" {
		own.WriteString(export.Comment(s.Docs[value.WholeGraph], "") + "graph" + values + ";\n")
	}
	var ordered []value.Value
	for v := range s.Graph.InOrder(value.Vertex).All() {
		vertices.WriteString(w.statement(v, w.vertex(v.ID())+": "+syntax.QuoteName(s.Graph.Type(v).QualifiedName())))
		if incidences := s.Incidences(v); !slices.IsSortedFunc(incidences, s.Graph.CompareByText) {
			ordered = append(ordered, v)
			for _, i := range incidences {
				w.listed[i.Edge()] = ""
			}
		}
	}
	for e := range s.Graph.InOrder(value.Edge).All() {
		edges.WriteString(w.statement(e, w.edge(e.ID())))
	}
	for _, v := range ordered {
		orders.WriteString(w.order(v))
	}
	sections := []string{own.String(), vertices.String(), edges.String(), orders.String()}
	return strings.Join(slices.DeleteFunc(sections, func(section string) bool { return section == "" }), "\n")
}

func (w *writer) statement(element value.Value, heading string) string {
	return export.Comment(w.Docs[element], "") + heading + w.values(element) + ";\n"
}

func (w *writer) vertex(v int32) string { return syntax.QuoteName(w.Graph.Names.Name(v)) }

func (w *writer) edge(e int32) string {
	g := w.Graph
	text, name := w.vertex(g.Start(e))+" -"+syntax.QuoteName(g.Type(graph.Edge(e)).QualifiedName())+"-> "+w.vertex(g.Goal(e)), g.Source.EdgeName(e)
	if _, listed := w.listed[e]; listed {
		for taken := name == ""; taken; _, taken = g.Names.Find(name) {
			w.madeUp++
			name = "e" + strconv.Itoa(w.madeUp)
		}
		w.listed[e] = name
	}
	if name == "" {
		return text
	}
	return syntax.QuoteName(name) + ": " + text
}

func (w *writer) order(v value.Value) string {
	var entries []string
	for _, i := range w.Incidences(v) {
		entries = append(entries, [...]string{schema.Out: "out ", schema.In: "in "}[i.Direction()]+syntax.QuoteName(w.listed[i.Edge()]))
	}
	return "order " + w.vertex(v.ID()) + " = [" + strings.Join(entries, ", ") + "];\n"
}

func (w *writer) values(element value.Value) string {
	t, printer := w.Graph.Type(element), value.Printer{}
	if _, known := w.attributes[t]; !known {
		w.attributes[t] = t.Attributes()
	}
	var fields []string
	for _, a := range w.attributes[t] {
		switch v := w.Graph.Value(element, a.Key); {
		case a.Derived || t.Rival(a) != nil:
		case !v.Defined() && a.Default.Defined():
			w.Lose("that %s of %s is null, and not its default", a.Name, t.Name)
		case !v.Defined() || !w.Graph.Stored(element, a.Key).Defined():
		case !export.Writable(v):
			w.Lose("the value %s of %s in %s", value.Printer{Most: 3}.String(v), a.Name, t.Name)
		default:
			fields = append(fields, syntax.QuoteName(a.Name)+" = "+printer.String(v))
		}
	}
	if fields == nil {
		return ""
	}
	return " { " + strings.Join(fields, ", ") + " }"
}
