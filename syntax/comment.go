package syntax

import (
	"slices"
	"sort"
	"strings"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// A Comment is a "//" comment without its line end, or a "/* */" comment.
type Comment struct {
	Span Span
	Text string
	// OwnLine is set if no token precedes the comment on its line.
	OwnLine bool
}

// Directive returns the words after "goodlsp:" in a comment that speaks to the checker, or else nil.
func (c Comment) Directive() []string {
	words, found := strings.CutPrefix(strings.TrimFunc(c.body(), lex.IsSpace), "goodlsp:")
	if !found {
		return nil
	}
	return strings.Fields(words)
}

func (c Comment) body() string {
	if rest, block := strings.CutPrefix(c.Text, "/*"); block {
		return strings.TrimSuffix(rest, "*/")
	}
	return strings.TrimLeft(c.Text, "/")
}

// Doc returns the text of the comment lines directly above n, without the comment marks.
func (n Node) Doc() string {
	if !n.Exists() {
		return ""
	}
	t, below := n.tree, n.Span().Start
	var lines []string
	for i := sort.Search(len(t.Comments), func(i int) bool { return t.Comments[i].Span.Start >= below }) - 1; i >= 0; i-- {
		comment := t.Comments[i]
		gap := t.source[comment.Span.End-t.base : below-t.base]
		if !comment.OwnLine || strings.TrimLeftFunc(gap, lex.IsSpace) != "" {
			break
		}
		if breaks, _ := lineBreaks(gap); breaks > 1 {
			break
		}
		if below = comment.Span.Start; comment.Directive() == nil {
			lines = append(lines, comment.prose())
		}
	}
	slices.Reverse(lines)
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

func (c Comment) prose() string {
	lines := strings.FieldsFunc(c.body(), func(r rune) bool { return r == '\r' || r == '\n' })
	for i, line := range lines {
		if line = strings.TrimFunc(line, lex.IsSpace); strings.HasPrefix(c.Text, "/*") {
			line = strings.TrimSpace(strings.TrimLeft(line, "*"))
		}
		lines[i] = line
	}
	return strings.Join(lines, "\n")
}

// collectComments notes the comments between the last token and the current one.
func (p *parser) collectComments() {
	l := lex.Lexer{Source: p.tree.source[:p.token.Start], Offset: int(p.end)}
	for ownLine := p.tree.base+l.Offset == 0; ; {
		ownLine = l.SkipSpace() != 0 || ownLine
		start := l.Offset
		found, closed := l.SkipComment()
		if !found {
			return
		}
		span := Span{start, l.Offset}.Shift(p.tree.base)
		p.tree.Comments = append(p.tree.Comments, Comment{span, l.Source[start:l.Offset], ownLine})
		if !closed {
			p.tree.Errors = append(p.tree.Errors, Error{
				Span: Span{span.Start, span.Start + len("/*")}, Message: `this comment has no closing "*/"`,
				Cause: UnclosedComment, Fix: &Edit{Span{span.End, span.End}, " */"},
			})
		}
	}
}
