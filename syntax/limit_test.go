package syntax_test

import (
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/syntax"
)

func TestNestingLimit(t *testing.T) {
	for _, c := range []struct {
		notation                         syntax.Notation
		before, open, core, close, after string
	}{
		{syntax.GRAL, "", "(", "1", ")", ";"},
		{syntax.GRAL, "", "(1, ", "1", ")", ";"},
		{syntax.GRAL, "", "[", "1", "]", ";"},
		{syntax.GRAL, "", "{", "1", "}", ";"},
		{syntax.GRAL, "", "f(", "1", ")", ";"},
		{syntax.GRAL, "", "a[", "1", "]", ";"},
		{syntax.GRAL, "", "", "a", "[1]", ";"},
		{syntax.GRAL, "", "", "a", ".b", ";"},
		{syntax.GRAL, "", "- ", "1", "", ";"},
		{syntax.GRAL, "", "#", "a", "", ";"},
		{syntax.GRAL, "", "¬", "a", "", ";"},
		{syntax.GRAL, "", "if a then ", "a", "", ";"},
		{syntax.GRAL, "", "if a then b else ", "a", "", ";"},
		{syntax.GRAL, "", "if ", "a", " then b", ";"},
		{syntax.GRAL, "", "∀ x : V • ", "a", "", ";"},
		{syntax.GRAL, "", "∀ x : ", "V", " • a", ";"},
		{syntax.GRAL, "", "let x = 1 @ ", "a", "", ";"},
		{syntax.GRAL, "", "{x : V @ ", "a", "}", ";"},
		{syntax.GRAL, "", "[x : V | ", "a", "]", ";"},
		{syntax.GRAL, "", "a -->{r | ", "a", "}", ";"},
		{syntax.GRAL, "a ", "(", "-->", ")", ";"},
		{syntax.GRAL, "path p = ", "(", "-->", ")", ";"},
		{syntax.GRAL, "path p = ", "", "-->", "?", ";"},
		{syntax.GRAL, "define f(x: ", "set<", "int", ">", ") = 1;"},
		{syntax.ER, "entity A { a: ", "map<int, ", "int", ">", "; b: int; }"},
		{syntax.ER, "entity A { a: int = ", "{", "1", "}", "; b: int; }"},
		{syntax.ER, "constraint c: ", "{", "1", "}", ";"},
		{syntax.PROGRES, "path P: A -> A = ", "(", "P", ")", " end;"},
		{syntax.PROGRES, "path P: A -> A = ", "[P | ", "P", "]", " end;"},
		{syntax.PROGRES, "path P: A -> A = ", "{P ? ", "P", "}", " end;"},
		{syntax.PROGRES, "path P: A -> A = ", "not ", "P", "", " end;"},
		{syntax.PROGRES, "path P: A -> A = ", "", "P", "*", " end;"},
		{syntax.PROGRES, "node_type T; redef derived D = ", "card(", "1", ")", "; end;"},
		{syntax.PROGRES, "node_type T; redef derived D = ", "- ", "1", "", "; end;"},
		{syntax.PROGRES, "node_type T; redef derived D = ", "", "self", ".E", "; end;"},
		{syntax.TGraph, "a: V { x = ", "[", "1", "]", " };"},
		{syntax.TGraph, "a: V { x = ", "{1: ", "1", "}", " };"},
		{syntax.TGraph, "a: V { x = ", "(x = ", "1", ")", " };"},
	} {
		nested := func(depth int) string {
			return c.before + strings.Repeat(c.open, depth) + c.core + strings.Repeat(c.close, depth) + c.after
		}
		for _, depth := range []int{syntax.MaxDepth, syntax.MaxDepth + 1, 10 * syntax.MaxDepth} {
			s := sample{nested(2), c.notation, nested(depth) + "\n" + nested(1)}
			tree := s.parse()
			checkLossless(t, s, tree)
			errors := tree.Errors
			if depth == syntax.MaxDepth && len(errors) > 0 || depth > syntax.MaxDepth && (len(errors) != 1 || errors[0].Cause != syntax.TooDeep) {
				t.Errorf("%s at depth %d: %+v", s.name, depth, errors[:min(len(errors), 3)])
			}
			if next := tree.Root().First().Next(); next.Text() != nested(1) || next.Broken() {
				t.Errorf("%s at depth %d spoils the next statement", s.name, depth)
			}
		}
	}
}

// long is such that quadratic work would take minutes.
const long = 100_000

func TestLongChainsAreNoNesting(t *testing.T) {
	for _, c := range []struct {
		notation            syntax.Notation
		before, item, after string
	}{
		{syntax.GRAL, "", "a ∧ ", "a;"},
		{syntax.GRAL, "", "a ⇒ ", "a;"},
		{syntax.GRAL, "", "if a then b ∧ ", "a;"},
		{syntax.GRAL, "{", "a, ", "a};"},
		{syntax.GRAL, "", "a --> ", "a;"},
		{syntax.GRAL, "path p = ", "-->* ", ";"},
		{syntax.GRAL, "path p = ", "(-->) | ", "-->;"},
		{syntax.PROGRES, "path P: A -> A = ", "-E-> & P or ", "P end;"},
		{syntax.ER, "entity A isA ", "B, ", "B;"},
		{syntax.ER, "entity A { ", "a: int; ", "}"},
		{syntax.TGraph, "", "a -r-> b; ", ""},
		{syntax.TGraph, "", "/* a */", ""},
		{syntax.GOODInstance, "[<P_a: [<e [", "P_a, ", "]>]>]"},
	} {
		source := c.before + strings.Repeat(c.item, long) + c.after
		if errors := syntax.Parse(c.notation, source, syntax.NoCursor).Errors; len(errors) > 0 {
			t.Errorf("%s: %+v", c.item, errors[0])
		}
	}
}

func TestHugeBrokenLines(t *testing.T) {
	for _, notation := range syntax.Notations() {
		for _, item := range []string{"(", "}", "a ", "a,", ";", "<", "/*\n", `"a” `, "$"} {
			s := sample{string(notation) + " " + item, notation, strings.Repeat(item, long/4) + "$"}
			reader := syntax.NewReader(notation, edited(s.source), 0, 0, syntax.NoCursor)
			for errors := 0; ; {
				tree := reader.Next()
				if errors += len(tree.Errors); tree.Root().Kind() == syntax.EOF {
					if errors == 0 {
						t.Errorf("%s has no error", s.name)
					}
					break
				}
			}
		}
	}
}
