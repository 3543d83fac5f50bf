// Package walk runs the automaton of a path on a graph.
//
// All its algorithms work on the intersection graph, whose nodes are the pairs of
// a vertex and a state, and none recurses. A search visits each node at most
// once, and so takes O(edges × states), as Ebert and Franzke promise.
package walk

import (
	"slices"
	"sync"

	"github.com/bits-and-blooms/bitset"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Context is what the walkers of one evaluation share.
type Context struct {
	Graph *graph.Graph
	Meter *budget.Meter
	Log   *track.Log
	// Guard compiles the guard of a move.
	Guard func(path.Guard) func(element value.Value) bool
	Pool  *Pool
}

// A Walker runs one automaton. A guard may use other walkers, but not this one.
type Walker struct {
	*Context
	moves   [][]move
	accepts []bool
}

type move struct {
	to        int32
	stays     bool
	direction schema.Direction
	types     *schema.TypeSet
	guard     func(value.Value) bool
	facet     *track.Facet
}

// New returns the walker for an automaton.
func (c *Context) New(a *path.Automaton) *Walker {
	w := &Walker{Context: c, moves: make([][]move, len(a.Moves)), accepts: a.Accepts}
	for state, moves := range a.Moves {
		for _, m := range moves {
			bound := move{to: m.To, stays: m.Stays, direction: m.Direction, types: m.Types}
			if m.Guard != nil {
				bound.guard = c.Guard(m.Guard)
			}
			if !m.Stays {
				bound.facet = c.Log.Incidences(m.Types, m.Direction)
			}
			w.moves[state] = append(w.moves[state], bound)
		}
	}
	return w
}

// A node of the intersection graph, and in a search how it was reached.
type node struct {
	vertex, state int32
	parent        int32 // its place in the queue, or -1
	edge          int32 // or -1 for a move that stays
}

// successors appends the nodes that one move leads to from n, which is at a place in the queue.
func (w *Walker) successors(n node, place int32, out []node) []node {
	g := w.Graph
	for i := range w.moves[n.state] {
		m := &w.moves[n.state][i]
		if m.stays {
			w.Meter.Spend(budget.Visit)
			if m.types == nil || m.types.Has(g.VertexType(n.vertex)) && (m.guard == nil || m.guard(graph.Vertex(n.vertex))) {
				out = append(out, node{n.vertex, m.to, place, -1})
			}
			continue
		}
		incidences := g.Incidences(n.vertex)
		w.Meter.Spend(budget.Visit + budget.Incidence*len(incidences))
		w.Log.Read(m.facet, n.vertex)
		for _, incidence := range incidences {
			if e := incidence.Edge(); incidence.Direction() == m.direction && m.types.Has(g.EdgeType(e)) && (m.guard == nil || m.guard(graph.Edge(e))) {
				out = graph.Push(out, node{g.Far(incidence), m.to, place, e})
			}
		}
	}
	return out
}

// mostMarks bounds the table of marks. A larger intersection graph is marked in a map.
const mostMarks = 1 << 25

// A search is the memory for one. Its marks need no clearing, since each search has a number of its own.
type search struct {
	queue  []node
	marks  []uint32
	number uint32
	sparse map[int64]struct{}
	// warmth is written only so that the reads of warm are not optimised away.
	warmth int32
}

// A Pool keeps the memory of searches between them. The zero value is ready.
type Pool struct {
	mu   sync.Mutex
	free []*search
}

func (p *Pool) get() *search {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.free) == 0 {
		return &search{}
	}
	s := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	return s
}

func (p *Pool) put(s *search) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.free = append(p.free, s)
}

func (s *search) reset(nodes int64) {
	s.queue, s.sparse = s.queue[:0], nil
	if s.number++; nodes > mostMarks {
		s.sparse = map[int64]struct{}{}
	} else if nodes > int64(len(s.marks)) || s.number == 0 {
		s.marks, s.number = make([]uint32, nodes+nodes/16), 1
	}
}

// keepNew drops the nodes from a place in the queue on that have been seen before.
func (s *search) keepNew(from, states int) {
	kept := from
	for _, n := range s.queue[from:] {
		id := int64(n.vertex)*int64(states) + int64(n.state)
		if s.sparse == nil {
			if s.marks[id] == s.number {
				continue
			}
			s.marks[id] = s.number
		} else {
			if _, seen := s.sparse[id]; seen {
				continue
			}
			s.sparse[id] = struct{}{}
		}
		s.queue[kept] = n
		kept++
	}
	s.queue = s.queue[:kept]
}

// A search that has come this far will likely reach most of the graph.
const largeSearch = 1 << 14

// batch is how many nodes of a large search are brought into the cache together.
const batch = 128

// warm reads what the search is about to, in loops so short that their misses of the cache overlap.
func (s *search) warm(g *graph.Graph, nodes []node) {
	sum := int32(0)
	for _, n := range nodes {
		if incidences := g.Incidences(n.vertex); len(incidences) > 0 {
			sum += int32(incidences[0])
		}
	}
	for _, n := range nodes {
		incidences := g.Incidences(n.vertex)
		for _, i := range incidences[:min(len(incidences), 8)] {
			sum += g.Far(i)
		}
	}
	s.warmth = sum
}

// none is the goal of a search that goes everywhere.
const none = -1

// run searches breadth first, until a walk is accepted at goal or most nodes are known.
// It returns the place of that walk's end in the queue, or -1.
func (w *Walker) run(s *search, starts []int32, goal int32, most int) int {
	s.reset(int64(w.Graph.Limit(value.Vertex)) * int64(len(w.moves)))
	for _, v := range starts {
		s.queue = append(s.queue, node{v, 0, -1, -1})
	}
	s.keepNew(0, len(w.moves))
	for place := 0; place < len(s.queue) && place != most; place++ {
		n, known := s.queue[place], len(s.queue)
		if n.vertex == goal && w.accepts[n.state] {
			return place
		}
		if place == largeSearch && s.sparse == nil {
			s.queue = slices.Grow(s.queue, max(int(w.Graph.Limit(value.Vertex))-known, 0)) // at once, as growing by steps leaves much garbage
		}
		if place >= largeSearch && place%batch == 0 {
			s.warm(w.Graph, s.queue[place:min(place+batch, known)])
		}
		s.queue = w.successors(n, int32(place), s.queue)
		if s.keepNew(known, len(w.moves)); s.sparse != nil {
			w.Meter.Spend(4 * budget.Member * (len(s.queue) - known))
		}
	}
	return -1
}

// Reach returns the vertices that the path leads to from any of the starts, ascending.
func (w *Walker) Reach(starts ...int32) []int32 {
	s := w.Pool.get()
	defer w.Pool.put(s)
	w.run(s, starts, none, none)
	return w.accepted(s)
}

func (w *Walker) accepted(s *search) []int32 {
	reached := make([]int32, 0, len(s.queue))
	for _, n := range s.queue {
		if w.accepts[n.state] {
			reached = append(reached, n.vertex)
		}
	}
	w.Meter.Spend(budget.Member + budget.Element*len(reached))
	return Ascending(reached, w.Graph.Limit(value.Vertex))
}

// Ascending sorts ids that are below limit, and drops the repeated ones.
func Ascending(ids []int32, limit int32) []int32 {
	if len(ids) < 64 || len(ids) < int(limit)/256 {
		slices.Sort(ids)
		return slices.Compact(ids)
	}
	present := bitset.New(uint(limit))
	for _, id := range ids {
		present.Set(uint(id))
	}
	ids = ids[:0]
	for id := range present.EachSet() {
		ids = append(ids, int32(id))
	}
	return ids
}

// Connects reports whether the path leads from any of the starts to goal.
func (w *Walker) Connects(goal int32, starts ...int32) bool {
	s := w.Pool.get()
	defer w.Pool.put(s)
	return w.run(s, starts, goal, none) >= 0
}

// A Trail is a walk: its first vertex, and each edge with the vertex that it comes to.
type Trail struct {
	Start           int32
	Edges, Vertices []int32
}

// Witness returns a shortest walk that matches the path and ends at goal, if it finds one among most nodes.
func (w *Walker) Witness(most int, goal int32, starts ...int32) (t Trail, visited int, found bool) {
	s := w.Pool.get()
	defer w.Pool.put(s)
	place := w.run(s, starts, goal, most)
	for at := place; at >= 0; at = int(s.queue[at].parent) {
		if t.Start = s.queue[at].vertex; s.queue[at].edge >= 0 {
			t.Edges, t.Vertices = append(t.Edges, s.queue[at].edge), append(t.Vertices, s.queue[at].vertex)
		}
	}
	slices.Reverse(t.Edges)
	slices.Reverse(t.Vertices)
	return t, len(s.queue), place >= 0
}
