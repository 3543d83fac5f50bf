// Package goodi lowers the instance strings of GOOD to the graph model (de Reus, definition 2.2 and section 3).
package goodi

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// Notation reads .goodi files.
var Notation = &graphfile.Notation{Syntax: syntax.GOODInstance, Lower: lower, Seam: "]>,", CompareKeys: compareNames, Declare: declaration, KeyOf: keyOf, Format: NormalForm}

// Keywords are those of instances.
var Keywords = index.Keywords{"schema": gral.Keywords["schema"]}

func keyOf(identifier string, t *schema.Type) string {
	return strings.TrimPrefix(identifier, t.Name+"_")
}

func declaration(identifier string, t *schema.Type) string {
	if !strings.HasPrefix(identifier, t.Name+"_") {
		return ""
	}
	content := "[]"
	if a := t.Attribute(label.Print); a != nil {
		if content = `""`; len(a.Domain.Members) > 0 {
			content = syntax.QuoteString(a.Domain.Members[0].Name)
		}
	}
	return "<" + syntax.QuoteName(identifier) + ": " + content + ">,"
}

func lower(l *graphfile.Lowering, n syntax.Node) {
	if n.Kind() != syntax.NodeDescription {
		return
	}
	token := n.FirstPart()
	name, label, key := identifier(l, token, true)
	v := graphfile.Vertex{Name: name, Type: label, Values: l.NoValues()}
	if label == nil {
		unknownLabel(l, token, key)
	} else if v.Key = key; label.Incomplete {
		v.Type = nil
	}
	content := token.NextPart()
	if label != nil {
		printLabel(l, &v, label, content)
	}
	l.Vertex(v)
	if content.Kind() == syntax.EdgeList {
		edges(l, name, label, content)
	}
}

// identifier reads a node identifier, and records the label in it as an occurrence of its own.
func identifier(l *graphfile.Lowering, token syntax.Node, describes bool) (name graphfile.Name, label *schema.Type, key string) {
	name = graphfile.NameOf(token)
	label, key = split(l.Schema, name.Text)
	if l.File.Bulk {
		return name, label, key
	}
	at := index.Occurrence{Span: name.Span, Verbatim: true}
	if describes {
		at.Scope = labels(l.Schema, key, label != nil || strings.Contains(name.Text, "_"))
	}
	if label != nil {
		// The text may be in backquotes or not in NFC, but it has the same underscores.
		for range strings.Count(label.Name, "_") + 1 {
			name.Prefix += strings.IndexByte(token.Text()[name.Prefix:], '_') + 1
		}
		if at.Span.End, at.Symbol = name.Span.Start+name.Prefix-1, label.Symbol; token.Text()[0] == '`' {
			at.Span.Start, name.Suffix = at.Span.Start+1, 1
		}
	}
	if at.Symbol != nil || describes {
		l.File.Record(at)
	}
	return name, label, key
}

// labels yields the node labels, each spelt as the start of an identifier. That keeps its name if it has one.
func labels(s *schema.Schema, name string, hasName bool) index.Scope {
	return index.ScopeOver(s.KindScope(value.Vertex), func(label *index.Symbol) *index.Symbol {
		spelt := *label
		if spelt.Spelling = label.Name + "_"; hasName && !strings.HasSuffix(name, "_") {
			spelt.Spelling += name
		}
		spelt.Spelling = syntax.QuoteName(spelt.Spelling)
		return &spelt
	})
}

func unknownLabel(l *graphfile.Lowering, token syntax.Node, key string) {
	text := token.Value()
	written := strings.TrimSuffix(text[:len(text)-len(key)], "_")
	switch other := l.Schema.Type(written); {
	case token.Broken() || text == "" || written != "" && l.Schema.Unread.Has(written) || l.Schema.Unread.Any:
	case written == "" || key == "":
		l.File.Report(diag.UnknownName, token.Span(), `%q is no node identifier, which is a node label, "_" and a name`, text)
	case other != nil:
		l.File.Report(diag.UnknownName, token.Span(), "%s is an edge label, but %s must start with a node label", written, text)
	default:
		d := l.File.Report(diag.UnknownName, token.Span(), "%q starts with %q, which is no node label", text, written)
		l.File.Suggest(d, written, labels(l.Schema, key, true))
		if l.Schema.Declarer != nil && !l.File.Bulk {
			d.Offer("Declare the node label "+syntax.QuoteString(written), l.Schema.Declarer(written, value.Vertex, nil, nil)...)
		}
	}
}

func printLabel(l *graphfile.Lowering, v *graphfile.Vertex, t *schema.Type, content syntax.Node) {
	a, written := t.Attribute(label.Print), content.FirstPart()
	printed, quiet := schema.Damaged, content.Parent().Broken() || t.Incomplete
	switch {
	case a == nil:
		if content.Kind() == syntax.PrintLabel && !quiet {
			l.File.Report(diag.BadValue, written.Span(), "%s is not printable, so %s has a list of edges and no print label", t.Name, v.Name.Text)
		}
		return
	case content.Kind() == syntax.PrintLabel && written.Kind() == syntax.Signed:
		printed = schema.ReadString(l.File, written, schema.NumberText(written), a.Domain)
	case content.Kind() == syntax.PrintLabel:
		printed = schema.ReadString(l.File, written, written.Value(), a.Domain)
	case !written.Exists() && !quiet: // an edge is reported by itself
		l.File.Report(diag.BadValue, content.Span(), "%s is printable, so %s needs a print label", t.Name, v.Name.Text)
	}
	l.Give(&v.Values, a.Key, printed)
}

// fewEdges is up to how many edges of a node are searched for a duplicate without a table.
const fewEdges = 16

type edgeKey struct{ label, end string }

// An edgeList lowers the edges that leave one node.
type edgeList struct {
	*graphfile.Lowering
	start graphfile.Name
	few   []edgeKey
	many  map[edgeKey]bool
}

func edges(l *graphfile.Lowering, start graphfile.Name, label *schema.Type, n syntax.Node) {
	var room [fewEdges]edgeKey
	list, previous := edgeList{Lowering: l, start: start, few: room[:0]}, ""
	for entry := n.FirstPart(); entry.Exists(); entry = entry.NextPart() {
		name := entry.FirstPart()
		if entry.Broken() && isIdentifier(l.Schema, name.Value()) {
			list.ends("", nil, name) // it is the label that is missing
			continue
		}
		switch text := name.Value(); {
		case n.Broken():
		case text == previous:
			l.Disorder(name.Span(), "in normal form, %s has one entry for all its %s edges", start.Text, text)
		case text < previous:
			l.Disorder(name.Span(), "in normal form, the edge label %s comes before %s", text, previous)
		}
		previous = name.Value()
		first := name.NextPart()
		if first.Kind() == syntax.List {
			first = first.FirstPart()
		}
		list.ends(previous, edgeLabel(l, name, label, first), first)
	}
}

// edgeLabel resolves the label of edges that leave a node with the label start, which may be nil.
func edgeLabel(l *graphfile.Lowering, name syntax.Node, start *schema.Type, firstEnd syntax.Node) *schema.Type {
	need := l.EdgeTypes
	if !l.File.Bulk {
		need = l.Leaving(start, l.TypeOf(firstEnd.Value()))
		need.Scope = index.ScopeOver(need.Scope, func(label *index.Symbol) *index.Symbol {
			for entry := range name.Parent().Parent().Parts() {
				if entry.FirstPart() != name && entry.FirstPart().Value() == label.Name {
					return nil // a node has one entry for each label
				}
			}
			return label
		})
	}
	named, usable := l.ElementType(name, need)
	if usable == nil || start == nil || start.Incomplete || leaves(usable, start) {
		return usable
	}
	l.File.Report(diag.Incidence, name.Span(), "no production lets %s edge leave %s", diag.Article(named.Name), diag.Article(start.Name)).
		Relate(named.Symbol.Declaration, "%s is declared here", named.Name)
	return nil
}

func leaves(edge, start *schema.Type) bool {
	for _, link := range edge.LinksNear(start) {
		if link.Start.Type == start {
			return true
		}
	}
	return false
}

func (list *edgeList) ends(label string, t *schema.Type, first syntax.Node) {
	previous := ""
	for token := first; token.Exists(); token = token.NextPart() {
		end, known, key := identifier(list.Lowering, token, false)
		if end.Text != "" && !list.add(edgeKey{label, end.Text}) {
			list.File.Report(diag.DuplicateEdge, end.Span, "%s already has %s edge to %s", list.start.Text, diag.Article(label), end.Text)
			list.Refer(end)
			continue
		}
		if known != nil {
			if previous != "" && compareNames(previous, key) > 0 {
				list.Disorder(end.Span, "in normal form, the identifier name %s comes before %s", key, previous)
			}
			previous = key
		}
		list.Edge(graphfile.Edge{Span: end.Span, Start: list.start, Goal: end, Type: t})
	}
}

// add reports whether an edge is new.
func (list *edgeList) add(edge edgeKey) bool {
	switch {
	case slices.Contains(list.few, edge):
		return false
	case len(list.few) < fewEdges:
		list.few = append(list.few, edge)
	case list.many[edge]:
		return false
	case list.many == nil:
		list.many = map[edgeKey]bool{edge: true}
	default:
		list.many[edge] = true
	}
	return true
}
