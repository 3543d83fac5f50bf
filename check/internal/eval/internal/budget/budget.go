// Package budget counts the steps of an evaluation, and stops it when they run out or nobody wants the result.
//
// A step is about one operation of an expression. What allocates is charged by
// its size, so that a budget bounds memory too. The count is the same on every machine.
package budget

import (
	"context"
	"fmt"
)

// What some things cost, in steps.
const (
	Incidence = 2  // looking at one
	Visit     = 4  // coming to a vertex in a search
	Member    = 40 // keeping one value in a collection
	Element   = 6  // keeping one vertex or edge in a set of them
	Sorting   = 16 // putting one member in its place
)

// Default returns the budget for a graph of some vertices and edges.
func Default(size int) int64 { return 800_000_000 + 1000*int64(size) }

// A LimitError says that an evaluation has passed its budget.
type LimitError struct{ Steps int64 }

func (e *LimitError) Error() string {
	return fmt.Sprintf("passes the limit of %d steps; --budget or the setting goodlsp.budget raises it", e.Steps)
}

// slice is how many steps pass between two looks at the context: well under a millisecond.
const slice = 1 << 14

// A Meter counts steps. The zero value is ready for Run.
type Meter struct {
	left, reserve, limit int64
	cancelled            func() error
}

// stop is the panic that unwinds an evaluation. Compiled closures return no errors, which keeps them small and fast.
type stop struct{ err error }

// Run calls work, which may Spend limit steps. It returns a *LimitError, or the error of the context, if it had to stop it.
func (m *Meter) Run(ctx context.Context, limit int64, work func()) (err error) {
	m.left, m.reserve, m.limit, m.cancelled = 0, limit, limit, ctx.Err
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}

// Spend counts some steps.
func (m *Meter) Spend(steps int) {
	if m.left -= int64(steps); m.left < 0 {
		m.refill()
	}
}

func (m *Meter) refill() {
	if m.reserve += m.left; m.reserve < 0 {
		m.left = 0
		panic(stop{&LimitError{m.limit}})
	}
	m.left = min(m.reserve, slice)
	m.reserve -= m.left
	if err := m.cancelled(); err != nil {
		panic(stop{err})
	}
}

// Spent returns the steps since Run was called.
func (m *Meter) Spent() int64 { return m.limit - m.reserve - m.left }
