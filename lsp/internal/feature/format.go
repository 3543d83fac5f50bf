package feature

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aymanbagabas/go-udiff"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// mostEdits is how many an editor applies with ease. More are joined.
const mostEdits = 10_000

// Format returns the edits that format the lines that a span touches, or why that cannot be done.
// Where a normal form would move text in or out of those lines, they are only laid out.
func Format(f *check.File, span syntax.Span) ([]syntax.Edit, error) {
	formatted, err := f.Format()
	if err != nil {
		return nil, err
	}
	text := f.Text()
	source, numbers := text.String(), lines(text, span)
	if last := text.Line(numbers.End); span.Len() == 0 || last.Start < span.End {
		span.End = last.End
	}
	span.Start = text.Line(numbers.Start).Start
	edits, onlySpace := spaceEdits(source, formatted)
	if !onlySpace {
		if edits = lineEdits(source, formatted); within(edits[0].Span.To(edits[len(edits)-1].Span), span) {
			return edits, nil
		}
		if formatted, err = syntax.Format(f.Notation(), text); err != nil {
			return nil, err
		}
		edits, _ = spaceEdits(source, formatted)
	}
	edits = slices.DeleteFunc(edits, func(e syntax.Edit) bool {
		return !within(e.Span, span) || e.Span.Start == span.End && span.End < text.Len() && span.End == text.Line(numbers.End).Start
	})
	if len(edits) > mostEdits {
		all, changed := edits[0].Span.To(edits[len(edits)-1].Span), text.Apply(edits...)
		return []syntax.Edit{{Span: all, Text: changed.Slice(syntax.Span{Start: all.Start, End: all.End + changed.Len() - text.Len()})}}, nil
	}
	return edits, nil
}

func lineEdits(before, after string) (edits []syntax.Edit) {
	for _, e := range udiff.Lines(before, after) {
		edits = append(edits, syntax.Edit{Span: syntax.Span{Start: e.Start, End: e.End}, Text: e.New})
	}
	return edits
}

// spaceEdits compares two texts gap by gap, and reports whether they differ in nothing but white space.
// Unlike those of a diff, any of its edits can be made without the others, and it takes linear time.
func spaceEdits(before, after string) (edits []syntax.Edit, onlySpace bool) {
	for i, j := 0, 0; ; i, j = i+1, j+1 {
		was, is := leadingSpace(before[i:]), leadingSpace(after[j:])
		if was != is {
			edits = append(edits, gapEdits(i, was, is)...)
		}
		if i, j = i+len(was), j+len(is); i == len(before) || j == len(after) || before[i] != after[j] {
			return edits, i == len(before) && j == len(after)
		}
	}
}

func leadingSpace(s string) string {
	if s != "" && s[0] > ' ' && s[0] < utf8.RuneSelf {
		return ""
	}
	isSpace := func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }
	return s[:len(s)-len(strings.TrimLeftFunc(s, isSpace))]
}

// gapEdits turns the gap at an offset into another. The end of one line, the line ends and
// the indentation of the next line are edited apart, since a range may hold only some of them.
func gapEdits(offset int, was, is string) (edits []syntax.Edit) {
	old, wanted := splitGap(was), splitGap(is)
	if old[1] == "" || wanted[1] == "" {
		old, wanted = [3]string{was}, [3]string{is}
	}
	for i := range old {
		if old[i] != wanted[i] {
			edits = append(edits, syntax.Edit{Span: syntax.Span{Start: offset, End: offset + len(old[i])}, Text: wanted[i]})
		}
		offset += len(old[i])
	}
	return edits
}

func splitGap(gap string) [3]string {
	first, last := strings.IndexAny(gap, "\r\n"), strings.LastIndexAny(gap, "\r\n")
	if first < 0 {
		return [3]string{gap}
	}
	return [3]string{gap[:first], gap[first : last+1], gap[last+1:]}
}
