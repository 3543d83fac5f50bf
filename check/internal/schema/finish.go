package schema

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// Finish works out what each type inherits, and reports cycles of supertypes,
// ends that do not fit those of a supertype, and attributes in conflict.
func (s *Schema) Finish(f *index.File) {
	s.Unread, s.finished = s.unread(f), true
	s.all = map[value.Kind]*TypeSet{value.Vertex: s.AllTypes(value.Vertex), value.Edge: s.AllTypes(value.Edge)}
	s.Arrange(f)
	own := s.ownBounds()
	s.Graph.inherit(nil)
	for _, t := range s.sorted {
		t.inherit(own[t.ID])
		t.indexLinks()
	}
	s.findContested()
	for _, t := range s.sorted {
		t.checkEnds(f)
		t.checkAttributes(f)
		s.incomplete = s.incomplete || t.Incomplete
	}
}

// Arrange is the first step of Finish, for a front end that needs IsA before that. It reports and cuts cycles of supertypes.
func (s *Schema) Arrange(f *index.File) {
	if s.sorted == nil {
		s.sorted = s.sortTypes(f)
		place(s.sorted)
	}
}

// indexLinks goes by exact types, since a schema with several links for one edge type has no subtypes.
func (t *Type) indexLinks() {
	if len(t.Links) > few {
		t.linksFrom = make(map[*Type][]*Link, len(t.Links))
		for _, link := range t.Links {
			t.linksFrom[link.Start.Type] = append(t.linksFrom[link.Start.Type], link)
		}
	}
}

func (s *Schema) ownBounds() [][]Bound {
	bounds := make([][]Bound, len(s.Types))
	for _, t := range s.Types {
		for _, link := range t.Links {
			for _, d := range []Direction{Out, In} {
				from, to := link.Ends(d)
				if from.Type != nil && to.Type != nil && (to.Min > 0 || to.Max != Unbounded) {
					bounds[from.Type.ID] = append(bounds[from.Type.ID], Bound{t.ID, d, to.Min, to.Max, from.Type.ID})
				}
			}
		}
	}
	return bounds
}

func (t *Type) inherit(bounds []Bound) {
	t.attributes = inherit(t.Own, t.Supers, func(t *Type) *heritage[*Attribute] { return t.attributes },
		func(attributes []*Attribute) { sortByOwner(attributes, -1) })
	t.bounds = inherit(bounds, t.Supers, func(t *Type) *heritage[Bound] { return t.bounds }, func([]Bound) {})
	for _, link := range t.Links {
		t.Incomplete = t.Incomplete || link.Start.Type == nil || link.Goal.Type == nil
	}
	for _, super := range t.Supers {
		t.Incomplete, t.LostAttribute = t.Incomplete || super.Incomplete, t.LostAttribute || super.LostAttribute
		if super.Aggregation > t.Aggregation {
			t.Aggregation, t.Whole = super.Aggregation, super.Whole
		}
	}
}

func (t *Type) checkEnds(f *index.File) {
	if len(t.Links) != 1 {
		return
	}
	for d, word := range []string{Out: "start", In: "goal"} {
		end, _ := t.Links[0].Ends(Direction(d))
		for _, super := range t.Supers {
			above, _ := super.Links[0].Ends(Direction(d))
			if end.Type == nil || above.Type == nil || end.Type.Incomplete || end.Type.IsA(above.Type) {
				continue
			}
			f.Report(diag.Incidence, end.Span, "%s is below %s, so its %s must be %s or a subtype of it, not %s",
				t.Name, super.Name, word, above.Type.Name, end.Type.Name).
				Relate(f.At(above.Span), "the %s of %s", word, super.Name)
			t.Incomplete = true
			break
		}
	}
}

func (s *Schema) findContested() {
	s.contested = make([]bool, len(s.byKey))
	for key, attributes := range s.byKey {
		s.contested[key] = slices.ContainsFunc(attributes, func(a *Attribute) bool { return !a.Domain.identical(attributes[0].Domain) })
		s.anyContested = s.anyContested || s.contested[key]
	}
}

func (t *Type) checkAttributes(f *index.File) {
	if !t.schema.anyContested || len(t.Supers) == 0 {
		return
	}
	candidates := t.Own
	if len(t.Supers) > 1 {
		candidates = t.Attributes()
	}
	for _, a := range candidates {
		rival := t.Rival(a)
		if rival == nil || slices.ContainsFunc(t.Supers, func(super *Type) bool { return super.inConflict(a.Key) }) {
			continue
		}
		at := t.Symbol.Declaration.Span
		if a.Owner == t {
			at = a.Symbol.Declaration.Span
		}
		ReportConflict(f, at, t, rival, a)
	}
}

func (t *Type) inConflict(key Key) bool {
	a := t.AttributeOf(key)
	return a != nil && t.Rival(a) != nil
}

// ReportConflict says that a type has two attributes of one name.
func ReportConflict(f *index.File, at syntax.Span, t *Type, a, b *Attribute) *diag.Diagnostic {
	d := f.Report(diag.AttributeConflict, at, "%s has %s as %s from %s and as %s from %s, so it can have no value",
		t.Name, a.Name, a.Domain, a.Owner.Name, b.Domain, b.Owner.Name)
	for _, attribute := range []*Attribute{a, b} {
		d.Relate(attribute.Symbol.Declaration, "%s: %s in %s", attribute.Name, attribute.Domain, attribute.Owner.Name)
	}
	return d
}
