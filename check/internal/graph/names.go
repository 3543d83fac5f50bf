package graph

import (
	"hash/maphash"
	"strings"
)

// Names numbers strings from 0. A Go map would do the same in four times the memory, and full of pointers.
type Names struct {
	text strings.Builder
	ends []uint32
	// slots is a table with open addressing. Each holds the upper half of a hash and a number plus one.
	slots []uint64
}

var seed = maphash.MakeSeed()

// Len returns how many names there are.
func (n *Names) Len() int { return len(n.ends) }

// Name returns the name of a number.
func (n *Names) Name(id int32) string {
	start := uint32(0)
	if id > 0 {
		start = n.ends[id-1]
	}
	return n.text.String()[start:n.ends[id]]
}

// Find returns the number of a name, if it has one.
func (n *Names) Find(name string) (id int32, found bool) {
	if n.slots == nil {
		return 0, false
	}
	slot, _ := n.probe(name)
	return int32(*slot) - 1, *slot != 0
}

// Intern returns the number of a name, and gives it the next if it has none.
func (n *Names) Intern(name string) int32 {
	if 2*len(n.ends) >= len(n.slots) {
		n.grow()
	}
	slot, hash := n.probe(name)
	if *slot == 0 {
		n.text.Grow(len(name))
		n.text.WriteString(name)
		n.ends = Push(n.ends, uint32(n.text.Len()))
		*slot = hash<<32 | uint64(len(n.ends))
	}
	return int32(*slot) - 1
}

func (n *Names) probe(name string) (slot *uint64, hash uint64) {
	hash = maphash.String(seed, name) >> 32
	for i, mask := hash, uint64(len(n.slots)-1); ; i++ {
		if slot = &n.slots[i&mask]; *slot == 0 || *slot>>32 == hash && n.Name(int32(*slot)-1) == name {
			return slot, hash
		}
	}
}

func (n *Names) grow() {
	old := n.slots
	n.slots = make([]uint64, max(2*len(old), 16))
	mask := uint64(len(n.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := slot >> 32
		for n.slots[i&mask] != 0 {
			i++
		}
		n.slots[i&mask] = slot
	}
}
