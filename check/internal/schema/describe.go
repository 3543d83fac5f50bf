package schema

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// Describe returns what hover says about a type, given its declaration as its notation writes it.
func (t *Type) Describe(signature, doc string) index.Description {
	d := index.Description{Signature: signature, Detail: string(t.Symbol.Kind), Doc: doc}
	if len(t.Links) == 1 && !t.Incomplete {
		d.Detail = t.Links[0].Start.Type.Name + " -> " + t.Links[0].Goal.Type.Name
	}
	if t.ID == None && t.Kind != value.Graph {
		return d
	}
	d.Add("supertypes", Names(t.ancestors())...)
	d.Add("subtypes", Names(t.Subs)...)
	var attributes []string
	for _, a := range t.Attributes() {
		attributes = append(attributes, a.String())
	}
	d.Add("attributes", attributes...)
	if t.Kind == value.Vertex {
		d.Add("edges that may leave it", t.edges(Out, "-%s-> %s%s")...)
		d.Add("edges that may reach it", t.edges(In, "<-%s- %s%s")...)
	}
	return d
}

// ancestors returns all types above t, the nearest first.
func (t *Type) ancestors() []*Type {
	found, seen := slices.Clone(t.Supers), map[*Type]bool{}
	for _, super := range found {
		seen[super] = true
	}
	for i := 0; i < len(found); i++ {
		for _, super := range found[i].Supers {
			if !seen[super] {
				seen[super], found = true, append(found, super)
			}
		}
	}
	return found
}

func (t *Type) edges(d Direction, format string) (lines []string) {
	for _, edge := range t.schema.Types {
		for _, link := range edge.Links {
			if from, to := link.Ends(d); to.Type != nil && t.IsA(from.Type) {
				lines = append(lines, fmt.Sprintf(format, edge.Name, to.Type.Name, to.BoundsText(" [", "]")))
			}
		}
	}
	return lines
}

// BoundsText writes the cardinality of an end as in "1..*", between two marks. For "0..*" it returns "".
func (e *End) BoundsText(open, closing string) string {
	switch {
	case e.Min == 0 && e.Max == Unbounded:
		return ""
	case e.Min == e.Max:
		return open + strconv.Itoa(e.Min) + closing
	case e.Max == Unbounded:
		return open + strconv.Itoa(e.Min) + "..*" + closing
	}
	return fmt.Sprintf("%s%d..%d%s", open, e.Min, e.Max, closing)
}

// String writes the attribute as an ER specification would.
func (a *Attribute) String() string {
	text := a.Name + ": " + a.Domain.String()
	if a.Default.Defined() && !isDamaged(a.Default) {
		text += " = " + value.Printer{}.String(a.Default)
	}
	return text
}

// Describe returns what hover says about an attribute.
func (a *Attribute) Describe(doc string) index.Description {
	d := index.Description{Signature: a.String(), Detail: a.Domain.String(), Doc: doc}
	d.Add("attribute of", a.Owner.Name)
	return d
}
