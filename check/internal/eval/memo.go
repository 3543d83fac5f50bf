package eval

import (
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// isDear reports whether an operation can take more than a few steps by itself.
func isDear(e *gral.Expr) bool {
	switch e.Op {
	case gral.Forall, gral.Exists, gral.Exists1, gral.SetOf, gral.ListOf, gral.Apply, gral.Reach, gral.Connects, gral.Pairs, gral.SimplePairs,
		gral.Nodes, gral.Edges, gral.Sum, gral.Min, gral.Max, gral.Distinct, gral.Set, gral.List, gral.EGraph, gral.VGraph,
		gral.IsTree, gral.IsForest, gral.IsAcyclic, gral.IsConnected, gral.IsBipartite,
		gral.Degree, gral.Indegree, gral.Outdegree, gral.InEdges, gral.OutEdges, gral.Subset, gral.SubsetEq, gral.Interval:
		return true
	default:
		return e.Op == gral.Fold && e.Domain.Kind == value.Set
	}
}

// A result is a value, and whether it is in doubt.
type result struct {
	value    value.Value
	doubtful bool
}

// isolated evaluates something without raising doubt.
func (m *machine) isolated(compute code) result {
	before := m.doubts
	r := result{compute(), m.doubts != before}
	m.doubts = before
	return r
}

func (m *machine) replay(r result) value.Value {
	if r.doubtful {
		m.doubt()
	}
	return r.value
}

// hoist takes an expression out of the loops whose variables it does not use,
// by keeping its value until one that it does use is bound anew.
func (m *machine) hoist(e *gral.Expr, compute code) code {
	free := m.about(e).free
	if len(free) == 0 {
		return m.cell(compute)
	}
	var last result
	var stamp uint64
	return func() value.Value {
		now := uint64(0)
		for _, s := range free {
			now += s.version // versions only grow, so the sum changes when any does
		}
		if now != stamp {
			last, stamp = m.isolated(compute), now
		}
		return m.replay(last)
	}
}

// constant compiles the use of a variable that a let binds to an expression without free variables.
func (m *machine) constant(s *slot) code {
	if s.kept == nil {
		if s.kept = m.code(s.constant); s.constant.Op != gral.Constant && !isDear(s.constant) {
			s.kept = m.cell(s.kept) // or a chain of lets could double the work at each
		}
	}
	return s.kept
}

// cell keeps the value of an expression without free variables, until what it read changes.
func (m *machine) cell(compute code) code {
	var last result
	var readers track.Facet
	family := m.log.Single()
	run := func(int32, bool) {
		before := last
		// Where there are elements, equal values can still differ: one may have gone and come back.
		last = m.isolated(compute)
		if last.value.Kind() >= value.Vertex || last.doubtful != before.doubtful || !value.Identical(last.value, before.value) {
			m.log.Fire(&readers, 0)
		}
	}
	ensure := m.view(family, run)
	return func() value.Value {
		ensure()
		m.log.Read(&readers, 0)
		return m.replay(last)
	}
}

// refreshViews brings all that is kept up to date.
func (m *machine) refreshViews() {
	for i := 0; i < len(m.views); i++ {
		m.doubts = 0
		m.views[i]()
	}
}

// view keeps a family up to date from its first use on, which must call the function that view returns.
func (m *machine) view(family *track.Family, run func(member int32, present bool)) (ensure func()) {
	ensure = func() {
		if family.Pending() {
			family.Sweep(run)
		}
	}
	m.views = append(m.views, func() {
		if family.Started() {
			ensure()
		}
	})
	return ensure
}
