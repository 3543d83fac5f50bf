package graph

import (
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Row is the stored values of one element. Only those that are given take
// room, so a schema of many types costs nothing. Row 0 has none.
type Row int32

// A Field is a value to store.
type Field struct {
	Key   schema.Key
	Value value.Value
}

// Rest is the key that stands for all attributes that a row does not give before it.
const Rest schema.Key = -1

// Null is a value that is given, and is undefined whatever the default says.
var Null = value.FromBits(value.Tuple, 0)

type cells struct {
	cells    []cell
	strings  strings.Builder
	boxed    []value.Value
	literals map[int64]int64 // where in boxed each enum literal is
}

type cell struct {
	bits int64 // the value itself, a range of strings, or a place in boxed
	key  schema.Key
	kind value.Kind
	last bool
}

func (c *cells) init() {
	c.cells, c.literals = []cell{{key: Rest, last: true}}, map[int64]int64{}
}

// Store copies some values, and returns their row.
func (c *cells) Store(fields []Field) Row {
	if len(fields) == 0 {
		return 0
	}
	row := Row(len(c.cells))
	for i, field := range fields {
		c.cells = Push(c.cells, cell{c.encode(field.Value), field.Key, field.Value.Kind(), i == len(fields)-1})
	}
	return row
}

func (c *cells) encode(v value.Value) int64 {
	switch v.Kind() {
	case value.Undefined, value.Bool, value.Int, value.Real, value.Damaged:
		return v.Bits()
	case value.String:
		start := c.strings.Len()
		c.strings.Grow(len(v.Text()))
		c.strings.WriteString(v.Text())
		return int64(start)<<32 | int64(len(v.Text()))
	case value.Enum:
		if place, known := c.literals[v.Bits()]; known {
			return place
		}
		c.literals[v.Bits()] = int64(len(c.boxed))
	default:
	}
	c.boxed = Push(c.boxed, v)
	return int64(len(c.boxed) - 1)
}

// Given returns the value that a row holds for a key, or undefined.
func (c *cells) Given(row Row, key schema.Key) value.Value {
	found := &c.cells[row]
	for ; found.key != key && found.key != Rest; found = &c.cells[row] {
		if row++; found.last {
			return value.Value{}
		}
	}
	switch found.kind {
	case value.Undefined, value.Bool, value.Int, value.Real, value.Damaged:
		return value.FromBits(found.kind, found.bits)
	case value.String:
		return value.OfString(c.strings.String()[found.bits>>32:][:uint32(found.bits)])
	default:
		return c.boxed[found.bits]
	}
}

// Stored returns the value that the text gives to an attribute of a vertex, an edge or the graph itself.
// It is undefined if the text gives none, and may be Null or damaged.
func (g *Graph) Stored(element value.Value, key schema.Key) value.Value {
	return g.Given(g.row(element), key)
}

// Value returns the value of an attribute that is not derived: the given one, or else the default. It may be damaged.
func (g *Graph) Value(element value.Value, key schema.Key) value.Value {
	switch given := g.Stored(element, key); {
	case given.Kind() == Null.Kind():
		return value.Value{}
	case given.Defined() && given.Kind() != value.Damaged:
		return given
	default:
		return g.fallback(element, key, given)
	}
}

func (g *Graph) fallback(element value.Value, key schema.Key, given value.Value) value.Value {
	t := g.Type(element)
	if t == nil {
		return value.Value{}
	}
	switch a := t.AttributeOf(key); {
	case a == nil:
		return value.Value{}
	case given.Defined() || t.Rival(a) != nil:
		return given
	default:
		return a.Default
	}
}

// Garbage returns a measure of the room that values take, which only grows.
func (g *Graph) Garbage() int {
	return len(g.cells.cells) + g.strings.Len()/16 + g.Names.Len() + len(g.edges)
}
