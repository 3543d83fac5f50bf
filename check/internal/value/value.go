// Package value holds the values of attributes and of GRAL expressions.
package value

import (
	"math"
	"unsafe"
)

// A Kind is the sort of a value.
type Kind uint8

// The kinds of values.
const (
	Undefined Kind = iota
	Bool
	Int
	Real
	String
	Enum
	Type
	Vertex
	Edge
	Set
	List
	Tuple
	Record
	Map
	Graph
	// Damaged stands in a graph for a value that was given but is in error. It reads as undefined, and with doubt.
	Damaged
)

// A Value is immutable, and the zero Value is undefined. It is laid out like
// slog.Value: small enough for registers, and a scalar needs no allocation.
type Value struct {
	kind Kind
	bits int64
	ref  any // *byte for a string, *string for a name, *items for a collection
}

// Kind returns the sort of v.
func (v Value) Kind() Kind { return v.kind }

// Defined reports whether v is not undefined.
func (v Value) Defined() bool { return v.kind != Undefined }

// FromBits returns a value of a kind that needs nothing but Bits.
func FromBits(kind Kind, bits int64) Value { return Value{kind: kind, bits: bits} }

// Bits returns an int, the id of an element or type, or the raw form of another scalar.
func (v Value) Bits() int64 { return v.bits }

// OfBool returns a truth value.
func OfBool(b bool) Value {
	if b {
		return Value{kind: Bool, bits: 1}
	}
	return Value{kind: Bool}
}

// IsTrue reads v as a condition, in which all but true is false.
func (v Value) IsTrue() bool { return v.kind == Bool && v.bits != 0 }

// OfInt returns an int.
func OfInt(n int64) Value { return Value{kind: Int, bits: n} }

// OfReal returns a real.
func OfReal(x float64) Value { return Value{kind: Real, bits: int64(math.Float64bits(x))} }

// IsNumber reports whether v is an int or a real.
func (v Value) IsNumber() bool { return v.kind == Int || v.kind == Real }

// Real returns a number as a real.
func (v Value) Real() float64 {
	if v.kind == Int {
		return float64(v.bits)
	}
	return math.Float64frombits(uint64(v.bits))
}

// OfString returns a string.
func OfString(s string) Value { return Value{String, int64(len(s)), unsafe.StringData(s)} }

// OfName returns an enum literal or a type. Its number orders it among the others of its schema.
func OfName(kind Kind, number int, name *string) Value { return Value{kind, int64(number), name} }

// Text returns a string, or the name of an enum literal or type. Of any other value it returns "".
func (v Value) Text() string {
	switch ref := v.ref.(type) {
	case *byte:
		return unsafe.String(ref, v.bits)
	case *string:
		return *ref
	}
	return ""
}

// OfElement returns a vertex or an edge.
func OfElement(kind Kind, id int32) Value { return Value{kind: kind, bits: int64(id)} }

// IsElement reports whether v is a vertex or an edge.
func (v Value) IsElement() bool { return v.kind == Vertex || v.kind == Edge }

// ID returns the id of an element or type.
func (v Value) ID() int32 { return int32(v.bits) }
