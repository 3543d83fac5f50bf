package diagram

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// DOT writes a diagram for Graphviz, in black alone, so that a viewer can give it other colours.
func DOT(d *Diagram, _ *export.Source) string {
	var b strings.Builder
	b.WriteString("digraph {\n")
	if d.classes {
		b.WriteString("  graph [nodesep=0.5, ranksep=0.7]\n")
	} else { // from left to right, wide labels pile up less, and a panel beside a text is tall
		b.WriteString("  graph [rankdir=LR, nodesep=0.22, ranksep=0.3]\n")
	}
	b.WriteString(`  node [fontname="Helvetica", fontsize=13, shape=box, width=0.5, height=0.4, margin="0.08,0.04"]` + "\n")
	b.WriteString(`  edge [fontname="Helvetica", fontsize=11, arrowhead=vee, arrowsize=0.8]` + "\n")
	if d.Fields != nil {
		fmt.Fprintf(&b, "  graph [fontname=\"Helvetica\", fontsize=12, labelloc=t, label=%s]\n", table(rows(d.fit(assignments(d.Fields), mostValues), "%s"), 1))
	}
	for _, n := range d.Nodes {
		fmt.Fprintf(&b, "  %s [%s]\n", n.ID, strings.Join(append(identity(&n.Element), d.nodeAttributes(n)...), ", "))
	}
	for _, e := range d.Edges {
		tail, head := e.start.node, e.goal.node
		if e.isA { // which puts the supertype above
			tail, head = head, tail
		}
		fmt.Fprintf(&b, "  %s -> %s [%s]\n", tail, head, strings.Join(append(identity(&e.Element), d.edgeAttributes(e)...), ", "))
	}
	return b.String() + "}\n"
}

func identity(e *Element) []string {
	if e.State == "" {
		return []string{`id="` + e.ID + `"`}
	}
	return []string{`id="` + e.ID + `"`, `class="` + string(e.State) + `"`}
}

var dotShapes = [...][]string{rounded: {"style=rounded"}, circle: {"shape=circle", "margin=0"}, aside: {"style=dashed"}}

func (d *Diagram) nodeAttributes(n *Node) []string {
	const small = `<font point-size="11">%s</font>`
	style, attributes := "<b>%s</b>", slices.Clone(dotShapes[n.shape])
	if n.abstract {
		style = "<b><i>%s</i></b>"
	}
	text := rows(d.fit([]string{n.heading}, 1), style)
	if remark := rows([]string{n.remark}, `<font point-size="11"><i>%s</i></font>`); d.classes {
		text = rows([]string{n.remark}, small) + text
	} else {
		text += remark
	}
	lines := rows(n.lines, small)
	if d.classes && lines != "" {
		lines, attributes = "<hr/>"+strings.ReplaceAll(lines, "<td>", `<td align="left">`), append(attributes, "margin=0")
	}
	const widestCircle = 12
	if n.shape == circle && slices.ContainsFunc(append(n.lines, n.heading), func(line string) bool { return len(line) > widestCircle }) {
		attributes[0] = "shape=ellipse"
	}
	padding := 1
	if d.classes {
		padding = 3
	}
	return append(attributes, "label="+table(text+lines, padding))
}

var diamonds = [...]string{schema.Plain: "", schema.Shared: "odiamond", schema.Composite: "diamond"}

func (d *Diagram) edgeAttributes(e *Edge) (attributes []string) {
	switch {
	case e.isA:
		return []string{"dir=back", "arrowtail=onormal", "arrowsize=1.3"}
	case e.many:
		attributes = []string{"arrowhead=veevee"}
	case e.start.whole != schema.Plain:
		attributes = []string{"dir=both", "arrowtail=" + diamonds[e.start.whole]}
	case e.goal.whole != schema.Plain:
		attributes = []string{"arrowhead=" + diamonds[e.goal.whole] + "vee"}
	}
	attributes = append(attributes, "label="+table(rows(append(d.fit([]string{e.heading}, 1), e.lines...), "%s"), 2))
	if e.start.bounds+e.goal.bounds != "" && e.start.role+e.goal.role == "" && e.start.node != e.goal.node {
		attributes = append(attributes, "labeldistance=2", "labelangle=-35") // Graphviz finds a better place for a longer text
	}
	for i, end := range []end{e.start, e.goal} {
		if text := strings.TrimSpace(end.role + " " + end.bounds); text != "" {
			attributes = append(attributes, [...]string{"taillabel=", "headlabel="}[i]+table(rows([]string{text}, "%s"), 4))
		}
	}
	return attributes
}

func table(rows string, padding int) string {
	return fmt.Sprintf(`<<table border="0" cellspacing="0" cellpadding="%d">%s</table>>`, padding, rows)
}

// Graphviz gives a backslash a meaning even in its HTML-like labels.
var dotEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", `\`, `\\`, "]", "&#93;")

// rows writes the lines that are not empty, each within the markup of a format.
func rows(lines []string, format string) string {
	const longest = 1000 // Graphviz refuses a long run of text
	var b strings.Builder
	for _, line := range lines {
		for piece := range slices.Chunk([]rune(visible(line)), longest) {
			fmt.Fprintf(&b, "<tr><td>"+format+"</td></tr>", dotEscapes.Replace(string(piece)))
		}
	}
	return b.String()
}
