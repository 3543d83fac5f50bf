// Package huge makes room for large arrays, in huge pages where the system offers them on request.
//
// With pages of 4 KiB, loading a large graph spends much of its time on page faults and misses of the TLB.
package huge

import (
	"slices"
	"strings"
	"unsafe"
)

// smallest is the size from which the unused rest of a huge page no longer matters.
const smallest = 4 << 20

// Make is make for a slice.
func Make[T any](length int) []T { return Grow([]T{}, length)[:length] }

// Grow is slices.Grow.
func Grow[T any](items []T, more int) []T {
	var item T
	size := (len(items) + more) * int(unsafe.Sizeof(item))
	if size < smallest || len(items)+more <= cap(items) {
		return slices.Grow(items, more)
	}
	grown := make([]T, 0, len(items)+more) // which, unlike append, leaves fresh pages untouched
	advise(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(grown))), size))
	return append(grown, items...)
}

// GrowText is Grow for a builder.
func GrowText(text *strings.Builder, more int) {
	if text.Grow(more); more >= smallest {
		advise(unsafe.Slice(unsafe.StringData(text.String()), text.Cap()))
	}
}
