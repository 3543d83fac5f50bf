package schema

import (
	"iter"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/scc"
)

// A lineage places a type in the forest of first supertypes, so that most subtype
// tests are two comparisons and a long chain of types needs no table of all pairs.
type lineage struct {
	enter, leave int
	rank         int  // higher than that of any supertype
	mixed        bool // the type, or one above it, has several supertypes
}

// IsA reports whether t is other or a type below it. No type is below nil.
func (t *Type) IsA(other *Type) bool {
	if other == nil {
		return false
	}
	if other.lineage.enter <= t.lineage.enter && t.lineage.enter < other.lineage.leave {
		return true
	}
	return t.lineage.mixed && other.Below().Has(t.ID)
}

// Below returns t and all types below it.
func (t *Type) Below() *TypeSet {
	if known := t.below.Load(); known != nil {
		return known
	}
	// Only a type with several supertypes can be reached twice.
	ids, seen := []TypeID{t.ID}, map[*Type]bool{}
	if t.ID == None {
		ids = nil
	}
	for i := 0; i < len(ids); i++ {
		for _, sub := range t.schema.Types[ids[i]].Subs {
			if seen[sub] {
				continue
			}
			if ids = append(ids, sub.ID); len(sub.Supers) > 1 {
				seen[sub] = true
			}
		}
	}
	set := t.schema.setOf(ids)
	t.below.Store(set)
	return set
}

// sortTypes reports and cuts the cycles of supertypes, and returns the types with each after its supertypes.
func (s *Schema) sortTypes(f *index.File) []*Type {
	sorted := make([]*Type, 0, len(s.Types))
	supers := func(id int32, out []int32) []int32 {
		for _, super := range s.Types[id].Supers {
			out = append(out, int32(super.ID))
		}
		return out
	}
	scc.Find(len(s.Types), supers, func(component []int32, cyclic bool) {
		if slices.Sort(component); cyclic {
			s.cutCycle(f, component)
		}
		for _, id := range component {
			s.Types[id].lineage.rank = len(sorted)
			sorted = append(sorted, s.Types[id])
		}
	})
	return sorted
}

func (s *Schema) cutCycle(f *index.File, component []int32) {
	const mostShown = 8
	inCycle := func(t *Type) bool {
		_, found := slices.BinarySearch(component, int32(t.ID))
		return found
	}
	first := s.Types[component[0]]
	names, d := []string{first.Name}, f.Report(diag.IsACycle, first.Symbol.Declaration.Span, "%s is its own ancestor: ", first.Name)
	for t := first; len(names) == 1 || t != first; {
		if t = t.Supers[slices.IndexFunc(t.Supers, inCycle)]; len(names) == mostShown || t != first && slices.Contains(names, t.Name) {
			names = append(names, "…")
			break
		}
		if names = append(names, t.Name); t != first {
			d.Relate(t.Symbol.Declaration, "%s is on the cycle", t.Name)
		}
	}
	d.Message += strings.Join(names, " isA ")
	for _, id := range component {
		t := s.Types[id]
		t.Supers, t.Incomplete = slices.DeleteFunc(t.Supers, inCycle), true
	}
}

// place gives the types their subtypes and their lineage.
func place(sorted []*Type) {
	for _, t := range slices.Backward(sorted) {
		if t.lineage.leave++; len(t.Supers) > 0 {
			t.Supers[0].lineage.leave += t.lineage.leave // for now, the size of the subtree
		}
	}
	roots, free := 0, make([]int, len(sorted))
	for _, t := range sorted {
		next := &roots
		if len(t.Supers) > 0 {
			next = &free[t.Supers[0].ID]
			t.lineage.mixed = len(t.Supers) > 1 || t.Supers[0].lineage.mixed
		}
		t.lineage.enter, t.lineage.leave = *next, *next+t.lineage.leave
		*next, free[t.ID] = t.lineage.leave, t.lineage.enter+1
		for _, super := range t.Supers {
			super.Subs = append(super.Subs, t)
			t.Symbol.Derive(super.Symbol)
		}
	}
}

// A heritage is a list of what a type has, which shares its rest with the supertype.
type heritage[T comparable] struct {
	items []T
	rest  *heritage[T]
}

func (h *heritage[T]) all() iter.Seq[T] {
	return func(yield func(T) bool) {
		for part := h; part != nil; part = part.rest {
			for _, item := range part.items {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// inherit returns own before all that the supertypes have. Where several of them have something, arrange orders that.
func inherit[T comparable](own []T, supers []*Type, of func(*Type) *heritage[T], arrange func([]T)) *heritage[T] {
	var rest *heritage[T]
	for _, super := range supers {
		switch more := of(super); {
		case rest == nil:
			rest = more
		case more != nil && more != rest:
			merged, seen := &heritage[T]{}, map[T]bool{}
			for _, item := range slices.AppendSeq(slices.Collect(rest.all()), more.all()) {
				if !seen[item] {
					seen[item], merged.items = true, append(merged.items, item)
				}
			}
			arrange(merged.items)
			rest = merged
		}
	}
	if len(own) == 0 {
		return rest
	}
	return &heritage[T]{own, rest}
}

// sortByOwner puts the attributes of supertypes first, or with sign -1 last.
func sortByOwner(attributes []*Attribute, sign int) {
	slices.SortStableFunc(attributes, func(a, b *Attribute) int { return sign * (a.Owner.lineage.rank - b.Owner.lineage.rank) })
}
