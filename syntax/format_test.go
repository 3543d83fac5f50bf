package syntax_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

func (s sample) format(t rapid.TB) sample {
	t.Helper()
	formatted, err := syntax.Format(s.notation, edited(s.source))
	if err != nil {
		t.Fatalf("%s: %v in %q", s.name, err, s.source)
	}
	return s.with(formatted)
}

func TestFormat(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/format.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(archive.Files); i += 2 {
		before, after := archive.Files[i], archive.Files[i+1]
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			s := sample{before.Name, syntax.NotationOf(before.Name), strings.ReplaceAll(string(before.Data), "\n", lineEnd)}
			if diff := cmp.Diff(strings.ReplaceAll(string(after.Data), "\n", lineEnd), s.format(t).source); diff != "" {
				t.Errorf("%s with %q (-want +got):\n%s", s.name, lineEnd, diff)
				break
			}
		}
	}
}

func TestSamplesAreFormatted(t *testing.T) {
	for _, s := range ownSamples() {
		if diff := cmp.Diff(s.source, s.format(t).source); diff != "" {
			t.Errorf("%s (-want +got):\n%s", s.name, diff)
		}
	}
}

func TestFormatRefusesASyntaxError(t *testing.T) {
	_, err := syntax.Format(syntax.ER, syntax.NewText("entity A;\nentity B isA ;\nentity ;"))
	first, found := errors.AsType[syntax.Error](err)
	if want := `line 2 has a syntax error: expected a supertype, found ";"`; !found || err.Error() != want || first.Span.Start != 23 {
		t.Errorf("got %v at %v; want %s", err, first.Span, want)
	}
}

// content is what formatting must keep: the tree, the documentation, and each comment and token with its line.
func content(s sample) []string {
	tree, text := s.parse(), syntax.NewText(s.source)
	squeeze := func(text string) string { return strings.Join(strings.FieldsFunc(text, lex.IsSpace), " ") }
	all, end := []string{outline(tree.Root(), syntax.Node.Text)}, 0
	for _, token := range tokens(tree.Root()) {
		if end > 0 {
			all = append(all, fmt.Sprint(text.Position(end, syntax.Bytes).Line == text.Position(token.Span().Start, syntax.Bytes).Line))
		}
		all, end = append(all, strings.Join(strings.FieldsFunc(s.source[end:token.Span().Start], lex.IsSpace), ""), token.Doc()), token.Span().End
	}
	for _, comment := range tree.Comments {
		all = append(all, fmt.Sprint(comment.OwnLine, squeeze(comment.Text)))
	}
	return all
}

func checkFormat(t rapid.TB, s sample) {
	t.Helper()
	if errors := s.parse().Errors; len(errors) > 0 {
		if _, err := syntax.Format(s.notation, syntax.NewText(s.source)); err == nil {
			t.Fatalf("%s is formatted despite %v: %q", s.name, errors[0], s.source)
		}
		return
	}
	formatted := s.format(t)
	same(t, s, content(s), content(formatted))
	same(t, s, formatted.source, formatted.format(t).source)
}

// drawRespaced puts other white space and comments between the tokens of a valid sample.
func drawRespaced(t *rapid.T, s sample, gaps []string) sample {
	var source strings.Builder
	end := 0
	for _, token := range tokens(s.parse().Root()) {
		source.WriteString(s.source[end:token.Span().Start])
		if inRestriction := token.Parent().Kind() == syntax.Filter && strings.HasSuffix(source.String(), "•"); !inRestriction {
			source.WriteString(rapid.SampledFrom(gaps).Draw(t, "gap"))
		}
		source.WriteString(token.Text())
		end = token.Span().End
	}
	return s.with(source.String() + s.source[end:])
}

func validSamples() (valid []sample) {
	for _, s := range allSamples() {
		if len(s.source) < 2000 && len(s.parse().Errors) == 0 {
			valid = append(valid, s)
		}
	}
	return valid
}

func TestFormatKeepsContentAndIsStable(t *testing.T) {
	for _, s := range allSamples() {
		checkFormat(t, s)
	}
	gaps := []string{"", "", "", " ", "\n ", "\r\n\r\n\n\t", " // a \n ", " /* b */", "\n /* c \r\n * d\n e */ "}
	forEachNotation(t, validSamples(), func(t *rapid.T, s sample) {
		respaced := drawRespaced(t, s, gaps)
		same(t, respaced, outline(s.parse().Root(), syntax.Node.Text), outline(respaced.format(t).parse().Root(), syntax.Node.Text))
		checkFormat(t, respaced)
	})
}

func TestFormatIgnoresBlanks(t *testing.T) {
	forEachNotation(t, validSamples(), func(t *rapid.T, s sample) {
		same(t, s, s.format(t).source, drawRespaced(t, s, []string{"", " ", "\t\u00A0"}).format(t).source)
	})
}

func FuzzFormat(f *testing.F) {
	fuzz(f, func(t *testing.T, s sample, _ int) {
		checkFormat(t, s)
		checkRespell(t, s)
	})
}

func BenchmarkFormatGraph(b *testing.B) {
	for _, statements := range []int{10_000, 1_000_000} {
		text := syntax.NewText(strings.Repeat("v1: Vertex { name = \"a\", n = 1 };\nv1 -edge-> v2;\n", statements/2))
		b.Run(fmt.Sprint(statements), func(b *testing.B) {
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				if _, err := syntax.Format(syntax.TGraph, text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
