package graphfile

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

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
