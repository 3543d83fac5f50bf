package eval

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/walk"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/guard"
)

// A LimitError says that an evaluation has passed its budget.
type LimitError = budget.LimitError

// A strategy is how much the planner does. Tests compare the others with the first.
type strategy uint8

const (
	planned     strategy = iota
	nestedLoops          // nothing
	allAtOnce            // it answers for all vertices at once wherever it can, however small the graph
	inShares             // it runs instances side by side, however cheap they are
)

// An Engine evaluates on one graph. Its methods may be called from many goroutines, except for Apply.
type Engine struct {
	graph       *graph.Graph
	incremental bool
	strategy    strategy
	pool        walk.Pool
	derived     *derived // nil if the schema has no rules

	// turn is held by whoever evaluates or explains constraints.
	turn        chan struct{}
	constraints map[string]*constraint // by fingerprint
	runs        int
}

// NewEngine returns one for a graph, whose schema has a module, or nil. Only if it is incremental does it keep anything across a change.
func NewEngine(g *graph.Graph, schemaModule *gral.Module, incremental bool) *Engine {
	e := &Engine{graph: g, incremental: incremental, turn: make(chan struct{}, 1)}
	e.Apply(nil, schemaModule)
	return e
}

// Apply invalidates what a change to the graph touches. The module may have changed too, but not its schema.
func (e *Engine) Apply(delta graph.Delta, schemaModule *gral.Module) {
	var rules []*gral.Rule
	if schemaModule != nil {
		rules = schemaModule.Rules
	}
	if !e.derived.survives(rules, len(delta) > 0) {
		e.derived, e.constraints = nil, nil
		e.derived = e.newDerived(rules)
	}
	if len(delta) == 0 {
		return
	}
	if e.derived != nil {
		delta = e.derived.invalidate(delta)
	}
	for fingerprint, c := range e.constraints {
		if !c.survives() {
			delete(e.constraints, fingerprint)
			continue
		}
		for _, change := range delta {
			c.log.Apply(change)
		}
		c.query = c.query.after(delta)
	}
}

// Runs returns how many instances of constraints, and how many derived values, have been evaluated so far.
func (e *Engine) Runs() int {
	if e.derived == nil {
		return e.runs
	}
	e.derived.mu.Lock()
	defer e.derived.mu.Unlock()
	return e.runs + e.derived.runs
}

// A Job says what to evaluate.
type Job struct {
	Modules []*gral.Module
	// Budget is for each constraint. With 0 it grows with the graph.
	Budget int64
	// Interim, if it is not nil, is given the verdicts so far when others keep it waiting longer than Patience.
	Interim  func([]*Verdict)
	Patience time.Duration
}

func (e *Engine) budget(steps int64) int64 { return cmp.Or(steps, budget.Default(e.graph.Size())) }

// Evaluate brings the constraints of some modules up to date, side by side, and hands their verdicts to
// use. A verdict is valid only during that call. Broken constraints have none.
func (e *Engine) Evaluate(ctx context.Context, job Job, use func([]*Verdict)) error {
	var overdue <-chan time.Time
	if job.Interim != nil {
		overdue = time.After(job.Patience)
	}
	for mine := false; !mine; {
		select {
		case e.turn <- struct{}{}:
			mine = true
		case <-overdue:
			job.Interim(nil)
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	defer func() { <-e.turn }()

	verdicts := e.prepare(ctx, job)
	finished := make(chan outcome, len(verdicts))
	go e.work(verdicts, job.Interim != nil, finished)
	if err := e.collect(job, verdicts, finished); err != nil {
		return err
	}
	use(verdicts)
	return ctx.Err()
}

// prepare returns a verdict to fill in for the derived attributes, if there are any, and then one for each constraint.
func (e *Engine) prepare(ctx context.Context, job Job) (verdicts []*Verdict) {
	steps, kept := e.budget(job.Budget), map[string]*constraint{}
	if e.derived != nil {
		verdicts = append(verdicts, &Verdict{engine: e, ctx: ctx, budget: steps})
	}
	for _, module := range job.Modules {
		for _, source := range slices.Concat(module.Bounds, module.Constraints) {
			if source.Broken {
				continue
			}
			fingerprint := source.Fingerprint()
			for kept[fingerprint] != nil {
				fingerprint += "'"
			}
			c := e.constraints[fingerprint]
			if c == nil || c.limit != nil && c.limit.Steps != steps {
				c = &constraint{}
			}
			kept[fingerprint], verdicts = c, append(verdicts, &Verdict{Constraint: source, engine: e, state: c, ctx: ctx, budget: steps})
		}
	}
	e.constraints = kept
	return verdicts
}

type outcome struct {
	verdict *Verdict
	err     error
}

// work evaluates the verdicts. If someone is waiting for the quick ones, more run at once than there are cores, so that slow ones do not hold them up.
func (e *Engine) work(verdicts []*Verdict, hurried bool, finished chan<- outcome) {
	atOnce := runtime.GOMAXPROCS(0)
	if hurried {
		atOnce += 2
	}
	room := make(chan struct{}, atOnce)
	for _, v := range verdicts {
		room <- struct{}{}
		evaluate := func() {
			finished <- outcome{v, guard.Call(v.evaluate)}
			<-room
		}
		if v.Constraint == nil {
			evaluate() // constraints read the derived values
		} else {
			go evaluate()
		}
	}
}

// collect waits for all verdicts, even after an error, since they use the graph.
func (e *Engine) collect(job Job, verdicts []*Verdict, finished <-chan outcome) (err error) {
	var overdue <-chan time.Time
	for pending, news := len(verdicts), true; pending > 0; {
		if news && overdue == nil && job.Interim != nil && err == nil {
			overdue = time.After(job.Patience)
		}
		select {
		case o := <-finished:
			pending, news, err, o.verdict.done = pending-1, true, cmp.Or(err, o.err), o.err == nil
			if c := o.verdict.state; c != nil {
				e.runs, c.runs = e.runs+c.runs, 0
			}
		case <-overdue:
			overdue, news = nil, false
			err = cmp.Or(err, guard.Call(func() error {
				job.Interim(slices.DeleteFunc(slices.Clone(verdicts), func(v *Verdict) bool { return !v.done }))
				return nil
			}))
		}
	}
	return err
}

// Query evaluates an expression. A value in error counts as undefined.
func (e *Engine) Query(ctx context.Context, expression *gral.Expr, steps int64) (v value.Value, err error) {
	if e.derived != nil {
		if err := e.derived.sweep(ctx, e.budget(steps)); err != nil {
			return v, err
		}
	}
	m := e.newMachine(false)
	m.trusting = true
	err = m.Run(ctx, e.budget(steps), func() {
		v = m.code(expression)()
		m.Spend(budget.Member * value.Weight(v)) // it must be written out
	})
	return v, err
}

// Value returns that of an attribute, and computes it if it is derived. It may be damaged.
func (e *Engine) Value(element value.Value, key schema.Key) value.Value {
	if e.derived == nil || !isDerived(e.graph, element, key) {
		return e.graph.Value(element, key)
	}
	return e.derived.demand(element.ID(), key)
}
