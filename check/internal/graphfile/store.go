package graphfile

import (
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// store adds the facts of the next statements of a new document.
func (d *Document) store(l *Lowering) {
	d.warm(l)
	vertex, edge, first := int32(0), int32(0), int32(len(d.statements))
	for _, facts := range l.statements {
		s := d.add(facts.end, facts.kind)
		if vertex < facts.vertices {
			v := &l.vertices[vertex]
			d.statements[s].vertex = d.declareVertex(l, v, anchorAt(s, facts.end, v.Name.Span))
		}
		for link := &d.statements[s].edge; edge < facts.edges; edge++ {
			e := &l.edges[edge]
			id := d.declareEdge(l, e, anchorAt(s, facts.end, e.Span), link)
			link = &d.edges[id].next
		}
		if vertex = facts.vertices; facts.note != nil {
			d.addNote(l, s, facts.note)
		}
	}
	if d.scopes = append(d.scopes, l.scopes...); d.numbering != nil {
		d.storeNumbered(l, first)
	}
}

func anchorAt(statement int32, end int, span syntax.Span) anchor {
	return anchor{statement, int32(end - span.Start), int32(span.Len())}
}

func typeID(t *schema.Type) schema.TypeID {
	if t == nil {
		return schema.None
	}
	return t.ID
}

func (d *Document) declareVertex(l *Lowering, v *Vertex, at anchor) int32 {
	number := int32(len(d.vertices))
	declaration := vertexDeclaration{anchor: at, name: d.Graph.Intern(v.Name.Text), kind: typeID(v.Type), values: d.Graph.Store(l.Given(v.Values))}
	if d.names.add(declaration.name, vertexClaim(number)); v.Key != "" {
		declaration.key = d.keyNames.Intern(v.Key)
		d.keys.add(declaration.key, vertexClaim(number))
	}
	d.vertices = graph.Push(d.vertices, declaration)
	return number
}

// declareEdge stores an edge, and its number in link.
func (d *Document) declareEdge(l *Lowering, e *Edge, at anchor, link *int32) int32 {
	g := d.Graph
	id := g.NewEdge(g.Intern(e.Start.Text), g.Intern(e.Goal.Text), g.Store(l.Given(e.Values)))
	declaration := edgeDeclaration{anchor: at, kind: typeID(e.Type), next: -1}
	if e.Name.Text != "" {
		declaration.name = g.Intern(e.Name.Text)
		d.names.add(declaration.name, edgeClaim(id))
	}
	*link = id // before the column may move
	d.edges = graph.Push(d.edges, declaration)
	return id
}
