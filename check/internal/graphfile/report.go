package graphfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A reporter puts the faults of a document into words.
type reporter struct {
	*Document
	file     *index.File
	findings []diag.Finding
	// last holds the facts of the statement lastRead, since one statement may have many faulty edges.
	last     *Lowering
	lastRead int32
}

// Findings returns what is wrong with the structure of the graph. They are valid until the next Update.
func (d *Document) Findings() []diag.Finding {
	r := &reporter{Document: d, file: &index.File{Path: d.path}, lastRead: -1}
	for s := range d.troubled {
		start, _ := d.start(d.placeOf(s))
		r.later(start, d.notes[s].problems, func() { r.reportStatement(s) })
	}
	for e := range d.faultyEdges {
		if n := d.countFaults(e); n > 0 {
			r.later(d.Offset(graph.Edge(e)), n, func() { r.reportEdge(e) })
		}
	}
	for v := range d.miscounted {
		if n := len(d.miscounts(v)); n > 0 {
			r.later(d.Offset(graph.Vertex(v)), n, func() { r.reportMiscounts(v) })
		}
	}
	r.findDuplicates()
	for _, v := range slices.SortedFunc(maps.Keys(d.misordered), func(a, b int32) int { return d.end(d.orders[a][0]) - d.end(d.orders[b][0]) }) {
		d.reportOrders(r, v)
	}
	r.findNumberFaults()
	r.reportOwners()
	r.reportDisorder()
	return append(r.findings, diag.Findings(r.take())...)
}

// later adds a finding whose diagnostics report makes, in r.file, if they are wanted.
func (r *reporter) later(offset, count int, report func()) {
	r.findings = append(r.findings, diag.Finding{Offset: offset, Count: count, Render: func() []*diag.Diagnostic {
		report()
		return r.take()
	}})
}

func (r *reporter) take() []*diag.Diagnostic {
	taken := r.file.Diagnostics
	r.file.Diagnostics, r.file.Occurrences = nil, r.file.Occurrences[:0]
	return taken
}

// parse returns the tree of a statement.
func (d *Document) parse(s int32) *syntax.Tree {
	offset, after := d.start(d.placeOf(s))
	return syntax.NewReader(d.notation.Syntax, d.text, offset, after, syntax.NoCursor).Next()
}

// reread returns the facts of a statement, with their spans as they are now.
func (r *reporter) reread(s int32) *Lowering {
	if s != r.lastRead {
		r.last, r.lastRead = r.newLowering(true), s
		r.last.add(r.parse(s))
	}
	return r.last
}

func (r *reporter) reportStatement(s int32) {
	l := r.newLowering(false)
	l.File = r.file
	l.add(r.parse(s))
}

func (r *reporter) findDuplicates() {
	for _, table := range []*claims{&r.names, &r.keys} {
		for name, rivals := range table.rivals {
			for _, who := range rivals {
				// Two vertices with one name have one key too, and that is one mistake.
				if table == &r.keys || r.key(who) == 0 {
					r.later(r.claimOffset(who), 1, func() { r.reportDuplicate(who, table.holder(name)) })
				}
			}
		}
	}
}

func (r *reporter) reportDuplicate(later, first claim) {
	a, b := r.symbol(later), r.symbol(first)
	if d := r.file.Duplicate(a, b); a.Name != b.Name {
		d.Message = b.Name + " already has the identifier name " + syntax.QuoteString(r.keyNames.Name(r.key(first))) +
			", which must be unique across all labels"
	}
}

func (r *reporter) reportOwners() {
	var first syntax.Span
	for i, s := range r.inTextOrder(slices.Collect(maps.Keys(r.owners))) {
		if span := r.noted(s, r.notes[s].own.span); i == 0 {
			first = span
		} else {
			r.file.Report(diag.DuplicateName, span, "the graph already has its values").Relate(r.at(first), "they are given here")
		}
	}
}

// noted returns where a span that the note of a statement holds is now.
func (d *Document) noted(s int32, span syntax.Span) syntax.Span {
	return span.Shift(d.end(s) - d.notes[s].end)
}

func (r *reporter) reportDisorder() {
	if len(r.disordered) == 0 {
		return
	}
	s := slices.MinFunc(slices.Collect(maps.Keys(r.disordered)), func(a, b int32) int { return r.end(a) - r.end(b) })
	var d *diag.Diagnostic
	if key, before := r.keyOf(s), r.keyBefore(r.placeOf(s)); key != "" && before != "" && r.notation.CompareKeys(before, key) > 0 {
		d = r.file.Report(diag.NormalForm, r.span(r.anchorOf(r.statements[s].first)), "in normal form, the identifier name %s comes before %s", key, before)
	} else {
		noted := r.notes[s].disorder
		d = r.file.Report(diag.NormalForm, r.noted(s, noted.Span), "%s", noted.Message)
	}
	text, model := r.text, r.Graph.Schema
	for s := range r.troubled {
		if r.notes[s].broken {
			return // it cannot be formatted
		}
	}
	d.Fixes = append(d.Fixes, diag.Fix{Title: "Bring into normal form", Edits: func() []diag.Edit {
		normal, _ := r.notation.Format(text, model) // it refuses only syntax errors
		return []diag.Edit{{Location: r.at(syntax.Span{End: text.Len()}), Text: strings.ReplaceAll(normal, text.LineEnd(), "\n")}}
	}})
}

// Silence returns what the comments of the document silence, with some that stand before the graph.
func (d *Document) Silence(ignores ...diag.Ignore) diag.Silence {
	for _, s := range d.inTextOrder(slices.Collect(maps.Keys(d.ignoring))) {
		for _, ignore := range d.notes[s].ignores {
			ignore.Span = d.noted(s, ignore.Span)
			ignores = append(ignores, ignore)
		}
	}
	return diag.NewSilence(d.text, ignores)
}

// isWrong reports whether a name that should be that of a vertex, or an edge, is a mistake of its own.
func (d *Document) isWrong(name int32, kind value.Kind) bool {
	if holder := d.names.holder(name); holder != 0 {
		return holder.isEdge() != (kind == value.Edge)
	}
	return name != 0 && d.mentioned[name] == 0 && (d.nameless == 0 || kind == value.Edge)
}

// countFaults returns how many diagnostics reportEdge makes.
func (d *Document) countFaults(e int32) (n int) {
	g := d.Graph
	start, goal := g.Start(e), g.Goal(e)
	if d.isWrong(start, value.Vertex) {
		n++
	}
	if goal != start && d.isWrong(goal, value.Vertex) {
		n++
	}
	if d.edges[e].kind != schema.None && g.VertexType(start) != schema.None && g.VertexType(goal) != schema.None && !d.endsFit(e) {
		n++
	}
	return n
}

// edgeFacts returns an edge as its statement declares it.
func (r *reporter) edgeFacts(e int32) *Edge {
	if r.numbering != nil {
		return r.numberedEnds(e)
	}
	edges := r.reread(r.edges[e].statement).edges
	i, _ := slices.BinarySearchFunc(edges, r.Offset(graph.Edge(e)), func(edge Edge, offset int) int { return edge.Span.Start - offset })
	return &edges[i]
}

func (r *reporter) reportEdge(e int32) {
	g, edge := r.Graph, r.edgeFacts(e)
	start, goal := g.Type(graph.Vertex(g.Start(e))), g.Type(graph.Vertex(g.Goal(e)))
	r.resolve(r.file, edge.Start, value.Vertex, endTypes(edge.Type, goal, schema.In))
	if edge.Goal.Text != edge.Start.Text {
		r.resolve(r.file, edge.Goal, value.Vertex, endTypes(edge.Type, start, schema.Out))
	}
	if edge.Type == nil || start == nil || goal == nil || edge.Type.Allows(start, goal) {
		return
	}
	wrong, is, verb, allowed := edge.Goal, goal, "end at", edge.Type.Leads(start, schema.Out)
	if allowed == nil {
		wrong, is, verb, allowed = edge.Start, start, "start at", edge.Type.Leads(nil, schema.In)
	}
	d := r.file.Report(diag.Incidence, wrong.Span, "%s is %s, but %s edge must %s %s", wrong.Text, diag.Article(is.Name),
		diag.Article(edge.Type.Name), verb, diag.Article(diag.Join(schema.Names(allowed), "or")))
	if edge.Type.Allows(goal, start) {
		d.Message += "; it would fit the other way round"
	}
	d.Relate(edge.Type.Symbol.Declaration, "%s is declared here", edge.Type.Name)
}

// endTypes returns the types that an edge of type t may lead to in a direction, or nil if that is not known.
func endTypes(t, from *schema.Type, d schema.Direction) []*schema.Type {
	if t == nil {
		return nil
	}
	if types := t.Leads(from, d); types != nil {
		return types
	}
	return t.Leads(nil, d)
}
