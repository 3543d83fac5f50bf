package value

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"
)

// A Ranking gives each element its place in the order of declaration.
type Ranking func(element Value) int

// Compare orders any two values; numbers by what they are worth, and elements by id.
func Compare(a, b Value) int { return Ranking(nil).Compare(a, b) }

// Equal reports whether two values are the same. An int equals the real of the same worth.
func Equal(a, b Value) bool {
	if a.kind == b.kind && a.ref == nil && b.ref == nil && a.kind != Real {
		return a.bits == b.bits
	}
	return a.Len() == b.Len() && Compare(a, b) == 0
}

// Compare orders values as users see them, with elements in the order of their declaration.
func (r Ranking) Compare(a, b Value) int {
	switch {
	case a.IsNumber() && b.IsNumber():
		return compareNumbers(a, b)
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind == String:
		return strings.Compare(a.Text(), b.Text())
	case a.IsElement() && r != nil:
		return cmp.Compare(r(a), r(b))
	case a.bits != b.bits || a.kind < Set:
		return cmp.Compare(a.bits, b.bits)
	}
	a, b = r.Arrange(a), r.Arrange(b)
	for i := range min(a.Len(), b.Len()) {
		if order := r.Compare(a.At(i), b.At(i)); order != 0 {
			return order
		}
	}
	return cmp.Or(a.Len()-b.Len(), slices.CompareFunc(a.items().mapped, b.items().mapped, r.Compare))
}

// Arrange returns the members of a set as a list, in the order that users see. Any other value stays as it is.
func (r Ranking) Arrange(set Value) Value {
	if r == nil || set.kind != Set {
		return set
	}
	members := set.items()
	if set.Element() == Undefined {
		return OfList(List, slices.SortedFunc(set.All(), r.Compare))
	}
	keys := make([]int64, len(members.ids))
	for i, id := range members.ids {
		keys[i] = int64(r(OfElement(members.element, id)))<<32 | int64(id)
	}
	slices.Sort(keys)
	ids := make([]int32, len(keys))
	for i, key := range keys {
		ids[i] = int32(key)
	}
	return OfIDs(List, members.element, ids)
}

// compareNumbers is exact, also for an int that no real can hold.
func compareNumbers(a, b Value) int {
	switch {
	case a.kind == Int && b.kind == Int:
		return cmp.Compare(a.bits, b.bits)
	case a.kind == b.kind || a.Real() != b.Real():
		return cmp.Compare(a.Real(), b.Real())
	case a.kind == Real:
		return -compareNumbers(b, a)
	case b.Real() >= math.MaxInt64:
		return -1
	}
	return cmp.Compare(a.bits, int64(b.Real()))
}

// Hash returns the same number for equal values. It has no random seed, so that work which depends on it is the same on every run.
func Hash(v Value) uint64 {
	switch {
	case v.kind == String:
		return xxhash.Sum64String(v.Text())
	case v.IsNumber():
		if x := v.Real(); x != 0 && !math.IsNaN(x) {
			return Mix(0, math.Float64bits(x))
		}
		return 0
	}
	hash := Mix(0, uint64(v.bits))
	for i := range v.Len() {
		hash = Mix(hash, Hash(v.At(i)))
	}
	for _, mapped := range v.items().mapped {
		hash = Mix(hash, Hash(mapped))
	}
	return hash
}

// Mix returns the hash of a sequence, given that of its front and that of its last member.
func Mix(front, last uint64) uint64 {
	high, low := bits.Mul64(front+last+1, 0x9E3779B97F4A7C15)
	return high ^ low
}

// Weight returns about how many steps it takes to compare or hash v.
func Weight(v Value) int {
	if v.kind == String {
		return 1 + int(v.bits)/32
	}
	members := v.items()
	return 1 + len(members.ids) + members.weight
}

// Identical reports whether nothing can tell two values of one domain apart, not even the sign of a zero.
func Identical(a, b Value) bool {
	return a.kind == b.kind && a.bits == b.bits && Equal(a, b) && (a.kind < Set || Printer{}.String(a) == Printer{}.String(b))
}
