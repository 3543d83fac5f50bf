package walk

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/goodlsp/goodlsp/check/internal/scc"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// Returning finds all vertices that a walk leads back to, by strong components. The automaton must be
// a path.Loop. The result is nil if the intersection graph is too large to be held.
func (w *Walker) Returning() *bitset.BitSet {
	vertices, states := w.Graph.Limit(value.Vertex), int32(len(w.moves))
	if int64(vertices)*int64(states) > mostMarks {
		return nil
	}
	returning := bitset.New(uint(vertices))
	var next []node
	successors := func(id int32, out []int32) []int32 {
		if w.Graph.VertexType(id/states) == schema.None {
			return out
		}
		next = w.successors(node{vertex: id / states, state: id % states}, 0, next[:0])
		for _, n := range next {
			out = append(out, n.vertex*states+n.state)
		}
		return out
	}
	scc.Find(int(vertices*states), successors, func(component []int32, cyclic bool) {
		for i := 0; cyclic && i < len(component); i++ {
			if component[i]%states == 0 {
				returning.Set(uint(component[i] / states))
			}
		}
	})
	return returning
}
