package syntax_test

import (
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

// drawContent draws runs of characters, some of them longer than a chunk.
func drawContent(t *rapid.T) string {
	var content strings.Builder
	for range rapid.IntRange(0, 4).Draw(t, "runs") {
		piece := rapid.SampledFrom([]string{"a", "\r", "\n", "\r\n", "😀", "é", "∀x\r\n", "ab😀\n", "\n\r"}).Draw(t, "piece")
		content.WriteString(strings.Repeat(piece, rapid.SampledFrom([]int{1, 2, 2047, 4096, 8193}).Draw(t, "count")))
	}
	return content.String()
}

// drawPlace draws an offset, often near a multiple of a chunk's size.
func drawPlace(t *rapid.T, model string, from int) int {
	if border := from + 4096 - from%4096 - 3; border >= from && border < len(model) && rapid.Bool().Draw(t, "at a border") {
		return drawOffset(t, model, border, border+6)
	}
	return drawOffset(t, model, from, len(model))
}

func drawSpan(t *rapid.T, model string, from int) syntax.Span {
	start := drawPlace(t, model, from)
	if rapid.Bool().Draw(t, "short") {
		return syntax.Span{Start: start, End: drawOffset(t, model, start, start+2)}
	}
	return syntax.Span{Start: start, End: drawPlace(t, model, start)}
}

func TestTextAgreesWithAString(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		model := drawContent(t)
		text := syntax.NewText(model)
		for range 4 {
			first := syntax.Edit{Span: drawSpan(t, model, 0), Text: drawContent(t)}
			next, nextModel := text.Apply(first), model[:first.Span.Start]+first.Text+model[first.Span.End:]
			if second := drawSpan(t, model, first.Span.End); second != first.Span && rapid.Bool().Draw(t, "two edits") {
				next = text.Apply(syntax.Edit{Span: second, Text: "\n"}, first)
				nextModel = model[:first.Span.Start] + first.Text + model[first.Span.End:second.Start] + "\n" + model[second.End:]
			}
			if next.String() != nextModel || next.Len() != len(nextModel) || text.String() != model {
				t.Fatal("the edit gives another text, or changes the old one")
			}
			checkDifference(t, text, next)
			text, model = next, nextModel
			if span := drawSpan(t, model, 0); text.Slice(span) != model[span.Start:span.End] {
				t.Fatalf("the slice %v differs", span)
			}
			checkPositions(t, text, model, first.Span.Start, first.Span.Start+len(first.Text), drawPlace(t, model, 0), len(model))
		}
	})
}

func checkDifference(t *rapid.T, old, next *syntax.Text) {
	a, b := old.String(), next.String()
	prefix, suffix := 0, 0
	for prefix < min(len(a), len(b)) && a[prefix] == b[prefix] {
		prefix++
	}
	for prefix+suffix < min(len(a), len(b)) && a[len(a)-1-suffix] == b[len(b)-1-suffix] {
		suffix++
	}
	wantA, wantB := syntax.Span{Start: prefix, End: len(a) - suffix}, syntax.Span{Start: prefix, End: len(b) - suffix}
	if inA, inB := old.Difference(next); inA != wantA || inB != wantB {
		t.Fatalf("the difference is %v, %v; want %v, %v", inA, inB, wantA, wantB)
	}
}

func modelLines(model string) []syntax.Span {
	lines := []syntax.Span{{End: len(model)}}
	for i := 0; i < len(model); i++ {
		if model[i] == '\r' || model[i] == '\n' {
			lines[len(lines)-1].End = i
			if strings.HasPrefix(model[i:], "\r\n") {
				i++
			}
			lines = append(lines, syntax.Span{Start: i + 1, End: len(model)})
		}
	}
	return lines
}

func checkPositions(t *rapid.T, text *syntax.Text, model string, offsets ...int) {
	lines := modelLines(model)
	for _, offset := range offsets {
		line := len(lines) - 1
		for lines[line].Start > offset {
			line--
		}
		if got := text.Line(line); got != lines[line] {
			t.Fatalf("line %d is %v; want %v", line, got, lines[line])
		}
		before := model[lines[line].Start:min(offset, lines[line].End)]
		for unit, column := range []int{
			syntax.Bytes: len(before), syntax.UTF16: len(utf16.Encode([]rune(before))), syntax.CodePoints: utf8.RuneCountInString(before),
		} {
			unit, want := syntax.Unit(unit), syntax.Position{Line: line, Column: column}
			if got := text.Position(offset, unit); got != want {
				t.Fatalf("offset %d is at %v in unit %d; want %v", offset, got, unit, want)
			}
			if got := text.Offset(want, unit); got != lines[line].Start+len(before) {
				t.Fatalf("%v in unit %d is offset %d; want %d", want, unit, got, lines[line].Start+len(before))
			}
		}
		if got := text.Offset(syntax.Position{Line: line, Column: len(model) + 1}, syntax.UTF16); got != lines[line].End {
			t.Fatalf("a column past line %d is offset %d; want %d", line, got, lines[line].End)
		}
	}
	if got := text.Offset(syntax.Position{Line: len(lines)}, syntax.UTF16); got != len(model) {
		t.Fatalf("a line past the last is offset %d; want %d", got, len(model))
	}
}

func TestOffsetNeverSplitsACharacter(t *testing.T) {
	if got := syntax.NewText("a😀").Offset(syntax.Position{Column: 2}, syntax.UTF16); got != 1 {
		t.Errorf("the middle of a surrogate pair is offset %d; want 1", got)
	}
}

func TestEncodingsSurviveAnEdit(t *testing.T) {
	for _, c := range []struct{ name, content, text, edited string }{
		{"UTF-8", "é\r\n", "é\r\n", "€é\r\n"},
		{"UTF-8 with a mark", "\xEF\xBB\xBFé", "é", "\xEF\xBB\xBF€é"},
		{"a stray byte after a mark", "\xEF\xBB\xBFé\xE9", "éé", "\xEF\xBB\xBF€éé"},
		{"a stray byte in UTF-8", "∀ é\xE9", "∀ éé", "€∀ éé"},
		{"Windows-1252 that is UTF-8 by chance", "\x93\xC9\x94", "“É”", "\x80\x93\xC9\x94"},
		{"UTF-16LE", "\xFF\xFEa\x00\x3D\xD8\x00\xDE", "a😀", "\xFF\xFE\xAC\x20a\x00\x3D\xD8\x00\xDE"},
		{"UTF-16BE", "\xFE\xFF\x00a\xD8\x3D\xDE\x00", "a😀", "\xFE\xFF\x20\xAC\x00a\xD8\x3D\xDE\x00"},
		{"UTF-16 with only its mark", "\xFF\xFE", "", "\xFF\xFE\xAC\x20"},
		{"Windows-1252", "\x93\xE9\x94", "“é”", "\x80\x93\xE9\x94"},
	} {
		text := syntax.Decode(c.content)
		if got, err := text.Apply(syntax.Edit{Text: "€"}).Encode(); text.String() != c.text || got != c.edited || err != nil {
			t.Errorf("%s reads as %q and is written as %q, %v; want %q and %q", c.name, text, got, err, c.text, c.edited)
		}
	}
}

func TestWindows1252KeepsEveryByte(t *testing.T) {
	content := make([]byte, 256)
	for i := range content {
		content[i] = byte(i)
	}
	text := syntax.Decode(string(content))
	if got, err := text.Encode(); got != string(content) || err != nil || utf8.RuneCountInString(text.String()) != len(content) {
		t.Errorf("the bytes come back as %q, %v", got, err)
	}
	for _, foreign := range []string{"∀", "\u0080", "\uFFFD"} {
		if _, err := text.Apply(syntax.Edit{Text: foreign}).Encode(); err == nil || !strings.Contains(err.Error(), "Windows-1252") {
			t.Errorf("writing %q gives %v; want an error that names the encoding", foreign, err)
		}
	}
}

func TestDecodingGivesUTF8AndEncodesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mark := rapid.SampledFrom([]string{"", "\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}).Draw(t, "mark")
		content := mark + string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes"))
		text := syntax.Decode(content)
		written, err := text.Encode()
		mended := written == text.String() && utf8.RuneCountInString(content) < len(content) // stray bytes amid UTF-8
		if !utf8.ValidString(text.String()) || err != nil || syntax.Decode(written).String() != text.String() || mark == "" && written != content && !mended {
			t.Fatalf("%q reads as %q, and is written as %q, %v", content, text, written, err)
		}
	})
}
