package graphfile

import (
	"maps"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// The functions here work out, each for one element, what follows from the declarations:
// whether it is part of the graph, and whether there is something to report.

// settleVertex makes a name a vertex if its first declaration is that of a sound one.
func (d *Document) settleVertex(name int32) {
	kind, values := schema.None, graph.Row(0)
	if holder := d.names.holder(name); holder.isVertex() {
		if v, key := &d.vertices[holder.number()], d.key(holder); key == 0 || d.keys.holder(key) == holder {
			kind, values = v.kind, v.values
		}
	}
	d.Graph.SetType(graph.Vertex(name), kind)
	d.Graph.SetValues(graph.Vertex(name), values)
}

// settleEdge makes an edge part of the graph if its name, its type and its ends are sound.
func (d *Document) settleEdge(e int32) {
	g, declaration := d.Graph, &d.edges[e]
	gone := declaration.statement < 0
	sound := !gone && declaration.kind != schema.None && d.endsFit(e) &&
		(d.edgeNames.At(e) == 0 || d.holdsName(edgeClaim(e)))
	if sound {
		g.SetType(graph.Edge(e), declaration.kind)
	} else {
		g.SetType(graph.Edge(e), schema.None)
	}
	if broken := !sound && !gone; broken != d.faultyEdges.has(e) {
		d.faultyEdges.put(e, broken)
		d.tally(d.brokenAt, g.Start(e), broken)
		d.tally(d.brokenAt, g.Goal(e), broken)
	}
}

func (d *Document) endsFit(e int32) bool {
	g := d.Graph
	start, goal, types := g.VertexType(g.Start(e)), g.VertexType(g.Goal(e)), g.Schema.Types
	return start != schema.None && goal != schema.None && types[d.edges[e].kind].Allows(types[start], types[goal])
}

// tally counts a reason for a vertex to be tainted, or takes one back.
func (d *Document) tally(counts map[int32]int, id int32, up bool) {
	if d.Graph.LogTaint(id); up {
		counts[id]++
	} else if counts[id]--; counts[id] == 0 {
		delete(counts, id)
	}
}

// inTextOrder sorts some statements.
func (d *Document) inTextOrder(statements []int32) []int32 {
	return slices.SortedFunc(slices.Values(statements), func(a, b int32) int { return d.end(a) - d.end(b) })
}

// settleOwn gives the graph the values of the first statement that has some for it.
func (d *Document) settleOwn() {
	values := graph.Row(0)
	if owners := d.inTextOrder(slices.Collect(maps.Keys(d.owners))); len(owners) > 0 {
		values = d.notes[owners[0]].own.row
	}
	d.Graph.SetValues(value.WholeGraph, values)
}

// settleSequence notes which statements depart from normal form: count from p on, and then up to one that declares a vertex.
func (d *Document) settleSequence(p place, count int) {
	last := d.keyBefore(p)
	for more := true; more; p, more = d.next(p) {
		s := d.statementAt(p)
		key := d.keyOf(s)
		d.disordered.put(s, key != "" && last != "" && d.notation.CompareKeys(last, key) > 0 || d.notes[s] != nil && d.notes[s].disorder != nil)
		if count--; key == "" {
			continue
		}
		if last = key; count < 0 {
			return
		}
	}
}

// key returns the number of the key of a declaration, or 0.
func (d *Document) key(who claim) int32 {
	if !who.isVertex() {
		return 0
	}
	return d.vertexKeys.At(who.number())
}

func (d *Document) keyOf(s int32) string { return d.keyNames.Name(d.key(d.statements[s].first)) }

// keyBefore returns the last key that is declared before p, or "".
func (d *Document) keyBefore(p place) string {
	for p, found := d.previous(p); found; p, found = d.previous(p) {
		if key := d.keyOf(d.statementAt(p)); key != "" {
			return key
		}
	}
	return ""
}
