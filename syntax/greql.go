package syntax

import (
	"slices"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// Nodes of GReQL. It shares those of GRAL, with these parts where they differ:
//
//	Let            Field... expression
//	Binders        Binders and Guards in any order
//	Comprehension  Binders [Guard] expression...
//	Call           Name [Filter] [Arguments]; set, list and tup are calls too
//	Walk           expressions and Alternatives in turn, starting with either
//	Filter         ClassTerm... [Guard]
//	Group          the parts of a Walk, starting with Alternatives; in square brackets it is optional
//	Arrow          [expression] [Filter]; the expression is the edge in "--e->"
const (
	Import      Kind = iota + 1500 // ClassName, which ends in the operator "*" for a whole package
	ClassTerm                      // ClassName; maybe with the operators "^" and "!"
	ClassName                      // Name...
	ClassExtent                    // [Filter]; the keyword is "V" or "E"
	Where                          // expression Field...
	Interval                       // expression expression
	Using                          // Name...
	Store                          // Name
	OnSubgraph                     // expression expression
)

var greqlGrammar = grammar{startsStatement: func(*parser) bool { return false }, terminators: semicolon, words: &greqlWords}

// ParseGReQL returns the tree of the query that a String token holds. The root is a File
// with the parts Import... [Using] expression [Store] EOF.
//
// The text of each node is free of the string's escapes, but its span is that in the file.
// If the token was parsed with a cursor, so is the query.
func ParseGReQL(token Node) *Tree {
	return parseWithin(token, &greqlGrammar, lex.Lexer{GReQL: true}, func(p *parser) { greql{p}.query() })
}

// parseWithin returns the tree that parse makes of the value of a String token, with a lexer in that mode.
func parseWithin(token Node, g *grammar, mode lex.Lexer, parse func(*parser)) *Tree {
	content := lex.Content(token.Text(), token.data().flags)
	source, _ := lex.Unescape(content)
	base, origins, cursor := token.Content().Start, lex.Origins(content), NoCursor
	if within := token.tree.base + int(token.tree.cursor) - base; token.tree.cursor >= 0 && within >= 0 && within <= len(content) {
		cursor, _ = slices.BinarySearch(origins, int32(within))
	}

	p := &parser{grammar: g, tree: &Tree{}}
	p.start(source, 0, cursor)
	mode.Source = source
	p.lexer, p.token = mode, lex.Token{}
	p.advance()
	p.forgiving(parse)
	p.tree.moveTo(base, origins)
	return p.tree
}

// moveTo places a tree that was parsed from the value of a string into the file of that string.
func (t *Tree) moveTo(base int, origins []int32) {
	t.base, t.origins, t.Comments = base, origins, nil
	for i := range t.Errors {
		e := &t.Errors[i]
		if e.Span = t.place(e.Span); e.Fix != nil {
			e.Fix.Span = t.place(e.Fix.Span)
		}
	}
}

// Content returns the span of what stands between the quotes of a String.
func (n Node) Content() Span {
	_, quote := utf8.DecodeRuneInString(n.Text())
	start := int(n.data().start) + quote
	return n.tree.place(Span{start, start + len(lex.Content(n.Text(), n.data().flags))})
}
