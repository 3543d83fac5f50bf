// Package path holds regular path expressions and their automata.
//
// An automaton is run twice over: on the types of a schema, to find what a path
// can reach in any graph, and on the vertices of a graph.
package path

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// MaxStates is how large an automaton may be, with repetitions and named paths expanded.
const MaxStates = 100_000

// Forever is the upper count of "*" and "+".
const Forever = -1

type op uint8

const (
	step op = iota
	test
	sequence
	choice
	repeat
	reverse
	entry
)

// A Guard is a condition on an edge or a vertex. Only whoever runs the automaton knows what it means.
type Guard any

// An Expr is a path expression. It does not change, so a named path is shared by its uses.
type Expr struct {
	op          op
	directions  []schema.Direction
	types       *schema.TypeSet
	guard       Guard
	parts       []*Expr
	least, most int
	size        int
}

// Step follows one edge of some types, in any of the directions. The guard may be nil.
func Step(types *schema.TypeSet, guard Guard, directions ...schema.Direction) *Expr {
	return &Expr{op: step, directions: directions, types: types, guard: guard, size: 1}
}

// Test stays at a vertex of some types. The guard may be nil.
func Test(types *schema.TypeSet, guard Guard) *Expr {
	return &Expr{op: test, types: types, guard: guard, size: 1}
}

// Sequence follows each part in turn.
func Sequence(parts ...*Expr) *Expr { return combine(sequence, parts) }

// Choice follows any one of the parts.
func Choice(parts ...*Expr) *Expr { return combine(choice, parts) }

func combine(op op, parts []*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	e := &Expr{op: op, parts: parts}
	for _, part := range parts {
		e.size = min(e.size+part.size, MaxStates)
	}
	return e
}

// Repeat follows e from least to most times. The counts are those of "*", "+", "?" or "^n".
func Repeat(e *Expr, least, most int) *Expr {
	size := e.size + 2
	if least == most {
		size = max(int(min(int64(min(most, MaxStates))*int64(e.size), MaxStates)), 1)
	}
	return &Expr{op: repeat, parts: []*Expr{e}, least: least, most: most, size: min(size, MaxStates)}
}

// Entry returns a place in a path, which [Typing.Before] can be asked about. [Expr.To] must complete it.
func Entry() *Expr { return &Expr{op: entry} }

// To makes an Entry follow e, and returns it.
func (e *Expr) To(rest *Expr) *Expr {
	e.parts, e.size = []*Expr{rest}, rest.size
	return e
}

// Reverse follows e backwards.
func Reverse(e *Expr) *Expr {
	if e.op == reverse {
		return e.parts[0]
	}
	return &Expr{op: reverse, parts: []*Expr{e}, size: e.size}
}

// TooLarge reports whether the automaton of e would pass MaxStates.
func (e *Expr) TooLarge() bool { return e.size >= MaxStates }

// Iterated returns the q for which e is "q+", "q q*" or "q* q", or else nil.
func (e *Expr) Iterated() *Expr {
	switch last := len(e.parts) - 1; {
	case e.op == repeat && e.least == 1 && e.most == Forever:
		return e.parts[0]
	case e.op == entry:
		return e.parts[0].Iterated()
	case e.op == reverse:
		if q := e.parts[0].Iterated(); q != nil {
			return Reverse(q)
		}
	case e.op == sequence && last > 0:
		if q := Sequence(e.parts[:last]...); e.parts[last].isStarOf(q) {
			return q
		}
		if q := Sequence(e.parts[1:]...); e.parts[0].isStarOf(q) {
			return q
		}
	}
	return nil
}

func (e *Expr) isStarOf(q *Expr) bool {
	return e.op == repeat && e.least == 0 && e.most == Forever && e.parts[0].same(q)
}

func (e *Expr) same(other *Expr) bool {
	return e == other || e.op == other.op && e.guard == other.guard && e.least == other.least && e.most == other.most &&
		slices.Equal(e.directions, other.directions) && (e.types == nil || e.types.Equal(other.types)) &&
		slices.EqualFunc(e.parts, other.parts, (*Expr).same)
}
