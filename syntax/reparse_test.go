package syntax_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

// checkReparse fails unless the tree of another text, parsed again with the text of s, is that of s.
func checkReparse(t rapid.TB, s sample, old *syntax.Tree) *syntax.Tree {
	whole := func(tree *syntax.Tree) (all []string) {
		for n := range tree.Root().All() {
			all = append(all, placed(n)+placed(n.Parent())+n.Symbol())
		}
		for _, e := range tree.Errors {
			all = append(all, fmt.Sprint(e.Span, e.Cause, e.Message, e.Fix))
		}
		return append(all, fmt.Sprint(tree.Comments))
	}
	tree := old.Reparse(s.source)
	same(t, s, whole(s.parse()), whole(tree))
	return tree
}

func TestReparseEqualsParse(t *testing.T) {
	forEachNotation(t, allSamples(), func(t *rapid.T, s sample) {
		tree := s.parse()
		for range 6 {
			edit := drawEdit(t, s.source)
			edited := s.edit(edit.Span.Start, edit.Span.End, edit.Text)
			if tree = checkReparse(t, edited, tree); rapid.Bool().Draw(t, "undo") {
				tree = checkReparse(t, s, tree)
			} else {
				s = edited
			}
		}
	})
}
