package tg

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

func (w *writer) graph() {
	const leastRoom = 1000 // which is what JGraLab gives a new graph
	g := w.Graph
	vertices, edges := g.InOrder(value.Vertex), g.InOrder(value.Edge)
	vertexNumbers, edgeNumbers := w.numbers(vertices, value.Vertex, "v"), w.numbers(edges, value.Edge, "e")
	w.WriteString(export.Comment(w.Docs[value.WholeGraph], ""))
	fmt.Fprintf(w, "Graph %s %s (%d %d %d %d)%s;\n", cmp.Or(identity(w.Source), quote(w.Stem)+" 1"), w.graphClass,
		slices.Max(append(vertexNumbers, leastRoom)), slices.Max(append(edgeNumbers, leastRoom)), vertices.Len(), edges.Len(), w.values(value.WholeGraph))
	for v := range vertices.All() {
		var incidences []string
		for _, i := range w.Incidences(v) {
			incidences = append(incidences, [...]string{schema.Out: "", schema.In: "-"}[i.Direction()]+strconv.Itoa(int(edgeNumbers[i.Edge()])))
		}
		w.element(v, vertexNumbers[v.ID()], " <"+strings.Join(incidences, " ")+">")
	}
	for e := range edges.All() {
		w.element(e, edgeNumbers[e.ID()], "")
	}
}

// identity returns the id and the version of a graph that is read from a .tg file, and else "".
func identity(s *export.Source) string {
	if s.Graph == nil || s.File != syntax.TG {
		return ""
	}
	id := syntax.NewReader(syntax.TG, s.Text, GraphStart(s.Text), 0, syntax.NoCursor).Next().Root().FirstPart()
	return quote(id.Value()) + " " + id.NextPart().Text()
}

// IsVersion2 reports whether a sound text is in the version that Write gives.
func IsVersion2(text *syntax.Text) bool {
	return syntax.NewReader(syntax.TG, text, 0, 0, syntax.NoCursor).Next().Root().FirstPart().Text() == "2"
}

// Unkept notes what a .tg file has beyond the common models, and so in no other format.
func Unkept(s *export.Source) {
	if id := identity(s); id != "" {
		s.Lose("the id and version of the graph, %s", id)
	}
}

func (w *writer) element(element value.Value, number int32, incidences string) {
	fmt.Fprintf(w, "%s%d %s%s%s;\n", export.Comment(w.Docs[element], ""), number, w.places[w.Graph.Type(element).Name], incidences, w.values(element))
}

// numbers gives each element, by its id, the number in a name such as v12. If one has no such name, it counts them all.
func (w *writer) numbers(elements value.Value, kind value.Kind, letter string) []int32 {
	numbers, numbered, named := make([]int32, w.Graph.Limit(kind)), true, false
	for element := range elements.All() {
		name := w.Graph.Name(element)
		number, err := strconv.ParseInt(strings.TrimPrefix(name, letter), 10, 32)
		numbered = numbered && err == nil && number > 0 && name == letter+strconv.FormatInt(number, 10)
		named = named || kind == value.Vertex || w.Graph.Source.EdgeName(element.ID()) != ""
		numbers[element.ID()] = int32(number)
	}
	if numbered {
		return numbers
	}
	if named {
		w.Lose("the names of the %s, which are numbered instead", map[value.Kind]string{value.Vertex: "vertices", value.Edge: "edges"}[kind])
	}
	for i := range elements.Len() {
		numbers[elements.At(i).ID()] = int32(i + 1)
	}
	return numbers
}

func (w *writer) values(element value.Value) string {
	var b strings.Builder
	t := w.Graph.Type(element)
	for _, a := range w.slotsOf(t) {
		v := value.Value{}
		if t.Rival(a) == nil {
			v = w.Graph.Value(element, a.Key)
		}
		b.WriteString(" " + w.value(v))
	}
	return b.String()
}

// slotsOf is valueOrder for the attributes as they are written.
func (w *writer) slotsOf(t *schema.Type) []*schema.Attribute {
	slots, known := w.slots[t]
	if !known {
		key := func(a *schema.Attribute) string { return w.words[a.Name] + ":" + w.domainWithin("", a.Domain) }
		slots = slices.DeleteFunc(slices.Collect(t.Declarations()), func(a *schema.Attribute) bool { return a.Derived || inherited(a) != nil })
		slices.SortFunc(slots, func(a, b *schema.Attribute) int { return cmp.Compare(key(a), key(b)) })
		slots = slices.CompactFunc(slots, func(a, b *schema.Attribute) bool { return key(a) == key(b) })
		w.slots[t] = slots
	}
	return slots
}

func (w *writer) value(v value.Value) string {
	switch v.Kind() {
	case value.Bool:
		return strconv.FormatBool(v.IsTrue())[:1]
	case value.Int, value.Real:
		return value.JavaNumberText(v)
	case value.String:
		return quote(v.Text())
	case value.Enum:
		return w.constants[v.Text()]
	case value.List:
		return "[" + w.members(v) + "]"
	case value.Set, value.Map:
		return "{" + w.members(v) + "}"
	case value.Record:
		return "(" + w.components(v) + ")"
	default:
		return "n"
	}
}

func (w *writer) members(v value.Value) string {
	texts := make([]string, v.Len())
	for i := range texts {
		if texts[i] = w.value(v.At(i)); v.Kind() == value.Map {
			texts[i] += " - " + w.value(v.MappedAt(i))
		}
	}
	return strings.Join(texts, " ")
}

func (w *writer) components(record value.Value) string {
	names := slices.SortedFunc(record.All(), func(a, b value.Value) int { return cmp.Compare(w.words[a.Text()], w.words[b.Text()]) })
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = w.value(record.Lookup(name))
	}
	return strings.Join(texts, " ")
}

// quote writes a string in ASCII, as JGraLab needs it.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch i := strings.IndexRune("\"\\\n\r\t", r); {
		case i >= 0:
			b.WriteString(`\` + `"\nrt`[i:i+1])
		case ' ' <= r && r <= '~':
			b.WriteRune(r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&b, `\u%04x`, unit)
			}
		}
	}
	return `"` + b.String() + `"`
}
