package tg

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// class returns the class of a kind that a name stands for, or reports why there is none.
func (m *model) class(f *index.File, prefix string, name syntax.Node, kind index.Kind, scope index.Scope) *schema.Type {
	if symbol := m.resolve(f, prefix, name, kind, scope); symbol != nil {
		return m.schema.Type(symbol.Name)
	}
	return nil
}

func (c *checker) supers(s statement, t *schema.Type) {
	supers := s.Child(syntax.Supers)
	// What the parser skipped may have named superclasses.
	t.Incomplete = t.Kind != value.Graph && (supers.Broken() || s.Child(syntax.Skipped).Exists())
	scope := c.scope(s.prefix, func(other *index.Symbol) bool {
		return other.Kind == t.Symbol.Kind && (t.ID == schema.None || !c.schema.Type(other.Name).IsA(t))
	})
	for name := range supers.Parts() {
		t.AddSuper(c.file, name, c.class(c.file, s.prefix, name, t.Symbol.Kind, scope))
	}
}

var aggregations = map[string]schema.Aggregation{"shared": schema.Shared, "composite": schema.Composite}

// endsOf returns the nodes of the start and the goal of an edge class.
func endsOf(s statement) [2]syntax.Node {
	return [2]syntax.Node{s.Child(syntax.End), s.Child(syntax.End).NextPart()}
}

func (c *checker) ends(s statement, t *schema.Type) {
	if t.Kind != value.Edge {
		return
	}
	ends := endsOf(s)
	t.Links = []*schema.Link{{Start: c.end(s.prefix, ends[0], t), Goal: c.end(s.prefix, ends[1], t)}}
	// The kind stands at the end of the part.
	for i, whole := range []schema.Direction{schema.In, schema.Out} {
		written := ends[i].Child(syntax.AggregationKind)
		switch kind := aggregations[written.First().Next().Symbol()]; {
		case kind == schema.Plain:
		case t.Aggregation != schema.Plain:
			c.file.Report(diag.Incidence, written.Span(), "only one end of %s can be the part, but both have an aggregation kind", t.Name)
			t.Incomplete = true
		default:
			t.Aggregation, t.Whole = kind, whole
		}
	}
}

func (c *checker) end(prefix string, n syntax.Node, t *schema.Type) schema.End {
	name := n.FirstPart()
	end := schema.End{Max: schema.Unbounded, Span: name.Span()}
	end.Type = c.class(c.file, prefix, name, index.VertexType, c.scope(prefix, isKind(index.VertexType)))
	if bounds := n.Child(syntax.Multiplicity); bounds.Exists() && !n.Broken() {
		lower, _ := strconv.Atoi(bounds.FirstPart().Text()) // too many digits give the largest int
		end.SetBounds(c.file, bounds.Span(), lower, upperBound(bounds))
	}
	if role := n.Child(syntax.Role); role.Exists() {
		symbol := c.declareWord(role.FirstPart(), index.Role, role)
		end.Role, symbol.Parent = symbol.Name, t.Symbol
		symbol.About = func() index.Description {
			return index.Description{Signature: diag.Excerpt(n.Text()), Detail: name.Value(), Doc: "An end of " + t.Name + "."}
		}
	}
	return end
}

// upperBound reads that of a multiplicity, which has none for "*". JGraLab takes the largest int for that too.
func upperBound(multiplicity syntax.Node) int {
	const largest = 1<<31 - 1
	if number, err := strconv.Atoi(multiplicity.FirstPart().NextPart().Text()); err == nil && number < largest {
		return number
	}
	return schema.Unbounded
}

// checkInheritance makes the checks that only JGraLab has, before a class has inherited anything.
func (c *checker) checkInheritance() {
	c.schema.Arrange(c.file)
	damaged := map[*schema.Type]bool{}
	for _, class := range c.types {
		damaged[class.model] = class.Broken() || class.model.Incomplete
	}
	for _, class := range c.types {
		t := class.model
		for _, a := range t.Own {
			c.checkRedeclared(a)
		}
		for _, super := range t.Supers {
			if t.Kind == value.Edge && !damaged[t] && !damaged[super] && !c.fitsSuper(class.statement, t, super) {
				break
			}
		}
	}
}

// checkRedeclared reports an attribute that its class inherits as well.
func (c *checker) checkRedeclared(a *schema.Attribute) {
	if !a.Owner.MayInheritLike(a) {
		return
	}
	seen := map[*schema.Type]bool{a.Owner: true}
	for above := slices.Clone(a.Owner.Supers); len(above) > 0; above = above[1:] {
		t := above[0]
		if seen[t] {
			continue
		}
		if i := slices.IndexFunc(t.Own, func(other *schema.Attribute) bool { return other.Key == a.Key }); i >= 0 {
			c.file.Report(diag.DuplicateName, a.Symbol.Declaration.Span, "%s already inherits the attribute %q from %s", a.Owner.Name, a.Name, t.Name).
				Relate(t.Own[i].Symbol.Declaration, "the first declaration of %s", a.Name)
			a.Domain, a.Owner.LostAttribute = schema.Invalid, true
			return
		}
		seen[t], above = true, append(above, t.Supers...)
	}
}

// fitsSuper reports whether an edge class keeps the upper bounds and the aggregation of a superclass, and if not, says so.
func (c *checker) fitsSuper(s statement, t, super *schema.Type) bool {
	for d, n := range endsOf(s) {
		own, _ := t.Links[0].Ends(schema.Direction(d))
		above, _ := super.Links[0].Ends(schema.Direction(d))
		bounds := n.Child(syntax.Multiplicity)
		var wrong *diag.Diagnostic
		switch kind, needed := aggregationAt(t, d), aggregationAt(super, d); {
		case upperBound(bounds) > above.Max:
			wrong = c.file.Report(diag.Incidence, bounds.Span(), "%s is below %s, so its upper bound at this end is at most %d", t.Name, super.Name, above.Max)
		case kind != needed:
			at := own.Span
			if written := n.Child(syntax.AggregationKind); written.Exists() {
				at = written.Span()
			}
			wrong = c.file.Report(diag.Incidence, at, "%s is below %s, so its aggregation at this end must be %s, not %s", t.Name, super.Name, needed, kind)
		default:
			continue
		}
		wrong.Relate(c.file.At(above.Span), "this end of %s", super.Name)
		return false
	}
	return true
}

// aggregationAt returns the word for the kind at the start of an edge class, or with 1 at its goal.
func aggregationAt(t *schema.Type, end int) string {
	if t.Whole == schema.Direction(end) {
		return "none"
	}
	return []string{schema.Plain: "none", schema.Shared: "shared", schema.Composite: "composite"}[t.Aggregation]
}

// A role leads from the vertices of one class along an edge class.
type role struct {
	name       syntax.Node
	edge, from *schema.Type
}

// checkRoles reports a role that leads along two edge classes, or both ways along one, from some vertex class.
func (c *checker) checkRoles() {
	earlier := map[string][]role{}
	for _, class := range c.types {
		if class.model.Kind != value.Edge || class.model.ID == schema.None {
			continue
		}
		for d, n := range endsOf(class.statement) {
			own, far := class.model.Links[0].Ends(schema.Direction(d))
			if own.Role != "" && far.Type != nil {
				r := role{n.Child(syntax.Role).FirstPart(), class.model, far.Type}
				if !c.clashes(r, earlier[own.Role]) {
					earlier[own.Role] = append(earlier[own.Role], r)
				}
			}
		}
	}
}

func (c *checker) clashes(r role, earlier []role) bool {
	for _, first := range earlier {
		if !r.from.Below().Meets(first.from.Below()) {
			continue
		}
		at := r.from.Below().Intersection(first.from.Below()).Tops()[0]
		along := fmt.Sprintf("along both %s and %s", first.edge.Name, r.edge.Name)
		if first.edge == r.edge {
			along = "both ways along " + r.edge.Name
		}
		c.file.Report(diag.DuplicateName, r.name.Span(), "the role %q is ambiguous at %s, where it leads %s", r.name.Value(), at.Name, along).
			Relate(c.file.At(first.name.Span()), "the first declaration of %s", r.name.Value())
		return true
	}
	return false
}
