package syntax

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// chunkSize bounds what one edit copies and what one position lookup scans.
const chunkSize = 8 << 10

// A Text is the decoded content of a file. It is immutable, and an edit shares
// all that it does not touch, so a keystroke costs the same in a text of any size.
type Text struct {
	chunks   []chunk // never empty
	whole    string  // the chunks in one piece; empty after an edit
	encoding textEncoding
}

// A chunk is a piece of text that splits neither a character nor a CRLF.
type chunk struct {
	text        string
	start, line int      // where it begins
	breaks      int32    // the line ends in it
	tail        [3]int32 // the length of its last line in each Unit
	column      [3]int32 // where in its line it begins
}

// NewText returns the text that holds s, which is UTF-8.
func NewText(s string) *Text {
	t := &Text{chunks: cut(nil, s), whole: s}
	t.number(0)
	return t
}

// cut appends s to chunks in at least one piece.
func cut(chunks []chunk, s string) []chunk {
	for len(s) > chunkSize {
		end := min(chunkSize, len(s)/2)
		for limit := end - utf8.UTFMax; end > limit && !utf8.RuneStart(s[end]); {
			end--
		}
		if s[end-1] == '\r' && s[end] == '\n' {
			end--
		}
		chunks, s = append(chunks, measure(s[:end])), s[end:]
	}
	return append(chunks, measure(s))
}

func measure(s string) chunk {
	breaks, lastLine := lineBreaks(s)
	c := chunk{text: s, breaks: int32(breaks)}
	for unit := range c.tail {
		c.tail[unit] = int32(Unit(unit).count(s[lastLine:]))
	}
	return c
}

// number gives the chunks from index first on their place in the text.
func (t *Text) number(first int) {
	for i := max(first, 1); i < len(t.chunks); i++ {
		before := &t.chunks[i-1]
		t.chunks[i].start = before.start + len(before.text)
		t.chunks[i].line = before.line + int(before.breaks)
		if t.chunks[i].column = before.tail; before.breaks == 0 {
			for unit, column := range before.column {
				t.chunks[i].column[unit] += column
			}
		}
	}
}

// chunkAt returns the index of the chunk with the byte at offset, or of the nearest one.
func (t *Text) chunkAt(offset int) int {
	return max(sort.Search(len(t.chunks), func(i int) bool { return t.chunks[i].start > offset })-1, 0)
}

// Len returns the length of t in bytes.
func (t *Text) Len() int {
	last := &t.chunks[len(t.chunks)-1]
	return last.start + len(last.text)
}

// String returns all of t.
func (t *Text) String() string { return t.Slice(Span{0, t.Len()}) }

// Slice returns the part of t within span. What lies outside the text is left out.
func (t *Text) Slice(span Span) string {
	span = t.clamp(span)
	if t.whole != "" {
		return t.whole[span.Start:span.End]
	}
	i := t.chunkAt(span.Start)
	first := t.chunks[i].text[span.Start-t.chunks[i].start:]
	if span.Len() <= len(first) {
		return first[:span.Len()]
	}
	var joined strings.Builder
	joined.Grow(span.Len())
	joined.WriteString(first)
	for i++; joined.Len() < span.Len(); i++ {
		next := t.chunks[i].text
		joined.WriteString(next[:min(len(next), span.Len()-joined.Len())])
	}
	return joined.String()
}

func (t *Text) clamp(span Span) Span {
	start := min(max(span.Start, 0), t.Len())
	return Span{start, min(max(span.End, start), t.Len())}
}

// Apply returns the text with the edits made. They all refer to t, and must not
// overlap. Insertions at one offset appear in the order given.
func (t *Text) Apply(edits ...Edit) *Text {
	if len(edits) == 0 {
		return t
	}
	edits = slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End)
	})
	// One more byte on each side, since an edit may join a CR and an LF.
	first, last := t.chunkAt(edits[0].Span.Start-1), t.chunkAt(edits[len(edits)-1].Span.End)
	var changed strings.Builder
	offset := t.chunks[first].start
	for _, edit := range edits {
		changed.WriteString(t.Slice(Span{offset, edit.Span.Start}))
		changed.WriteString(edit.Text)
		offset = edit.Span.End
	}
	changed.WriteString(t.Slice(Span{offset, t.chunks[last].start + len(t.chunks[last].text)}))

	chunks := append(make([]chunk, 0, len(t.chunks)+1), t.chunks[:first]...)
	next := &Text{chunks: append(cut(chunks, changed.String()), t.chunks[last+1:]...), encoding: t.encoding}
	next.number(first)
	return next
}

// Difference returns the smallest span of t, and the span of other that stands
// in its place, outside which the two texts are equal. Both are empty if the
// texts are equal. It is cheap where one text is an edit of the other.
func (t *Text) Difference(other *Text) (inT, inOther Span) {
	shorter := min(t.Len(), other.Len())
	prefix := t.commonPrefix(other, shorter)
	suffix := t.commonSuffix(other, shorter-prefix)
	return Span{prefix, t.Len() - suffix}, Span{prefix, other.Len() - suffix}
}

func (t *Text) commonPrefix(other *Text, limit int) int {
	var a, b string
	for length, i, j := 0, 0, 0; length < limit; {
		if a == "" {
			a, i = t.chunks[i].text, i+1
		}
		if b == "" {
			b, j = other.chunks[j].text, j+1
		}
		n := min(len(a), len(b))
		if a[:n] != b[:n] {
			for n = 0; a[n] == b[n]; {
				n++
			}
			return length + n
		}
		a, b, length = a[n:], b[n:], length+n
	}
	return limit
}

func (t *Text) commonSuffix(other *Text, limit int) int {
	var a, b string
	for length, i, j := 0, len(t.chunks)-1, len(other.chunks)-1; length < limit; {
		if a == "" {
			a, i = t.chunks[i].text, i-1
		}
		if b == "" {
			b, j = other.chunks[j].text, j-1
		}
		n := min(len(a), len(b))
		if a[len(a)-n:] != b[len(b)-n:] {
			for n = 0; a[len(a)-1-n] == b[len(b)-1-n]; {
				n++
			}
			return min(length+n, limit)
		}
		a, b, length = a[:len(a)-n], b[:len(b)-n], length+n
	}
	return limit
}

// closesComment reports whether "*/" occurs at or after offset.
func (t *Text) closesComment(offset int) bool {
	star := false
	for _, c := range t.chunks[t.chunkAt(offset):] {
		s := c.text[max(offset-c.start, 0):]
		if strings.Contains(s, "*/") || star && strings.HasPrefix(s, "/") {
			return true
		}
		star = strings.HasSuffix(s, "*")
	}
	return false
}
