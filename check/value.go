package check

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/goodlsp/goodlsp/check/internal/diagram"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Value is what a query gives, written out, so that it outlives changes to the graph.
type Value struct {
	// Text is the value as GRAL writes it.
	Text string
	// JSON has elements, types and enum literals as their names; sets, lists and
	// tuples as arrays; records and maps as objects; and undefined as null.
	JSON json.RawMessage
	// Items are the first members of a set or list, or else the value itself.
	Items []Item
	// Omitted counts the members past Items.
	Omitted int
	// Marks are the ids that the vertices and edges in Items have in a Diagram.
	Marks []string
}

// An Item is a value with the declarations of the vertices and edges in it.
type Item struct {
	Text     string
	Elements []Location
}

const mostItems = 1000

func newValue(g *graph.Graph, v value.Value) *Value {
	result := &Value{Text: g.Printer(0).String(v), JSON: appendJSON(nil, g, v)}
	members := value.OfList(value.List, []value.Value{v})
	if v.Kind() == value.Set || v.Kind() == value.List {
		members = g.Ranking().Arrange(v)
	}
	marked := map[value.Value]bool{}
	for i := range min(members.Len(), mostItems) {
		item := Item{Text: g.Printer(0).String(members.At(i))}
		for _, element := range appendElements(nil, g, members.At(i)) {
			item.Elements = append(item.Elements, g.Source.Location(element))
			if !marked[element] {
				marked[element], result.Marks = true, append(result.Marks, diagram.ID(element))
			}
		}
		result.Items = append(result.Items, item)
	}
	result.Omitted = members.Len() - len(result.Items)
	return result
}

func appendElements(to []value.Value, g *graph.Graph, v value.Value) []value.Value {
	if v.IsElement() && len(to) < mostItems {
		return append(to, v)
	}
	for member := range g.Ranking().Arrange(v).All() {
		to = appendElements(to, g, member)
	}
	return to
}

func appendJSON(to []byte, g *graph.Graph, v value.Value) []byte {
	switch v.Kind() {
	case value.Undefined, value.Damaged:
		return append(to, "null"...)
	case value.Bool, value.Int:
		return append(to, value.Printer{}.String(v)...)
	case value.Real:
		if x := v.Real(); !math.IsNaN(x) && !math.IsInf(x, 0) { // JSON has only their names
			return append(to, value.NumberText(v)...)
		}
	case value.Set, value.List, value.Tuple:
		v = g.Ranking().Arrange(v)
		return appendMembers(to, "[]", v.Len(), func(to []byte, i int) []byte { return appendJSON(to, g, v.At(i)) })
	case value.Record, value.Map:
		return appendMembers(to, "{}", v.Len(), func(to []byte, i int) []byte {
			return appendJSON(append(appendString(to, plainText(g, v.At(i))), ": "...), g, v.MappedAt(i))
		})
	default:
	}
	return appendString(to, plainText(g, v))
}

func appendMembers(to []byte, brackets string, count int, member func([]byte, int) []byte) []byte {
	to = append(to, brackets[0])
	for i := range count {
		if i > 0 {
			to = append(to, ", "...)
		}
		to = member(to, i)
	}
	return append(to, brackets[1])
}

// plainText writes a value without the quotes around a string or a name.
func plainText(g *graph.Graph, v value.Value) string {
	if v.IsElement() {
		return g.Name(v)
	}
	return g.Printer(0).Plain(v)
}

func appendString(to []byte, s string) []byte {
	out := bytes.NewBuffer(to)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always can be
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}
