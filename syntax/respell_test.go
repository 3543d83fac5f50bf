package syntax_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

func (s sample) respell(symbols bool) sample {
	return s.with(syntax.NewText(s.source).Apply(syntax.Respell(s.parse(), symbols)...).String())
}

func TestRespell(t *testing.T) {
	for _, c := range []struct {
		notation     syntax.Notation
		symbols      bool
		before, want string
	}{
		{syntax.GRAL, false, "∀x:V•¬¬a∧b∈∅∨(∃₁y:V•y≠x);", "forall x:V @ not not a and b in {} or (exists1 y:V @ y != x);"},
		{syntax.GRAL, false, "a →{r}•{V}⇄* b ⇒ a<−−1 + (−2);", "a -->{r}&{V}<->* b => a< - -1 + (-2);"},
		{syntax.GRAL, false, `"∀" = ` + "`∧`; // ∀", `"∀" = ` + "`∧`; // ∀"},
		{syntax.GRAL, true, `forall x : V @ not x in {} and a \ { } == -1;`, "∀ x : V • ¬ x ∈ ∅ ∧ a ∖ ∅ = -1;"},
		{syntax.GRAL, true, "{x : a -->@{x}} <= {/* none */};", "{x : a → • {x}} ≤ {/* none */};"},
		{syntax.GRAL, true, "a &{V}* -->{} &{V} & {V} (&{V}) b &{V};", "a &{V}* →{} •{V} & {V} (•{V}) b &{V};"},
		{syntax.GRAL, true, "a.in and b.not; a or ; a ↔ b;", "a.in ∧ b.not; a or ; a ↔ b;"},
		{syntax.ER, true, "entity in { a: set<int> = {}; } path p = &{in} <->;", "entity in { a: set<int> = {}; } path p = •{in} ⇄;"},
		{syntax.TGraph, true, "order a = [in e];", "order a = [in e];"},
		{syntax.GOODSchema, false, "POL = ∅;", "POL = ∅;"},
	} {
		if got := (sample{"", c.notation, c.before}).respell(c.symbols).source; got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.before, got, c.want)
		}
	}
}

// meaning is the outline of a tree without what tells the two spellings apart.
func meaning(s sample) string {
	tree := s.parse()
	return fmt.Sprint(len(tree.Errors), len(tree.Comments), strings.ReplaceAll(outline(tree.Root(), func(n syntax.Node) string {
		return cmp.Or(map[string]string{"&": "@", "==": "="}[n.Symbol()], n.Symbol(), n.Text())
	}), "{ }", "{}"))
}

func checkRespell(t rapid.TB, s sample) {
	t.Helper()
	if len(s.parse().Errors) > 0 {
		return
	}
	for _, symbols := range []bool{true, false} {
		respelt := s.respell(symbols)
		same(t, respelt, meaning(s), meaning(respelt))
		same(t, s, respelt.source, respelt.respell(symbols).source)
	}
}

func TestRespellKeepsTheTree(t *testing.T) {
	for _, s := range allSamples() {
		checkRespell(t, s)
		s = s.respell(true)
		// Take out each blank that can go, so that the symbols touch their neighbours.
		if want := meaning(s); s.notation == syntax.GRAL && strings.Contains(s.name, "samples.txtar") {
			for i := len(s.source) - 1; i >= 0; i-- {
				if s.source[i] == ' ' && meaning(s.edit(i, i+1, "")) == want {
					s = s.edit(i, i+1, "")
				}
			}
		}
		checkRespell(t, s)
	}
}
