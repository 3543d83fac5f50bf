package syntax

import (
	"slices"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// A grammar is what a notation adds to the parser.
type grammar struct {
	// statement parses one statement. At the end of the text it is called once more, and must make an EOF.
	statement func(*parser)
	// startsStatement is where recovery stops. It must be false within any valid statement, at the start of a line.
	startsStatement func(*parser) bool
	// terminators end a statement or an item of a body.
	terminators []string
	words       *vocabulary
}

// A parser descends recursively. Finished nodes wait on a stack until their
// parent closes over them, so an operator can wrap its left operand after the fact.
type parser struct {
	grammar  *grammar
	tree     *Tree
	lexer    lex.Lexer
	token    lex.Token
	end      int32   // of the last token taken
	pending  []int32 // nodes without a parent yet
	previous Kind    // of the last statement
	// statementStart is the last node before the current statement.
	statementStart int32

	// cursor is where completion was asked for, or -1. A name without text is supplied there.
	cursor int32
	// furthest and openComment tell how far lookahead has depended on the text.
	furthest    int
	openComment bool

	recovery
}

// A mark is where a node begins.
type mark struct{ pending, faults int }

func (p *parser) start(source string, base, cursor int) {
	p.tree.source, p.tree.base, p.tree.words = source, base, p.grammar.words
	p.lexer, p.end, p.furthest, p.openComment = lex.Lexer{Source: source, TG: p.grammar == &tgGrammar}, 0, 0, false
	if p.cursor = int32(cursor - base); cursor < 0 {
		p.cursor = -1
	}
	p.token, p.tree.cursor = lex.Token{}, p.cursor
	p.clear()
	p.advance()
}

// clear forgets the nodes made so far, and keeps their memory.
func (p *parser) clear() {
	t := p.tree
	t.nodes, t.Errors, t.Comments, t.Expected = append(t.nodes[:0], node{}), t.Errors[:0], t.Comments[:0], nil
	p.pending = p.pending[:0]
}

func (p *parser) advance() {
	p.tried = p.tried[:0]
	p.scan(&p.lexer, &p.token)
}

// scan replaces a token by the next, which is the placeholder if the cursor lies between the two.
func (p *parser) scan(l *lex.Lexer, t *lex.Token) {
	from, last := int32(l.Offset), t.Class
	l.Next(t)
	p.furthest, p.openComment = max(p.furthest, l.Offset), p.openComment || l.NoCommentEnd
	if from <= p.cursor && p.cursor <= t.Start {
		p.supplyPlaceholder(l, t, from, last)
	}
	if p.cursor == t.Start+1 && t.Symbol == "-->" && l.Source[t.Start] == '-' {
		t.Symbol, t.End, l.Offset = "-", p.cursor, int(p.cursor) // an edge whose type is still to be typed
	}
	if p.slips != nil {
		p.mend(l, t)
	}
}

func (p *parser) supplyPlaceholder(l *lex.Lexer, t *lex.Token, from int32, last lex.Class) {
	if p.cursor == from && isWordLike(last) || p.cursor == t.Start && isName(t.Class) {
		return
	}
	if lex.InComment(l.Source[from:t.Start], int(p.cursor-from)) {
		return
	}
	before := lex.Lexer{Source: l.Source[:p.cursor], Offset: int(from)}
	before.Next(t)
	t.Class, t.Symbol, t.Start, t.End, l.Offset = lex.Word, "", p.cursor, p.cursor, int(p.cursor)
}

func isName(class lex.Class) bool { return class == lex.Word || class == lex.QuotedName }

func isWordLike(class lex.Class) bool { return isName(class) || class == lex.Number }

// ahead returns a function that gives the tokens after the current one, one at each call.
func (p *parser) ahead() func() lex.Token {
	l, t := p.lexer, p.token
	return func() lex.Token {
		p.scan(&l, &t)
		return t
	}
}

// peek returns the token after the current one.
func (p *parser) peek() lex.Token {
	l, t := p.lexer, p.token
	p.scan(&l, &t)
	return t
}

// atCursor reports whether the current token is the word being completed.
func (p *parser) atCursor() bool {
	return p.token.Class == lex.Word && p.token.Start <= p.cursor && p.cursor <= p.token.End
}

func (p *parser) at(symbol string) bool { return p.token.Symbol == symbol }

func (p *parser) atAny(symbols ...string) bool { return slices.Contains(symbols, p.token.Symbol) }

func (p *parser) atName() bool { return isName(p.token.Class) }

func (p *parser) atEnd() bool { return p.token.Class == lex.End }

// atKeyword is like atAny, and remembers the words for completion and for "did you mean".
func (p *parser) atKeyword(words ...string) bool {
	found := p.atAny(words...)
	if p.token.Class == lex.Word && (!found || p.cursor >= 0) {
		p.tried = append(p.tried, words...)
	}
	return found
}

// take makes the current token a leaf of the given kind.
func (p *parser) take(kind Kind) {
	t := &p.token
	faults := p.faults
	if t.Flags&lex.AfterComment != 0 || p.cursor >= 0 {
		p.finishToken()
	}
	if t.Flags&(lex.Unclosed|lex.Escaped|lex.Mended) != 0 || t.Class == lex.QuotedName {
		p.checkToken()
	}
	n := p.push(kind)
	n.start, n.end, n.flags, n.broken = t.Start, t.End, t.Flags, p.faults > faults
	p.end = t.End
	p.advance()
}

// finishToken records what precedes the current token, and what could have stood in its place.
func (p *parser) finishToken() {
	if p.token.Flags&lex.AfterComment != 0 {
		p.collectComments()
	}
	if p.cursor >= 0 && p.atCursor() {
		p.tree.Expected = slices.Compact(slices.Sorted(slices.Values(p.tried)))
	}
}

// bump takes the current token as a keyword or an operator.
func (p *parser) bump() {
	if p.token.Class == lex.Word {
		p.take(Keyword)
	} else {
		p.take(Operator)
	}
}

func (p *parser) eat(symbol string) bool {
	if !p.at(symbol) {
		return false
	}
	p.bump()
	return true
}

func (p *parser) eatKeyword(words ...string) bool {
	if !p.atKeyword(words...) {
		return false
	}
	p.bump()
	return true
}

// split shortens the current operator to its first character if that is symbol, as in "set<int>= {}".
func (p *parser) split(symbol string) {
	if t := &p.token; t.Class == lex.Operator && len(t.Symbol) > 1 && p.tree.source[t.Start] == symbol[0] {
		t.Symbol, t.End, p.lexer.Offset = symbol, t.Start+1, int(t.Start+1)
	}
}

// push adds a node for the caller to fill in. Copying a filled one would stall on its narrow fields.
func (p *parser) push(kind Kind) *node {
	t := p.tree
	p.pending, t.nodes = append(p.pending, int32(len(t.nodes))), append(t.nodes, node{})
	n := &t.nodes[len(t.nodes)-1]
	n.kind = kind
	return n
}

func (p *parser) open() mark { return mark{len(p.pending), p.faults} }

// close makes a node of all that was parsed since m. The same mark may be closed again.
func (p *parser) close(m mark, kind Kind) {
	nodes, children := p.tree.nodes, p.pending[m.pending:]
	first, start := int32(0), p.end
	for _, id := range slices.Backward(children) {
		child := &nodes[id]
		child.parent, child.next = int32(len(nodes)), first
		first, start = id, child.start
	}
	p.pending = p.pending[:m.pending]
	n := p.push(kind)
	n.start, n.end, n.first, n.broken = start, p.end, first, p.faults > m.faults
}

// statement parses the next statement.
func (p *parser) statement() {
	p.quiet, p.statementStart = false, int32(len(p.tree.nodes)-1)
	before := p.token
	p.forgiving(p.grammar.statement)
	p.previous = p.tree.nodes[len(p.tree.nodes)-1].kind
	if p.token == before && p.previous != EOF {
		panic("syntax: a statement took no token")
	}
}

// eof makes the last statement, which owns the comments at the end of the text.
func (p *parser) eof(m mark) {
	p.finishToken()
	p.end = p.token.End
	p.close(m, EOF)
}
