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
	// mapped goes with the keys of a map, or with the names of a record's components.
	mapped []Value
}

var none items

func (v Value) items() *items {
	if members, ok := v.ref.(*items); ok {
		return members
	}
	return &none
}

// OfList returns a list or a tuple, and keeps the slice.
func OfList(kind Kind, members []Value) Value { return Value{kind: kind, ref: &items{values: members}} }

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

// OfRecord returns a record. The names are strings, in the order of the record's domain.
func OfRecord(names, components []Value) Value {
	return Value{kind: Record, ref: &items{values: names, mapped: components}}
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
	return Value{kind: Map, ref: sorted}
}

// WholeGraph is the graph being checked.
var WholeGraph = Value{kind: Graph}

// OfSubgraph returns the subgraph that a set of vertices or of edges induces.
func OfSubgraph(element Kind, set Value) Value { return Value{Graph, int64(element), set.items()} }

// Inducing returns the kind and the ids of the elements that induce a subgraph. For the whole graph the kind is Undefined.
func (v Value) Inducing() (Kind, []int32) { return Kind(v.bits), v.items().ids }

// Len returns the number of members, keys or components.
func (v Value) Len() int { return len(v.items().values) + len(v.items().ids) }

// At returns a member, a key or the name of a component, counted from 0.
func (v Value) At(i int) Value {
	members := v.items()
	if members.element != Undefined {
		return OfElement(members.element, members.ids[i])
	}
	return members.values[i]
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
