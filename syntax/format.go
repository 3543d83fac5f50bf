package syntax

import (
	"fmt"
	"strings"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// Format returns a text with regular blanks and indentation. It keeps every
// token and comment, and the author's line breaks, with at most one empty line in
// a row. All lines end as the first one does.
//
// A text with a syntax error is refused, by an error that wraps the first [Error].
func Format(notation Notation, text *Text) (string, error) {
	p := printer{source: text.String(), lineEnd: text.LineEnd(), tg: notation == TG}
	p.out.Grow(len(p.source) + len(p.lineEnd))
	for reader := NewReader(notation, text, 0, 0, NoCursor); ; {
		tree := reader.Next()
		if len(tree.Errors) > 0 {
			first := tree.Errors[0]
			return "", fmt.Errorf("line %d has a syntax error: %w", text.Position(first.Span.Start, Bytes).Line+1, first)
		}
		p.comments = tree.Comments
		if p.node(tree.Root()); tree.Root().Kind() == EOF {
			return p.finish(), nil
		}
	}
}

// A printer writes the tokens of a source again. All it knows of notations is in layouts.
type printer struct {
	source, lineEnd string
	tg              bool // the lexer's mode
	out             strings.Builder
	comments        []Comment // of the current statement, and not yet written

	last    Span // the token or comment written last
	lastFit fit
	attach  bool // the next token starts an attached node
	hollow  bool // it follows a node without tokens, which shows as a blank: "a: ; b."

	level   int  // of the current line
	leading bool // the line has only aligning tokens so far

	// frames are the nodes being written that indent their lines. The first begun of them have written a token.
	frames []frame
	begun  int
}

// A frame is how the line stood when a node began.
type frame struct {
	level   int
	leading bool
}

const indentation = "  "

func (p *printer) node(n Node) {
	layout, outer := layouts[n.Kind()], len(p.frames)
	if !layout.flat {
		p.frames = append(p.frames, frame{})
	}
	p.attach = p.attach || layout.attached
	for child := range n.Children() {
		switch {
		case child.IsToken():
			p.token(child.Span(), layout.fit(child))
		case child.First().Exists():
			p.node(child)
		default:
			p.hollow = true
		}
	}
	p.frames, p.begun = p.frames[:outer], min(p.begun, outer)
}

func (p *printer) token(span Span, fit fit) {
	if p.attach {
		fit |= left
	}
	if p.hollow {
		fit &^= left
	}
	p.attach, p.hollow = false, false
	p.commentsBefore(span.Start)
	p.separate(span, fit)
	for ; p.begun < len(p.frames); p.begun++ {
		p.frames[p.begun] = frame{p.level, p.leading}
	}
	p.out.WriteString(p.source[span.Start:span.End])
	p.leading = p.leading && fit&aligns != 0
}

func (p *printer) commentsBefore(offset int) {
	for ; len(p.comments) > 0 && p.comments[0].Span.Start < offset; p.comments = p.comments[1:] {
		comment := p.comments[0]
		if strings.HasPrefix(comment.Text, "//") {
			p.lastFit = apart
		}
		p.separate(comment.Span, apart)
		for i, line := range strings.Split(lineFeeds.Replace(comment.Text), "\n") {
			if line = strings.TrimRightFunc(line, lex.IsSpace); i > 0 {
				line = p.continuation(line)
			}
			p.out.WriteString(line)
		}
	}
}

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// continuation returns a later line of a comment. One that starts with a star moves along with the first.
func (p *printer) continuation(line string) string {
	if rest := strings.TrimLeftFunc(line, lex.IsSpace); strings.HasPrefix(rest, "*") {
		line = strings.Repeat(indentation, p.level) + " " + rest
	}
	return p.lineEnd + line
}

// separate writes the white space between what was written last and what comes next.
func (p *printer) separate(next Span, fit fit) {
	switch breaks, _ := lineBreaks(p.source[p.last.End:next.Start]); {
	case p.out.Len() == 0:
		p.leading = true
	case breaks > 0:
		p.level, p.leading = p.levelFor(fit), true
		p.out.WriteString(strings.Repeat(p.lineEnd, min(breaks, 2)))
		p.out.WriteString(strings.Repeat(indentation, p.level))
	case p.needsBlank(next, fit):
		p.out.WriteByte(' ')
	}
	p.last, p.lastFit = next, fit
}

// levelFor returns the indentation of a line that starts with a token of this fit.
func (p *printer) levelFor(fit fit) int {
	if p.begun == 0 {
		return 0
	}
	around := p.frames[p.begun-1]
	if fit&closes != 0 || fit&aligns != 0 && around.leading {
		return around.level
	}
	return around.level + 1
}

func (p *printer) needsBlank(next Span, fit fit) bool {
	a, b := p.source[p.last.Start:p.last.End], p.source[next.Start:next.End]
	if p.lastFit&right == 0 && fit&left == 0 {
		return a != "{" || b != "}"
	}
	return lex.Fuse(a, b, p.tg)
}

func (p *printer) finish() string {
	if p.commentsBefore(len(p.source)); p.out.Len() > 0 {
		p.out.WriteString(p.lineEnd)
	}
	return p.out.String()
}
