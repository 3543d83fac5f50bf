package walk

import (
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// An exact search finds simple paths where the graph has cycles. The problem is
// NP-complete there, so only the budget bounds it. Most goals are settled cheaply
// first, as a shortest walk is usually simple, and only the others need all paths tried.
type exact struct {
	*intersection
	start int32
	// These hold start+1 for the nodes, or the vertices, that the current start has marked.
	queued, visited, wanted, found []int32
	onPath                         []bool
	// ends holds a node for each vertex that is found, and open counts those that are wanted still.
	ends []int32
	open int
}

func (ig *intersection) searchExactly() (pairs []int32) {
	limit := ig.Graph.Limit(value.Vertex)
	x := &exact{
		intersection: ig, queued: make([]int32, len(ig.nodes)), onPath: make([]bool, limit),
		visited: make([]int32, limit), wanted: make([]int32, limit), found: make([]int32, limit),
	}
	for ; int(x.start) < ig.starts; x.start++ {
		x.ends, x.open = x.ends[:0], 0
		x.tryShortest()
		x.tryAll()
		pairs = ig.appendPairs(pairs, ig.nodes[x.start].vertex, ig.goals(x.ends), false)
	}
	return pairs
}

// reach notes that a simple path leads to a node.
func (x *exact) reach(n int32) {
	if j, mark := &x.nodes[n], x.start+1; j.accepts && x.wanted[j.vertex] == mark && x.found[j.vertex] != mark {
		x.found[j.vertex], x.ends, x.open = mark, append(x.ends, n), x.open-1
	}
}

// tryShortest finds what any walk reaches, and keeps the goals whose first walk repeats no vertex.
func (x *exact) tryShortest() {
	type arrival struct {
		node, parent int32
		simple       bool
	}
	mark, origin := x.start+1, x.nodes[x.start].vertex
	queue := []arrival{{x.start, -1, true}}
	x.queued[x.start], x.visited[origin] = mark, mark
	for place := 0; place < len(queue); place++ {
		x.Meter.Spend(budget.Visit * (1 + len(x.nodes[queue[place].node].successors)))
		for _, n := range x.nodes[queue[place].node].successors {
			if x.queued[n] == mark {
				continue
			}
			vertex, simple := x.nodes[n].vertex, queue[place].simple
			for at := int32(place); simple && x.visited[vertex] == mark && at >= 0; at = queue[at].parent {
				x.Meter.Spend(1)
				simple = x.nodes[queue[at].node].vertex != vertex
			}
			x.queued[n], x.visited[vertex], queue = mark, mark, append(queue, arrival{n, int32(place), simple})
			if x.nodes[n].accepts && vertex != origin && x.wanted[vertex] != mark {
				x.wanted[vertex], x.open = mark, x.open+1
			}
			if simple {
				x.reach(n)
			}
		}
	}
}

// tryAll backtracks through the simple paths, until no goal is open.
func (x *exact) tryAll() {
	type frame struct{ node, tried int32 }
	x.onPath[x.nodes[x.start].vertex] = true
	for stack := []frame{{x.start, 0}}; len(stack) > 0; {
		x.Meter.Spend(2)
		top := &stack[len(stack)-1]
		j := &x.nodes[top.node]
		if x.open == 0 || int(top.tried) == len(j.successors) {
			x.onPath[j.vertex], stack = false, stack[:len(stack)-1]
			continue
		}
		n := j.successors[top.tried]
		if top.tried++; !x.onPath[x.nodes[n].vertex] {
			x.onPath[x.nodes[n].vertex], stack = true, append(stack, frame{n, 0})
			x.reach(n)
		}
	}
}
