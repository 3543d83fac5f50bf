package eval

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A constraint is a compiled one, with its violations.
type constraint struct {
	*machine
	// compiled is the constraint that the machine was made from. One with the same text may have taken its place since.
	compiled *gral.Constraint
	// instances has a member for each value of the first variable of a ∀ over elements, and else a single one.
	instances  *track.Family
	run        func(member int32, present bool)
	violations map[int32][]*violation // by instance
	query      *offenderQuery         // nil until it is needed

	// limit is set if the last evaluation passed the budget, and nothing has changed since.
	limit *LimitError
	size  int // of the graph when it was compiled
	runs  int
}

// A violation is one diagnostic.
type violation struct {
	// subject is the offending value of the first variable of a ∀, and undefined for any other constraint.
	subject     value.Value
	instance    int32
	explanation *explanation // nil until it is asked for
}

func (c *constraint) compile(e *Engine, source *gral.Constraint) {
	c.machine, c.violations, c.size = e.newMachine(e.incremental), map[int32][]*violation{}, e.graph.Size()
	body, find := source.Body, (func(member int32) []*violation)(nil)
	if body.Op != gral.Forall {
		c.instances, find = c.log.Single(), c.asWhole(body)
	} else if kind, types, membership := c.plan(body).asExtent(c.plan(body).levels[0]); types != nil {
		c.instances, find = c.log.Family(kind, types), c.byElement(c.plan(body), kind, membership)
	} else {
		c.instances, find = c.log.Single(), c.byValue(c.plan(body))
	}
	c.ignoreDoubt(body, false)
	c.run = func(member int32, present bool) {
		var found []*violation
		if c.doubts = 0; present {
			c.runs++
			found = find(member)
		}
		if found != nil {
			c.violations[member] = found
		} else if len(c.violations) > 0 {
			delete(c.violations, member)
		}
	}
	c.compiled = source
}

// ignoreDoubt tells the quantifiers in e that all that matters is whether e surely has some truth.
// They then need not look at values in error, so that typing one does not make all instances run.
func (c *constraint) ignoreDoubt(e *gral.Expr, truth bool) {
	switch {
	case e.Op == gral.Not:
		c.ignoreDoubt(e.Args[0], !truth)
	case e.Op == gral.And, e.Op == gral.Or, e.Op == gral.Implies:
		for i, operand := range e.Args {
			c.ignoreDoubt(operand, truth != (e.Op == gral.Implies && i < len(e.Args)-1))
		}
	case e.Op == gral.Forall && !truth, e.Op == gral.Exists && truth:
		c.plan(e).sureOnly = true
		c.ignoreDoubt(e.Args[0], truth)
	}
}

func (c *constraint) asWhole(body *gral.Expr) func(int32) []*violation {
	holds := c.test(body)
	return func(int32) []*violation {
		if holds() || c.doubts > 0 {
			return nil
		}
		return []*violation{{}}
	}
}

// offends returns a function that tells whether a value of the first variable refutes a ∀.
func offends(p *plan) func(value.Value) bool {
	t := p.tally(1)
	return func(v value.Value) bool {
		t.reset(0)
		p.try(0, v, false)
		return t.sure > 0
	}
}

func (c *constraint) byElement(p *plan, kind value.Kind, membership []literal) func(int32) []*violation {
	p.levels[0].literals = append(membership, p.levels[0].literals...)
	refutes := offends(p)
	return func(id int32) []*violation {
		if element := value.OfElement(kind, id); refutes(element) {
			return []*violation{{subject: element, instance: id}}
		}
		return nil
	}
}

func (c *constraint) byValue(p *plan) func(int32) []*violation {
	within, refutes := c.code(p.levels[0].binder.Range), offends(p)
	return func(int32) (found []*violation) {
		values := within()
		switch {
		case c.doubts > 0:
			return nil
		case !values.Defined():
			return []*violation{{}}
		}
		for v := range c.arrange(c.set(slices.Collect(values.All()))).All() {
			if refutes(v) {
				found = append(found, &violation{subject: v})
			}
		}
		return found
	}
}

// evaluate runs what is invalid. If it is stopped, what it has finished stays, and the rest stays invalid.
func (c *constraint) evaluate(ctx context.Context, e *Engine, budget int64) error {
	if c.machine == nil { // it has passed the limit, or holds for good
		return nil
	}
	err := c.Run(ctx, budget, func() {
		if c.refreshViews(); e.incremental {
			c.instances.Sweep(c.run)
		} else {
			c.sweepInShares(ctx, e, budget)
		}
	})
	if limit, passed := errors.AsType[*LimitError](err); passed {
		c.limit, c.machine, c.instances, c.run, c.violations = limit, nil, nil, nil, nil
		return nil
	}
	if err == nil && len(c.violations) == 0 && !c.log.Recording() {
		c.machine, c.instances, c.run = nil, nil, nil // there is nothing to explain nor to keep current, and the planner's tables are large
	}
	return err
}

// survives reports whether the constraint can follow a change to the graph, or had better start afresh.
func (c *constraint) survives() bool {
	return c.machine != nil && c.log.Recording() && c.graph.Size() <= 4*c.size+1000
}

func (c *constraint) allViolations() (all []*violation) {
	for _, instance := range slices.Sorted(maps.Keys(c.violations)) {
		all = append(all, c.violations[instance]...)
	}
	return all
}
