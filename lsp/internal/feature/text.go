package feature

import (
	"context"
	"slices"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

func whole(f *check.File) syntax.Span { return syntax.Span{End: f.Text().Len()} }

func point(offset int) syntax.Span { return syntax.Span{Start: offset, End: offset} }

func touch(a, b syntax.Span) bool { return a.Start <= b.End && b.Start <= a.End }

func within(inner, outer syntax.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

func lineOf(text *syntax.Text, offset int) int { return text.Position(offset, syntax.Bytes).Line }

// lines returns the numbers of the first and the last line of a span.
func lines(text *syntax.Text, span syntax.Span) syntax.Span {
	return syntax.Span{Start: lineOf(text, span.Start), End: lineOf(text, span.End)}
}

// occurrences calls visit for each one that a span touches, until it returns false.
func occurrences(ctx context.Context, f *check.File, span syntax.Span, visit func(check.Occurrence) bool) error {
	return f.Parts(ctx, span, func(part check.Part) bool {
		return !slices.ContainsFunc(part.Occurrences, func(o check.Occurrence) bool { return !visit(o) })
	})
}

// statements calls visit with the tree of each, until it returns false. It resolves no names, and so waits for no graph.
func statements(ctx context.Context, f *check.File, visit func(*syntax.Tree) bool) error {
	for reader := syntax.NewReader(f.Notation(), f.Text(), 0, 0, syntax.NoCursor); ctx.Err() == nil; {
		if tree := reader.Next(); !visit(tree) || tree.Root().Kind() == syntax.EOF {
			return nil
		}
	}
	return ctx.Err()
}
