package diagram

import (
	"iter"
	"slices"
)

// A room bounds a diagram on a screen.
type room struct{ nodes, edges int }

// A diagram that passes the whole room is cut down to the smaller one, in which its text can still be read.
var (
	wholeGraph, graphPart   = room{80, 160}, room{30, 60}
	wholeSchema, schemaPart = room{40, 100}, room{16, 40}
)

func (r room) holds(nodes, edges int) bool { return nodes <= r.nodes && edges <= r.edges }

// neighbourhood returns the nodes nearest to some, and edges among them: first those by which the nodes were found.
func neighbourhood[N, E comparable](r room, from []N, next func(N) iter.Seq2[E, N]) (nodes []N, edges []E) {
	nodes = slices.Compact(from)
	for i := 0; i < len(nodes) && len(nodes) < r.nodes; i++ {
		for edge, far := range next(nodes[i]) {
			if len(nodes) == r.nodes {
				break
			}
			if !slices.Contains(nodes, far) {
				nodes, edges = append(nodes, far), append(edges, edge)
			}
		}
	}
	for _, node := range nodes {
		for edge, far := range next(node) {
			if len(edges) == r.edges {
				break
			}
			if slices.Contains(nodes, far) && !slices.Contains(edges, edge) {
				edges = append(edges, edge)
			}
		}
	}
	return nodes, edges
}

// nearest returns, of things that start at some offsets, the last that starts before the cursor on its
// line, else the first on that line, else the last before it, else the first of all.
func nearest[T any](view *View, things iter.Seq2[T, int]) (best T, found bool) {
	var least [2]int
	for thing, offset := range things {
		rank := [2]int{0, view.Offset - offset}
		if offset > view.Offset {
			rank = [2]int{1, offset}
		}
		if !view.Line.Touches(offset) {
			rank[0] += 2
		}
		if !found || slices.Compare(rank[:], least[:]) < 0 {
			best, least, found = thing, rank, true
		}
	}
	return best, found
}
