package good

import (
	"fmt"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// offerDeclarations offers, for each unknown label, the sets that fit all of its uses.
func (c *checker) offerDeclarations() {
	for _, u := range c.unknown {
		if c.misspelt[u.name] {
			continue
		}
		for _, set := range fitting(c.places[u.name]) {
			title := fmt.Sprintf("Declare the %s %q", set.Noun(), u.name)
			u.diagnostic.Fixes = append(u.diagnostic.Fixes, diag.Fix{Title: title, Edits: func() []diag.Edit {
				edits := []diag.Edit{c.add(string(set), syntax.QuoteName(u.name))}
				if set == label.Printable && !c.printSets[u.name].Exists() {
					edits = append(edits, c.anyPrintLabel(u.name))
				}
				return joined(edits)
			}})
		}
	}
}

func fitting(places place) []label.Set {
	switch places {
	case atEdge, atGoal:
		_, sets := places.needs()
		return sets
	case atStart, atStart | atGoal:
		return []label.Set{label.NonPrintable}
	case atGoal | atPrintSet:
		return []label.Set{label.Printable}
	}
	return nil
}

// declarer declares a label that another file uses. An edge label is non-functional, which allows every use.
func (c *checker) declarer(name string, kind value.Kind, start, goal *schema.Type) []diag.Edit {
	name = syntax.QuoteName(name)
	if kind == value.Vertex {
		return []diag.Edit{c.add(string(label.NonPrintable), name)}
	}
	if start == nil || goal == nil || c.labels[start.Name].Set != label.NonPrintable {
		return nil
	}
	edits := []diag.Edit{c.add(string(label.NonFunctional), name)}
	if production := c.productions[start.Name]; production.Exists() {
		return append(edits, c.insert(production.Child(syntax.Set), pair(name, syntax.QuoteName(goal.Name))))
	}
	return joined(append(edits, c.add("P", pair(syntax.QuoteName(start.Name), "{"+pair(name, syntax.QuoteName(goal.Name))+"}"))))
}

// joined makes one edit of two that both append to the file, since their order would be open.
func joined(edits []diag.Edit) []diag.Edit {
	if len(edits) == 2 && edits[0].Span == edits[1].Span {
		edits[0].Text += edits[1].Text
		return edits[:1]
	}
	return edits
}

func (c *checker) anyPrintLabel(name string) diag.Edit {
	return c.file.Append(c.root, fmt.Sprintf("π(%s) = string.", syntax.QuoteName(name)))
}

// add returns the edit that puts a member into the set of a statement, which it makes if there is none.
func (c *checker) add(statement, member string) diag.Edit {
	if n, found := c.statements[statement]; found {
		return c.insert(n.FirstPart(), member)
	}
	return c.file.Append(c.root, fmt.Sprintf("%s = {%s};", statement, member))
}

func (c *checker) insert(set syntax.Node, member string) diag.Edit {
	after := set.Token("{")
	if !after.Exists() && !set.FirstPart().Exists() {
		return diag.Edit{Location: c.file.At(set.Span()), Text: "{" + member + "}"}
	}
	if set.FirstPart().Exists() {
		member = ", " + member
	}
	for part := range set.Parts() {
		after = part
	}
	return diag.Edit{Location: c.file.At(syntax.Span{Start: after.Span().End, End: after.Span().End}), Text: member}
}
