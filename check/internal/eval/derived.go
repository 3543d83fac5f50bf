package eval

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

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
// It does not recurse. A rule that reads values which are not there yet is given
// up, and tried again after them, so a chain of any length needs only a list.
type derived struct {
	mu          sync.Mutex
	m           *machine
	fingerprint string
	rules       map[ruleKey]*rule // nil where a type has no sound one
	columns     map[schema.Key]*column
	keys        []schema.Key
	// needs holds, for each value that is stuck, the stuck values that its rule reads.
	needs map[instance][]instance

	// wanted holds the values that the rule being run has read, and that are not present.
	wanted  []instance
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
	d := &derived{m: m, fingerprint: fingerprintOf(rules), rules: map[ruleKey]*rule{}, columns: map[schema.Key]*column{}, needs: map[instance][]instance{}}
	// What the planner keeps could outlive a run that is given up.
	m.plain, m.cautious, m.derived = true, true, d.read
	for _, r := range rules {
		if !r.Broken {
			d.rules[ruleKey{r.Attribute.Owner.ID, r.Attribute.Key}] = &rule{m.slot(r.Self), m.code(r.Body), m.about(r.Body).weight, r.Attribute.Domain}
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
	delete(d.needs, i)
	d.changed = append(d.changed, graph.Change{Op: graph.ValueChanged, Element: graph.Vertex(i.vertex), Key: i.key})
}

// invalidate is the first phase. It returns the delta with a change for each value that it has forgotten.
func (d *derived) invalidate(delta graph.Delta) graph.Delta {
	d.changed = slices.Clip(delta)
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
	if d.state(i) != present {
		d.wanted = append(d.wanted, i)
	}
	return d.known(i)
}

// compute is the second phase, for one value and all that it needs.
func (d *derived) compute(first instance) {
	list, blocked := []instance{first}, []instance(nil)
	defer func() {
		if len(list) > 0 {
			d.abandon(append(list, blocked...))
		}
	}()
	for len(list) > 0 {
		last, known := list[len(list)-1], len(list)
		if s := d.state(last); s == present || s == stuck {
			list = list[:known-1]
			continue
		}
		d.set(last, waiting, undefined)
		v := d.try(last)
		for _, i := range d.wanted {
			if d.state(i) == missing {
				list = append(list, i)
			}
		}
		if len(d.wanted) == 0 {
			d.set(last, present, v)
			d.runs++
		} else if len(list) == known {
			d.set(last, stuck, undefined)
			d.needs[last], blocked = slices.Clone(d.wanted), append(blocked, last)
		}
	}
}

// abandon forgets what a stopped evaluation has begun, and what is stuck only because of that.
func (d *derived) abandon(begun []instance) {
	for _, i := range begun {
		if s := d.state(i); s == waiting || s == stuck {
			d.forget(i)
			d.columns[i.key].family.Invalidate(i.vertex)
		}
	}
}

// ruleOf returns the rule that a type has for an attribute, or nil if that is in error or has a rival.
func (d *derived) ruleOf(t *schema.Type, key schema.Key) *rule {
	r, known := d.rules[ruleKey{t.ID, key}]
	if !known {
		if a := t.AttributeOf(key); t.RivalRule(a) == nil {
			r = d.rules[ruleKey{a.Owner.ID, key}]
		}
		d.rules[ruleKey{t.ID, key}] = r
	}
	return r
}

// try runs the rule that the vertex's own type has for an attribute.
func (d *derived) try(i instance) value.Value {
	m, v := d.m, schema.Damaged
	r := d.ruleOf(m.graph.Type(graph.Vertex(i.vertex)), i.key)
	d.wanted, m.doubts = d.wanted[:0], 0
	d.columns[i.key].family.Run(i.vertex, func(int32, bool) {
		if m.Spend(budget.Member); r != nil {
			m.Spend(r.weight)
			r.self.set(graph.Vertex(i.vertex))
			v = r.compute()
		}
	})
	if m.doubts > 0 || r == nil {
		return schema.Damaged
	}
	return asDeclared(v, r.domain)
}

// asDeclared turns ints into reals where a domain has those.
func asDeclared(v value.Value, d *schema.Domain) value.Value {
	switch {
	case v.Kind() == value.Int && d.Kind == value.Real:
		return value.OfReal(v.Real())
	case v.Kind() == value.Set && d.Kind == value.Set && d.Parts[0].Kind == value.Real:
		members := make([]value.Value, v.Len())
		for i := range members {
			members[i] = asDeclared(v.At(i), d.Parts[0])
		}
		return value.OfSet(members)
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
