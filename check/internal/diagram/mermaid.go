package diagram

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// Mermaid writes an entity-relationship diagram as a class diagram, and any other as a flowchart.
func Mermaid(d *Diagram, _ *export.Source) string {
	var b strings.Builder
	if d.classes && d.Nodes != nil { // Mermaid refuses an empty class diagram
		writeClasses(&b, d)
	} else {
		writeFlowchart(&b, d)
	}
	return b.String()
}

var flowchartShapes = [...]string{box: `["%s"]`, rounded: `("%s")`, circle: `(("%s"))`}

// A flowchart looks for line breaks, formulas and icons even after it has decoded a label. An empty tag parts their marks.
var flowchartMarks = strings.NewReplacer("#92;n", "#92;<wbr>n", "#36;", "#36;<wbr>", "#58;fa-", "#58;<wbr>fa-")

func flowchartLabel(lines ...string) string { return flowchartMarks.Replace(mermaidLines(lines...)) }

func writeFlowchart(b *strings.Builder, d *Diagram) {
	b.WriteString("flowchart TB\n")
	if d.Fields != nil {
		fmt.Fprintf(b, "  g[/\"%s\"/]\n", flowchartLabel(assignments(d.Fields)...))
	}
	for _, n := range d.Nodes {
		fmt.Fprintf(b, "  %s"+flowchartShapes[n.shape]+"\n", n.ID, flowchartLabel(append([]string{n.heading, n.remark}, n.lines...)...))
	}
	for _, e := range d.Edges {
		heading := e.heading
		if e.many {
			heading += " ↠" // Mermaid has no double arrowhead
		}
		fmt.Fprintf(b, "  %s -->|\"%s\"| %s\n", e.start.node, flowchartLabel(append([]string{heading}, e.lines...)...), e.goal.node)
	}
}

func writeClasses(b *strings.Builder, d *Diagram) {
	b.WriteString("classDiagram\n")
	for _, n := range d.Nodes {
		fmt.Fprintf(b, "  class %s[\"%s\"]", n.ID, mermaidText(n.heading))
		if n.remark != "" || n.lines != nil {
			b.WriteString(" {\n")
			if n.remark != "" {
				fmt.Fprintf(b, "    <<%s>>\n", strings.Trim(n.remark, "«»"))
			}
			for _, line := range n.lines {
				fmt.Fprintf(b, "    %s\n", mermaidText(line))
			}
			b.WriteString("  }")
		}
		b.WriteString("\n")
	}
	for _, e := range d.Edges {
		if e.isA {
			fmt.Fprintf(b, "  %s <|-- %s\n", e.goal.node, e.start.node)
			continue
		}
		tail := [...]string{schema.Plain: "", schema.Shared: "o", schema.Composite: "*"}[e.start.whole]
		head := [...]string{schema.Plain: ">", schema.Shared: "o", schema.Composite: "*"}[e.goal.whole]
		text := strings.ReplaceAll(mermaidLines(append([]string{e.heading}, e.lines...)...), ":", "#58;")
		fmt.Fprintf(b, "  %s%s %s--%s%s %s : %s\n", e.start.node, mermaidEnd(e.start), tail, head, mermaidEnd(e.goal), e.goal.node, text)
	}
}

func mermaidEnd(e end) string {
	if e.role+e.bounds == "" {
		return ""
	}
	return ` "` + strings.TrimSpace(mermaidText(e.role)+" "+e.bounds) + `"`
}

func mermaidLines(lines ...string) string {
	var written []string
	for _, line := range lines {
		if line != "" {
			written = append(written, mermaidText(line))
		}
	}
	return strings.Join(written, "<br>")
}

// mermaidText writes as an entity code all that Mermaid, or the Markdown and HTML in its labels, could give a meaning.
func mermaidText(text string) string {
	var b strings.Builder
	runes := []rune(visible(text))
	isPlain := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	for i, r := range runes {
		switch {
		case r == '"':
			b.WriteString("#quot;")
		case isPlain(i), r == ',', r == '=', r > unicode.MaxLatin1 && unicode.IsSymbol(r),
			(r == '_' || r == '.' || r == '-') && isPlain(i-1) && isPlain(i+1),
			r == ':' && i+1 < len(runes) && runes[i+1] == ' ',
			// Mermaid takes any line with "direction LR" in it for a statement.
			r == ' ' && i > 0 && !strings.HasSuffix(b.String(), "direction"):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return b.String()
}
