package graphfile

import (
	"iter"
	"maps"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Statement is a tree with its occurrences. Both are valid until the next is read.
type Statement struct {
	Tree        *syntax.Tree
	Occurrences []index.Occurrence
}

// Statements parses those that a span touches again. For the cursor see syntax.Parse.
func (d *Document) Statements(span syntax.Span, cursor int) iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		first := d.find(span.Start)
		if before, _ := d.previous(first); cursor != syntax.NoCursor {
			first = before // what is being typed may complete it
		}
		offset, after := d.start(first)
		reader, l := syntax.NewReader(d.notation.Syntax, d.text, offset, after, cursor), d.newLowering(false)
		for {
			s := d.annotate(l, reader.Next())
			if root := s.Tree.Root(); root.Span().End >= span.Start && !yield(s) || root.Kind() == syntax.EOF || root.Span().End > span.End {
				return
			}
		}
	}
}

// Naming parses the statements that may name a vertex or an edge, in the order of the text.
func (d *Document) Naming(name string) iter.Seq[Statement] {
	statements, g := set{}, d.Graph
	if who := d.numberedEdge(name); who != 0 {
		for _, other := range []claim{who, d.names.holder(g.Start(who.number())), d.names.holder(g.Goal(who.number()))} {
			if other != 0 {
				statements.put(d.anchorOf(other).statement, true)
			}
		}
	} else if id, known := g.Names.Find(name); known {
		ordered := []int32{id}
		for _, who := range d.names.all(id) {
			if statements.put(d.anchorOf(who).statement, true); who.isEdge() {
				ordered = slices.AppendSeq(append(ordered, g.Start(who.number()), g.Goal(who.number())), maps.Keys(d.misordered))
			}
		}
		for _, i := range g.Incidences(id) {
			statements.put(d.edges[i.Edge()].statement, true)
		}
		for _, v := range ordered {
			for _, s := range d.orders[v] {
				statements.put(s, true)
			}
		}
	}
	return func(yield func(Statement) bool) {
		l := d.newLowering(false)
		for _, s := range d.inTextOrder(slices.Collect(maps.Keys(statements))) {
			if !yield(d.annotate(l, d.parse(s))) {
				return
			}
		}
	}
}

// annotate lowers a statement, and adds the occurrences of vertices and edges to those of the schema's names.
func (d *Document) annotate(l *Lowering, tree *syntax.Tree) Statement {
	f := l.File
	l.reset()
	f.Diagnostics, f.Occurrences = nil, f.Occurrences[:0]
	facts := l.add(tree)
	for _, v := range l.vertices {
		d.declares(f, v.Name, tree.Root())
	}
	for i, e := range l.edges {
		if e.Name.Text != "" {
			d.declares(f, e.Name, tree.Root())
		}
		if len(l.vertices) == 0 && (i == 0 || e.Start != l.edges[i-1].Start) {
			d.uses(f, e.Start, d.fitting(d.declared(), value.Vertex, endTypes(e.Type, nil, schema.In)))
		}
		d.uses(f, e.Goal, d.fitting(d.declared(), value.Vertex, endTypes(e.Type, l.TypeOf(e.Start.Text), schema.Out)))
	}
	if facts.note != nil && facts.note.order != nil {
		o := facts.note.order
		d.uses(f, o.Vertex, d.Scope(value.Vertex))
		for _, entry := range o.Incidences {
			d.uses(f, entry.Edge, d.incident(o.Vertex.Text, entry.Direction))
		}
	}
	d.annotateNumbers(l, tree.Root())
	return Statement{tree, f.SortedOccurrences()}
}

func occurrence(name Name) index.Occurrence {
	return index.Occurrence{Span: syntax.Span{Start: name.Span.Start + name.Prefix, End: name.Span.End - name.Suffix}, Verbatim: name.Prefix > 0}
}

func (d *Document) declares(f *index.File, name Name, statement syntax.Node) {
	id, known := d.Graph.Names.Find(name.Text)
	if !known {
		return
	}
	for _, who := range d.names.all(id) {
		if d.claimOffset(who) == name.Span.Start {
			o := occurrence(name)
			o.Symbol, o.Declares = d.symbol(who), true
			o.Symbol.Extent = statement.Span()
			f.Record(o)
		}
	}
}

func (d *Document) uses(f *index.File, name Name, scope index.Scope) {
	o := occurrence(name)
	o.Scope = scope
	_, _, o.Symbol = d.Element(name.Text)
	f.Record(o)
}

// incident yields the named edges that leave a vertex, or reach it.
func (d *Document) incident(vertex string, direction schema.Direction) index.Scope {
	var incidences []graph.Incidence
	if v, known := d.Graph.Names.Find(vertex); known {
		incidences = d.Graph.Incidences(v)
	}
	return index.ScopeOf(incidences, func(i graph.Incidence) *index.Symbol {
		if i.Direction() != direction || d.edgeNames.At(i.Edge()) == 0 {
			return nil
		}
		return d.symbol(edgeClaim(i.Edge()))
	})
}

// Refer records the name of a vertex that is part of no fact.
func (l *Lowering) Refer(name Name) {
	if !l.File.Bulk {
		l.document.uses(l.File, name, nil)
	}
}

// annotateNumbers adds the occurrences of the elements that a statement declares or lists.
func (d *Document) annotateNumbers(l *Lowering, statement syntax.Node) {
	for _, e := range l.elements {
		if who := d.statements[d.statementAt(d.find(e.Span.End))].first; who != 0 && d.claimOffset(who) == e.Span.Start {
			symbol := d.symbol(who)
			symbol.Extent = statement.Span()
			l.File.Record(index.Occurrence{Span: e.Span, Symbol: symbol, Declares: true, Verbatim: true})
		}
	}
	for _, entry := range l.listed {
		if number, _ := split(entry.Number); d.numbering.numbered.get(number) != 0 {
			l.File.Record(index.Occurrence{Span: entry.Span, Symbol: d.symbol(d.numbering.numbered.get(number)), Verbatim: true})
		}
	}
}
