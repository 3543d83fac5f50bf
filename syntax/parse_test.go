package syntax_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

func TestSamplesAreValid(t *testing.T) {
	for _, s := range ownSamples() {
		if errors := s.parse().Errors; len(errors) > 0 {
			t.Errorf("%s: %+v", s.name, errors)
		}
	}
}

func TestTreesAreLossless(t *testing.T) {
	for _, s := range allSamples() {
		checkLossless(t, s, s.parse())
	}
	forEachNotation(t, allSamples(), func(t *rapid.T, s sample) {
		s = drawDamaged(t, s)
		checkLossless(t, s, s.parse())
	})
}

// checkNear fails if damage at offset gives more than the most errors, or one that is more than a line away.
func checkNear(t *testing.T, s sample, offset, most int) {
	t.Helper()
	tree, text := s.parse(), syntax.NewText(s.source)
	checkLossless(t, s, tree)
	line := func(offset int) int { return text.Position(offset, syntax.Bytes).Line }
	far := slices.ContainsFunc(tree.Errors, func(e syntax.Error) bool {
		between := s.source[min(e.Span.Start, offset):max(e.Span.Start, offset)]
		return max(line(e.Span.Start)-line(offset), line(offset)-line(e.Span.Start)) > 1 && strings.Count(between, ";") > 1
	})
	if far || len(tree.Errors) > most {
		around := text.Line(line(offset))
		t.Errorf("%s: %s‸%s\n%+v", s.name, s.source[around.Start:offset], s.source[offset:max(offset, around.End)], tree.Errors)
	}
}

func TestEveryPrefixHasFewErrorsAtItsEnd(t *testing.T) {
	for _, s := range ownSamples() {
		for end := range s.source {
			checkNear(t, s.with(s.source[:end]), end, 1)
		}
	}
}

func TestEveryDeletionHasFewErrorsNearIt(t *testing.T) {
	for _, s := range ownSamples() {
		most := 1
		if strings.HasSuffix(s.name, "words.er") {
			most = 3 // recovery may take a name that is also a keyword for the start of a declaration
		}
		for _, token := range tokens(s.parse().Root()) {
			checkNear(t, s.edit(token.Span().Start, token.Span().End, " "), token.Span().Start, most)
		}
	}
}

func TestCursorAtEveryOffset(t *testing.T) {
	for _, s := range ownSamples() {
		comments := s.parse().Comments
		for cursor := range s.source + " " {
			checkLossless(t, s.with(s.source[:cursor]), syntax.Parse(s.notation, s.source[:cursor], cursor))
			tree := syntax.Parse(s.notation, s.source, cursor)
			checkLossless(t, s, tree)
			if !slices.EqualFunc(tree.Comments, comments, func(a, b syntax.Comment) bool { return a.Span == b.Span }) {
				t.Fatalf("%s: a cursor at %d changes the comments to %+v", s.name, cursor, tree.Comments)
			}
			if at := tree.Root().At(cursor); !at.Span().Touches(cursor) {
				t.Fatalf("%s: the node at %d spans %v", s.name, cursor, at.Span())
			}
		}
	}
}

func TestExpectedKeywords(t *testing.T) {
	for _, c := range []struct {
		notation        syntax.Notation
		text, yes, none string
	}{
		{syntax.ER, "‸", "entity", "isA"},
		{syntax.ER, "entity A; ent‸", "entity", "isA"},
		{syntax.ER, "entity A ‸", "isA", "entity"},
		{syntax.ER, "entity A is‸ {}", "isA", "entity"},
		{syntax.ER, "relationship r: A [1] ‸ -> B;", "as", "isA"},
		{syntax.ER, "domain D = ‸", "enum", "entity"},
		{syntax.GRAL, "constraint c: ‸", "forall", "and"},
		{syntax.GRAL, "constraint c: a ‸;", "and", "forall"},
		{syntax.GRAL, "if a ‸", "then", "else"},
		{syntax.GRAL, "‸", "schema", "and"},
		{syntax.GRAL, "true; ‸", "define", "schema"},
		{syntax.TGraph, "order a = [‸];", "out", "order"},
	} {
		before, after, _ := strings.Cut(c.text, "‸")
		expected := syntax.Parse(c.notation, before+after, len(before)).Expected
		if !slices.Contains(expected, c.yes) || slices.Contains(expected, c.none) {
			t.Errorf("%s expects %v; want %q and no %q", c.text, expected, c.yes, c.none)
		}
	}
}

func TestFixesMendTheirErrors(t *testing.T) {
	for _, c := range []struct {
		notation              syntax.Notation
		text, message, mended string
	}{
		{syntax.ER, "Entity A;", "case-sensitive", "entity A;"},
		{syntax.ER, "entity A isa B;", "case-sensitive", "entity A isA B;"},
		{syntax.ER, "entiy A;", `did you mean "entity"`, "entity A;"},
		{syntax.ER, "entity A; /* open", `no closing "*/"`, "entity A; /* open */"},
		{syntax.GRAL, "constrant c: true;", `did you mean "constraint"`, "constraint c: true;"},
		{syntax.GRAL, "define a = 1\ndefine b = 2;", `expected ";" after "1"`, "define a = 1;\ndefine b = 2;"},
		{syntax.GRAL, `matches(s, "\d");`, "no valid escape", `matches(s, "\\d");`},
		{syntax.TGraph, "a: V { x = 2,5 };", "decimal point", "a: V { x = 2.5 };"},
		{syntax.TGraph, `a: V { x = "b” }; c: V;`, "curly", `a: V { x = "b" }; c: V;`},
		{syntax.TGraph, "a: V { x = 1.200,5 };", "write 1200.5", "a: V { x = 1200.5 };"},
		{syntax.TGraph, "a: V { x = 1; y = 2 };", "separated", "a: V { x = 1, y = 2 };"},
		{syntax.TGraph, "a-b: V;", "backquotes", "`a-b`: V;"},
		{syntax.GRAL, "a&&b;", "GRAL writes", "a and b;"},
		{syntax.GRAL, "(!a);", "GRAL writes", "(not a);"},
		{syntax.GRAL, "a -r-> b;", "GRAL writes", "a -->{r} b;"},
		{syntax.ER, "entity A { int a = 1; }", "comes before", "entity A { a: int = 1; }"},
		{syntax.ER, "relationship r: A [1, n] -> A;", "bounds", "relationship r: A [1..*] -> A;"},
		{syntax.PROGRES, "node_class A;\n\x1b[1;31mend;", "ESC", "node_class A;\nend;"},
		{syntax.PROGRES, "node_class A;\n\x1bintrinsic N : string;\nend;", "ESC", "node_class A;\nintrinsic N : string;\nend;"},
		{syntax.PROGRES, "node_class A; end;\n\x1b[0mnode_class B; end;", "ESC", "node_class A; end;\nnode_class B; end;"},
		{syntax.GOODInstance, "[<P_a: [<name:N_b>]>]", "no \":\"", "[<P_a: [<name N_b>]>]"},
		{syntax.GOODInstance, "[<P_a: []> <P_b: []>]", `expected ","`, "[<P_a: []>, <P_b: []>]"},
	} {
		errors := syntax.Parse(c.notation, c.text, syntax.NoCursor).Errors
		if len(errors) != 1 || errors[0].Fix == nil || !strings.Contains(errors[0].Message, c.message) {
			t.Errorf("%q: %+v; want one error with a fix that says %s", c.text, errors, c.message)
		} else if got := syntax.NewText(c.text).Apply(*errors[0].Fix).String(); got != c.mended {
			t.Errorf("%q is mended to %q; want %q", c.text, got, c.mended)
		}
	}
}

func TestValuesAndDocumentation(t *testing.T) {
	source := "// not this\n\n// First.\n// goodlsp:ignore x\n/* Second\n * line. */\nx: `e\u0301 f` { s = “\\ud83d\\ude00\\t”, t = \"“a”\" }; // nor this\ny: V;"
	first := syntax.Parse(syntax.TGraph, source, syntax.NoCursor).Root().First()
	got := []string{first.Doc(), first.Next().Doc()}
	for _, token := range tokens(first) {
		if token.Kind() != syntax.Operator {
			got = append(got, token.Value())
		}
	}
	if want := []string{"First.\nSecond\nline.", "", "x", "é f", "s", "😀\t", "t", "“a”"}; !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestQuotedStringsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := strings.Join(rapid.SliceOf(rapid.SampledFrom(append(fragments, "\x00", "\u2028"))).Draw(t, "parts"), "")
		tree := syntax.ParseExpression(syntax.QuoteString(want), syntax.NoCursor)
		if got := tree.Root().FirstPart().Value(); got != want || len(tree.Errors) > 0 {
			t.Fatalf("%q reads back as %q, with %+v", want, got, tree.Errors)
		}
	})
}

// fuzz runs a property on each text in every notation, so that each parser gets all the time.
func fuzz(f *testing.F, property func(t *testing.T, s sample, offset int)) {
	for _, s := range allSamples() {
		f.Add(s.source, uint(len(s.source)/2))
	}
	f.Fuzz(func(t *testing.T, content string, at uint) {
		source := syntax.Decode(content).String()
		offset := int(at % uint(len(source)+1))
		for offset < len(source) && !utf8.RuneStart(source[offset]) {
			offset++
		}
		for _, notation := range syntax.Notations() {
			property(t, sample{string(notation), notation, source}, offset)
		}
	})
}

func FuzzParse(f *testing.F) {
	fuzz(f, func(t *testing.T, s sample, cursor int) {
		checkLossless(t, s, s.parse())
		checkLossless(t, s, syntax.Parse(s.notation, s.source, cursor))
		checkLossless(t, s, syntax.ParseExpression(s.source, cursor))
		checkReader(t, s, cursor)
		cut := s.edit(cursor, min(cursor+1+cursor%7, len(s.source)), "")
		checkReparse(t, s, checkReparse(t, cut, s.parse(), syntax.NoCursor), cursor)
	})
}

// Where the word also parses as a name, as "TRUE" does, the checker names the slip.
func TestAKeywordInTheWrongCaseIsOneErrorWithItsFix(t *testing.T) {
	for _, s := range ownSamples() {
		for _, token := range tokens(s.parse().Root()) {
			word, span := token.Text(), token.Span()
			for _, wrong := range []string{strings.ToUpper(word), strings.ToLower(word)} {
				if token.Kind() != syntax.Keyword || wrong == word {
					continue
				}
				errors := s.edit(span.Start, span.End, wrong).parse().Errors
				if len(errors) > 1 || len(errors) == 1 && (errors[0].Fix == nil || *errors[0].Fix != syntax.Edit{Span: span, Text: word}) {
					t.Errorf("%s: %s at %d: %+v", s.name, wrong, span.Start, errors)
				}
			}
		}
	}
}
