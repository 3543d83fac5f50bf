package delta

import (
	"slices"

	"github.com/goodlsp/goodlsp/syntax"
)

// An Operation adds an item, removes one, or changes one. Old or New is nil for the first two.
//
// Of an item that keeps its name and its type, a change lists only the values that differ.
type Operation struct {
	Old, New *Item
	// Span is where it stands in the text of its delta.
	Span syntax.Span
}

// A Delta is the difference between two graphs. The order of its operations has no meaning.
type Delta []Operation

// Reverse returns the delta that undoes d.
func (d Delta) Reverse() Delta {
	reversed := make(Delta, len(d))
	for i, op := range d {
		reversed[i] = Operation{op.New, op.Old, op.Span}
	}
	return reversed
}

// partial reports whether a change leaves the values that it does not list as they are.
func (op Operation) partial() bool {
	return op.Old != nil && op.New != nil && !op.Old.anonymous() && op.Old.Type == op.New.Type
}

// Between returns the delta that makes one graph into another: first what it removes, and then the rest in the order of the newer.
func Between(older, newer Graph) (d Delta) {
	partners, paired := make(map[*Item]*Item, len(newer)), make(map[*Item]bool, len(older))
	unpaired := func(items Graph) Graph {
		return slices.DeleteFunc(slices.Clone(items), func(i *Item) bool { return paired[i] })
	}
	// Edges without a name that are left over have changed their values, if their ends and types agree.
	for _, identify := range []func(*Item) identity{(*Item).identity, func(i *Item) identity { return i.with(nil).identity() }} {
		candidates := poolOf(unpaired(older), identify)
		for _, item := range unpaired(newer) {
			if partner := candidates.take(identify(item)); partner != nil {
				partners[item], paired[item], paired[partner] = partner, true, true
			}
		}
	}
	for _, item := range slices.SortedStableFunc(slices.Values(unpaired(older)), func(a, b *Item) int { return int(b.Kind) - int(a.Kind) }) {
		d = append(d, Operation{Old: item})
	}
	for _, item := range newer {
		switch op := (Operation{Old: partners[item], New: item}); {
		case op.Old != nil && op.Old.equals(item):
		case op.partial():
			d = append(d, Operation{Old: op.Old.with(op.Old.differences(item)), New: item.with(item.differences(op.Old))})
		default:
			d = append(d, op)
		}
	}
	return d
}

func (i *Item) equals(other *Item) bool {
	return i.sameShape(other) && len(i.differences(other))+len(other.differences(i)) == 0
}

// sameShape compares all but the values.
func (i *Item) sameShape(other *Item) bool {
	return i.Type == other.Type && i.Start == other.Start && i.Goal == other.Goal && slices.Equal(i.Incidences, other.Incidences)
}
