package graphfile

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// mostScanned is how long a text may be for "did you mean" to compare a name with all others.
const mostScanned = 32 << 10

// resolve returns the declaration of a vertex or edge, or reports why there is none.
// The element would fit if it had one of the types; nil allows any.
func (d *Document) resolve(f *index.File, name Name, kind value.Kind, types []*schema.Type) claim {
	id, known := d.Graph.Names.Find(name.Text)
	holder, word := claim(0), schema.KindName(kind)
	if known {
		holder = d.names.holder(id)
	}
	switch {
	case known && !d.isWrong(id, kind):
		return holder
	case holder != 0:
		other := d.symbol(holder)
		f.Report(diag.WrongKind, name.Span, "%s is %s, but %s is needed here", name.Text, diag.Article(string(other.Kind)), diag.Article(word)).
			Relate(other.Declaration, "%s is declared here", name.Text)
	case !f.Bulk:
		unknown := f.Report(diag.UnknownName, name.Span, "there is no %s %q", word, name.Text)
		f.Suggest(unknown, name.Text, d.nearby(name.Text, kind, types))
		d.offerDeclaration(unknown, name.Text, types)
	}
	return 0
}

// nearby yields the elements that could be meant by a name: in a large graph, only those one edit away.
func (d *Document) nearby(name string, kind value.Kind, types []*schema.Type) index.Scope {
	if d.text.Len() <= mostScanned {
		return d.fitting(d.declared(), kind, types)
	}
	return func(yield func(*index.Symbol) bool) {
		var found []claim
		for variant := range near.Variants(name) {
			if id, known := d.Graph.Names.Find(variant); known && d.names.holder(id) != 0 {
				found = append(found, d.names.holder(id))
			}
		}
		slices.SortFunc(found, func(a, b claim) int { return d.claimOffset(a) - d.claimOffset(b) })
		d.fitting(slices.Values(found), kind, types)(yield)
	}
}

func (d *Document) offerDeclaration(unknown *diag.Diagnostic, name string, types []*schema.Type) {
	const mostOffered = 4
	if d.notation.Declare == nil || len(types) == 0 {
		return
	}
	for t := range types[0].Below().All() {
		statement := d.notation.Declare(name, t)
		if t.Abstract || statement == "" || len(unknown.Fixes) > mostOffered {
			continue
		}
		edit := d.insertBefore(d.find(unknown.Span.End), statement)
		if d.notation.KeyOf != nil {
			edit = d.insertInOrder(d.notation.KeyOf(name, t), statement)
		}
		unknown.Offer(fmt.Sprintf("Declare %q as %s", name, diag.Article(t.Name)), edit)
	}
}

// insertBefore puts a statement in front of the one at p, so that the line and the comments of that stay as they are.
func (d *Document) insertBefore(p place, statement string) diag.Edit {
	offset, _ := d.start(p)
	switch line := d.text.Line(d.text.Position(offset, syntax.Bytes).Line); {
	case offset == 0:
		statement += "\n"
	case d.isWithin(p, line.End):
		statement = " " + statement // a line end would part a "goodlsp:ignore" from what it silences
	default:
		offset, statement = line.End, "\n"+statement
	}
	return diag.Edit{Location: d.at(syntax.Span{Start: offset, End: offset}), Text: statement}
}

// insertInOrder puts a statement, which ends in its separator, where its key belongs in the normal form.
func (d *Document) insertInOrder(key, statement string) diag.Edit {
	offset := sort.Search(d.text.Len(), func(offset int) bool {
		p := d.find(offset)
		reached := cmp.Or(d.keyOf(d.statementAt(p)), d.keyBefore(p))
		return reached != "" && d.notation.CompareKeys(reached, key) > 0
	})
	p := d.find(offset)
	if offset < d.text.Len() {
		return d.insertBefore(p, statement)
	}
	for more := true; more && d.keyOf(d.statementAt(p)) == ""; {
		p, more = d.previous(p)
	}
	end, last := d.end(d.statementAt(p)), len(statement)-1
	text := statement[last:] + "\n" + statement[:last]
	if d.text.Slice(syntax.Span{Start: end - 1, End: end}) == statement[last:] {
		text = "\n" + statement
	}
	return diag.Edit{Location: d.at(syntax.Span{Start: end, End: end}), Text: text}
}

// isWithin reports whether offset lies within the statement at p proper, or within one of its comments.
func (d *Document) isWithin(p place, offset int) bool {
	tree := d.parse(d.statementAt(p))
	return tree.Root().Span().Start < offset ||
		slices.ContainsFunc(tree.Comments, func(c syntax.Comment) bool { return c.Span.Start < offset && offset < c.Span.End })
}

// declared yields the declarations that hold a name, in the order of the text.
func (d *Document) declared() iter.Seq[claim] {
	return func(yield func(claim) bool) {
		for p, more := (place{}), true; more; p, more = d.next(p) {
			for who := range d.declarations(d.statementAt(p)) {
				if d.holdsName(who) && !yield(who) {
					return
				}
			}
		}
	}
}

func (d *Document) holdsName(who claim) bool {
	switch n := d.numbering; {
	case who.isVertex():
		return d.names.holder(d.vertices[who.number()].name) == who
	case n != nil:
		return n.numbered.get(n.edgeNumbers[who.number()]) == who
	}
	return d.names.holder(d.edgeNames.At(who.number())) == who
}

func (d *Document) element(who claim) value.Value {
	if who.isEdge() {
		return graph.Edge(who.number())
	}
	return graph.Vertex(d.vertices[who.number()].name)
}

func (d *Document) fitting(declared iter.Seq[claim], kind value.Kind, types []*schema.Type) index.Scope {
	return index.ScopeOver(declared, func(who claim) *index.Symbol {
		t := d.Graph.Type(d.element(who))
		if t == nil || kind != value.Undefined && t.Kind != kind || types != nil && !slices.ContainsFunc(types, t.IsA) {
			return nil
		}
		return d.symbol(who)
	})
}

// Scope yields the named elements of a kind, or with Undefined all.
func (d *Document) Scope(kind value.Kind) index.Scope { return d.fitting(d.declared(), kind, nil) }

// Element returns the vertex or edge of a name, its type and its symbol. The type is nil if there is none.
func (d *Document) Element(name string) (value.Value, *schema.Type, *index.Symbol) {
	who := d.numberedEdge(name)
	if id, known := d.Graph.Names.Find(name); known && who == 0 {
		who = d.names.holder(id)
	}
	if who == 0 {
		return value.Value{}, nil, nil
	}
	return d.element(who), d.Graph.Type(d.element(who)), d.symbol(who)
}

// symbol returns that of a declaration. It can be described until the next Update.
func (d *Document) symbol(who claim) *index.Symbol {
	a := d.anchorOf(who)
	span := d.span(a)
	s := &index.Symbol{Kind: index.Vertex, Declaration: d.at(span), Extent: syntax.Span{Start: span.Start, End: d.end(a.statement)}}
	if who.isEdge() {
		s.Kind, s.Name = index.Edge, d.EdgeName(who.number())
	} else {
		s.Name = d.Graph.Names.Name(d.vertices[who.number()].name)
	}
	if syntax.IsWord(s.Name) {
		s.Spelling = s.Name // no word is reserved in a graph
	}
	if d.numbering != nil {
		s.Fixed = "a vertex or an edge of this file goes by its number, and has no name to change"
	}
	s.About = func() index.Description { return d.describe(who, s) }
	return s
}

func (d *Document) describe(who claim, s *index.Symbol) index.Description {
	const mostMembers = 20
	g, element := d.Graph, d.element(who)
	about, t := index.Description{Signature: s.Name, Detail: string(s.Kind), Doc: d.parse(d.anchorOf(who).statement).Root().Doc()}, g.Type(element)
	if t == nil || d.claimOf(element) != who {
		return about
	}
	if about.Signature, about.Detail = s.Name+": "+t.Name, t.Name; who.isEdge() {
		about.Signature = strings.TrimPrefix(s.Name+": ", ": ") + g.EdgeText(who.number())
	}
	var values, derived []string
	for _, a := range t.Attributes() {
		if v := d.Value(element, a.Key); v.Defined() && v.Kind() != value.Damaged {
			if values = append(values, a.Name+" = "+g.Printer(mostMembers).String(v)); a.Derived {
				derived = append(derived, values[len(values)-1])
			}
		}
	}
	about.Add("values", values...)
	if about.Hint = strings.Join(derived, ", "); who.isVertex() {
		about.Add("edges", d.describeEdges(element.ID(), mostMembers)...)
	}
	return about
}

func (d *Document) describeEdges(v int32, most int) (edges []string) {
	live := 0
	for _, i := range d.Graph.Incidences(v) {
		if !d.isLive(i) || i.Direction() == schema.In && d.Graph.Far(i) == v {
			continue
		}
		if live++; live <= most {
			edges = append(edges, d.Graph.EdgeText(i.Edge()))
		}
	}
	if live > most {
		edges = append(edges, fmt.Sprintf("… %d more", live-most))
	}
	return edges
}
