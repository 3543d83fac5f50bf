package path

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// An Automaton accepts the walks that match a path. It starts in state 0.
type Automaton struct {
	// Moves holds the moves from each state.
	Moves   [][]Move
	Accepts []bool

	// entries holds the states that each Entry starts from, if it is not nil.
	entries map[*Expr][]int32
}

// A Move leads to another state, along an edge or staying at the vertex.
type Move struct {
	To        int32
	Stays     bool
	Direction schema.Direction
	// Types are those of the edge, or of the vertex if the move stays. A move that stays may have none, and is then free.
	Types *schema.TypeSet
	Guard Guard

	source *Expr
}

// mostSimplified bounds the automata that lose their free moves, which can square the number of the others.
const mostSimplified = 64

// Compile returns the automaton of a path, which must not be too large.
func Compile(e *Expr) *Automaton {
	a := (&Automaton{}).accept(e)
	if len(a.Moves) > mostSimplified {
		return a
	}
	return a.withoutFreeMoves()
}

func (a *Automaton) accept(e *Expr) *Automaton {
	from, to := a.state(), a.state()
	a.Accepts[to] = true
	a.add(e, from, to, false)
	return a
}

// Loop returns an automaton that comes back to state 0 after each walk that matches e, and at no other time.
func Loop(e *Expr) *Automaton {
	a := &Automaton{}
	a.add(e, a.state(), 0, false)
	return a
}

func (a *Automaton) state() int32 {
	a.Moves, a.Accepts = append(a.Moves, nil), append(a.Accepts, false)
	return int32(len(a.Moves) - 1)
}

func (a *Automaton) free(from, to int32) {
	a.Moves[from] = append(a.Moves[from], Move{To: to, Stays: true})
}

// add joins two states by e. It never comes back to from nor goes on from to, so that others can share both.
func (a *Automaton) add(e *Expr, from, to int32, backwards bool) {
	switch e.op {
	case step:
		for _, d := range e.directions {
			if backwards {
				d = d.Opposite()
			}
			a.Moves[from] = append(a.Moves[from], Move{To: to, Direction: d, Types: e.types, Guard: e.guard, source: e})
		}
	case test:
		a.Moves[from] = append(a.Moves[from], Move{To: to, Stays: true, Types: e.types, Guard: e.guard, source: e})
	case sequence:
		a.addInTurn(e.parts, from, to, backwards)
	case choice:
		for _, part := range e.parts {
			a.add(part, from, to, backwards)
		}
	case repeat:
		a.addRepeat(e, from, to, backwards)
	case reverse:
		a.add(e.parts[0], from, to, !backwards)
	case entry:
		if a.entries != nil {
			a.entries[e] = append(a.entries[e], from)
		}
		a.add(e.parts[0], from, to, backwards)
	}
}

func (a *Automaton) addInTurn(parts []*Expr, from, to int32, backwards bool) {
	if len(parts) == 0 {
		a.free(from, to)
	}
	for i, part := range parts {
		next := to
		if i < len(parts)-1 {
			next = a.state()
		}
		if backwards {
			part = parts[len(parts)-1-i]
		}
		a.add(part, from, next, backwards)
		from = next
	}
}

func (a *Automaton) addRepeat(e *Expr, from, to int32, backwards bool) {
	if e.most != Forever {
		if a.addInTurn(slices.Repeat(e.parts, e.most), from, to, backwards); e.least < e.most {
			a.free(from, to)
		}
		return
	}
	before := a.state()
	after := before
	if e.least > 0 {
		after = a.state()
		a.free(after, before)
	}
	a.free(from, before)
	a.add(e.parts[0], before, after, backwards)
	a.free(after, to)
}

// withoutFreeMoves gives each state the moves of those that it reaches for free, and drops the states no longer needed.
func (a *Automaton) withoutFreeMoves() *Automaton {
	simple, kept := &Automaton{}, []int32{0}
	for i := 0; i < len(kept); i++ {
		simple.state()
		for closure, j := []int32{kept[i]}, 0; j < len(closure); j++ {
			simple.Accepts[i] = simple.Accepts[i] || a.Accepts[closure[j]]
			for _, move := range a.Moves[closure[j]] {
				if move.Types == nil {
					include(&closure, move.To)
					continue
				}
				move.To = include(&kept, move.To)
				simple.Moves[i] = append(simple.Moves[i], move)
			}
		}
	}
	return simple
}

// include adds a state to a list that lacks it, and returns its place there.
func include(states *[]int32, state int32) int32 {
	if i := slices.Index(*states, state); i >= 0 {
		return int32(i)
	}
	*states = append(*states, state)
	return int32(len(*states) - 1)
}
