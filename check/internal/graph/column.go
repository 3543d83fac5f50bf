package graph

import "github.com/goodlsp/goodlsp/check/internal/huge"

// Push is append for a column. It grows by half, where append would take a large one up by only a quarter.
func Push[T any](column []T, item T) []T {
	if len(column) == cap(column) {
		column = huge.Grow(column, len(column)/2+8)
	}
	return append(column, item)
}

// A Sparse is a column that ends after its last item other than zero, so that what a graph never uses takes no room.
type Sparse[T ~int32] []T

// At returns an item.
func (s Sparse[T]) At(i int32) T {
	if int(i) >= len(s) {
		return 0
	}
	return s[i]
}

// Set changes an item.
func (s *Sparse[T]) Set(i int32, item T) {
	for item != 0 && int(i) >= len(*s) {
		*s = Push(*s, 0)
	}
	if int(i) < len(*s) {
		(*s)[i] = item
	}
}
