package tg

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// declarer returns the function that adds a missing class at the end of the schema, which is before the graph.
func (c *checker) declarer(file syntax.Node, statements []statement) func(string, value.Kind, *schema.Type, *schema.Type) []diag.Edit {
	return func(name string, kind value.Kind, start, goal *schema.Type) []diag.Edit {
		at := locate("", name)
		if !canName(at) || c.symbols[at] != nil || kind == value.Edge && (start == nil || goal == nil) {
			return nil
		}
		text := "VertexClass " + c.freeNumber() + at.simple + ";"
		if kind == value.Edge {
			end := func(t *schema.Type) string { return locate("", t.Symbol.Qualified).within(at.home) }
			text = fmt.Sprintf("EdgeClass %s%s from %s (0,*) to %s (0,*);", c.freeNumber(), at.simple, end(start), end(goal))
		}
		if len(statements) > 0 && statements[len(statements)-1].prefix != at.home {
			text = strings.TrimSpace("Package "+at.home) + ";\n" + text
		}
		return []diag.Edit{c.file.Append(file, text)}
	}
}

// canName reports whether a class may be declared at a place.
func canName(at place) bool {
	for word := range strings.SplitSeq(at.String(), ".") {
		if !syntax.IsWord(word) {
			return false
		}
	}
	return vetoName(at.simple) == nil
}

// freeNumber returns what stands before the name of a new class: in version 3, a number that no class has.
func (m *model) freeNumber() string {
	if m.version != "3" {
		return ""
	}
	highest := 0
	for key := range m.numbers {
		highest = max(highest, key.number)
	}
	return strconv.Itoa(highest+1) + " "
}
