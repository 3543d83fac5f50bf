package schema

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A TypeSet is a set of exact types of one schema. It does not change once it is shared.
//
// It holds only the words from its first type to its last. A plain bit set
// for each of many types would take room by the square of their number.
type TypeSet struct {
	first  int // the number of words[0]
	words  []uint64
	schema *Schema
}

// NoTypes returns the empty set.
func (s *Schema) NoTypes() *TypeSet { return &TypeSet{schema: s} }

// setOf returns the set of some types.
func (s *Schema) setOf(ids []TypeID) *TypeSet {
	set := s.NoTypes()
	if len(ids) > 0 {
		set.first = int(slices.Min(ids)) / 64
		set.words = make([]uint64, int(slices.Max(ids))/64+1-set.first)
	}
	for _, id := range ids {
		set.words[int(id)/64-set.first] |= 1 << (id % 64)
	}
	return set
}

// TypesWhere returns the set of the types that fit.
func (s *Schema) TypesWhere(fits func(*Type) bool) *TypeSet {
	var ids []TypeID
	for _, t := range s.Types {
		if fits(t) {
			ids = append(ids, t.ID)
		}
	}
	return s.setOf(ids)
}

// AllTypes returns all vertex types or all edge types.
func (s *Schema) AllTypes(kind value.Kind) *TypeSet {
	if known := s.all[kind]; known != nil {
		return known
	}
	return s.TypesWhere(func(t *Type) bool { return t.Kind == kind })
}

func (s *TypeSet) word(number int) uint64 {
	if i := uint(number - s.first); i < uint(len(s.words)) {
		return s.words[i]
	}
	return 0
}

func (s *TypeSet) end() int { return s.first + len(s.words) }

// Has reports whether the set holds a type. It never holds None.
func (s *TypeSet) Has(id TypeID) bool { return s.word(int(id>>6))>>(id&63)&1 != 0 }

// Empty reports whether the set holds no type.
func (s *TypeSet) Empty() bool { return !s.Meets(s) }

// Meets reports whether two sets share a type.
func (s *TypeSet) Meets(other *TypeSet) bool {
	for n := max(s.first, other.first); n < min(s.end(), other.end()); n++ {
		if s.word(n)&other.word(n) != 0 {
			return true
		}
	}
	return false
}

// Covers reports whether the set holds all of another.
func (s *TypeSet) Covers(other *TypeSet) bool {
	for i, word := range other.words {
		if word&^s.word(other.first+i) != 0 {
			return false
		}
	}
	return true
}

// Equal reports whether two sets hold the same types.
func (s *TypeSet) Equal(other *TypeSet) bool { return s == other || s.Covers(other) && other.Covers(s) }

// Union returns the types in either set.
func (s *TypeSet) Union(other *TypeSet) *TypeSet {
	switch {
	case s.Covers(other):
		return s
	case other.Covers(s):
		return other
	}
	return s.combine(min(s.first, other.first), max(s.end(), other.end()), func(n int) uint64 { return s.word(n) | other.word(n) })
}

// Intersection returns the types in both sets.
func (s *TypeSet) Intersection(other *TypeSet) *TypeSet {
	return s.combine(max(s.first, other.first), min(s.end(), other.end()), func(n int) uint64 { return s.word(n) & other.word(n) })
}

// Without returns the types that are not in another set.
func (s *TypeSet) Without(other *TypeSet) *TypeSet {
	return s.combine(s.first, s.end(), func(n int) uint64 { return s.word(n) &^ other.word(n) })
}

// EdgeTypesNear returns some edge types, among which are all that have an end at one of some vertex types.
func (s *Schema) EdgeTypesNear(vertices *TypeSet) *TypeSet {
	var ids []TypeID
	count := 0
	for t := range vertices.All() {
		if count++; count > few {
			return s.AllTypes(value.Edge)
		}
		for _, at := range append(t.ancestors(), t) {
			for _, edge := range s.edgeTypesAt()[at.ID] {
				ids = append(ids, edge.ID)
			}
		}
	}
	return s.setOf(ids)
}

func (s *TypeSet) combine(first, end int, word func(number int) uint64) *TypeSet {
	set := &TypeSet{first, make([]uint64, max(end-first, 0)), s.schema}
	for i := range set.words {
		set.words[i] = word(first + i)
	}
	return set
}

// All yields the types in the order of their declaration.
func (s *TypeSet) All() iter.Seq[*Type] {
	return func(yield func(*Type) bool) {
		for i, word := range s.words {
			for ; word != 0; word &= word - 1 {
				if !yield(s.schema.Types[64*(s.first+i)+bits.TrailingZeros64(word)]) {
					return
				}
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

// Incomplete reports whether the set is known by a type whose declaration is in error.
func (s *TypeSet) Incomplete() bool {
	return s.schema.incomplete && slices.ContainsFunc(s.Tops(), func(t *Type) bool { return t.Incomplete })
}
