package graphfile

import (
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// A miscount is a bound that a vertex does not keep. Without an edge type, it is that of one whole for each part.
type miscount struct {
	bound schema.Bound
	count int
}

// miscounts returns the bounds to report at a vertex. Where the same edges break several, that is one mistake.
func (d *Document) miscounts(v int32) (found []miscount) {
	types := d.Graph.Schema.Types
	for bound := range d.Graph.Type(graph.Vertex(v)).Bounds() {
		n := d.countEdges(v, bound)
		if n <= bound.Max && (n >= bound.Min || d.Tainted(v)) {
			continue
		}
		same := slices.IndexFunc(found, func(m miscount) bool {
			a, b := types[m.bound.Edge], types[bound.Edge]
			return m.count == n && m.bound.Direction == bound.Direction && (n > m.bound.Max) == (n > bound.Max) && (a.IsA(b) || b.IsA(a))
		})
		if same < 0 {
			found = append(found, miscount{bound, n})
		}
	}
	wholes := d.countWholes(v)
	covered := slices.ContainsFunc(found, func(m miscount) bool {
		t := types[m.bound.Edge]
		return m.count == wholes && m.count > m.bound.Max && t.Aggregation == schema.Composite && t.Whole != m.bound.Direction
	})
	if wholes > 1 && !covered {
		found = append(found, miscount{schema.Bound{Edge: schema.None}, wholes})
	}
	return found
}

func (r *reporter) reportMiscounts(v int32) {
	g := r.Graph
	at, name, types := r.Location(graph.Vertex(v)).Span, g.Names.Name(v), g.Schema.Types
	for _, m := range r.miscounts(v) {
		edges := slices.Clone(g.Incidences(v))
		if m.bound.Edge == schema.None {
			d := r.file.Report(diag.Cardinality, at, "%s is a part of %d wholes, but composition allows only one", name, m.count)
			r.relateEdges(d, slices.DeleteFunc(edges, func(i graph.Incidence) bool { return !r.leadsToWhole(i) }))
			continue
		}
		edge, noun := types[m.bound.Edge], types[m.bound.Edge].Name+" edge"
		if m.bound.Direction == schema.In {
			noun = "incoming " + noun
		}
		has := diag.Count(m.count, noun)
		if m.count == 0 {
			has = "no " + noun
		}
		d := r.file.Report(diag.Cardinality, at, "%s has %s, but %s has %s", name, has, diag.Article(types[m.bound.Of].Name), allowance(m.bound))
		r.relateEdges(d, slices.DeleteFunc(edges, func(i graph.Incidence) bool { return !r.counts(i, m.bound) }))
		d.Relate(edge.Symbol.Declaration, "%s is declared here", edge.Name)
	}
}

func allowance(b schema.Bound) string {
	switch {
	case b.Max == 0:
		return "none"
	case b.Min == b.Max:
		return fmt.Sprint("exactly ", b.Min)
	case b.Min == 0:
		return fmt.Sprint("at most ", b.Max)
	case b.Max == schema.Unbounded:
		return fmt.Sprint("at least ", b.Min)
	}
	return fmt.Sprintf("from %d to %d", b.Min, b.Max)
}

func (d *Document) relateEdges(to *diag.Diagnostic, incidences []graph.Incidence) {
	for _, i := range incidences[:min(len(incidences), diag.MostWitnesses)] {
		to.Witness(d.Location(graph.Edge(i.Edge())), d.Graph.EdgeText(i.Edge()))
	}
}

// isMiscounted reports whether a vertex has too few or too many edges.
func (d *Document) isMiscounted(v int32) bool {
	t := d.Graph.Type(graph.Vertex(v))
	if t == nil {
		return false
	}
	degree := len(d.Graph.Incidences(v))
	for bound := range t.Bounds() {
		if bound.Min == 0 && degree <= bound.Max {
			continue
		}
		if n := d.countEdges(v, bound); n < bound.Min || n > bound.Max {
			return true
		}
	}
	return degree > 1 && d.countWholes(v) > 1
}

func (d *Document) counts(i graph.Incidence, bound schema.Bound) bool {
	if i.Direction() != bound.Direction {
		return false
	}
	kind, types := d.Graph.EdgeType(i.Edge()), d.Graph.Schema.Types
	return kind == bound.Edge || kind != schema.None && types[kind].IsA(types[bound.Edge])
}

func (d *Document) countEdges(v int32, bound schema.Bound) (n int) {
	for _, i := range d.Graph.Incidences(v) {
		if d.counts(i, bound) {
			n++
		}
	}
	return n
}

func (d *Document) leadsToWhole(i graph.Incidence) bool {
	t := d.Graph.Type(graph.Edge(i.Edge()))
	return t != nil && t.Aggregation == schema.Composite && t.Whole != i.Direction()
}

func (d *Document) countWholes(v int32) (n int) {
	for _, i := range d.Graph.Incidences(v) {
		if d.leadsToWhole(i) {
			n++
		}
	}
	return n
}
