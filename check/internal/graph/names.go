package graph

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/huge"
)

// Names numbers strings from 0. A Go map would do the same in more memory, full of
// pointers, and with three misses of the cache for each name where this has one.
type Names struct {
	// Appended finds the names that were appended, and so are in no slot. It is nil if there are none.
	Appended func(name string) (id int32, found bool)

	text strings.Builder
	ends []uint32
	// slots is a table with open addressing.
	slots []slot
	// warmth is written only so that the reads of Warm are not optimised away.
	warmth uint32
}

// A slot holds a short name itself, with its length in the last byte, and of a long one the hash.
type slot struct {
	low    uint64
	high   uint32
	number uint32 // plus one
}

const (
	longestInline = 11
	hashed        = 0xFF << 24
)

var seed, salt = maphash.MakeSeed(), rand.Uint64()

func slotFor(name string) slot {
	if len(name) > longestInline {
		return slot{low: maphash.String(seed, name), high: hashed}
	}
	s := slot{high: uint32(len(name)) << 24}
	if len(name) >= 8 {
		s.low = binary.LittleEndian.Uint64([]byte(name[:8]))
		for i := 8; i < len(name); i++ {
			s.high |= uint32(name[i]) << (8 * (i - 8) & 31)
		}
		return s
	}
	for i := range len(name) {
		s.low |= uint64(name[i]) << (8 * i & 63)
	}
	return s
}

// home returns where the search for a slot begins, in a table whose length is a power of two.
func (s slot) home(length int) int {
	high, low := bits.Mul64(s.low^salt, 0x9E3779B97F4A7C15^uint64(s.high)<<1)
	return int((high ^ low) * 0xD6E8FEB86659FD93 >> 32 & uint64(length-1))
}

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
	if n.Appended != nil {
		if id, found = n.Appended(name); found {
			return id, true
		}
	}
	if n.slots == nil {
		return 0, false
	}
	number := n.probe(name, slotFor(name)).number
	return int32(number) - 1, number != 0
}

// Warm brings the slot of a name into the cache. For many names in a row the
// misses overlap, which makes this and Intern together faster than Intern alone.
func (n *Names) Warm(name string) { n.warmth += n.slots[slotFor(name).home(len(n.slots))].number }

// Intern returns the number of a name, and gives it the next if it has none.
func (n *Names) Intern(name string) int32 {
	if 3*len(n.ends) >= 2*len(n.slots) {
		n.Reserve(len(n.ends) + 1)
	}
	wanted := slotFor(name)
	s := n.probe(name, wanted)
	if s.number == 0 {
		n.append(name)
		*s = slot{wanted.low, wanted.high, uint32(len(n.ends))}
	}
	return int32(s.number) - 1
}

func (n *Names) append(name string) int32 {
	n.text.Grow(len(name))
	n.text.WriteString(name)
	n.ends = Push(n.ends, uint32(n.text.Len()))
	return int32(len(n.ends) - 1)
}

func (n *Names) probe(name string, wanted slot) *slot {
	for i := wanted.home(len(n.slots)); ; i = (i + 1) & (len(n.slots) - 1) {
		s := &n.slots[i]
		if s.number == 0 || s.low == wanted.low && s.high == wanted.high && (s.high != hashed || n.Name(int32(s.number)-1) == name) {
			return s
		}
	}
}

// Reserve makes room for a number of names in all.
func (n *Names) Reserve(names int) {
	old, length := n.slots, 1<<bits.Len(uint(names+names/2+8))
	if length <= len(old) {
		return
	}
	n.slots = huge.Make[slot](length)
	for _, s := range old {
		if s.number == 0 {
			continue
		}
		i := s.home(length)
		for n.slots[i].number != 0 {
			i = (i + 1) & (length - 1)
		}
		n.slots[i] = s
	}
}
