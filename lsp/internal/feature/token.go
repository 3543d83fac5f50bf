package feature

import (
	"context"
	"strings"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Class is the kind of the symbol that a token stands for, or else one of the constants.
type Class = check.SymbolKind

// The classes of tokens that stand for no symbol.
const (
	CommentClass  Class = "comment"
	StringClass   Class = "string"
	NumberClass   Class = "number"
	OperatorClass Class = "operator"
)

// A Token is a piece of one line that has a colour.
type Token struct {
	Span              syntax.Span
	Class             Class
	Declares, BuiltIn bool
}

var lexicalClasses = map[syntax.Kind]Class{
	syntax.Keyword: check.KeywordSymbol, syntax.String: StringClass, syntax.Number: NumberClass, syntax.Operator: OperatorClass,
}

// Tokens calls visit for each token that a span overlaps, in order. No two overlap.
func Tokens(ctx context.Context, f *check.File, span syntax.Span, visit func(Token)) error {
	c := colouring{text: f.Text(), span: span, visit: visit}
	return f.Parts(ctx, span, func(part check.Part) bool {
		c.comments, c.occurrences = part.Tree.Comments, part.Occurrences
		for n := range part.Tree.Root().All() {
			if n.IsToken() && n.Text() != "" {
				c.commentsBefore(n.Span().Start)
				c.token(n)
			}
		}
		c.commentsBefore(c.text.Len())
		return true
	})
}

// A colouring merges the tokens of a tree with its comments and occurrences.
type colouring struct {
	text        *syntax.Text
	span        syntax.Span
	visit       func(Token)
	comments    []syntax.Comment
	occurrences []check.Occurrence
	done        int // the end of the last token
}

func (c *colouring) emit(t Token) {
	if t.Class != "" && t.Span.Len() > 0 && t.Span.Start >= c.done && t.Span.Start < c.span.End && t.Span.End > c.span.Start {
		c.done = t.Span.End
		c.visit(t)
	}
}

func (c *colouring) commentsBefore(offset int) {
	for ; len(c.comments) > 0 && c.comments[0].Span.Start < offset; c.comments = c.comments[1:] {
		comment := c.comments[0].Span
		for numbers := lines(c.text, comment); numbers.Start <= numbers.End; numbers.Start++ {
			line := c.text.Line(numbers.Start)
			c.emit(Token{Span: syntax.Span{Start: max(line.Start, comment.Start), End: min(line.End, comment.End)}, Class: CommentClass})
		}
	}
}

// token colours the names within n, and the rest of it by its kind. An occurrence that is more than a token has no colour.
func (c *colouring) token(n syntax.Node) {
	rest := Token{Span: n.Span(), Class: lexicalClasses[n.Kind()]}
	if isPunctuation(n) {
		return
	}
	for ; len(c.occurrences) > 0 && c.occurrences[0].Span.Start < rest.Span.End; c.occurrences = c.occurrences[1:] {
		if o := c.occurrences[0]; within(o.Span, rest.Span) && n.Kind() != syntax.Operator {
			s := o.Symbols[0]
			c.emit(Token{Span: syntax.Span{Start: rest.Span.Start, End: o.Span.Start}, Class: rest.Class})
			c.emit(Token{o.Span, s.Kind, o.Declares, !isDeclared(s) && s.Kind != check.KeywordSymbol && s.Kind != check.RuleSymbol})
			rest.Span.Start = o.Span.End
		}
	}
	c.emit(rest)
}

func isPunctuation(n syntax.Node) bool {
	if symbol := n.Symbol(); symbol == "<" || symbol == ">" {
		return n.Parent().Token("<").Exists() && n.Parent().Token(">").Exists()
	}
	return n.Kind() == syntax.Operator && len(n.Text()) == 1 && strings.ContainsAny(n.Text(), "()[]{},;:.")
}
