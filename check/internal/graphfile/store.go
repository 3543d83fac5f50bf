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
		s, last := d.add(facts.end, facts.kind), claim(0)
		if vertex < facts.vertices {
			v := &l.vertices[vertex]
			last = d.link(s, last, vertexClaim(d.declareVertex(l, v, anchorAt(s, facts.end, v.Name.Span))))
		}
		for ; edge < facts.edges; edge++ {
			e := &l.edges[edge]
			last = d.link(s, last, edgeClaim(d.declareEdge(l, e, anchorAt(s, facts.end, e.Span))))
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
		key := d.keyNames.Intern(v.Key)
		d.vertexKeys.Set(number, key)
		d.keys.add(key, vertexClaim(number))
	}
	d.vertices = graph.Push(d.vertices, declaration)
	return number
}

func (d *Document) declareEdge(l *Lowering, e *Edge, at anchor) int32 {
	g := d.Graph
	id := g.NewEdge(g.Intern(e.Start.Text), g.Intern(e.Goal.Text), g.Store(l.Given(e.Values)))
	if e.Name.Text != "" {
		name := g.Intern(e.Name.Text)
		d.edgeNames.Set(id, name)
		d.names.add(name, edgeClaim(id))
	}
	d.edges = graph.Push(d.edges, edgeDeclaration{at, typeID(e.Type)})
	return id
}
