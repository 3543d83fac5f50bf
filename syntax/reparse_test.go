package syntax_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

// checkReparse fails unless the tree of another text, parsed again with the text of s, is that of s.
func checkReparse(t rapid.TB, s sample, old *syntax.Tree, cursor int) *syntax.Tree {
	whole := func(tree *syntax.Tree) (all []string) {
		for n := range tree.Root().All() {
			all = append(all, placed(n)+placed(n.Parent())+n.Symbol())
		}
		for _, e := range tree.Errors {
			all = append(all, fmt.Sprint(e.Span, e.Cause, e.Message, e.Fix))
		}
		return append(all, fmt.Sprint(tree.Comments, tree.Expected))
	}
	tree := old.Reparse(s.source, cursor)
	same(t, s, whole(syntax.Parse(s.notation, s.source, cursor)), whole(tree))
	return tree
}

func TestReparseEqualsParse(t *testing.T) {
	forEachNotation(t, allSamples(), func(t *rapid.T, s sample) {
		tree := s.parse()
		for range 3 {
			edit := drawEdit(t, s.source)
			edited := s.edit(edit.Span.Start, edit.Span.End, edit.Text)
			checkReparse(t, s, tree, edit.Span.Start)
			checkReparse(t, edited, tree, drawOffset(t, edited.source, 0, len(edited.source)))
			if tree = checkReparse(t, edited, tree, syntax.NoCursor); rapid.Bool().Draw(t, "undo") {
				tree = checkReparse(t, s, tree, syntax.NoCursor)
			} else {
				s = edited
			}
		}
	})
}
