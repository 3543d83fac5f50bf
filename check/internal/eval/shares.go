package eval

import (
	"context"
	"errors"
	"maps"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/goodlsp/goodlsp/internal/guard"
)

// The instances of a costly constraint run side by side, in shares. Each share has a machine, and so tables,
// of its own. That pays only once the work has proved to be far more than the linear cost of such tables.
//
// Steps alone decide when to share, and the number of shares is fixed, so the outcome is the same on any number of cores.
const (
	shares           = 8
	stepsBeforeShare = 10_000_000
	stepsPerElement  = 200
)

// sweepInShares runs the instances of a constraint that is evaluated only once.
func (c *constraint) sweepInShares(ctx context.Context, e *Engine, budget int64) {
	threshold := stepsBeforeShare + stepsPerElement*int64(e.graph.Size())
	var spread int64 // the steps so far, without those of a table that one instance has built for all
	complete := c.instances.Each(func(member int32) bool {
		before := c.Spent()
		c.instances.Run(member, c.run)
		spread += min(c.Spent()-before, threshold/4)
		return spread < threshold && e.strategy != inShares
	})
	if complete {
		return
	}
	from, to := c.instances.Unswept()
	likely := float64(spread) * float64(to-from) / float64(from)
	pays := c.Spent() < 2*spread && likely > float64(shares*threshold)/4 && likely < float64(budget)
	if (pays || e.strategy == inShares) && c.runShares(ctx, e, from, to, budget-c.Spent()) {
		c.instances.Finish()
		return
	}
	c.instances.Sweep(c.run)
}

// runShares reports whether all shares came to an end, within their parts of a budget. If not, their work counts for nothing.
func (c *constraint) runShares(ctx context.Context, e *Engine, from, to int32, budget int64) bool {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var done [shares]constraint
	for i := range int32(shares) {
		group.Go(func() error {
			return guard.Call(func() error {
				share := &done[i]
				share.compile(e, c.compiled)
				defer func() { share.machine, share.instances, share.run = nil, nil, nil }() // to free its tables
				// Taking turns evens out the shares where the cost grows along the graph.
				return share.Run(ctx, budget/shares, func() {
					for member := from + i; member < to; member += shares {
						if share.instances.Has(member) {
							share.run(member, true)
						}
					}
				})
			})
		})
	}
	err := group.Wait()
	if _, passed := errors.AsType[*LimitError](err); err != nil && !passed && !errors.Is(err, ctx.Err()) {
		panic(err)
	}
	if err == nil {
		for _, share := range done {
			maps.Copy(c.violations, share.violations)
			c.runs += share.runs
		}
	}
	return err == nil
}
