package goodi

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A node is a vertex as an instance has it.
type node struct {
	vertex          value.Value
	label           *label.Entry
	identifier, key string
}

type instanceWriter struct {
	*export.Source
	outline *label.Outline
	nodes   map[int32]*node
	// places holds where each edge comes in the text.
	places map[int32]int
}

// Write returns a graph of any notation as an instance in normal form, without a header.
// Its labels are those of the schema as GOOD writes that.
func Write(s *export.Source) string {
	w := &instanceWriter{s, label.NewOutline(s.Schema), map[int32]*node{}, map[int32]int{}}
	w.identify()
	w.loseValues(value.WholeGraph)
	var descriptions []string
	for _, n := range slices.SortedFunc(maps.Values(w.nodes), compareNodes) {
		descriptions = append(descriptions, export.Comment(s.Docs[n.vertex], "")+"<"+spelt(n.identifier)+": "+w.content(n)+">")
	}
	s.LoseOrder(func(a, b graph.Incidence) int { return cmp.Or(w.places[a.Edge()]-w.places[b.Edge()], int(a-b)) })
	if descriptions == nil {
		return "[]\n"
	}
	return "[\n" + strings.Join(descriptions, ",\n") + "\n]\n"
}

func compareNodes(a, b *node) int { return compareNames(a.key, b.key) }

// identify makes the name of each vertex its identifier if it can be, and else its identifier name.
func (w *instanceWriter) identify() {
	keys := export.Names{}
	var others []*node
	for v := range w.Graph.InOrder(value.Vertex).All() {
		n := &node{vertex: v, label: w.outline.NodeLabel(w.Graph.Type(v)), identifier: w.Graph.Name(v)}
		w.nodes[v.ID()] = n
		if t, key := split(w.Schema, n.identifier); t == w.Graph.Type(v) && !keys[key] {
			n.key = keys.Fresh(key)
		} else {
			others = append(others, n)
		}
	}
	for _, n := range others {
		// Another label may be the start of the identifier, until enough has been put between the two.
		for t, key := w.Schema.Graph, n.identifier; t != w.Graph.Type(n.vertex); key = "n" + key {
			n.identifier = n.label.Name + "_" + keys.Fresh(key)
			t, n.key = split(w.Schema, n.identifier)
		}
		w.Lose("the name of a vertex of %s, which gets %s_ before it", n.label.Name, n.label.Name)
	}
}

func (w *instanceWriter) content(n *node) string {
	if n.label.Set == label.Printable {
		return w.printLabel(n)
	}
	w.loseValues(n.vertex)
	ends := map[*label.Entry][]int32{}
	for _, i := range w.Incidences(n.vertex) {
		if e := graph.Edge(i.Edge()); i.Direction() == schema.Out {
			edgeLabel := w.outline.EdgeLabel(w.Graph.Type(e), w.Graph.Type(graph.Vertex(w.Graph.Far(i))))
			ends[edgeLabel] = append(ends[edgeLabel], e.ID())
		}
	}
	var entries []string
	for _, edge := range n.label.Edges {
		if edges := ends[edge.Label]; edges != nil {
			entries = append(entries, w.entry(edge.Label, edges))
		}
	}
	return "[" + strings.Join(entries, ", ") + "]"
}

func (w *instanceWriter) entry(edgeLabel *label.Entry, edges []int32) string {
	g := w.Graph
	slices.SortStableFunc(edges, func(a, b int32) int { return compareNodes(w.nodes[g.Goal(a)], w.nodes[g.Goal(b)]) })
	var ends []string
	for i, e := range edges {
		if w.places[e] = len(w.places); i > 0 && g.Goal(e) == g.Goal(edges[i-1]) {
			w.Lose("the second edge %s", g.EdgeText(e))
			continue
		}
		if w.loseValues(graph.Edge(e)); g.Source.EdgeName(e) != "" {
			w.Lose("the name of an edge of %s", g.Type(graph.Edge(e)).Name)
		}
		ends = append(ends, spelt(w.nodes[g.Goal(e)].identifier))
	}
	if edgeLabel.Set == label.Functional && len(ends) == 1 {
		return "<" + spelt(edgeLabel.Name) + " " + ends[0] + ">"
	}
	return "<" + spelt(edgeLabel.Name) + " [" + strings.Join(ends, ", ") + "]>"
}

func (w *instanceWriter) printLabel(n *node) string {
	printed := w.Value(n.vertex, w.Graph.Type(n.vertex).Attribute(label.Print).Key)
	text := printed.Text()
	if !printed.Defined() {
		if len(n.label.Prints) > 0 {
			text = n.label.Prints[0]
		}
		w.Lose("that %s has no print label; it gets %s", n.identifier, syntax.QuoteString(text))
	}
	return label.SpellPrint(text)
}

func (w *instanceWriter) loseValues(element value.Value) {
	t := w.Graph.Type(element)
	for _, a := range t.Attributes() {
		if w.Graph.Value(element, a.Key).Defined() {
			w.Lose("the value of %s in %s", a.Name, t.Name)
		}
	}
}

// spelt writes a name. An instance reserves no words.
func spelt(name string) string {
	if syntax.IsWord(name) {
		return name
	}
	return syntax.QuoteName(name)
}
