package syntax_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

// edited returns a text that has come from an edit, so that a Reader takes it in windows.
func edited(source string) *syntax.Text { return syntax.NewText("").Apply(syntax.Edit{Text: source}) }

// A statement is all that a Reader says of one.
type statement struct {
	Kind     syntax.Kind
	End      int
	Outline  string
	Errors   []syntax.Error
	Comments []syntax.Comment
}

func placed(n syntax.Node) string { return fmt.Sprint(n.Kind(), n.Span(), n.Broken()) }

func readAll(reader *syntax.Reader) (all []statement) {
	for {
		tree := reader.Next()
		root := tree.Root()
		all = append(all, statement{
			root.Kind(), root.Span().End, outline(root, placed),
			append([]syntax.Error(nil), tree.Errors...), append([]syntax.Comment(nil), tree.Comments...),
		})
		if root.Kind() == syntax.EOF {
			return all
		}
	}
}

func (s sample) statements() []statement {
	return readAll(syntax.NewReader(s.notation, syntax.NewText(s.source), 0, 0, syntax.NoCursor))
}

// checkReader compares a Reader with Parse: from the start of the text, and from the statement at offset.
func checkReader(t rapid.TB, s sample, offset int) {
	t.Helper()
	var read, parsed statement
	text, tree := edited(s.source), s.parse()
	all := readAll(syntax.NewReader(s.notation, text, 0, 0, syntax.NoCursor))
	for _, one := range all {
		read.Outline += one.Outline + "\n"
		read.Errors, read.Comments = append(read.Errors, one.Errors...), append(read.Comments, one.Comments...)
	}
	for n := range tree.Root().Children() {
		parsed.Outline += outline(n, placed) + "\n"
	}
	parsed.Errors, parsed.Comments = tree.Errors, tree.Comments
	same(t, s, parsed, read)

	if i := slices.IndexFunc(all, func(one statement) bool { return one.End >= offset }); i < len(all)-1 {
		same(t, s, all[i+1:], readAll(syntax.NewReader(s.notation, text, all[i].End, all[i].Kind, syntax.NoCursor)))
	}
}

func same[T any](t rapid.TB, s sample, want, got T) {
	t.Helper()
	if !reflect.DeepEqual(want, got) {
		t.Fatalf("%s: %q\n(-want +got)\n%s", s.name, s.source, cmp.Diff(want, got))
	}
}

func TestReaderAgreesWithParse(t *testing.T) {
	forEachNotation(t, ownSamples(), func(t *rapid.T, s sample) {
		const severalWindows = 3000
		lineEnd := rapid.SampledFrom([]string{"\n", "\r\n", "\r", "\t"}).Draw(t, "line end")
		s = drawDamaged(t, s.with(strings.ReplaceAll(strings.Repeat(s.source, severalWindows/len(s.source)+1), "\n", lineEnd)))
		checkReader(t, s, drawOffset(t, s.source, 0, len(s.source)))
	})
}

func TestReaderFindsTheEndOfACommentPastItsWindow(t *testing.T) {
	for padding := 8150; padding < 8250; padding++ {
		lines := strings.Repeat("\n", padding)
		checkReader(t, sample{"closed", syntax.TGraph, "a: V; /*\nb: V; c: V;" + lines + "*/ d: V;" + lines}, 0)
		checkReader(t, sample{"open", syntax.TGraph, "a: V; /*\nb: V; c: V;" + lines + "* / d: V;" + lines}, 0)
	}
}

// TestLookahead holds the Reader to its promise: an edit changes no statement
// that ends more than Lookahead tokens before it, or one token if it has no error.
func TestLookahead(t *testing.T) {
	forEachNotation(t, ownSamples(), func(t *rapid.T, s sample) {
		s = drawDamaged(t, s.with(s.source[:drawOffset(t, s.source, 0, 400)]))
		for range 10 {
			checkLookahead(t, s, drawEdit(t, s.source))
		}
	})
	for _, c := range []struct{ before, typed string }{
		{"a: V\nb -r-", ">"},
		{"a: V\nb: W--", ">"},
		{"a: V\nb: W -", "r"},
		{`a: V { s = "x” }; b: V; c: V; d: V { s = `, `"`},
	} {
		end := len(c.before)
		checkLookahead(t, sample{"typing", syntax.TGraph, c.before}, syntax.Edit{Span: syntax.Span{Start: end, End: end}, Text: c.typed})
	}
}

func checkLookahead(t rapid.TB, s sample, edit syntax.Edit) {
	t.Helper()
	all, after := tokens(s.parse().Root()), s.edit(edit.Span.Start, edit.Span.End, edit.Text)
	before, got := s.statements(), after.statements()
	for i, one := range before {
		reach := 1
		if len(one.Errors) > 0 {
			reach = syntax.Lookahead
		}
		next := slices.IndexFunc(all, func(n syntax.Node) bool { return n.Span().Start >= one.End })
		if next < 0 || next+reach > len(all) || all[next+reach-1].Span().End >= edit.Span.Start {
			return
		}
		seen := all[next+reach-1].Span().End
		if slices.ContainsFunc(s.parse().Errors, func(e syntax.Error) bool { return e.Cause == syntax.UnclosedComment && e.Span.Start < seen }) {
			return
		}
		same(t, after, one, got[i])
	}
}
