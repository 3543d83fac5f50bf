package tg

import (
	"fmt"
	"slices"
	"strconv"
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
	*speller
	// prefix is the package that is open.
	prefix string
	// constraints holds those of a .tg schema as they are written, by where their class starts.
	constraints  map[int]string
	aggregations map[*schema.Type]schema.Aggregation
	uppers       map[*schema.End]int
	roles        map[string][]*schema.Type
	slots        map[*schema.Type][]*schema.Attribute
}

// Write returns a schema of any notation, and its graph if the source has one, in version 2 of the format.
func Write(s *export.Source) string {
	types := s.SingleLinks()
	w := &writer{
		Source: s, speller: newSpeller(s, types), constraints: writtenConstraints(s), aggregations: commonAggregations(s.Schema),
		uppers: map[*schema.End]int{}, roles: map[string][]*schema.Type{}, slots: map[*schema.Type][]*schema.Attribute{},
	}
	fmt.Fprintf(w, "TGraph 2;\nSchema %s;\n", w.schemaName)
	w.class("GraphClass", w.graphClass, s.Schema.Graph, "")
	for _, d := range s.Schema.Domains {
		w.domainDeclaration(d)
	}
	for _, kind := range []value.Kind{value.Vertex, value.Edge} {
		for _, t := range types {
			if t.Kind == kind {
				w.elementClass(t)
			}
		}
	}
	if s.Notation != syntax.TG {
		s.LoseDeclarations()
	}
	if s.Graph != nil {
		w.graph()
	}
	return w.String()
}

func writtenConstraints(s *export.Source) map[int]string {
	written := map[int]string{}
	for class := range s.Tree.Root().Parts() {
		for n := range class.Parts() {
			if n.Kind() == syntax.ClassConstraint {
				written[class.Span().Start] += "\n  " + n.Text()
			}
		}
	}
	return written
}

// open switches to the package of what is about to be declared.
func (w *writer) open(at place) {
	if at.home != w.prefix {
		w.prefix = at.home
		w.WriteString(strings.TrimSpace("Package "+at.home) + ";\n")
	}
}

func (w *writer) document(symbol *index.Symbol, name string) {
	if doc := symbol.Documentation(); doc != "" {
		fmt.Fprintf(w, "Comment %s %s;\n", name, quote(doc))
	}
}

func (w *writer) domainDeclaration(d *schema.Domain) {
	at, keyword := w.places[d.Name], "EnumDomain"
	w.open(at)
	members := make([]string, len(d.Members))
	for i, m := range d.Members {
		if d.Kind == value.Enum {
			members[i] = w.constants[m.Name]
		} else {
			keyword, members[i] = "RecordDomain", w.words[m.Name]+": "+w.domain(m.Domain)
		}
	}
	fmt.Fprintf(w, "%s %s (%s);\n", keyword, at.simple, strings.Join(members, ", "))
	w.document(d.Symbol, at.simple)
}

func (w *writer) domain(d *schema.Domain) string { return w.domainWithin(w.prefix, d) }

func (w *writer) domainWithin(prefix string, d *schema.Domain) string {
	switch {
	case d.Kind == value.Enum || d.Kind == value.Record:
		return w.places[d.Name].within(prefix)
	case d.Kind == value.String:
		return spell(schema.String)
	case d.Parts == nil:
		return spell(d)
	}
	parts := make([]*schema.Domain, len(d.Parts))
	for i, part := range d.Parts {
		parts[i] = &schema.Domain{Name: w.domainWithin(prefix, part)}
	}
	return spell(schema.Of(d.Kind, parts...))
}

func (w *writer) elementClass(t *schema.Type) {
	at, keyword, rest := w.places[t.Name], "VertexClass", ""
	w.open(at)
	separator := ": "
	for _, super := range t.Supers {
		rest, separator = rest+separator+w.places[super.Name].within(w.prefix), ", "
	}
	if t.Kind == value.Edge {
		if w.aggregations[w.Schema.Types[t.ID]] != t.Aggregation {
			w.Lose("that %s is %s, since a type above or below it is not", t.Name, [...]string{schema.Shared: "an aggregation", schema.Composite: "a composition"}[t.Aggregation])
		}
		keyword, rest = "EdgeClass", rest+" from "+w.end(t, schema.Out)+" to "+w.end(t, schema.In)
	}
	if t.Abstract {
		keyword = "abstract " + keyword
	}
	w.class(keyword, at.simple, t, rest)
}

func (w *writer) class(keyword, name string, t *schema.Type, rest string) {
	var attributes []string
	for _, a := range t.Own {
		if w.keeps(a) {
			attributes = append(attributes, w.attribute(a))
		}
	}
	if attributes != nil {
		rest += " { " + strings.Join(attributes, ", ") + " }"
	}
	if t.Symbol != nil {
		rest += w.constraints[t.Symbol.Extent.Start]
	}
	fmt.Fprintf(w, "%s %s%s;\n", keyword, name, rest)
	w.document(t.Symbol, name)
}

func (w *writer) keeps(a *schema.Attribute) bool {
	switch above := inherited(a); {
	case a.Derived:
		w.Lose("the derived attribute %s of %s", a.Name, a.Owner.Name)
	case above == nil:
		return true
	case !above.Domain.Same(a.Domain) || !value.Equal(above.Default, a.Default):
		w.Lose("that %s declares %s anew", a.Owner.Name, a)
	}
	return false
}

// inherited returns the attribute that a declares anew, or nil.
func inherited(a *schema.Attribute) *schema.Attribute {
	for _, super := range a.Owner.Supers {
		if above := super.Attribute(a.Name); above != nil {
			return above
		}
	}
	return nil
}

func (w *writer) attribute(a *schema.Attribute) string {
	text := w.words[a.Name] + ": " + w.domain(a.Domain)
	if a.Domain.Enumerated() {
		w.Lose("the print set of %s", a.Owner.Name)
	}
	if a.Default.Kind() == value.Damaged {
		w.LoseDefault(a)
	} else if a.Default.Defined() {
		text += " = " + quote(w.value(a.Default))
	}
	return text
}

// end writes the end of an edge class that a walk in a direction comes from.
func (w *writer) end(t *schema.Type, d schema.Direction) string {
	end, far := t.Links[0].Ends(d)
	most, upper := w.upper(t, d), "*"
	if most != schema.Unbounded {
		upper = strconv.Itoa(most)
	}
	if end.Min > most {
		w.Lose("the lower bound %d of %s, which exceeds an upper bound above it", end.Min, t.Name)
	}
	text := fmt.Sprintf("%s (%d,%s)", w.places[end.Type.Name].within(w.prefix), min(end.Min, most), upper)
	if end.Role != "" && w.claimRole(t, end.Role, far.Type) {
		text += " role " + w.words[end.Role]
	}
	if kind := aggregationAt(&schema.Type{Aggregation: w.aggregations[w.Schema.Types[t.ID]], Whole: t.Whole}, int(d)); kind != "none" {
		text += " aggregation " + kind
	}
	return text
}

// upper returns the least upper bound at an end, of t and the classes above it. JGraLab wants it written at each.
func (w *writer) upper(t *schema.Type, d schema.Direction) int {
	end, _ := t.Links[0].Ends(d)
	if most, known := w.uppers[end]; known {
		return most
	}
	most := end.Max
	for _, super := range t.Supers {
		most = min(most, w.upper(super, d))
	}
	w.uppers[end] = most
	return most
}

// claimRole reports whether a role leads along no other edge class from the vertices of a class.
func (w *writer) claimRole(t *schema.Type, role string, from *schema.Type) bool {
	if slices.ContainsFunc(w.roles[role], func(other *schema.Type) bool { return other.Below().Meets(from.Below()) }) {
		w.Lose("the role %s of %s, which would be ambiguous", role, t.Name)
		return false
	}
	w.roles[role] = append(w.roles[role], from)
	return true
}

// commonAggregations gives all edge types that isA connects the weakest of their kinds, since JGraLab wants them alike.
func commonAggregations(s *schema.Schema) map[*schema.Type]schema.Aggregation {
	kinds := map[*schema.Type]schema.Aggregation{}
	for _, kind := range []schema.Aggregation{schema.Plain, schema.Shared, schema.Composite} {
		pending := slices.DeleteFunc(slices.Clone(s.Types), func(t *schema.Type) bool { return t.Kind != value.Edge || t.Aggregation != kind })
		for ; len(pending) > 0; pending = pending[1:] {
			if _, known := kinds[pending[0]]; !known {
				kinds[pending[0]] = kind
				pending = append(append(pending, pending[0].Supers...), pending[0].Subs...)
			}
		}
	}
	return kinds
}
