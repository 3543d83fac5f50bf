package walk

import (
	"cmp"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/scc"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// Pairs returns each (v, w) that the path joins, for v among some ascending vertices, as one list v, w, v, w, ….
func (w *Walker) Pairs(vertices []int32) (pairs []int32) {
	for _, v := range vertices {
		pairs = w.appendPairs(pairs, v, w.Reach(v), true)
	}
	return pairs
}

func (w *Walker) appendPairs(pairs []int32, v int32, goals []int32, loops bool) []int32 {
	w.Meter.Spend(2 * budget.Element * len(goals))
	for _, goal := range goals {
		if loops || goal != v {
			pairs = graph.Push(graph.Push(pairs, v), goal)
		}
	}
	return pairs
}

// SimplePairs is Pairs for paths that repeat no vertex, the query of Wood's
// "Finding Regular Paths in Acyclic Graphs". The vertices must be all there are.
func (w *Walker) SimplePairs(vertices []int32) []int32 {
	ig := w.intersect(vertices)
	if rank := ig.topologicalRank(); rank != nil {
		return ig.algorithmT(rank)
	}
	return ig.searchExactly()
}

// An intersection is the part of the intersection graph that can be reached from
// the start state, with the moves that stay folded into those that follow an edge.
// Its first nodes are the vertices in the start state.
type intersection struct {
	*Walker
	starts int
	nodes  []junction
}

type junction struct {
	vertex, state int32
	accepts       bool
	successors    []int32
}

func (w *Walker) intersect(vertices []int32) *intersection {
	ig, numbers := &intersection{Walker: w, starts: len(vertices)}, make(map[[2]int32]int32, len(vertices))
	number := func(vertex, state int32) int32 {
		n, known := numbers[[2]int32{vertex, state}]
		if !known {
			w.Meter.Spend(4 * budget.Member)
			n = int32(len(ig.nodes))
			numbers[[2]int32{vertex, state}], ig.nodes = n, append(ig.nodes, junction{vertex: vertex, state: state})
		}
		return n
	}
	for _, v := range vertices {
		number(v, 0)
	}
	var next []node
	for i := 0; i < len(ig.nodes); i++ {
		j := ig.nodes[i]
		for here, k := []int32{j.state}, 0; k < len(here); k++ {
			j.accepts = j.accepts || w.accepts[here[k]]
			next = w.successors(node{vertex: j.vertex, state: here[k]}, 0, next[:0])
			w.Meter.Spend(len(next) * (budget.Element + len(here)))
			for _, n := range next {
				if n.edge >= 0 {
					j.successors = append(j.successors, number(n.vertex, n.state))
				} else if !slices.Contains(here, n.state) {
					here = append(here, n.state)
				}
			}
		}
		slices.Sort(j.successors)
		j.successors = slices.Compact(j.successors)
		ig.nodes[i] = j
	}
	return ig
}

// topologicalRank numbers the vertices so that each edge that the path may take leads to a
// higher number, or returns nil if those edges form a cycle. That the intersection graph
// has none is not enough: three steps on a cycle of two vertices repeat one.
func (ig *intersection) topologicalRank() []int32 {
	limit := ig.Graph.Limit(value.Vertex)
	followers, rank, acyclic := make([][]int32, limit), make([]int32, limit), true
	for _, j := range ig.nodes {
		for _, next := range j.successors {
			followers[j.vertex] = append(followers[j.vertex], ig.nodes[next].vertex)
		}
	}
	scc.Find(int(limit), func(v int32, out []int32) []int32 { return append(out, followers[v]...) }, func(component []int32, cyclic bool) {
		limit--
		rank[component[0]], acyclic = limit, acyclic && !cyclic
	})
	if !acyclic {
		return nil
	}
	return rank
}

// algorithmT is the transitive closure of the intersection graph. Going through the nodes in
// descending order takes the place of Wood's recursion, and finds each successor complete.
// Taking successors in ascending order is his reduction: one that the closure already holds is a shortcut, and costs nothing.
func (ig *intersection) algorithmT(rank []int32) []int32 {
	ascending := func(a, b int32) int { return cmp.Compare(rank[ig.nodes[a].vertex], rank[ig.nodes[b].vertex]) }
	order := make([]int32, len(ig.nodes))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, ascending)
	closures := make([][]int32, len(ig.nodes)) // Wood's R
	heldBy := make([]int32, len(ig.nodes))     // his bit vector BR, as the last node, plus one, whose closure took each
	var closure []int32
	for _, n := range slices.Backward(order) {
		closure = append(closure[:0], n)
		slices.SortFunc(ig.nodes[n].successors, ascending)
		for _, next := range ig.nodes[n].successors {
			if heldBy[next] == n+1 {
				continue
			}
			ig.Meter.Spend(len(closures[next]))
			for _, reached := range closures[next] {
				if heldBy[reached] != n+1 {
					heldBy[reached], closure = n+1, append(closure, reached)
				}
			}
		}
		ig.Meter.Spend(budget.Element * len(closure))
		closures[n] = slices.Clone(closure)
	}
	var pairs []int32
	for start := range ig.starts {
		closure = append(closure[:0], closures[start]...)
		pairs = ig.appendPairs(pairs, ig.nodes[start].vertex, ig.goals(closure), false)
	}
	return pairs
}

// goals returns the vertices of the accepting ones among some nodes, ascending. It overwrites the nodes.
func (ig *intersection) goals(nodes []int32) []int32 {
	goals := nodes[:0]
	for _, n := range nodes {
		if ig.nodes[n].accepts {
			goals = append(goals, ig.nodes[n].vertex)
		}
	}
	return Ascending(goals, ig.Graph.Limit(value.Vertex))
}
