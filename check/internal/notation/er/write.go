package er

import (
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

type writer struct {
	*export.Source
	strings.Builder
	// spaced is set if the last declaration took several lines.
	spaced bool
}

// Write returns a schema of any notation as an ER specification.
func Write(s *export.Source) string {
	w := &writer{Source: s}
	if graph := s.Schema.Graph; s.Schema.Name != "" {
		w.declare(graph.Symbol, "spec "+syntax.QuoteName(s.Schema.Name)+w.body(graph))
		if graph.Symbol.Name != s.Schema.Name {
			s.Lose("the name %s of the graph class", graph.Symbol.Name)
		}
	}
	for _, d := range s.Schema.Domains {
		w.declare(d.Symbol, "domain "+syntax.QuoteName(d.QualifiedName())+" = "+w.definition(d)+";")
	}
	types := s.SingleLinks()
	for _, kind := range []value.Kind{value.Vertex, value.Edge} {
		w.spaced = true
		for _, t := range types {
			if t.Kind == kind {
				w.declare(t.Symbol, w.heading(t)+w.body(t))
			}
		}
	}
	for _, t := range types {
		w.printSet(t)
	}
	s.LoseDeclarations()
	return w.String()
}

func (w *writer) declare(symbol *index.Symbol, text string) {
	text = export.Comment(symbol.Documentation(), "") + text
	tall := strings.Contains(text, "\n")
	if w.Len() > 0 && (tall || w.spaced) {
		w.WriteByte('\n')
	}
	w.spaced = tall
	w.WriteString(text + "\n")
}

func (w *writer) definition(d *schema.Domain) string {
	var members block
	for _, m := range d.Members {
		if text := syntax.QuoteName(m.Name); d.Kind == value.Enum {
			members.add(m.Symbol, text+",")
		} else {
			members.add(m.Symbol, text+": "+w.domain(m.Domain)+";")
		}
	}
	if last := len(members) - 1; d.Kind == value.Enum && last >= 0 {
		members[last] = strings.TrimSuffix(members[last], ",")
	}
	if d.Kind == value.Enum {
		return "enum " + members.String()
	}
	return "record " + members.String()
}

var collections = map[value.Kind]string{value.Set: "set", value.List: "list", value.Map: "map"}

func (w *writer) domain(d *schema.Domain) string {
	switch d.Kind {
	case value.Enum, value.Record:
		return syntax.QuoteName(d.QualifiedName())
	case value.Bool:
		return "bool"
	case value.Real:
		return "real"
	case value.String:
		return "string"
	case value.Int:
		if d.Narrow {
			w.Lose("the 32 bits of Integer, which becomes int")
		}
		return "int"
	default:
	}
	parts := make([]string, len(d.Parts))
	for i, part := range d.Parts {
		parts[i] = w.domain(part)
	}
	return collections[d.Kind] + "<" + strings.Join(parts, ", ") + ">"
}

func (w *writer) heading(t *schema.Type) string {
	text := w.keyword(t) + " " + syntax.QuoteName(t.QualifiedName())
	if t.Abstract {
		text = "abstract " + text
	}
	separator := " isA "
	for _, super := range t.Supers {
		text, separator = text+separator+syntax.QuoteName(super.QualifiedName()), ", "
	}
	if t.Kind == value.Edge {
		text += ": " + endText(t.Links[0].Start) + " -> " + endText(t.Links[0].Goal)
	}
	return text
}

func (w *writer) keyword(t *schema.Type) string {
	switch {
	case t.Kind == value.Vertex:
		return "entity"
	case t.Aggregation == schema.Plain:
	case t.Whole == schema.In:
		w.Lose("that %s leads from a part to its whole", t.Name)
	case t.Aggregation == schema.Shared:
		return "aggregation"
	default:
		return "composition"
	}
	return "relationship"
}

func endText(end schema.End) string {
	text := syntax.QuoteName(end.Type.QualifiedName()) + end.BoundsText(" [", "]")
	if end.Role != "" {
		text += " as " + syntax.QuoteName(end.Role)
	}
	return text
}

func (w *writer) body(t *schema.Type) string {
	var attributes block
	for _, a := range t.Own {
		if a.Derived {
			w.Lose("the derived attribute %s of %s", a.Name, t.Name)
			continue
		}
		text := syntax.QuoteName(a.Name) + ": " + w.domain(a.Domain)
		if export.Writable(a.Default) {
			text += " = " + value.Printer{}.String(a.Default)
		} else if a.Default.Defined() {
			w.LoseDefault(a)
		}
		attributes.add(a.Symbol, text+";")
	}
	if attributes == nil {
		return ";"
	}
	return " " + attributes.String()
}

// printSet writes the print set of a printable label as a constraint, since ER has no domain of some strings.
func (w *writer) printSet(t *schema.Type) {
	if len(t.Own) != 1 || !t.Own[0].Domain.Enumerated() {
		return
	}
	var prints []value.Value
	for _, m := range t.Own[0].Domain.Members {
		prints = append(prints, m.Value)
	}
	variable := "n"
	for w.Schema.Symbol(variable) != nil {
		variable += "n"
	}
	w.spaced = true
	w.declare(nil, "constraint "+syntax.QuoteName("printSet_"+t.Name)+": forall "+variable+" : nodes("+syntax.QuoteName(t.QualifiedName())+") @ "+
		variable+"."+t.Own[0].Name+" in "+value.Printer{}.String(value.OfSet(prints))+";")
}

// A block is the members between braces, each after its documentation.
type block []string

const indent = "  "

func (b *block) add(symbol *index.Symbol, text string) {
	*b = append(*b, strings.TrimPrefix(export.Comment(symbol.Documentation(), indent)+indent+text, indent))
}

func (b block) String() string {
	const widest = 60
	line := strings.Join(b, " ")
	if len(line) <= widest && !strings.Contains(line, "\n") {
		return "{ " + line + " }"
	}
	return "{\n" + indent + strings.Join(b, "\n"+indent) + "\n}"
}
