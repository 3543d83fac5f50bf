package good

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// Write returns a schema of any notation in the set notation, and names what that cannot hold.
func Write(s *schema.Schema) (text string, lost []string) {
	var b strings.Builder
	o := label.NewOutline(s)
	for _, set := range label.Sets {
		fmt.Fprintf(&b, "%s = %s;\n", set, labelSet(o.Labels[set]))
	}
	producing := slices.DeleteFunc(slices.Clone(o.Labels[label.NonPrintable]), func(e *label.Entry) bool { return e.Edges == nil })
	fmt.Fprintf(&b, "P = %s.\n", setOf(producing, func(start *label.Entry) string {
		return pair(written(start), setOf(start.Edges, func(e label.Edge) string { return pair(written(e.Label), written(e.Goal)) }))
	}))
	for _, e := range o.Labels[label.Printable] {
		prints := "string"
		if !e.AnyPrint {
			prints = setOf(e.Prints, syntax.QuoteString)
		}
		fmt.Fprintf(&b, "π(%s) = %s.\n", written(e), prints)
	}
	return b.String(), o.Lost
}

// labelSet gives each label its own line if any has documentation.
func labelSet(labels []*label.Entry) string {
	const indent = "  "
	if !slices.ContainsFunc(labels, func(e *label.Entry) bool { return e.Doc != "" }) {
		return setOf(labels, written)
	}
	lines := make([]string, len(labels))
	for i, e := range labels {
		lines[i] = export.Comment(e.Doc, indent) + indent + written(e)
	}
	return "{\n" + strings.Join(lines, ",\n") + "\n}"
}

func written(e *label.Entry) string { return syntax.QuoteName(e.Name) }

func pair(first, second string) string { return "(" + first + ", " + second + ")" }

func setOf[T any](members []T, write func(T) string) string {
	texts := make([]string, len(members))
	for i, member := range members {
		texts[i] = write(member)
	}
	return "{" + strings.Join(texts, ", ") + "}"
}
