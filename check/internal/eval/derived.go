package eval

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// derived holds the values of derived attributes, which it evaluates as GRAS does: a change first
// invalidates all that depends on it, and a value is computed again only when it is demanded.
//
// It does not recurse. A rule that reads a value which is not there yet is given
// up, and tried again after that value, so a chain of any length needs only a list.
type derived struct {
	mu          sync.Mutex
	m           *machine
	fingerprint string
	rules       map[ruleKey]rule
	columns     map[schema.Key]*column
	keys        []schema.Key
	cycles      map[instance][]instance // by their first member

	// wanted is the first value that the rule being run has found missing or stuck.
	wanted  *instance
	changed graph.Delta
	runs    int
	// unfinished is set if a sweep has passed its budget, so that constraints have seen missing values.
	unfinished bool
}

// An instance is one derived attribute of one vertex.
type instance struct {
	vertex int32
	key    schema.Key
}

type ruleKey struct {
	owner schema.TypeID
	key   schema.Key
}

type rule struct {
	self    *slot
	compute code
	weight  int
	domain  *schema.Domain
}

type column struct {
	family *track.Family
	values []value.Value
	states []state
}

type state uint8

const (
	missing state = iota
	waiting       // it is on the list of those being computed
	present
	stuck // it is on a cycle, or needs a value that is
)

func isDerived(g *graph.Graph, element value.Value, key schema.Key) bool {
	if element.Kind() != value.Vertex {
		return false
	}
	a := g.Type(element).AttributeOf(key)
	return a != nil && a.Derived
}

func fingerprintOf(rules []*gral.Rule) string {
	var b strings.Builder
	for _, r := range rules {
		if b.WriteString(r.Fingerprint()); r.Broken {
			b.WriteByte('!')
		}
	}
	return b.String()
}

// survives reports whether d, which may be nil, can go on with these rules.
func (d *derived) survives(rules []*gral.Rule, graphChanged bool) bool {
	if d == nil {
		return len(rules) == 0
	}
	return d.fingerprint == fingerprintOf(rules) && !d.unfinished && (!graphChanged || d.m.log.Recording())
}

func (e *Engine) newDerived(rules []*gral.Rule) *derived {
	if len(rules) == 0 {
		return nil
	}
	m := e.newMachine(e.incremental)
	d := &derived{m: m, fingerprint: fingerprintOf(rules), rules: map[ruleKey]rule{}, columns: map[schema.Key]*column{}, cycles: map[instance][]instance{}}
	// What the planner keeps could outlive a run that is given up.
	m.plain, m.derived = true, d.read
	for _, r := range rules {
		if !r.Broken {
			d.rules[ruleKey{r.Attribute.Owner.ID, r.Attribute.Key}] = rule{m.slot(r.Self), m.code(r.Body), m.about(r.Body).weight, r.Attribute.Domain}
		}
	}
	for _, t := range e.graph.Schema.Types {
		for _, a := range t.Own {
			if a.Derived && d.columns[a.Key] == nil {
				d.addColumn(a.Key)
			}
		}
	}
	return d
}

func (d *derived) addColumn(key schema.Key) {
	c := &column{family: d.m.log.Family(value.Vertex, d.m.graph.Schema.TypesWhere(func(t *schema.Type) bool {
		a := t.AttributeOf(key)
		return a != nil && a.Derived
	}))}
	c.family.OnInvalid = func(v int32) { d.forget(instance{v, key}) }
	d.columns[key], d.keys = c, append(d.keys, key)
}

func (d *derived) forget(i instance) {
	d.set(i, missing, undefined)
	delete(d.cycles, i)
	d.changed = append(d.changed, graph.Change{Op: graph.ValueChanged, Element: graph.Vertex(i.vertex), Key: i.key})
}

// invalidate is the first phase. It returns the delta with a change for each value that it has forgotten.
func (d *derived) invalidate(delta graph.Delta) graph.Delta {
	d.changed = delta
	for i := 0; i < len(d.changed); i++ {
		d.m.log.Apply(d.changed[i])
	}
	return d.changed
}

func (d *derived) state(i instance) state {
	if states := d.columns[i.key].states; int(i.vertex) < len(states) {
		return states[i.vertex]
	}
	return missing
}

func (d *derived) set(i instance, s state, v value.Value) {
	c := d.columns[i.key]
	c.states, c.values = track.Cover(c.states, i.vertex), track.Cover(c.values, i.vertex)
	c.states[i.vertex], c.values[i.vertex] = s, v
}

// known returns a value as it is now. One that is not there is damaged.
func (d *derived) known(i instance) value.Value {
	if d.state(i) != present {
		return schema.Damaged
	}
	return d.columns[i.key].values[i.vertex]
}

// peek is how constraints read a value, after a sweep.
func (d *derived) peek(v int32, key schema.Key) value.Value {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.known(instance{v, key})
}

// read is how rules read a value.
func (d *derived) read(v int32, key schema.Key) value.Value {
	i := instance{v, key}
	if d.state(i) != present && d.wanted == nil {
		d.wanted = &instance{v, key}
	}
	return d.known(i)
}

// compute is the second phase, for one value and all that it needs.
func (d *derived) compute(first instance) {
	list := []instance{first}
	defer func() {
		for _, i := range list { // only if the evaluation is stopped
			d.set(i, missing, undefined)
			d.columns[i.key].family.Invalidate(i.vertex)
		}
	}()
	for d.set(first, waiting, undefined); len(list) > 0; {
		last := list[len(list)-1]
		v := d.try(last)
		switch {
		case d.wanted == nil:
			d.set(last, present, v)
		case d.state(*d.wanted) == missing:
			list = append(list, *d.wanted)
			d.set(*d.wanted, waiting, undefined)
			continue
		case d.state(*d.wanted) == waiting:
			d.cycles[*d.wanted] = slices.Clone(list[slices.Index(list, *d.wanted):])
			fallthrough
		default:
			d.set(last, stuck, undefined)
		}
		list = list[:len(list)-1]
	}
}

// try runs the rule that the vertex's own type has for an attribute.
func (d *derived) try(i instance) value.Value {
	m, v := d.m, schema.Damaged
	t := m.graph.Type(graph.Vertex(i.vertex))
	r, sound := d.rules[ruleKey{t.AttributeOf(i.key).Owner.ID, i.key}]
	d.wanted, m.doubts = nil, 0
	d.columns[i.key].family.Run(i.vertex, func(int32, bool) {
		if m.Spend(r.weight + budget.Member); sound {
			r.self.set(graph.Vertex(i.vertex))
			v = r.compute()
		}
	})
	switch {
	case d.wanted == nil && m.doubts > 0:
		v = schema.Damaged
	case v.Kind() == value.Int && r.domain.Kind == value.Real:
		v = value.OfReal(v.Real())
	}
	if d.wanted == nil {
		d.runs++
	}
	return v
}

// sweep demands every value. It lets go of the lock now and then, so that hover need not wait for it.
func (d *derived) sweep(ctx context.Context, steps int64) error {
	const batch = 256
	for done, stepsLeft := false, steps; !done; {
		err := d.locked(ctx, &stepsLeft, func() {
			left := batch
			done = !slices.ContainsFunc(d.keys, func(key schema.Key) bool {
				return !d.columns[key].family.Each(func(v int32) bool {
					if d.state(instance{v, key}) == missing {
						d.compute(instance{v, key})
					}
					left--
					return left > 0
				})
			})
		})
		if err != nil {
			return cmp.Or(ctx.Err(), error(&LimitError{Steps: steps}))
		}
	}
	return nil
}

func (d *derived) locked(ctx context.Context, steps *int64, work func()) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	err := d.m.Run(ctx, *steps, work)
	if *steps -= d.m.Spent(); err != nil && ctx.Err() == nil {
		d.unfinished = true
	}
	return err
}

// demand computes one value for hover, within a budget that keeps hover quick.
func (d *derived) demand(v int32, key schema.Key) value.Value {
	const hoverSteps = 100_000_000
	d.mu.Lock()
	defer d.mu.Unlock()
	if i := (instance{v, key}); d.state(i) == missing {
		_ = d.m.Run(context.Background(), hoverSteps, func() { d.compute(i) }) // past it, the value stays missing
	}
	return d.known(instance{v, key})
}

// findings reports each cycle once, at its first vertex in the text.
func (d *derived) findings() []diag.Finding {
	d.mu.Lock()
	defer d.mu.Unlock()
	g := d.m.graph
	var diagnostics []*diag.Diagnostic
	order := func(a, b instance) int {
		return cmp.Or(g.Source.Offset(graph.Vertex(a.vertex))-g.Source.Offset(graph.Vertex(b.vertex)), int(a.key-b.key))
	}
	name := func(i instance) string {
		return g.Names.Name(i.vertex) + "." + g.Type(graph.Vertex(i.vertex)).AttributeOf(i.key).Name
	}
	var cycles [][]instance
	for cycle := range maps.Values(d.cycles) {
		first := slices.Index(cycle, slices.MinFunc(cycle, order))
		cycles = append(cycles, slices.Concat(cycle[first:], cycle[:first]))
	}
	slices.SortFunc(cycles, func(a, b []instance) int { return order(a[0], b[0]) })
	for _, cycle := range cycles {
		found := diag.New(diag.DerivedCycle, g.Source.Location(graph.Vertex(cycle[0].vertex)), "%s depends on itself", name(cycle[0]))
		var others []string
		for n, i := range cycle[1:] {
			if others = append(others, name(i)); n < diag.MostWitnesses {
				found.Witness(g.Source.Location(graph.Vertex(i.vertex)), name(cycle[n])+" needs "+name(i))
			}
		}
		if others != nil {
			found.Message += ", by way of " + diag.Join(others, "and")
		}
		diagnostics = append(diagnostics, found)
	}
	return diag.Findings(diagnostics)
}
