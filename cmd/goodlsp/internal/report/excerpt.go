package report

import (
	"strings"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/syntax"
)

// How many characters of a long line are shown. What one part leaves over goes to the next.
const (
	mostShown  = 120
	mostBefore = 60
	leastAfter = 10
	ellipsis   = "…"
)

// An excerpt is the first line of a range, or the part of that line around it.
type excerpt struct {
	line       string
	start, end int32 // of the range in it
}

// newExcerpt looks only at the neighbourhood of a span, so that it costs the same in a line of any length.
func newExcerpt(text *syntax.Text, span syntax.Span) excerpt {
	const reach = (mostShown + 2) * utf8.UTFMax
	before := text.Slice(syntax.Span{Start: span.Start - reach, End: span.Start})
	before = before[max(strings.LastIndexByte(before, '\n'), strings.LastIndexByte(before, '\r'))+1:]
	rest := text.Slice(syntax.Span{Start: span.Start, End: span.Start + reach})
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	marked := min(span.Len(), len(rest))

	room := max(mostBefore, mostShown-utf8.RuneCountInString(rest))
	if kept := lastRunes(before, room); len(kept) < len(before) {
		before = ellipsis + kept
	}
	room = max(leastAfter, mostShown-utf8.RuneCountInString(before))
	if kept := firstRunes(rest, room); len(kept) < len(rest) {
		rest, marked = kept+ellipsis, min(marked, len(kept))
	}
	return excerpt{strings.Clone(before + rest), int32(len(before)), int32(len(before) + marked)}
}

func firstRunes(s string, count int) string {
	for i := range s {
		if count--; count < 0 {
			return s[:i]
		}
	}
	return s
}

func lastRunes(s string, count int) string {
	start := len(s)
	for ; start > 0 && count > 0; count-- {
		_, size := utf8.DecodeLastRuneInString(s[:start])
		start -= size
	}
	return s[start:]
}

// draw returns the line as a terminal should get it, and the cells in front of the range and under it.
func (e excerpt) draw() (line string, indent, length int) {
	before, indent := expand(e.line[:e.start], 0)
	marked, end := expand(e.line[e.start:e.end], indent)
	after, _ := expand(e.line[e.end:], end)
	return strings.TrimRight(before+marked+after, " "), indent, max(end-indent, 1)
}

// expand escapes a text that starts at a cell, and turns its tabs into blanks. It also returns the cell after it.
func expand(s string, cell int) (string, int) {
	const tabWidth = 4
	var shown strings.Builder
	for {
		piece, rest, tab := strings.Cut(s, "\t")
		piece = Escape(piece)
		shown.WriteString(piece)
		if cell += width(piece); !tab {
			return shown.String(), cell
		}
		blanks := tabWidth - cell%tabWidth
		shown.WriteString(strings.Repeat(" ", blanks))
		s, cell = rest, cell+blanks
	}
}
