package diagram

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A key declares the data of one name and type, for nodes, edges or the graph.
type key struct{ owner, name, kind string }

type graphMLWriter struct {
	source     *export.Source
	keys       map[key]string
	head, body strings.Builder
}

// GraphML writes a diagram as data: each attribute has a key of its own type. The name and
// the type of an element have the keys @name and @type, which the attributes leave free.
func GraphML(d *Diagram, s *export.Source) string {
	w := &graphMLWriter{source: s, keys: map[key]string{}}
	w.data("graph", "    ", d.Fields)
	for _, n := range d.Nodes {
		w.element("node", &n.Element, "")
	}
	for _, e := range d.Edges {
		w.element("edge", &e.Element, fmt.Sprintf(` source="%s" target="%s"`, e.start.node, e.goal.node))
	}
	return xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n" + w.head.String() +
		`  <graph edgedefault="directed">` + "\n" + w.body.String() + "  </graph>\n</graphml>\n"
}

func (w *graphMLWriter) element(tag string, e *Element, ends string) {
	fmt.Fprintf(&w.body, "    <%s id=\"%s\"%s>\n", tag, e.ID, ends)
	w.data(tag, "      ", append([]Field{{"@name", value.OfString(e.Name)}, {"@type", value.OfString(e.Type)}}, e.Fields...))
	fmt.Fprintf(&w.body, "    </%s>\n", tag)
}

var graphMLTypes = map[value.Kind]string{value.Bool: "boolean", value.Int: "long", value.Real: "double"}

func (w *graphMLWriter) data(owner, indent string, fields []Field) {
	for _, f := range fields {
		k := key{owner, f.Name, cmp.Or(graphMLTypes[f.Value.Kind()], "string")}
		if w.keys[k] == "" {
			w.keys[k] = fmt.Sprint("k", len(w.keys))
			fmt.Fprintf(&w.head, "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", w.keys[k], owner, w.text(f.Name), k.kind)
		}
		fmt.Fprintf(&w.body, "%s<data key=\"%s\">%s</data>\n", indent, w.keys[k], w.text(value.Printer{}.Plain(f.Value)))
	}
}

func (w *graphMLWriter) text(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !isXML(r) }) {
		w.source.Lose(`a character that XML cannot hold, which is written as \uXXXX`)
		text = visible(text)
	}
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}
