package goodi

import (
	"cmp"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// splitAtLabel cuts a node identifier after the longest declared label, or if there is none, at the first "_".
func splitAtLabel(s *schema.Schema, identifier string) (label *schema.Type, name string) {
	for end := len(identifier) - 2; s != nil && end > 0; end-- {
		if identifier[end] != '_' {
			continue
		}
		if t := s.Type(identifier[:end]); t != nil && t.Kind == value.Vertex {
			return t, identifier[end+1:]
		}
	}
	return nil, identifier[strings.IndexByte(identifier, '_')+1:]
}

// normalOrder compares identifier names: runs of digits by value, the rest by code point.
func normalOrder(a, b string) int {
	for x, y := a, b; x != "" || y != ""; {
		restX, restY := strings.TrimLeft(x, digitRun), strings.TrimLeft(y, digitRun)
		if len(restX) == len(x) || len(restY) == len(y) {
			if x == "" || y == "" || x[0] != y[0] {
				return strings.Compare(x, y)
			}
			x, y = x[1:], y[1:]
			continue
		}
		m, n := strings.TrimLeft(x[:len(x)-len(restX)], "0"), strings.TrimLeft(y[:len(y)-len(restY)], "0")
		if order := cmp.Or(len(m)-len(n), strings.Compare(m, n)); order != 0 {
			return order
		}
		x, y = restX, restY
	}
	return strings.Compare(a, b) // they differ at most in leading zeros
}

const digitRun = "0123456789"

// normalPrint spells the PrintLabel n, in quotes only where it needs them.
func normalPrint(n syntax.Node) string {
	scalar := n.FirstPart()
	text := scalar.Value()
	if scalar.Kind() == syntax.Signed {
		text = "-" + scalar.FirstPart().Text()
	}
	if syntax.IsWord(text) || syntax.IsNumber(text) {
		return text
	}
	return syntax.QuoteString(text)
}
