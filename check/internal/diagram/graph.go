package diagram

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

const mostValues = 5

func (d *Diagram) drawGraph(s *export.Source, view *View) {
	g, marks := s.Graph, marksOf(view, s.Graph)
	vertices, edges := d.choose(g, view, marks)
	for _, id := range vertices {
		d.Nodes = append(d.Nodes, d.vertex(s, id))
	}
	for _, id := range edges {
		e := &Edge{Element: d.element(s, graph.Edge(id)), many: isMany(s, g.Type(graph.Edge(id)))}
		e.start.node, e.goal.node = ID(graph.Vertex(g.Start(id))), ID(graph.Vertex(g.Goal(id)))
		if e.heading = e.Type; g.Source.EdgeName(id) != "" {
			e.heading = e.Name + ": " + e.Type
		}
		d.Edges = append(d.Edges, e)
	}
	for e := range d.Elements() {
		e.State = marks[e.Location.Span]
	}
	d.Fields = d.fields(s, value.WholeGraph)
}

// Elements yields the nodes, and then the edges.
func (d *Diagram) Elements() iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for _, n := range d.Nodes {
			if !yield(&n.Element) {
				return
			}
		}
		for _, e := range d.Edges {
			if !yield(&e.Element) {
				return
			}
		}
	}
}

func (d *Diagram) vertex(s *export.Source, id int32) *Node {
	n := &Node{Element: d.element(s, graph.Vertex(id)), shape: rounded}
	n.heading, n.remark = n.Name, n.Type
	if !export.IsGOOD(s.Notation) {
		return n
	}
	if n.shape = box; strings.HasPrefix(n.Name, n.Type+"_") {
		n.remark = "" // the identifier shows the label
	}
	if isPrintable(s, s.Graph.Type(graph.Vertex(id))) {
		if n.shape = circle; n.Fields != nil {
			n.lines = d.fit([]string{value.Printer{}.String(n.Fields[0].Value)}, 1)
		}
	}
	return n
}

func (d *Diagram) element(s *export.Source, element value.Value) Element {
	g := s.Graph
	e := Element{ID: ID(element), Name: g.Name(element), Location: g.Source.Location(element), Type: g.Type(element).Name, Fields: d.fields(s, element)}
	e.lines = d.fit(assignments(e.Fields), mostValues)
	return e
}

func assignments(fields []Field) (lines []string) {
	for _, f := range fields {
		lines = append(lines, f.Name+" = "+value.Printer{}.String(f.Value))
	}
	return lines
}

// fields returns the values of an element. A screen leaves out those that are the default.
func (d *Diagram) fields(s *export.Source, element value.Value) (fields []Field) {
	for _, a := range s.Graph.Type(element).Attributes() {
		if d.brief && !a.Derived && !s.Graph.Stored(element, a.Key).Defined() {
			continue
		}
		if v := s.Value(element, a.Key); v.Defined() && v.Kind() != value.Damaged {
			fields = append(fields, Field{a.Name, v})
		}
	}
	return fields
}

// marksOf returns the states of the elements of a graph, by where they are declared.
func marksOf(view *View, g *graph.Graph) map[syntax.Span]State {
	if view == nil {
		return nil
	}
	marks := map[syntax.Span]State{}
	var badValues []syntax.Span
	for _, d := range view.Diagnostics {
		if d.Severity == diag.Info {
			continue
		}
		if marks[d.Span] = offender; d.Code == diag.BadValue {
			badValues = append(badValues, d.Span)
		}
		for _, related := range d.Related {
			if related.Witness && related.Path == d.Path {
				marks[related.Span] = cmp.Or(marks[related.Span], witness)
			}
		}
	}
	if badValues != nil {
		markOwners(g, marks, badValues)
	}
	return marks
}

// markOwners marks the element that is declared last before each of some values, which are sorted.
func markOwners(g *graph.Graph, marks map[syntax.Span]State, values []syntax.Span) {
	owners := make([]value.Value, len(values))
	for element, offset := range offsets(g) {
		i, _ := slices.BinarySearchFunc(values, offset, func(s syntax.Span, offset int) int { return s.Start - offset })
		if i < len(values) && (!owners[i].Defined() || g.Source.Offset(owners[i]) < offset) {
			owners[i] = element
		}
	}
	for _, owner := range owners {
		if owner.Defined() && isDamaged(g, owner) {
			marks[g.Source.Location(owner).Span] = offender
		}
	}
}

func isDamaged(g *graph.Graph, element value.Value) bool {
	return slices.ContainsFunc(g.Type(element).Attributes(), func(a *schema.Attribute) bool { return g.Stored(element, a.Key).Kind() == value.Damaged })
}

// offsets yields all vertices and edges, with where they are declared.
func offsets(g *graph.Graph) iter.Seq2[value.Value, int] {
	return func(yield func(value.Value, int) bool) {
		for _, kind := range []value.Kind{value.Vertex, value.Edge} {
			for id := range g.Limit(kind) {
				if element := value.OfElement(kind, id); g.TypeID(element) != schema.None && !yield(element, g.Source.Offset(element)) {
					return
				}
			}
		}
	}
}

// choose returns the vertices and edges to draw, in the order of the text.
func (d *Diagram) choose(g *graph.Graph, view *View, marks map[syntax.Span]State) (vertices, edges []int32) {
	vertexCount := g.Count(g.Schema.AllTypes(value.Vertex))
	if view == nil || wholeGraph.holds(vertexCount, g.Size()-vertexCount) {
		return g.InOrder(value.Vertex).IDs(value.Vertex), g.InOrder(value.Edge).IDs(value.Edge)
	}
	centre := focus(g, view, marks)
	from := []int32{centre.ID()}
	if centre.Kind() == value.Edge {
		from = []int32{g.Start(centre.ID()), g.Goal(centre.ID())}
	}
	vertices, edges = neighbourhood(graphPart, from, func(v int32) iter.Seq2[int32, int32] { return neighbours(g, v, marks) })
	if centre.Kind() == value.Edge && !slices.Contains(edges, centre.ID()) {
		edges = append(edges, centre.ID())
	}
	slices.SortFunc(vertices, func(a, b int32) int { return g.Source.Offset(graph.Vertex(a)) - g.Source.Offset(graph.Vertex(b)) })
	slices.SortFunc(edges, func(a, b int32) int { return g.Source.Offset(graph.Edge(a)) - g.Source.Offset(graph.Edge(b)) })
	d.Note = fmt.Sprintf("The neighbourhood of %s: %d of %s, %d of %s.", diag.Excerpt(g.Name(centre)),
		len(vertices), diag.Count(vertexCount, "vertex"), len(edges), diag.Count(g.Size()-vertexCount, "edge"))
	return vertices, edges
}

// neighbours yields the edges at a vertex with their far ends, first those that have a part in a mistake.
func neighbours(g *graph.Graph, v int32, marks map[syntax.Span]State) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for _, marked := range []bool{true, false} {
			for _, i := range g.Incidences(v) {
				if marked && len(marks) == 0 {
					break
				}
				if g.EdgeType(i.Edge()) == schema.None ||
					marked && marks[g.Source.Location(graph.Edge(i.Edge())).Span]+marks[g.Source.Location(graph.Vertex(g.Far(i))).Span] == "" {
					continue
				}
				if !yield(i.Edge(), g.Far(i)) {
					return
				}
			}
		}
	}
}

// focus returns the element at the cursor. Without one it returns the first offender, or else the first element.
func focus(g *graph.Graph, view *View, marks map[syntax.Span]State) value.Value {
	if view.Offset < 0 && len(marks) > 0 {
		first, found := nearest(view, func(yield func(value.Value, int) bool) {
			for element, offset := range offsets(g) {
				if marks[g.Source.Location(element).Span] == offender && !yield(element, offset) {
					return
				}
			}
		})
		if found {
			return first
		}
	}
	element, _ := nearest(view, offsets(g))
	return element
}
