package graphfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// largestUpdate bounds the text that Update reads, since it cannot be cancelled and Load is faster by the byte.
const largestUpdate = 256 << 10

// Update brings the graph in step with another text, and returns the operations that this took.
// If the texts differ too much, it changes nothing and reports false.
func (d *Document) Update(text *syntax.Text) (delta graph.Delta, done bool) {
	old, changed := d.text.Difference(text)
	if old.Len() == 0 && changed.Len() == 0 {
		d.text = text
		return nil, true
	}
	if d.notation.Numbered {
		return nil, false
	}
	u := &update{Document: d, first: d.restart(old.Start, text, changed), shift: changed.Len() - old.Len()}
	if !u.read(text, changed.End) {
		return nil, false
	}
	d.text = text
	u.touchedNames, u.touchedKeys, u.touchedEdges, u.touchedVertices, u.reordered = set{}, set{}, set{}, set{}, set{}
	u.apply()
	return d.Graph.Record(), true
}

// An update replaces the statements from first to last.
type update struct {
	*Document
	first, last place
	old         []int32
	facts       *Lowering
	shift       int

	// What must be settled again.
	touchedNames, touchedKeys, touchedEdges, touchedVertices, reordered set
}

// restart returns the first statement whose parse may change with an edit at offset.
func (d *Document) restart(offset int, text *syntax.Text, changed syntax.Span) place {
	if len(d.unclosed) > 0 && strings.Contains(text.Slice(syntax.Span{Start: changed.Start - 1, End: changed.End + 1}), "*/") {
		for s := range d.unclosed {
			offset = min(offset, d.end(s))
		}
	}
	// How a token ends can depend on the three bytes after it, as in "1e+" or "∃₁".
	first, _ := d.previous(d.find(offset - 3))
	for p, i := first, 0; i < syntax.Lookahead; i++ {
		p, _ = d.previous(p)
		if n := d.notes[d.statementAt(p)]; n != nil && n.broken {
			first = p
		}
	}
	return first
}

// read lowers statements of the new text until one ends, past the change, where an old one of its kind did.
func (u *update) read(text *syntax.Text, changeEnd int) bool {
	from, after := u.start(u.first)
	reader := syntax.NewReader(u.notation.Syntax, text, from, after, syntax.NoCursor)
	u.facts, u.last, u.old = u.newLowering(true), u.first, []int32{u.statementAt(u.first)}
	for {
		s := u.facts.add(reader.Next())
		if s.end-from > largestUpdate || s.end-u.shift-from > largestUpdate {
			return false
		}
		if s.end <= changeEnd && s.kind != syntax.EOF {
			continue
		}
		for more := true; more && (s.kind == syntax.EOF || u.end(u.statementAt(u.last)) < s.end-u.shift); {
			if u.last, more = u.next(u.last); more {
				u.old = append(u.old, u.statementAt(u.last))
			}
		}
		if old := u.statementAt(u.last); u.end(old) == s.end-u.shift && u.statements[old].kind == s.kind {
			return true
		}
	}
}

func (u *update) apply() {
	var oldVertices, oldEdges []int32
	for _, s := range u.old {
		for who := range u.declarations(s) {
			if who.isVertex() {
				oldVertices = append(oldVertices, who.number())
			} else {
				oldEdges = append(oldEdges, who.number())
			}
		}
		u.touchOrder(u.notes[s])
		u.removeNote(s)
	}
	vertices, goneVertices := match(oldVertices, u.facts.vertices, u.sameVertex)
	edges, goneEdges := match(oldEdges, u.facts.edges, u.sameEdge)
	u.remove(goneVertices, goneEdges)
	statements, newEdges := u.place(vertices, edges)
	u.replace(u.first, u.last, statements, u.shift)
	for _, e := range newEdges {
		u.Graph.Attach(e)
	}
	u.settle()
	if u.notation.CompareKeys != nil {
		u.settleSequence(u.placeOf(statements[0]), len(statements))
	}
}

// match finds the old declarations that stay, at both ends of the run, so that their order cannot have changed.
// It returns for each new one the old one that it is, or -1, and the old ones that are gone.
func match[Fact any](old []int32, facts []Fact, same func(int32, *Fact) bool) (kept, gone []int32) {
	kept = slices.Repeat([]int32{-1}, len(facts))
	front, back := 0, 0
	for ; front < min(len(old), len(facts)) && same(old[front], &facts[front]); front++ {
		kept[front] = old[front]
	}
	for ; front+back < min(len(old), len(facts)) && same(old[len(old)-1-back], &facts[len(facts)-1-back]); back++ {
		kept[len(facts)-1-back] = old[len(old)-1-back]
	}
	return kept, old[front : len(old)-back]
}

func (u *update) sameVertex(old int32, v *Vertex) bool {
	declared := &u.vertices[old]
	return declared.kind == typeID(v.Type) && u.Graph.Names.Name(declared.name) == v.Name.Text
}

func (u *update) sameEdge(old int32, e *Edge) bool {
	g := u.Graph
	return u.edges[old].kind == typeID(e.Type) && u.EdgeName(old) == e.Name.Text &&
		g.Names.Name(g.Start(old)) == e.Start.Text && g.Names.Name(g.Goal(old)) == e.Goal.Text
}

func (u *update) remove(vertices, edges []int32) {
	for _, v := range vertices {
		u.vertices[v].statement = -1
		u.touchVertex(v)
	}
	for _, e := range edges {
		u.edges[e].statement = -1
		u.touchEdge(e)
		u.settleEdge(e)
	}
	u.Graph.Detach(edges)
}

// place numbers the new statements, and gives them the declarations that stay, and new ones for the rest.
func (u *update) place(vertices, edges []int32) (statements, newEdges []int32) {
	l, vertex, edge := u.facts, int32(0), int32(0)
	for _, facts := range l.statements {
		s, last := u.add(facts.end, facts.kind), claim(0)
		if statements = append(statements, s); vertex < facts.vertices {
			v := &l.vertices[vertex]
			last = u.link(s, last, vertexClaim(u.placeVertex(vertices[vertex], v, anchorAt(s, facts.end, v.Name.Span))))
		}
		for ; edge < facts.edges; edge++ {
			e, id := &l.edges[edge], edges[edge]
			if at := anchorAt(s, facts.end, e.Span); id < 0 {
				id = u.declareEdge(l, e, at)
				newEdges = append(newEdges, id)
				u.touchEdge(id)
			} else {
				u.edges[id].anchor = at
				u.Graph.SetValues(graph.Edge(id), u.Graph.Store(l.Given(e.Values)))
			}
			last = u.link(s, last, edgeClaim(id))
		}
		if vertex = facts.vertices; facts.note != nil {
			u.addNote(l, s, facts.note)
			u.touchOrder(facts.note)
		}
	}
	return statements, newEdges
}

func (u *update) placeVertex(kept int32, v *Vertex, at anchor) int32 {
	if kept < 0 {
		kept = u.declareVertex(u.facts, v, at)
	} else {
		u.vertices[kept].anchor, u.vertices[kept].values = at, u.Graph.Store(u.facts.Given(v.Values))
	}
	u.touchVertex(kept)
	return kept
}

func (u *update) touchVertex(declaration int32) {
	u.touchedNames.put(u.vertices[declaration].name, true)
	u.touchedKeys.put(u.vertexKeys.At(declaration), true)
}

func (u *update) touchEdge(e int32) {
	u.touchedNames.put(u.edgeNames.At(e), true)
	u.touchedEdges.put(e, true)
}

func (u *update) touchOrder(n *note) {
	if n != nil && n.order != nil {
		u.reordered.put(u.Graph.Intern(n.order.Vertex.Text), true)
	}
}

// settle follows the change from keys to names, from names to edges, and from edges to their ends.
func (u *update) settle() {
	d, g := u.Document, u.Graph
	delete(u.touchedKeys, 0)
	delete(u.touchedNames, 0)
	for key := range u.touchedKeys {
		d.keys.elect(key, d.claimOffset)
		for _, who := range d.keys.all(key) {
			u.touchedNames.put(d.vertices[who.number()].name, true)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(u.touchedNames)) {
		u.settleName(name)
	}
	for _, e := range slices.Sorted(maps.Keys(u.touchedEdges)) {
		d.settleEdge(e)
		u.touchedVertices.put(g.Start(e), true)
		u.touchedVertices.put(g.Goal(e), true)
	}
	for v := range u.touchedVertices {
		if d.miscounted.put(v, d.isMiscounted(v)); d.orders[v] != nil {
			u.reordered.put(v, true)
		}
	}
	for v := range u.reordered {
		d.settleOrder(v)
	}
	d.settleOwn()
}

func (u *update) settleName(name int32) {
	d, g := u.Document, u.Graph
	holder, kind := d.names.holder(name), g.VertexType(name)
	d.names.elect(name, d.claimOffset)
	for _, who := range d.names.all(name) {
		if who.isEdge() {
			u.touchedEdges.put(who.number(), true)
		}
	}
	// A vertex that has moved goes and comes back, with its edges, since the order of declaration can be observed.
	moved := d.names.holder(name) != holder
	if moved {
		g.SetType(graph.Vertex(name), schema.None)
	}
	if d.settleVertex(name); !moved && g.VertexType(name) == kind {
		return
	}
	u.touchedVertices.put(name, true)
	for _, i := range g.Incidences(name) {
		g.SetType(graph.Edge(i.Edge()), schema.None)
		u.touchedEdges.put(i.Edge(), true)
	}
}
