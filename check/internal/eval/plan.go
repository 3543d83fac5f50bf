package eval

import (
	"math"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A plan is the nested loops of a quantifier or a comprehension. It finds the bindings
// that count: those that pass the guard, and for ∃ meet the body, or for ∀ fail it.
type plan struct {
	m      *machine
	refute bool // it is that of a ∀
	closed bool // it has no free variables
	levels []*level
	// inOrder is up to how many candidates a level takes in the order of their declaration.
	inOrder int
	// found is called for each binding that counts, with whether it only may. It returns false to stop.
	found func(doubtful bool) bool
	// lacking is the range that was undefined when found was last called, or nil.
	lacking *gral.Expr
	// doubted is set once further bindings in doubt can make no difference, so that a source may leave them out.
	doubted bool
	// sureOnly is set if none of them ever can.
	sureOnly bool
}

// A level is the loop for one variable, with the conditions that can be tested once that is bound.
type level struct {
	binder   gral.Binder
	slot     *slot
	literals []literal
	weight   int
	source   source
}

// A source yields the candidates for a variable: at least the members of its range that can pass the literals.
type source interface {
	// start begins anew, and reports whether the range is defined.
	start() bool
	next() (value.Value, bool)
	// isList reports whether the candidates have an order of their own.
	isList() bool
}

// members is the source that goes through a set or list, and leaves out elements of other types than some.
type members struct {
	m       *machine
	compute code
	types   *schema.TypeSet // or nil
	of      value.Value
	place   int
	length  int
}

func (s *members) start() bool {
	s.of = s.compute()
	s.place, s.length = 0, s.of.Len()
	return s.of.Defined() || s.types != nil
}

func (s *members) next() (value.Value, bool) {
	for s.place < s.length {
		member := s.of.At(s.place)
		if s.place++; s.types == nil || s.types.Has(s.m.graph.TypeID(member)) {
			return member, true
		}
		s.m.Spend(1)
	}
	return undefined, false
}

func (s *members) isList() bool { return s.of.Kind() == value.List }

func (m *machine) plan(e *gral.Expr) *plan {
	f := m.about(e)
	if f.plan != nil {
		return f.plan
	}
	p := &plan{m: m, refute: e.Op == gral.Forall, closed: m.closed(e)}
	for _, binder := range e.Binders {
		p.levels = append(p.levels, &level{binder: binder, slot: m.slot(binder.Variable), weight: 2})
	}
	if e.Guard != nil {
		p.distribute(m.literals(e.Guard, true), 0)
	}
	if e.Op != gral.SetOf && e.Op != gral.ListOf {
		// An undefined range refutes a ∀, so its body must not hide that by being tested before.
		earliest := len(p.levels) - 1
		for earliest > 0 && !m.plain && m.about(p.levels[earliest].binder.Range).defined {
			earliest--
		}
		p.distribute(m.literals(e.Args[0], !p.refute), earliest)
	}
	for _, l := range p.levels {
		if !m.plain {
			l.source = p.narrow(l)
		}
		if l.source == nil {
			l.source = &members{m: m, compute: m.code(l.binder.Range)}
		}
	}
	f.plan = p
	return p
}

// distribute gives each literal to the first level, from earliest on, at which its variables are bound.
func (p *plan) distribute(literals []literal, earliest int) {
	for _, l := range literals {
		f, at := p.m.about(l.expr), len(p.levels)-1
		for at > earliest && !slices.Contains(f.free, p.levels[at].slot) {
			at--
		}
		p.levels[at].literals, p.levels[at].weight = append(p.levels[at].literals, l), p.levels[at].weight+f.weight
	}
}

// run goes through the bindings from one level on. It returns false if found has stopped it.
func (p *plan) run(from int, doubtful bool) bool {
	m := p.m
	if from == len(p.levels) {
		p.lacking = nil
		return p.found(doubtful)
	}
	l, before := p.levels[from], m.doubts
	defined := l.source.start()
	if m.doubts != before {
		m.doubts, p.lacking = before, l.binder.Range
		return p.found(true)
	}
	if !defined {
		p.lacking = l.binder.Range
		return !p.refute && from > 0 || p.found(doubtful)
	}
	if p.inOrder > 0 && !l.source.isList() {
		for candidate := range p.firstInOrder(l.source).All() {
			if !p.try(from, candidate, doubtful) {
				return false
			}
		}
	}
	for candidate, more := l.source.next(); more; candidate, more = l.source.next() {
		if !p.try(from, candidate, doubtful) {
			return false
		}
	}
	return true
}

func (p *plan) firstInOrder(s source) value.Value {
	var first []value.Value
	for len(first) < p.inOrder {
		candidate, more := s.next()
		if !more {
			break
		}
		first = append(first, candidate)
	}
	return p.m.arrange(p.m.set(first))
}

// try binds the variable of a level, and goes on if the literals there allow it.
func (p *plan) try(at int, candidate value.Value, doubtful bool) bool {
	m, l := p.m, p.levels[at]
	m.Spend(l.weight)
	l.slot.set(candidate)
	before := m.doubts
	if !m.all(l.literals) {
		return true
	}
	doubtful, m.doubts = doubtful || m.doubts != before, before
	return p.run(at+1, doubtful)
}

// A tally counts the bindings of a plan, up to a number.
type tally struct {
	plan       *plan
	sure, most int
	doubtful   bool
	add        func(bool) bool
}

func (p *plan) tally(most int) *tally {
	t := &tally{plan: p, most: most}
	t.add = func(doubtful bool) bool {
		if doubtful {
			t.doubtful, p.doubted = true, true
		} else if p.lacking == nil || p.refute {
			t.sure++
		}
		return t.sure < t.most
	}
	return t
}

func (t *tally) reset(inOrder int) {
	t.sure, t.doubtful = 0, false
	t.plan.found, t.plan.inOrder, t.plan.doubted = t.add, inOrder, t.plan.sureOnly
}

func (t *tally) count() int {
	t.reset(0)
	t.plan.run(0, false)
	return t.sure
}

// quantifier compiles ∀, ∃ or ∃₁. It is in doubt if only bindings in doubt could decide it.
func (m *machine) quantifier(e *gral.Expr) test {
	p := m.plan(e)
	if e.Op == gral.Exists1 {
		t := p.tally(2)
		return func() bool {
			if t.count() < 2 && t.doubtful {
				m.doubt()
			}
			return t.sure == 1
		}
	}
	t := p.tally(1)
	some := m.ancestors(p, func() (sure, maybe bool) { return t.count() > 0, t.doubtful })
	return func() bool {
		sure, maybe := some()
		if maybe && !sure {
			m.doubt()
		}
		return sure != p.refute
	}
}

// everything is an inOrder for all candidates.
const everything = math.MaxInt32

func (m *machine) comprehension(e *gral.Expr) code {
	p, member, weight := m.plan(e), m.code(e.Args[0]), m.about(e.Args[0]).weight
	var found []value.Value
	var lacks bool
	add := func(doubtful bool) bool {
		if lacks = p.lacking != nil; doubtful {
			m.doubt()
		}
		if !doubtful && !lacks {
			m.Spend(weight + budget.Member)
			if v := member(); v.Defined() {
				found = append(found, v)
			}
		}
		return true
	}
	return func() value.Value {
		if found, lacks, p.found, p.inOrder = nil, false, add, 0; e.Op == gral.ListOf {
			p.inOrder = everything
		}
		switch p.run(0, false); {
		case lacks:
			return undefined
		case e.Op == gral.ListOf:
			return value.OfList(value.List, found)
		}
		return m.set(found)
	}
}
