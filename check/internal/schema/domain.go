package schema

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Domain is a set of values: what an attribute may hold, or what a GRAL expression may give.
type Domain struct {
	// Kind is that of the values. It is Undefined for Nothing and Any, and Damaged for Invalid.
	Kind value.Kind
	// Name and Symbol belong to an enum or a record.
	Name   string
	Symbol *index.Symbol
	// Members are the literals of an enum or the components of a record.
	// A string domain that has any, such as a print set, allows no others.
	Members []*Member
	// Parts are the domain of a set's or list's members, those of a map's keys and values, or those in a tuple.
	Parts []*Domain
	// Types are the exact types that a vertex or edge may have.
	Types *TypeSet
	// Narrow is set for ints of 32 bits.
	Narrow bool
	// Incomplete is set if a syntax error may hide some members.
	Incomplete bool

	members map[string]*Member
	size    int // of the parts, written out
}

// A Member is a literal of an enum, a component of a record, or an allowed string.
type Member struct {
	Name   string
	Symbol *index.Symbol
	Domain *Domain     // of a component
	Value  value.Value // of a literal
}

// The domains that have no parts.
var (
	Bool      = &Domain{Kind: value.Bool, Name: "bool"}
	Int       = &Domain{Kind: value.Int, Name: "int"}
	Int32     = &Domain{Kind: value.Int, Name: "int", Narrow: true}
	Real      = &Domain{Kind: value.Real, Name: "real"}
	String    = &Domain{Kind: value.String, Name: "string"}
	TypeValue = &Domain{Kind: value.Type, Name: "type"}
	AnyGraph  = &Domain{Kind: value.Graph, Name: "graph"}

	// Invalid is the domain of what is in error. It fits everywhere, so that one mistake makes one diagnostic.
	Invalid = &Domain{Kind: value.Damaged, Name: "?"}
	// Nothing is the domain of the members of "{}", and Any that of a value whose kind only the graph tells.
	Nothing = &Domain{Name: "nothing"}
	Any     = &Domain{Name: "any"}
)

// Of returns a set, list, map or tuple domain.
func Of(kind value.Kind, parts ...*Domain) *Domain {
	d := &Domain{Kind: kind, Parts: parts}
	for _, part := range parts {
		d.size += 1 + part.size
	}
	return d
}

// Elements returns the domain of the vertices or edges of some types.
func Elements(kind value.Kind, types *TypeSet) *Domain { return &Domain{Kind: kind, Types: types} }

// Strings returns a domain that allows only the strings that will be declared as its members.
func Strings(name string) *Domain {
	return &Domain{Kind: value.String, Name: name, members: map[string]*Member{}}
}

// Size returns how many parts d has at all depths.
func (d *Domain) Size() int { return d.size }

// Loose reports whether d fits everywhere.
func (d *Domain) Loose() bool { return d.Kind == value.Undefined || d.Kind == value.Damaged }

// Is reports whether d is of one of the kinds, or loose.
func (d *Domain) Is(kinds ...value.Kind) bool { return d.Loose() || slices.Contains(kinds, d.Kind) }

// Part returns a part of d. That of a loose domain is as loose.
func (d *Domain) Part(i int) *Domain {
	if d.Loose() {
		return d
	}
	return d.Parts[i]
}

// Member returns the member of a name, or nil.
func (d *Domain) Member(name string) *Member { return d.members[name] }

// Enumerated reports whether d is a string domain that allows only its members.
func (d *Domain) Enumerated() bool { return d.Kind == value.String && d.members != nil }

// Scope yields the members.
func (d *Domain) Scope() index.Scope {
	return index.ScopeOf(d.Members, func(m *Member) *index.Symbol { return m.Symbol })
}

func (d *Domain) add(m *Member) {
	if d.members == nil {
		d.members = map[string]*Member{}
	}
	d.Members, d.members[m.Name] = append(d.Members, m), m
}

// DeclareMember adds a component to a record, or with no domain an allowed string.
func (d *Domain) DeclareMember(f *index.File, symbol *index.Symbol, domain *Domain) {
	symbol.Parent = d.Symbol
	if first := d.Member(symbol.Name); first != nil {
		f.Duplicate(symbol, first.Symbol)
		return
	}
	d.add(&Member{Name: symbol.Name, Symbol: symbol, Domain: domain, Value: value.OfString(symbol.Name)})
}

// Same reports whether two domains hold the same values, or an error hides whether they do.
func (d *Domain) Same(other *Domain) bool {
	return d == Invalid || other == Invalid || d.alike(other, (*Domain).Same)
}

func (d *Domain) identical(other *Domain) bool { return d.alike(other, (*Domain).identical) }

func (d *Domain) alike(other *Domain, parts func(a, b *Domain) bool) bool {
	return d == other || d.Kind == other.Kind && d.Parts != nil && slices.EqualFunc(d.Parts, other.Parts, parts)
}

// Join returns the least domain that holds the values of both, or nil if they have nothing in common.
func Join(a, b *Domain) *Domain {
	switch {
	case a == b || b == Nothing || a == Invalid:
		return a
	case a == Nothing || b.Loose():
		return b
	case a.Loose():
		return a
	case a.Is(value.Int, value.Real) && b.Is(value.Int, value.Real) && a.Kind != b.Kind:
		return Real
	case a.Kind != b.Kind || len(a.Parts) != len(b.Parts):
		return nil
	case a.Types != nil:
		return Elements(a.Kind, a.Types.Union(b.Types))
	case a.Parts != nil:
		return joinParts(a, b)
	}
	return joinScalars(a, b)
}

func joinParts(a, b *Domain) *Domain {
	parts := make([]*Domain, len(a.Parts))
	for i := range parts {
		if parts[i] = Join(a.Parts[i], b.Parts[i]); parts[i] == nil {
			return nil
		}
	}
	return Of(a.Kind, parts...)
}

func joinScalars(a, b *Domain) *Domain {
	switch {
	case a.Kind == value.Int:
		return Int
	case a.Kind == value.String:
		return String
	case a.Kind == value.Graph:
		return AnyGraph
	case a.Kind == value.Enum && a.Symbol == nil && b.hasAll(a):
		return b
	case a.Kind == value.Enum && b.Symbol == nil && (a.Symbol == nil || a.hasAll(b)):
		return a
	}
	return nil
}

func (d *Domain) hasAll(other *Domain) bool {
	return !slices.ContainsFunc(other.Members, func(m *Member) bool { return d.Member(m.Name) == nil })
}

// LiteralDomain returns the domain of an enum literal: its enum, or if several have it, one that joins with each of them.
func (s *Schema) LiteralDomain(name string) *Domain {
	enums := s.Enums(name)
	if len(enums) == 1 {
		return enums[0]
	}
	shared := &Domain{Kind: value.Enum, Name: enums[0].Name}
	shared.add(enums[0].Member(name))
	return shared
}

// String writes d as an ER specification would.
func (d *Domain) String() string {
	if d.Types != nil {
		return d.elementName()
	}
	if d.Parts == nil {
		return d.Name
	}
	parts := make([]string, len(d.Parts))
	for i, part := range d.Parts {
		parts[i] = part.String()
	}
	if word := map[value.Kind]string{value.Set: "set", value.List: "list", value.Map: "map"}[d.Kind]; word != "" {
		return word + "<" + strings.Join(parts, ", ") + ">"
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (d *Domain) elementName() string {
	const mostNamed = 4
	tops := d.Types.Tops()
	if len(tops) == 1 || len(tops) > 0 && len(tops) <= mostNamed && !d.Types.Covers(d.Types.schema.AllTypes(d.Kind)) {
		return strings.Join(Names(tops), " | ")
	}
	return KindName(d.Kind)
}

// KindName returns "vertex" or "edge".
func KindName(kind value.Kind) string {
	if kind == value.Edge {
		return "edge"
	}
	return "vertex"
}
