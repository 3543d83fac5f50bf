package schema

import (
	"iter"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A TypeSet is a set of exact types of one schema. It does not change once it is shared.
type TypeSet struct {
	bits   bitset.BitSet
	schema *Schema
}

// NoTypes returns the empty set.
func (s *Schema) NoTypes() *TypeSet { return &TypeSet{*bitset.New(uint(len(s.Types))), s} }

// TypesWhere returns the set of the types that fit.
func (s *Schema) TypesWhere(fits func(*Type) bool) *TypeSet {
	set := s.NoTypes()
	for _, t := range s.Types {
		if fits(t) {
			set.bits.Set(uint(t.ID))
		}
	}
	return set
}

// AllTypes returns all vertex types or all edge types.
func (s *Schema) AllTypes(kind value.Kind) *TypeSet {
	return s.TypesWhere(func(t *Type) bool { return t.Kind == kind })
}

// Has reports whether the set holds a type. It never holds None.
func (s *TypeSet) Has(id TypeID) bool { return s.bits.Test(uint(id)) }

// Empty reports whether the set holds no type.
func (s *TypeSet) Empty() bool { return s.bits.None() }

// Meets reports whether two sets share a type.
func (s *TypeSet) Meets(other *TypeSet) bool { return s.bits.IntersectionCardinality(&other.bits) > 0 }

// Covers reports whether the set holds all of another.
func (s *TypeSet) Covers(other *TypeSet) bool { return other.bits.DifferenceCardinality(&s.bits) == 0 }

// Union returns the types in either set.
func (s *TypeSet) Union(other *TypeSet) *TypeSet {
	if s.Covers(other) {
		return s
	}
	return &TypeSet{*s.bits.Union(&other.bits), s.schema}
}

// Intersection returns the types in both sets.
func (s *TypeSet) Intersection(other *TypeSet) *TypeSet {
	return &TypeSet{*s.bits.Intersection(&other.bits), s.schema}
}

// All yields the types in the order of their declaration.
func (s *TypeSet) All() iter.Seq[*Type] {
	return func(yield func(*Type) bool) {
		for id := range s.bits.EachSet() {
			if !yield(s.schema.Types[id]) {
				return
			}
		}
	}
}

// Tops returns the types that have no supertype in the set, by which users know it.
func (s *TypeSet) Tops() (tops []*Type) {
	for t := range s.All() {
		if !slices.ContainsFunc(t.Supers, func(super *Type) bool { return s.Has(super.ID) }) {
			tops = append(tops, t)
		}
	}
	return tops
}

// Names returns the names of some types.
func Names(types []*Type) []string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.Name
	}
	return names
}

// Equal reports whether two sets hold the same types.
func (s *TypeSet) Equal(other *TypeSet) bool { return s == other || s.bits.Equal(&other.bits) }

// Incomplete reports whether the set is known by a type whose declaration is in error.
func (s *TypeSet) Incomplete() bool {
	return s.schema.incomplete && slices.ContainsFunc(s.Tops(), func(t *Type) bool { return t.Incomplete })
}
