package graphfile

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// settleOrder gives a vertex the order that its first order statement lists, if that is sound, and else that of the text.
func (d *Document) settleOrder(v int32) {
	g, statements := d.Graph, d.inTextOrder(d.orders[v])
	order := slices.SortedFunc(slices.Values(g.Incidences(v)), g.CompareByText)
	sound := len(statements) <= 1
	if len(statements) > 0 {
		if listed := d.readOrder(&index.File{Bulk: true}, d.notes[statements[0]].order, v); listed != nil {
			order = slices.Concat(listed, slices.DeleteFunc(order, d.isLive))
		} else {
			sound = false
		}
	}
	g.Reorder(v, order)
	d.misordered.put(v, !sound)
}

func (d *Document) isLive(i graph.Incidence) bool { return d.Graph.EdgeType(i.Edge()) != schema.None }

var directionWords = []string{schema.Out: "out", schema.In: "in"}

// readOrder returns the incidences that an order lists. If those are not exactly the ones of v, it says why in f and returns nil.
func (d *Document) readOrder(f *index.File, o *Order, v int32) []graph.Incidence {
	g := d.Graph
	if d.resolve(f, o.Vertex, value.Vertex, nil) == 0 || g.VertexType(v) == schema.None {
		return nil
	}
	listed, seen, sound := []graph.Incidence{}, map[graph.Incidence]bool{}, !o.Broken
	for _, entry := range o.Incidences {
		who := d.resolve(f, entry.Edge, value.Edge, nil)
		if who == 0 || g.EdgeType(who.number()) == schema.None {
			sound = false
			continue
		}
		switch i := graph.Incident(who.number(), entry.Direction); {
		case o.Broken:
		case g.Far(i.Reverse()) != v:
			f.Report(diag.BadOrder, entry.Edge.Span, "%s does not %s %s: it leads from %s to %s", entry.Edge.Text,
				[]string{schema.Out: "leave", schema.In: "reach"}[entry.Direction], o.Vertex.Text, g.Names.Name(g.Start(i.Edge())), g.Names.Name(g.Goal(i.Edge())))
			sound = false
		case seen[i]:
			f.Report(diag.BadOrder, entry.Edge.Span, "the order of %s already lists %s %s", o.Vertex.Text, directionWords[entry.Direction], entry.Edge.Text)
			sound = false
		default:
			seen[i], listed = true, append(listed, i)
		}
	}
	if !sound || d.reportUnlisted(f, o, v, seen) {
		return nil
	}
	return listed
}

func (d *Document) reportUnlisted(f *index.File, o *Order, v int32, listed map[graph.Incidence]bool) bool {
	g := d.Graph
	lacking := slices.DeleteFunc(slices.Clone(g.Incidences(v)), func(i graph.Incidence) bool { return listed[i] || !d.isLive(i) })
	if len(lacking) == 0 {
		return false
	}
	names, advice := make([]string, len(lacking)), ""
	for n, i := range lacking {
		if names[n] = directionWords[i.Direction()] + " " + g.Name(graph.Edge(i.Edge())); d.edgeNames.At(i.Edge()) == 0 {
			advice = "; an edge needs a name to be listed"
		}
	}
	d.relateEdges(f.Report(diag.BadOrder, o.Vertex.Span, "the order of %s lacks %s%s", o.Vertex.Text, diag.Join(names, "and"), advice), lacking)
	return true
}

// reportOrders says what is wrong with the order statements of a vertex.
func (d *Document) reportOrders(r *reporter, v int32) {
	var first *Order
	for _, s := range d.inTextOrder(d.orders[v]) {
		o := r.reread(s).statements[0].note.order
		if first == nil || !d.names.holder(v).isVertex() {
			first = o
			d.readOrder(r.file, o, v)
		} else {
			r.file.Report(diag.DuplicateName, o.Vertex.Span, "%s already has an order", o.Vertex.Text).Relate(d.at(first.Vertex.Span), "the first order")
		}
	}
}

// Ordered reports whether the text states the order of the incidences of a vertex, and does not leave it to that of the edges.
func (d *Document) Ordered(v int32) bool {
	return len(d.orders[v]) > 0 || d.numbering != nil && len(d.Graph.Incidences(v)) > 0
}
