package graphfile

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/syntax"
)

// A note holds what is rare about a statement.
type note struct {
	// problems counts the diagnostics that the statement has by itself.
	problems         int
	broken, unclosed bool
	// mentions are the names in text that could not be read.
	mentions []string
	// nameless is set if the statement would declare a vertex, but has lost the name.
	nameless bool
	ignores  []diag.Ignore
	order    *Order
	own      *ownValues
	disorder *diag.Diagnostic
	// end is where the statement ended when the spans above were taken.
	end int
}

// ownValues are those of the graph itself.
type ownValues struct {
	span   syntax.Span
	values Values
	row    graph.Row
}

func (d *Document) addNote(l *Lowering, s int32, n *note) {
	if d.notes[s] = n; n.own != nil {
		n.own.row = d.Graph.Store(l.Given(n.own.values))
	}
	d.register(s, n, true)
}

func (d *Document) removeNote(s int32) {
	if n := d.notes[s]; n != nil {
		d.register(s, n, false)
		delete(d.notes, s)
	}
	d.disordered.put(s, false)
}

// register enters a note in the tables that find it, or takes it out.
func (d *Document) register(s int32, n *note, in bool) {
	d.troubled.put(s, in && n.problems > 0)
	d.unclosed.put(s, in && n.unclosed)
	d.ignoring.put(s, in && n.ignores != nil)
	d.owners.put(s, in && n.own != nil)
	for _, name := range n.mentions {
		d.tally(d.mentioned, d.Graph.Intern(name), in)
	}
	if n.nameless && in {
		d.nameless++
	} else if n.nameless {
		d.nameless--
	}
	if n.order == nil {
		return
	}
	v := d.Graph.Intern(n.order.Vertex.Text)
	if in {
		d.orders[v] = append(d.orders[v], s)
	} else if d.orders[v] = slices.DeleteFunc(d.orders[v], func(other int32) bool { return other == s }); len(d.orders[v]) == 0 {
		delete(d.orders, v)
	}
}
