// Package schema is the one model that every schema notation lowers to: the type
// system and the incidence system of Ebert and Franzke, with cardinalities.
//
// A front end declares types and domains, resolves their parts, and calls
// [Schema.Finish], which makes the checks that all notations share. After that
// the schema does not change, and may be read from many goroutines.
package schema

import (
	"sync"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Schema is a set of types and domains.
type Schema struct {
	// Name is what the schema calls itself, if anything.
	Name string
	// Types holds the vertex and edge types, each at its ID.
	Types []*Type
	// Graph holds the attributes of the graph itself.
	Graph *Type
	// Domains holds the enums and records.
	Domains []*Domain
	// Unread holds the names that damage to the schema's text may have hidden.
	Unread index.Unread
	// Declarer returns the edits that declare a missing type, or none. It may be nil.
	// For an edge type it is given the ends, if they are known.
	Declarer func(name string, kind value.Kind, start, goal *Type) []diag.Edit

	types    map[string]*Type
	domains  map[string]*Domain
	keys     map[string]Key
	byKey    [][]*Attribute
	literals map[string]*literal
	// contested is set for the attribute names that have several domains somewhere in the schema.
	contested       []bool
	anyContested    bool
	edgeTypesAt     func() [][]*Type // by vertex type
	spareTypes      []Type
	spareAttributes []Attribute
	all             map[value.Kind]*TypeSet // the vertex types and the edge types, once all are declared
	sorted          []*Type                 // each after its supertypes
	finished        bool
	// incomplete is set if any type is.
	incomplete bool
}

// A Key stands for the name of an attribute, whichever type declares it.
type Key int32

// A literal is a name that one enum has, or several.
type literal struct {
	value   value.Value
	domains []*Domain
}

// New returns a schema without types.
func New() *Schema {
	s := &Schema{types: map[string]*Type{}, domains: map[string]*Domain{}, keys: map[string]Key{}, literals: map[string]*literal{}}
	s.edgeTypesAt = sync.OnceValue(s.findEdgeTypes)
	s.Graph = &Type{ID: None, Name: "graph", Kind: value.Graph, schema: s}
	return s
}

// Reserve makes room in a new schema for about so many types and attributes. A keystroke declares them all anew.
func (s *Schema) Reserve(types, attributes int) {
	s.Types, s.types, s.spareTypes = make([]*Type, 0, types), make(map[string]*Type, types), make([]Type, types)
	s.keys, s.byKey, s.spareAttributes = make(map[string]Key, attributes/2), make([][]*Attribute, 0, attributes), make([]Attribute, attributes)
}

// take returns one of those that were reserved, or else a new one.
func take[T any](spare *[]T) *T {
	if len(*spare) == 0 {
		return new(T)
	}
	taken := &(*spare)[0]
	*spare = (*spare)[1:]
	return taken
}

// Type returns the type of a name, which may be a qualified one, or nil.
func (s *Schema) Type(name string) *Type { return s.types[name] }

// Domain returns the enum or record of a name, or nil.
func (s *Schema) Domain(name string) *Domain { return s.domains[name] }

// Symbol returns the symbol of the type or domain of a name, or nil.
func (s *Schema) Symbol(name string) *index.Symbol {
	if t := s.types[name]; t != nil {
		return t.Symbol
	}
	if d := s.domains[name]; d != nil {
		return d.Symbol
	}
	return nil
}

// claim reports whether the name of a symbol is free, and if not, says so in f.
func (s *Schema) claim(f *index.File, symbol *index.Symbol) bool {
	if symbol.Name == "" {
		s.Unread.Any = true
		return false
	}
	first := s.Symbol(symbol.Name)
	if first != nil {
		f.Duplicate(symbol, first)
	}
	return first == nil
}

// DeclareType adds a vertex type or an edge type, as the kind of its symbol says.
// If the name is taken, the type is returned all the same, so that its parts can
// be checked, but is no part of the schema: its ID is None.
func (s *Schema) DeclareType(f *index.File, symbol *index.Symbol) *Type {
	t := take(&s.spareTypes)
	t.ID, t.Name, t.Kind, t.Symbol, t.schema = None, symbol.Name, value.Vertex, symbol, s
	if symbol.Kind == index.EdgeType {
		t.Kind = value.Edge
	}
	if s.claim(f, symbol) {
		t.ID = TypeID(len(s.Types))
		s.Types, s.types[t.Name] = append(s.Types, t), t
		if symbol.Qualified != "" {
			s.types[symbol.Qualified] = t
		}
	}
	return t
}

// DeclareDomain adds an enum or a record. If the name is taken, the domain is no part of the schema.
func (s *Schema) DeclareDomain(f *index.File, symbol *index.Symbol, kind value.Kind) *Domain {
	d := &Domain{Kind: kind, Name: symbol.Name, Symbol: symbol}
	if s.claim(f, symbol) {
		s.Domains, s.domains[d.Name] = append(s.Domains, d), d
		s.domains[d.QualifiedName()] = d
	}
	return d
}

// DeclareLiteral adds a literal to an enum.
func (s *Schema) DeclareLiteral(f *index.File, enum *Domain, symbol *index.Symbol) {
	symbol.Parent = enum.Symbol
	if first := enum.Member(symbol.Name); first != nil {
		f.Duplicate(symbol, first.Symbol)
		return
	}
	l := s.literals[symbol.Name]
	if l == nil {
		l = &literal{value: value.OfName(value.Enum, len(s.literals), &symbol.Name)}
		s.literals[symbol.Name] = l
	}
	l.domains = append(l.domains, enum)
	enum.add(&Member{Name: symbol.Name, Symbol: symbol, Value: l.value})
}

// Enums returns the enums that have a literal of this name.
func (s *Schema) Enums(name string) []*Domain {
	if l := s.literals[name]; l != nil {
		return l.domains
	}
	return nil
}

// Declarations returns the attributes of one name, of whichever type.
func (s *Schema) Declarations(name string) []*Attribute {
	if key, found := s.keys[name]; found {
		return s.byKey[key]
	}
	return nil
}

// Scope yields the types that fit.
func (s *Schema) Scope(fits func(*Type) bool) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		for _, t := range s.Types {
			if fits(t) && !yield(t.Symbol) {
				return
			}
		}
	}
}

// KindScope yields the vertex types or the edge types.
func (s *Schema) KindScope(kind value.Kind) index.Scope {
	return s.Scope(func(t *Type) bool { return t.Kind == kind })
}
