// Package scc finds the strong components of a directed graph, by Tarjan's
// algorithm and without recursion, so that a long chain overflows no stack.
package scc

import "math"

// Successors appends the successors of a node to out.
type Successors func(node int32, out []int32) []int32

// Find calls emit for each strong component of the nodes 0 to n-1, after all those that it reaches.
// A component is cyclic if it has several nodes, or a loop. The slice is only valid during the call.
func Find(n int, successors Successors, emit func(component []int32, cyclic bool)) {
	s := search{low: make([]int32, n), successors: successors, emit: emit}
	for root := range int32(n) {
		if s.low[root] == 0 {
			s.from(root)
		}
	}
}

const finished = math.MaxInt32

type search struct {
	low        []int32 // 0 before a node is entered, then the least number that it is known to reach
	open       []int32 // the nodes whose component is not yet complete; a node's number is its place here, from 1
	frames     []frame
	waiting    []int32 // the successors that the frames have yet to look at
	successors Successors
	emit       func([]int32, bool)
}

type frame struct {
	number  int32
	waiting int32
	loop    bool
}

func (s *search) enter(node int32) {
	s.open = append(s.open, node)
	s.low[node] = int32(len(s.open))
	s.frames = append(s.frames, frame{number: s.low[node], waiting: int32(len(s.waiting))})
	s.waiting = s.successors(node, s.waiting)
}

func (s *search) from(root int32) {
	for s.enter(root); len(s.frames) > 0; {
		top := &s.frames[len(s.frames)-1]
		node := s.open[top.number-1]
		if len(s.waiting) == int(top.waiting) {
			s.leave(node, *top)
			continue
		}
		next := s.waiting[len(s.waiting)-1]
		if s.low[next] == 0 {
			s.enter(next) // it stays waiting, to pass its number up afterwards
			continue
		}
		s.waiting = s.waiting[:len(s.waiting)-1]
		s.low[node], top.loop = min(s.low[node], s.low[next]), top.loop || next == node
	}
}

func (s *search) leave(node int32, top frame) {
	if s.frames = s.frames[:len(s.frames)-1]; s.low[node] < top.number {
		return
	}
	component := s.open[top.number-1:]
	for _, member := range component {
		s.low[member] = finished
	}
	s.emit(component, len(component) > 1 || top.loop)
	s.open = s.open[:top.number-1]
}
