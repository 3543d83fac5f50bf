package value

import (
	"math"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/syntax"
)

// A Printer writes values as the notations do. The zero Printer serves for those without elements.
type Printer struct {
	Name    func(element Value) string
	Ranking Ranking
	// Most bounds the members that are shown of each collection, unless it is 0.
	Most int
}

// String returns the text of v.
func (p Printer) String(v Value) string {
	switch v.kind {
	case Undefined, Damaged:
		return "undefined"
	case Bool:
		return strconv.FormatBool(v.IsTrue())
	case Int, Real:
		return NumberText(v)
	case String:
		return syntax.QuoteString(v.Text())
	case Enum, Type:
		return syntax.QuoteName(v.Text())
	case Vertex, Edge:
		return p.Name(v)
	case Graph:
		return p.graph(v)
	case Set, Map:
		return "{" + p.members(p.Ranking.Arrange(v)) + "}"
	case List:
		return "[" + p.members(v) + "]"
	default:
		return "(" + p.members(v) + ")"
	}
}

func (p Printer) graph(v Value) string {
	element, ids := v.Inducing()
	switch element {
	case Vertex:
		return "vGraph(" + p.String(OfIDs(Set, element, ids)) + ")"
	case Edge:
		return "eGraph(" + p.String(OfIDs(Set, element, ids)) + ")"
	default:
		return "graph"
	}
}

func (p Printer) members(v Value) string {
	var texts []string
	for i := range v.Len() {
		if i == p.Most && i > 0 {
			texts = append(texts, "… "+strconv.Itoa(v.Len()-i)+" more")
			break
		}
		switch v.kind {
		case Record:
			texts = append(texts, syntax.QuoteName(v.At(i).Text())+" = "+p.String(v.MappedAt(i)))
		case Map:
			texts = append(texts, p.String(v.At(i))+": "+p.String(v.MappedAt(i)))
		default:
			texts = append(texts, p.String(v.At(i)))
		}
	}
	return strings.Join(texts, ", ")
}

// NumberText writes a number with the fewest digits that read back as the same. A real shows that it is one.
func NumberText(v Value) string {
	if v.kind == Int {
		return strconv.FormatInt(v.bits, 10)
	}
	x, format := v.Real(), byte('f')
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 0):
		return strings.TrimPrefix(strconv.FormatFloat(x, 'f', -1, 64), "+") + "inity"
	case size != 0 && (size < 1e-6 || size >= 1e21):
		format = 'e'
	}
	text := strconv.FormatFloat(x, format, -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// JavaNumberText writes a number as Java does, which gives a real an exponent below 0.001 and from 10000000 on.
func JavaNumberText(v Value) string {
	size := math.Abs(v.Real())
	if scientific := size >= 1e7 || size > 0 && size < 1e-3; v.kind != Real || !scientific || math.IsInf(size, 0) {
		return NumberText(v)
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(v.Real(), 'e', -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return digits + "E" + strconv.Itoa(power)
}

// ParseNumber reads a number token, with a sign or without. The result is undefined if 64 bits cannot hold it.
func ParseNumber(text string) Value {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return OfInt(n)
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && strings.ContainsAny(text, ".eE") {
		return OfReal(x)
	}
	return Value{}
}

// Plain is String without the quotes around a string or a name.
func (p Printer) Plain(v Value) string {
	if v.kind == String || v.kind == Enum || v.kind == Type {
		return v.Text()
	}
	return p.String(v)
}
