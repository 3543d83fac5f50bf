package feature

import (
	"context"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Signature is that of the call around the cursor.
type Signature struct {
	check.Description
	// Active is the index of the parameter at the cursor. It lies past the last if the call has too many arguments.
	Active int
}

// A bracket is one that is still open at the cursor.
type bracket struct {
	token, before syntax.Node
	commas        int
}

// SignatureAt returns the signature of the innermost call whose arguments hold an offset, or nil.
func SignatureAt(ctx context.Context, f *check.File, offset int) (*Signature, error) {
	type call struct{ name, argument int }
	var calls []call
	err := f.Parts(ctx, point(offset), func(part check.Part) bool {
		for _, b := range slices.Backward(openBrackets(part.Tree.Root(), offset)) {
			if b.token.Symbol() == "(" && b.before.Kind() == syntax.Name {
				calls = append(calls, call{b.before.Span().Start, b.commas})
			}
		}
		return true
	})
	for _, c := range calls {
		callee, err := nameAt(ctx, f, c.name)
		if err != nil {
			return nil, err
		}
		if callee.Symbols == nil {
			continue
		}
		about, err := f.Describe(ctx, callee.Symbols[0])
		if last := len(about.Parameters) - 1; last >= 0 {
			if strings.HasSuffix(about.Parameters[last], "…") {
				c.argument = min(c.argument, last)
			}
			return &Signature{about, c.argument}, err
		}
	}
	return nil, err
}

// openBrackets goes by tokens, since the tree of a call that is half typed ends before the cursor.
func openBrackets(root syntax.Node, offset int) (open []bracket) {
	var previous syntax.Node
	for n := range root.All() {
		last := len(open) - 1
		switch {
		case n.Span().Start >= offset && n.Text() != "":
			return open
		case n.Symbol() == ";" || n.Parent().Kind() == syntax.File && n.Text() != "":
			open = nil
		case isOpener(n):
			open = append(open, bracket{token: n, before: previous})
		case last < 0:
		case isCloser(n):
			open = open[:last]
		case n.Symbol() == "," && (n.Parent() == open[last].token.Parent() || n.Parent().Kind() == syntax.Skipped):
			open[last].commas++
		}
		if n.IsToken() && n.Text() != "" {
			previous = n
		}
	}
	return open
}
