package gral

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// Select returns an attribute of an element or of the graph, or a component of a record.
// The others are what else the notation allows in the place of an attribute.
func (b *Builder) Select(n syntax.Node, of *Expr, name syntax.Node, others ...index.Scope) *Expr {
	e := b.New(n, Select, schema.Any, of)
	e.Name, e.Key = name.Value(), -1
	switch d := of.Domain; {
	case d == schema.Invalid || !b.Expect(of, `"."`, "a vertex, an edge, the graph or a record", value.Vertex, value.Edge, value.Graph, value.Record):
		e.Domain = schema.Invalid
	case d.Kind == value.Record:
		e.Domain = b.component(d, name)
	default:
		e.Domain, e.Key = b.attribute(d, name, others)
	}
	if e.Domain == schema.Invalid {
		b.Break()
	}
	return e
}

func (b *Builder) component(record *schema.Domain, name syntax.Node) *schema.Domain {
	if m := record.Member(name.Value()); m != nil {
		b.File.Use(name, m.Symbol, record.Scope())
		return m.Domain
	}
	b.File.Unknown(name, record.Scope(), index.Unread{Any: record.Incomplete}, "%s has no component %q", record.Name, name.Value())
	return schema.Invalid
}

// attribute resolves a name that the type of an element has, or a subtype of it.
func (b *Builder) attribute(d *schema.Domain, name syntax.Node, others []index.Scope) (*schema.Domain, schema.Key) {
	owners := b.owners(d)
	scope := index.Scopes(attributeScope(b.Schema, d, owners), index.Scopes(others...))
	found := slices.DeleteFunc(slices.Clone(b.Schema.Declarations(name.Value())), func(a *schema.Attribute) bool { return !mayHave(b.Schema, d, a) })
	if len(found) == 0 {
		hidden := slices.ContainsFunc(owners, func(t *schema.Type) bool { return t.Incomplete || t.LostAttribute })
		b.File.Unknown(name, scope, b.Schema.Unread.Or(hidden), "%s has no attribute %q", d, name.Value())
		return schema.Invalid, -1
	}
	if len(owners) == 1 {
		if nearest := slices.Index(found, owners[0].Attribute(name.Value())); nearest > 0 {
			found[0], found[nearest] = found[nearest], found[0]
		}
	}
	use, domains := b.File.Use(name, found[0].Symbol, scope), []*schema.Domain{found[0].Domain}
	for _, a := range found[1:] {
		if domains = append(domains, a.Domain); a.Symbol != use.Symbol { // a redefinition shares its symbol
			use.Also = append(use.Also, a.Symbol)
		}
	}
	if len(owners) == 1 && owners[0].Attribute(name.Value()) != nil {
		return found[0].Domain, found[0].Key
	}
	return joinOrAny(domains), found[0].Key
}

// owners returns the types that an element or the graph is known to have one of.
func (b *Builder) owners(d *schema.Domain) []*schema.Type {
	switch {
	case d.Kind == value.Graph:
		return []*schema.Type{b.Schema.Graph}
	case d.Types != nil:
		return d.Types.Tops()
	}
	return nil
}

// HasAttribute reports whether Select would find an attribute of this name in the elements of a domain.
func (b *Builder) HasAttribute(d *schema.Domain, name string) bool {
	return slices.ContainsFunc(b.Schema.Declarations(name), func(a *schema.Attribute) bool { return mayHave(b.Schema, d, a) })
}

// Attributes yields those that Select would find in the elements of a domain.
func (b *Builder) Attributes(d *schema.Domain) index.Scope {
	return attributeScope(b.Schema, d, b.owners(d))
}

func mayHave(s *schema.Schema, d *schema.Domain, a *schema.Attribute) bool {
	if a.Owner == s.Graph || d.Types == nil {
		return d.Is(a.Owner.Kind)
	}
	return d.Types.Has(a.Owner.ID) || a.Owner.Below().Meets(d.Types)
}

// attributeScope yields the attributes of the owners, and then those that only some subtypes have.
func attributeScope(s *schema.Schema, d *schema.Domain, owners []*schema.Type) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		var attributes []*schema.Attribute
		for _, t := range owners {
			attributes = append(attributes, t.Attributes()...)
		}
		for _, t := range s.Types {
			if len(t.Own) > 0 && mayHave(s, d, t.Own[0]) {
				attributes = append(attributes, t.Own...)
			}
		}
		seen := map[schema.Key]bool{}
		for _, a := range attributes {
			if !seen[a.Key] && !yield(a.Symbol) {
				return
			}
			seen[a.Key] = true
		}
	}
}
