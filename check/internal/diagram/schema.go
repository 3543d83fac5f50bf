package diagram

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

const mostAttributes = 12

type schemaDrawer struct {
	*Diagram
	source *export.Source
	view   *View
}

func (d *Diagram) drawSchema(s *export.Source, view *View) {
	d.classes = !export.IsGOOD(s.Notation)
	w := schemaDrawer{d, s, view}
	for _, t := range s.Schema.Types {
		if t.Kind == value.Vertex {
			w.vertexType(t)
		} else {
			w.edgeType(t)
		}
	}
	if graph := s.Schema.Graph; graph.Symbol != nil && (view == nil || graph.Own != nil) {
		w.aside(w.element("g", graph.Symbol, "graph", w.attributes(graph)))
	}
	for i, domain := range s.Schema.Domains {
		w.domain("d"+strconv.Itoa(i), domain)
	}
	if view != nil && !wholeSchema.holds(len(d.Nodes), len(d.Edges)) {
		d.narrow(view)
	}
}

func typeID(t *schema.Type) string { return "t" + strconv.Itoa(int(t.ID)) }

func (w schemaDrawer) element(id string, symbol *index.Symbol, sort string, lines []string) Element {
	e := Element{ID: id, Name: symbol.Name, Location: symbol.Declaration, Type: sort, heading: symbol.Name}
	if lines != nil {
		e.Fields = []Field{{"members", value.OfString(strings.Join(lines, "\n"))}}
	}
	if e.lines = w.fit(lines, mostAttributes); w.view != nil && slices.ContainsFunc(w.view.Diagnostics, func(d *diag.Diagnostic) bool {
		return d.Severity == diag.Error && d.Span.Start >= symbol.Extent.Start && d.Span.Start < symbol.Extent.End
	}) {
		e.State = offender
	}
	return e
}

func (w schemaDrawer) aside(e Element) {
	w.Nodes = append(w.Nodes, &Node{Element: e, shape: aside, remark: "«" + e.Type + "»"})
}

func (w schemaDrawer) domain(id string, d *schema.Domain) {
	sort, lines := "enum", []string(nil)
	for _, m := range d.Members {
		if m.Domain == nil {
			lines = append(lines, m.Name)
		} else {
			sort, lines = "record", append(lines, m.Name+": "+m.Domain.String())
		}
	}
	w.aside(w.element(id, d.Symbol, sort, lines))
}

// attributes writes those that a type declares, a derived one after a slash.
func (w schemaDrawer) attributes(t *schema.Type) (lines []string) {
	for _, a := range t.Own {
		switch {
		case !w.classes && a.Domain.Enumerated():
			w.source.Lose("the print set of %s", t.Name)
		case !w.classes:
		case a.Derived:
			lines = append(lines, "/"+a.String())
		default:
			lines = append(lines, a.String())
		}
	}
	return lines
}

func (w schemaDrawer) vertexType(t *schema.Type) {
	n := &Node{Element: w.element(typeID(t), t.Symbol, "vertex type", w.attributes(t)), abstract: t.Abstract}
	if t.Abstract {
		n.remark, n.Type = "«abstract»", "abstract vertex type"
	}
	if isPrintable(w.source, t) {
		n.shape, n.Type = circle, "printable vertex type"
	}
	w.Nodes = append(w.Nodes, n)
	for _, super := range t.Supers {
		if super.ID != schema.None {
			e := Element{ID: n.ID + "_" + typeID(super), Name: t.Name + " isA " + super.Name, Location: n.Location, Type: "isA"}
			w.Edges = append(w.Edges, &Edge{Element: e, isA: true, start: end{node: n.ID}, goal: end{node: typeID(super)}})
		}
	}
}

var edgeSorts = [...]string{schema.Plain: "edge type", schema.Shared: "aggregation", schema.Composite: "composition"}

func (w schemaDrawer) edgeType(t *schema.Type) {
	lines, sort := w.attributes(t), edgeSorts[t.Aggregation]
	if t.Supers != nil {
		lines = slices.Insert(lines, 0, "isA "+strings.Join(schema.Names(t.Supers), ", "))
	}
	if len(t.Links) == 0 {
		w.source.Lose("the edge label %s, which is in no production", t.Name)
	}
	for i, link := range t.Links {
		if !isDrawn(link.Start.Type) || !isDrawn(link.Goal.Type) {
			continue
		}
		e := &Edge{Element: w.element(typeID(t), t.Symbol, sort, slices.Clone(lines)), many: isMany(w.source, t)}
		if e.start, e.goal = w.end(e, "start", link.Start), w.end(e, "goal", link.Goal); i > 0 {
			e.ID += "_" + strconv.Itoa(i)
		}
		if t.Abstract {
			e.heading, e.Type = "«abstract» "+e.heading, "abstract "+e.Type
		}
		[...]*end{schema.Out: &e.start, schema.In: &e.goal}[t.Whole].whole = t.Aggregation
		w.Edges = append(w.Edges, e)
	}
}

func isDrawn(t *schema.Type) bool { return t != nil && t.ID != schema.None }

func (w schemaDrawer) end(e *Edge, word string, of schema.End) end {
	drawn := end{node: typeID(of.Type), bounds: of.BoundsText("", ""), role: of.Role}
	for _, f := range []Field{{word + " cardinality", value.OfString(drawn.bounds)}, {word + " role", value.OfString(drawn.role)}} {
		if f.Value.Text() != "" {
			e.Fields = append(e.Fields, f)
		}
	}
	if !w.classes {
		drawn.bounds = "" // the arrowhead shows it
	}
	return drawn
}

// narrow keeps the neighbourhood of the type at the cursor.
func (d *Diagram) narrow(view *View) {
	touching := map[string][]*Edge{}
	for _, e := range d.Edges {
		touching[e.start.node], touching[e.goal.node] = append(touching[e.start.node], e), append(touching[e.goal.node], e)
	}
	centre := d.focus(view, touching)
	from := []string{centre.ID}
	if i := slices.IndexFunc(d.Edges, func(e *Edge) bool { return &e.Element == centre }); i >= 0 {
		from = []string{d.Edges[i].start.node, d.Edges[i].goal.node}
		touching[from[0]] = slices.Insert(touching[from[0]], 0, d.Edges[i])
	}
	nodes, edges := neighbourhood(schemaPart, from, func(id string) iter.Seq2[*Edge, string] {
		return func(yield func(*Edge, string) bool) {
			for _, e := range touching[id] {
				far := e.goal.node
				if far == id {
					far = e.start.node
				}
				if !yield(e, far) {
					return
				}
			}
		}
	})
	d.Note = fmt.Sprintf("The neighbourhood of %s: %d of %d types and domains.", diag.Excerpt(centre.Name), len(nodes), len(d.Nodes))
	d.Nodes = slices.DeleteFunc(d.Nodes, func(n *Node) bool { return !slices.Contains(nodes, n.ID) })
	d.Edges = slices.DeleteFunc(d.Edges, func(e *Edge) bool { return !slices.Contains(edges, e) })
}

// focus returns the element at the cursor. Without one it returns the first offender, or else the type with the most arrows.
func (d *Diagram) focus(view *View, touching map[string][]*Edge) *Element {
	element, found := nearest(view, func(yield func(*Element, int) bool) {
		for e := range d.Elements() {
			if (view.Offset >= 0 && e.Type != "graph" || e.State == offender) && !yield(e, e.Location.Span.Start) {
				return
			}
		}
	})
	if found {
		return element
	}
	return &slices.MaxFunc(d.Nodes, func(a, b *Node) int { return cmp.Compare(len(touching[a.ID]), len(touching[b.ID])) }).Element
}
