package delta

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Kind is the sort of an Item.
type Kind uint8

// The kinds of items. Each can rest only on those before it.
const (
	Own Kind = iota // the values of the graph itself
	Vertex
	Edge
	Order
)

// An Item is what one operation is about. It names its parts, so that it means the same in any graph.
type Item struct {
	Kind Kind
	// Name is empty for an edge that has none. An order has that of its vertex.
	Name              string
	Type, Start, Goal string
	// Values are those that are given, sorted by name.
	Values     []Field
	Incidences []Incidence
	// Offset is where a vertex or edge is declared, in its graph.
	Offset int
}

// A Field is the value of an attribute.
type Field struct {
	Name, Text string
	Value      value.Value
	// idle is set if the default would give the same.
	idle bool
	// node writes the value in a delta, until it is read as one of its domain.
	node syntax.Node
}

// An Incidence is an entry of an order.
type Incidence struct {
	Edge      string
	Direction schema.Direction
}

// A Graph is the items of a graph, by kind and then in the order of their declaration.
type Graph []*Item

// Of returns the items of a document that has no errors, but for cardinalities.
func Of(d *graphfile.Document) Graph {
	g, attributes := d.Graph, map[*schema.Type][]*schema.Attribute{}
	values := func(element value.Value) (fields []Field) {
		t := g.Type(element)
		if attributes[t] == nil {
			attributes[t] = slices.SortedFunc(slices.Values(t.Attributes()), func(a, b *schema.Attribute) int { return strings.Compare(a.Name, b.Name) })
		}
		for _, a := range attributes[t] {
			if g.Stored(element, a.Key).Defined() {
				fields = append(fields, newField(a, g.Value(element, a.Key)))
			}
		}
		return fields
	}
	items, orders := Graph{{Kind: Own, Values: values(value.WholeGraph)}}, Graph(nil)
	for v := range g.InOrder(value.Vertex).All() {
		items = append(items, &Item{Kind: Vertex, Name: g.Name(v), Type: g.Type(v).Name, Values: values(v), Offset: d.Offset(v)})
		if d.Ordered(v.ID()) {
			orders = append(orders, orderOf(d, v))
		}
	}
	for e := range g.InOrder(value.Edge).All() {
		items = append(items, &Item{
			Kind: Edge, Name: d.EdgeName(e.ID()), Type: g.Type(e).Name, Values: values(e), Offset: d.Offset(e),
			Start: g.Name(graph.Vertex(g.Start(e.ID()))), Goal: g.Name(graph.Vertex(g.Goal(e.ID()))),
		})
	}
	return append(items, orders...)
}

func orderOf(d *graphfile.Document, v value.Value) *Item {
	order := &Item{Kind: Order, Name: d.Graph.Name(v)}
	for _, i := range d.Graph.Incidences(v.ID()) {
		order.Incidences = append(order.Incidences, Incidence{d.EdgeName(i.Edge()), i.Direction()})
	}
	return order
}

func newField(a *schema.Attribute, v value.Value) Field {
	text := value.Printer{}.String(v)
	return Field{Name: a.Name, Text: text, Value: v, idle: a.Default.Defined() && text == value.Printer{}.String(a.Default)}
}

// Field returns the value that is given for an attribute. Its Text is empty if there is none.
func (i *Item) Field(name string) Field {
	at, found := slices.BinarySearchFunc(i.Values, name, func(f Field, name string) int { return strings.Compare(f.Name, name) })
	if !found {
		return Field{Name: name, idle: true}
	}
	return i.Values[at]
}

// agrees reports whether two fields of one type give the same value, be it by default.
func (f Field) agrees(other Field) bool { return f.Text == other.Text || f.idle && other.idle }

// differences returns the values of i that another item of its type does not have.
func (i *Item) differences(other *Item) []Field {
	return slices.DeleteFunc(slices.Clone(i.Values), func(f Field) bool { return f.agrees(other.Field(f.Name)) })
}

// with returns a copy of i that has other values.
func (i *Item) with(values []Field) *Item {
	changed := *i
	changed.Values = values
	return &changed
}

func (i *Item) anonymous() bool { return i.Kind == Edge && i.Name == "" }

// An identity tells an item from the others of its graph, except from a parallel edge that is just like it.
type identity struct {
	kind Kind
	name string
}

func (i *Item) identity() identity {
	if i.anonymous() {
		return identity{Edge, "`" + i.with(i.differences(&Item{})).String()} // no name has a backquote
	}
	return identity{i.Kind, i.Name}
}

// A pool holds items by their identity.
type pool map[identity][]*Item

// take removes the first item of an identity and returns it, or nil.
func (p pool) take(id identity) *Item {
	items := p[id]
	if len(items) == 0 {
		return nil
	}
	p[id] = items[1:]
	return items[0]
}

func poolOf(items []*Item, identify func(*Item) identity) pool {
	p := make(pool, len(items))
	for _, item := range items {
		id := identify(item)
		p[id] = append(p[id], item)
	}
	return p
}
