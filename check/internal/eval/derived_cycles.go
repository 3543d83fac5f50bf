package eval

import (
	"cmp"
	"maps"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/scc"
)

// findings reports each cycle once, at its first vertex in the text. Cycles that share a value count as one.
func (d *derived) findings() []diag.Finding {
	d.mu.Lock()
	defer d.mu.Unlock()
	source := d.m.graph.Source
	all := slices.SortedFunc(maps.Keys(d.needs), func(a, b instance) int {
		return cmp.Or(source.Offset(graph.Vertex(a.vertex))-source.Offset(graph.Vertex(b.vertex)), int(a.key-b.key))
	})
	places := make(map[instance]int32, len(all))
	for place, i := range all {
		places[i] = int32(place)
	}
	needs := func(place int32, out []int32) []int32 {
		known := len(out)
		for _, i := range d.needs[all[place]] {
			out = append(out, places[i])
		}
		slices.Sort(out[known:])
		return out
	}
	var diagnostics []*diag.Diagnostic
	scc.Find(len(all), needs, func(component []int32, cyclic bool) {
		if slices.Sort(component); cyclic {
			var cycle []instance
			for _, place := range shortestCycle(component, needs) {
				cycle = append(cycle, all[place])
			}
			diagnostics = append(diagnostics, d.reportCycle(cycle))
		}
	})
	return diag.Findings(diagnostics)
}

// shortestCycle returns one that starts at the first member of a sorted strong component.
func shortestCycle(component []int32, successors func(int32, []int32) []int32) (cycle []int32) {
	first, before := component[0], map[int32]int32{}
	for queue := []int32{first}; ; queue = queue[1:] {
		for _, next := range successors(queue[0], nil) {
			if next == first {
				for at := queue[0]; at != first; at = before[at] {
					cycle = append(cycle, at)
				}
				cycle = append(cycle, first)
				slices.Reverse(cycle)
				return cycle
			}
			_, within := slices.BinarySearch(component, next)
			if _, seen := before[next]; within && !seen {
				before[next], queue = queue[0], append(queue, next)
			}
		}
	}
}

func (d *derived) reportCycle(cycle []instance) *diag.Diagnostic {
	g := d.m.graph
	name := func(i instance) string {
		return g.Names.Name(i.vertex) + "." + g.Type(graph.Vertex(i.vertex)).AttributeOf(i.key).Name
	}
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
	return found
}
