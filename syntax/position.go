package syntax

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A Unit is what a column counts.
type Unit uint8

// The units of a column.
const (
	Bytes Unit = iota
	UTF16
	CodePoints
)

// A Position is a line and a column, both counted from 0.
type Position struct{ Line, Column int }

func (u Unit) count(s string) int {
	switch u {
	case Bytes:
		return len(s)
	case CodePoints:
		return utf8.RuneCountInString(s)
	}
	n := 0
	for _, r := range s {
		n += u.width(r, 0)
	}
	return n
}

// width returns the units of a character that takes size bytes.
func (u Unit) width(r rune, size int) int {
	switch u {
	case Bytes:
		return size
	case UTF16:
		return utf16.RuneLen(r)
	default:
		return 1
	}
}

// lineBreaks counts the line ends in s, and finds where its last line starts.
func lineBreaks(s string) (count, lastLine int) {
	count, lastLine = strings.Count(s, "\n"), strings.LastIndexByte(s, '\n')+1
	if returns := strings.Count(s, "\r"); returns > 0 {
		count += returns - strings.Count(s, "\r\n")
		lastLine = max(lastLine, strings.LastIndexByte(s, '\r')+1)
	}
	return count, lastLine
}

// Position returns the line and column of an offset. Lines end in LF, CRLF or CR.
func (t *Text) Position(offset int, unit Unit) Position {
	offset = t.clamp(Span{offset, offset}).Start
	i := t.chunkAt(offset)
	before, after := t.chunks[i].text[:offset-t.chunks[i].start], t.chunks[i].text[offset-t.chunks[i].start:]
	if strings.HasPrefix(after, "\n") {
		before = strings.TrimSuffix(before, "\r")
	}
	breaks, lastLine := lineBreaks(before)
	position := Position{t.chunks[i].line + breaks, unit.count(before[lastLine:])}
	if breaks == 0 {
		position.Column += int(t.chunks[i].column[unit])
	}
	return position
}

// Offset returns the offset of a position. A column past the end of its line
// means that end, and a line past the last one means the end of the text.
func (t *Text) Offset(position Position, unit Unit) int {
	line := t.Line(position.Line)
	offset, left := line.Start, position.Column
	for i := t.chunkAt(offset); offset < line.End; i++ {
		c := &t.chunks[i]
		for rest := c.text[offset-c.start : min(len(c.text), line.End-c.start)]; rest != ""; {
			r, size := utf8.DecodeRuneInString(rest)
			if left -= unit.width(r, size); left < 0 {
				return offset
			}
			offset, rest = offset+size, rest[size:]
		}
	}
	return offset
}

// Line returns the span of a line without its line end.
func (t *Text) Line(line int) Span {
	start := t.lineStart(line)
	for _, c := range t.chunks[t.chunkAt(start):] {
		from := max(start-c.start, 0)
		if c.breaks == 0 {
			continue
		}
		if i := strings.IndexAny(c.text[from:], "\r\n"); i >= 0 {
			return Span{start, c.start + from + i}
		}
	}
	return Span{start, t.Len()}
}

func (t *Text) lineStart(line int) int {
	if line <= 0 {
		return 0
	}
	c := &t.chunks[sort.Search(len(t.chunks), func(i int) bool { return t.chunks[i].line >= line })-1]
	if line-c.line > int(c.breaks) {
		return t.Len()
	}
	offset := 0
	for range line - c.line {
		offset += strings.IndexAny(c.text[offset:], "\r\n") + 1
		if strings.HasPrefix(c.text[offset-1:], "\r\n") {
			offset++
		}
	}
	return c.start + offset
}

// LineEnd returns what ends the first line of t, or LF if there is only one line.
func (t *Text) LineEnd() string {
	if end := t.Slice(Span{t.Line(0).End, t.lineStart(1)}); end != "" {
		return end
	}
	return "\n"
}
