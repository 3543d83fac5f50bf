package schema

import (
	"fmt"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Need says what sort of type must stand at some place.
type Need struct {
	Kind  value.Kind // Vertex or Edge, or Undefined for either
	Scope index.Scope
	// Start and Goal are the ends that an edge type would be declared with, if it is missing.
	Start, Goal *Type
}

// Need returns the need for any type of a kind.
func (s *Schema) Need(kind value.Kind) Need { return Need{Kind: kind, Scope: s.KindScope(kind)} }

// ResolveType returns the type that a name stands for, or reports why there is none.
func (s *Schema) ResolveType(f *index.File, name syntax.Node, need Need) *Type {
	t := s.Type(name.Value())
	if t != nil && (t.Kind == need.Kind || need.Kind == value.Undefined) {
		f.Use(name, t.Symbol, need.Scope)
		return t
	}
	needed := "type"
	if need.Kind != value.Undefined {
		needed = KindName(need.Kind) + " type"
	}
	if other := s.Symbol(name.Value()); other != nil {
		f.WrongKind(name, other, need.Scope, string(other.Kind), needed)
		return nil
	}
	d := f.Unknown(name, need.Scope, s.unread(f), "there is no %s %q", needed, name.Value())
	if !f.Bulk {
		s.OfferDeclaration(d, name.Value(), need)
	}
	return nil
}

// OfferDeclaration adds the fix that declares a missing type, if the schema's notation has one for the need.
func (s *Schema) OfferDeclaration(d *diag.Diagnostic, name string, need Need) {
	if s.Declarer != nil && need.Kind != value.Undefined {
		d.Offer(fmt.Sprintf("Declare the %s type %q", KindName(need.Kind), name), s.Declarer(name, need.Kind, need.Start, need.Goal)...)
	}
}

// unread returns the names that are hidden in the schema's text. Until Finish, f is that text.
func (s *Schema) unread(f *index.File) index.Unread {
	if s.finished {
		return s.Unread
	}
	return f.Unread.Or(s.Unread.Any)
}
