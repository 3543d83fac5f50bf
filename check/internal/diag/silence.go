package diag

import (
	"slices"

	"github.com/goodlsp/goodlsp/syntax"
)

// An Ignore is a "goodlsp:ignore NAME reason" comment.
type Ignore struct {
	Name    string
	Span    syntax.Span
	OwnLine bool
}

// Ignores picks the comments that silence something.
func Ignores(comments []syntax.Comment) (ignores []Ignore) {
	for _, comment := range comments {
		if words := comment.Directive(); len(words) >= 2 && words[0] == "ignore" {
			ignores = append(ignores, Ignore{words[1], comment.Span, comment.OwnLine})
		}
	}
	return ignores
}

// Silence knows which names are silenced on which lines of a text.
type Silence struct {
	text  *syntax.Text
	lines map[silenced]bool
}

type silenced struct {
	line int
	name string
}

// NewSilence places the comments, which are in the order of the text. One that
// has a line to itself speaks for the next line, past any others of its sort.
func NewSilence(text *syntax.Text, ignores []Ignore) Silence {
	s := Silence{text, map[silenced]bool{}}
	target := map[int]int{}
	for _, ignore := range slices.Backward(ignores) {
		line := text.Position(ignore.Span.End, syntax.Bytes).Line
		s.lines[silenced{line, ignore.Name}] = true
		if ignore.OwnLine {
			target[line] = max(line+1, target[line+1])
			s.lines[silenced{target[line], ignore.Name}] = true
		}
	}
	return s
}

// Covers reports whether any of some names is silenced on the line of offset.
func (s Silence) Covers(offset int, names ...string) bool {
	return len(s.lines) > 0 && slices.ContainsFunc(names, func(name string) bool {
		return s.lines[silenced{s.text.Position(offset, syntax.Bytes).Line, name}]
	})
}
