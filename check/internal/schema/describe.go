package schema

import (
	"slices"
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// Describe returns what hover says about a type, given its declaration as its notation writes it.
func (t *Type) Describe(signature, doc string) index.Description {
	d := index.Description{Signature: signature, Detail: string(t.Symbol.Kind), Doc: doc}
	if len(t.Links) == 1 && !t.Incomplete && t.Links[0].Start.Type != nil && t.Links[0].Goal.Type != nil {
		d.Detail = t.Links[0].Start.Type.Name + " -> " + t.Links[0].Goal.Type.Name
	}
	if t.ID == None && t.Kind != value.Graph {
		return d
	}
	ancestors := t.ancestors()
	d.Add("supertypes", Names(ancestors)...)
	d.Add("subtypes", Names(t.Subs)...)
	var attributes []string
	for _, a := range t.Attributes() {
		attributes = append(attributes, a.String())
	}
	d.Add("attributes", attributes...)
	if t.Kind == value.Vertex {
		d.Add("edges that may leave it", t.edges(ancestors, Out, "-", "-> ")...)
		d.Add("edges that may reach it", t.edges(ancestors, In, "<-", "- ")...)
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

// edges lists those that lead from t, or from one of its ancestors, in a direction.
func (t *Type) edges(ancestors []*Type, d Direction, before, after string) (lines []string) {
	var types []*Type
	for _, at := range append(ancestors, t) {
		types = append(types, t.schema.edgeTypesAt()[at.ID]...)
	}
	slices.SortFunc(types, func(a, b *Type) int { return int(a.ID - b.ID) })
	for _, edge := range slices.Compact(types) {
		for _, link := range edge.Links {
			if from, to := link.Ends(d); to.Type != nil && t.IsA(from.Type) {
				lines = append(lines, before+edge.Name+after+to.Type.Name+to.BoundsText(" [", "]"))
			}
		}
	}
	return lines
}

// findEdgeTypes returns, for each vertex type, the edge types that name it as an end.
func (s *Schema) findEdgeTypes() [][]*Type {
	at := make([][]*Type, len(s.Types))
	for _, edge := range s.Types {
		for _, link := range edge.Links {
			for _, end := range []*Type{link.Start.Type, link.Goal.Type} {
				if end != nil {
					at[end.ID] = append(at[end.ID], edge)
				}
			}
		}
	}
	return at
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
	return open + strconv.Itoa(e.Min) + ".." + strconv.Itoa(e.Max) + closing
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
