package eval

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// An offenderQuery finds the elements that a violated constraint is reported at. It has a machine
// of its own, so that it runs only while there is a violation, and cannot use up the predicate's budget.
type offenderQuery struct {
	*machine // nil once it has passed the budget
	family   *track.Family
	compute  code
	found    []value.Value
}

func (e *Engine) newOffenderQuery(query *gral.Expr) *offenderQuery {
	m := e.newMachine(e.incremental)
	return &offenderQuery{machine: m, family: m.log.Single(), compute: m.code(query)}
}

// evaluate brings found up to date. Past the budget it finds nothing.
func (q *offenderQuery) evaluate(ctx context.Context, steps int64) error {
	if q.machine == nil {
		return nil
	}
	err := q.Run(ctx, steps, func() {
		q.refreshViews()
		q.family.Sweep(func(int32, bool) { q.found = slices.Collect(q.set(q.elementsIn(q.compute(), nil)).All()) })
	})
	if _, passed := errors.AsType[*LimitError](err); passed {
		*q = offenderQuery{}
		return nil
	}
	return err
}

// elementsIn appends the vertices and edges in a value, at any depth.
func (q *offenderQuery) elementsIn(v value.Value, found []value.Value) []value.Value {
	if q.Spend(budget.Member); v.IsElement() {
		return append(found, v)
	}
	for member := range v.All() {
		found = q.elementsIn(member, found)
	}
	return found
}

// after returns the query once it has followed a change to the graph, or nil if it must start afresh.
func (q *offenderQuery) after(delta graph.Delta) *offenderQuery {
	if q == nil || q.machine == nil || !q.log.Recording() {
		return nil
	}
	for _, change := range delta {
		q.log.Apply(change)
	}
	return q
}

// findOffenders runs the query of a constraint that has one, if it is violated.
func (v *Verdict) findOffenders() error {
	c := v.state
	if c.compiled.Offenders == nil || len(c.violations) == 0 {
		return nil
	}
	if c.query == nil {
		c.query = v.engine.newOffenderQuery(c.compiled.Offenders)
	}
	return c.query.evaluate(v.ctx, v.budget)
}

// placed yields each violation with the element that it is reported at, or undefined.
// An element that the query finds is explained by its own violation if it has one, and else by the first.
func (v *Verdict) placed(yield func(broken *violation, anchor value.Value) bool) {
	violations := v.state.allViolations()
	if query := v.state.query; len(violations) > 0 && query != nil && len(query.found) > 0 {
		own := map[value.Value]*violation{}
		for _, broken := range violations {
			if broken.subject.IsElement() {
				own[broken.subject] = broken
			}
		}
		first := slices.MinFunc(violations, func(a, b *violation) int { return v.engine.graph.Ranking().Compare(a.subject, b.subject) })
		for _, element := range query.found {
			if !yield(cmp.Or(own[element], first), element) {
				return
			}
		}
		return
	}
	for _, broken := range violations {
		if !yield(broken, v.anchor(broken)) {
			return
		}
	}
}
