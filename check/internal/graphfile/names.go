package graphfile

import (
	"iter"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/near"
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
