package value

import (
	"iter"
	"slices"
	"sort"
)

// items are the members of a collection. Those of a set, and the keys of a map,
// are sorted by [Compare], which orders elements by id and so never changes with the text.
type items struct {
	values []Value
	// ids hold the members instead, if all are elements of the one kind.
	ids     []int32
	element Kind
	// paired is set if each two ids are one member, a tuple.
	paired bool
	// mapped goes with the keys of a map, or with the names of a record's components.
	mapped []Value
	weight int // of values and mapped
}

var none items

func (v Value) items() *items {
	if members, ok := v.ref.(*items); ok {
		return members
	}
	return &none
}

// OfList returns a list or a tuple, and keeps the slice.
func OfList(kind Kind, members []Value) Value { return weighed(kind, &items{values: members}) }

func weighed(kind Kind, members *items) Value {
	const heaviest = 1 << 40 // values can share their parts, and so be larger than any memory
	for _, part := range [][]Value{members.values, members.mapped} {
		for _, v := range part {
			members.weight = min(members.weight+Weight(v), heaviest)
		}
	}
	return Value{kind: kind, ref: members}
}

// OfSet returns the set of the members, and keeps the slice.
func OfSet(members []Value) Value {
	if len(members) > 0 && members[0].IsElement() && !slices.ContainsFunc(members, func(m Value) bool { return m.kind != members[0].kind }) {
		ids := make([]int32, len(members))
		for i, member := range members {
			ids[i] = member.ID()
		}
		slices.Sort(ids)
		return OfIDs(Set, members[0].kind, slices.Compact(ids))
	}
	slices.SortStableFunc(members, Compare)
	return OfList(Set, slices.CompactFunc(members, Equal))
}

// OfIDs returns a list or a set of elements, and keeps the slice. For a set it must be ascending.
func OfIDs(kind, element Kind, ids []int32) Value {
	return Value{kind: kind, ref: &items{ids: ids, element: element}}
}

// OfPairs returns the set of the pairs of vertices in a list v, w, v, w, …, which must be ascending.
func OfPairs(ids []int32) Value {
	return Value{kind: Set, ref: &items{ids: ids, element: Vertex, paired: true}}
}

// IDs returns those of the members of a collection that are elements of one kind.
func (v Value) IDs(element Kind) []int32 {
	if members := v.items(); members.element == element && !members.paired {
		return members.ids
	}
	ids := make([]int32, 0, v.Len())
	for member := range v.All() {
		if member.kind == element {
			ids = append(ids, member.ID())
		}
	}
	return ids
}

// Element returns the kind of the members of a collection that holds them as IDs, and else Undefined.
func (v Value) Element() Kind {
	if v.items().paired {
		return Undefined
	}
	return v.items().element
}

// OfRecord returns a record. The names are strings, in the order of the record's domain.
func OfRecord(names, components []Value) Value {
	return weighed(Record, &items{values: names, mapped: components})
}

// OfMap returns a map, given its keys, which must differ, and their values.
func OfMap(keys, mapped []Value) Value {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return Compare(keys[i], keys[j]) })
	sorted := &items{values: make([]Value, len(keys)), mapped: make([]Value, len(keys))}
	for to, from := range order {
		sorted.values[to], sorted.mapped[to] = keys[from], mapped[from]
	}
	return weighed(Map, sorted)
}

// WholeGraph is the graph being checked.
var WholeGraph = Value{kind: Graph}

// OfSubgraph returns the subgraph that a set of vertices or of edges induces.
func OfSubgraph(element Kind, set Value) Value { return Value{Graph, int64(element), set.items()} }

// Inducing returns the kind and the ids of the elements that induce a subgraph. For the whole graph the kind is Undefined.
func (v Value) Inducing() (Kind, []int32) { return Kind(v.bits), v.items().ids }

// Len returns the number of members, keys or components.
func (v Value) Len() int {
	members := v.items()
	if members.paired {
		return len(members.ids) / 2
	}
	return len(members.values) + len(members.ids)
}

// At returns a member, a key or the name of a component, counted from 0.
func (v Value) At(i int) Value {
	members := v.items()
	switch {
	case members.element == Undefined:
		return members.values[i]
	case members.paired:
		return OfIDs(Tuple, Vertex, members.ids[2*i:2*i+2])
	}
	return OfElement(members.element, members.ids[i])
}

// MappedAt returns what goes with At(i) in a map or record.
func (v Value) MappedAt(i int) Value { return v.items().mapped[i] }

// All yields At(i) for each i.
func (v Value) All() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i, n := 0, v.Len(); i < n && yield(v.At(i)); {
			i++
		}
	}
}

// Index returns where At gives member, or -1.
func (v Value) Index(member Value) int {
	if v.kind == Set && member.kind == v.Element() {
		if i, found := slices.BinarySearch(v.items().ids, member.ID()); found {
			return i
		}
		return -1
	}
	n := v.Len()
	if v.kind == Set || v.kind == Map {
		i := sort.Search(n, func(i int) bool { return Compare(v.At(i), member) >= 0 })
		if i < n && Equal(v.At(i), member) {
			return i
		}
		return -1
	}
	for i := range n {
		if Equal(v.At(i), member) {
			return i
		}
	}
	return -1
}

// Lookup returns what a map or record holds for a key or name, or else undefined.
func (v Value) Lookup(key Value) Value {
	if i := v.Index(key); i >= 0 && (v.kind == Map || v.kind == Record) {
		return v.MappedAt(i)
	}
	return Value{}
}
