package goodi

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// split takes a node identifier apart: the longest declared node label, "_", and the identifier name.
// Without such a label, the type is nil and the name is what follows the first "_". The schema may be nil.
func split(s *schema.Schema, identifier string) (label *schema.Type, name string) {
	last := strings.LastIndexByte(identifier[:max(len(identifier)-1, 0)], '_')
	for end := last; s != nil && end > 0; end = strings.LastIndexByte(identifier[:end], '_') {
		if t := s.Type(identifier[:end]); t != nil && t.Kind == value.Vertex {
			return t, identifier[end+1:]
		}
	}
	return nil, identifier[strings.IndexByte(identifier, '_')+1:]
}

// compareNames is the order of nodes: runs of digits by value, and the rest by code point.
// Names that this leaves equal, such as 7 and 007, go by their code points alone.
func compareNames(a, b string) int {
	for x, y := a, b; ; {
		if x == "" || y == "" {
			return cmp.Or(len(x)-len(y), strings.Compare(a, b))
		}
		i, j := digits(x), digits(y)
		if i > 0 && j > 0 {
			m, n := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
			if order := cmp.Or(len(m)-len(n), strings.Compare(m, n)); order != 0 {
				return order
			}
		} else {
			var r, s rune
			r, i = utf8.DecodeRuneInString(x)
			if s, j = utf8.DecodeRuneInString(y); r != s {
				return cmp.Compare(r, s)
			}
		}
		x, y = x[i:], y[j:]
	}
}

func digits(s string) (n int) {
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// isIdentifier reports whether a word is that of a node, and no label.
func isIdentifier(s *schema.Schema, word string) bool {
	label, _ := split(s, word)
	return label != nil && s.Type(word) == nil
}
