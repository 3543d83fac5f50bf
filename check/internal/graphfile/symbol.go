package graphfile

import (
	"fmt"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// symbol returns that of a declaration. It can be described until the next Update.
func (d *Document) symbol(who claim) *index.Symbol {
	a := d.anchorOf(who)
	span := d.span(a)
	s := &index.Symbol{Kind: index.Vertex, Declaration: d.at(span), Extent: syntax.Span{Start: span.Start, End: d.end(a.statement)}}
	if who.isEdge() {
		s.Kind, s.Name = index.Edge, d.EdgeName(who.number())
	} else {
		s.Name = d.Graph.Names.Name(d.vertices[who.number()].name)
	}
	if syntax.IsWord(s.Name) {
		s.Spelling = s.Name // no word is reserved in a graph
	}
	if d.numbering != nil {
		s.Fixed = "a vertex or an edge of this file goes by its number, and has no name to change"
	}
	s.About = func() index.Description { return d.describe(who, s) }
	return s
}

func (d *Document) describe(who claim, s *index.Symbol) index.Description {
	const mostMembers = 20
	g, element := d.Graph, d.element(who)
	about, t := index.Description{Signature: s.Name, Detail: string(s.Kind), Doc: d.parse(d.anchorOf(who).statement).Root().Doc()}, g.Type(element)
	if t == nil || d.claimOf(element) != who {
		return about
	}
	if about.Signature, about.Detail = s.Name+": "+t.Name, t.Name; who.isEdge() {
		about.Signature = strings.TrimPrefix(s.Name+": ", ": ") + g.EdgeText(who.number())
	}
	var values, derived []string
	for _, a := range t.Attributes() {
		if v := d.Value(element, a.Key); v.Defined() && v.Kind() != value.Damaged {
			if values = append(values, a.Name+" = "+g.Printer(mostMembers).String(v)); a.Derived {
				derived = append(derived, values[len(values)-1])
			}
		}
	}
	about.Add("values", values...)
	if about.Hint = strings.Join(derived, ", "); who.isVertex() {
		about.Add("edges", d.describeEdges(element.ID(), mostMembers)...)
	}
	return about
}

func (d *Document) describeEdges(v int32, most int) (edges []string) {
	live := 0
	for _, i := range d.Graph.Incidences(v) {
		if !d.isLive(i) || i.Direction() == schema.In && d.Graph.Far(i) == v {
			continue
		}
		if live++; live <= most {
			edges = append(edges, d.Graph.EdgeText(i.Edge()))
		}
	}
	if live > most {
		edges = append(edges, fmt.Sprintf("… %d more", live-most))
	}
	return edges
}
