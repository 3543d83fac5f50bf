package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

// rule = nonTerminal ":" alternative { ";" alternative } "." .
func (p *parser) ruleStatement() {
	m := p.open()
	switch {
	case p.atEnd():
		p.eof(m)
	case p.atName():
		p.leftSide()
		p.expect(":")
		for p.alternative(); p.eat(";"); {
			p.alternative()
		}
		p.terminate()
		p.close(m, Rule)
	default:
		p.unknownStatement("a rule")
	}
}

// startsRule reports whether a few names on one line, and then a colon, come next.
func (p *parser) startsRule() bool {
	const mostNames = 5
	if !p.atName() {
		return false
	}
	next := p.ahead()
	for range mostNames {
		if t := next(); !isName(t.Class) || t.Flags&lex.AfterLineEnd != 0 {
			return t.Symbol == ":"
		}
	}
	return false
}

// leftSide goes on in the next line only if that is indented, so that a half-typed rule leaves the one below it alone.
func (p *parser) leftSide() {
	m, typing := p.open(), p.atCursor()
	for p.takeName(); p.atName(); p.takeName() {
		before := p.tree.source[p.token.Start-1]
		if p.atNextStatement() && (typing || before == '\n' || before == '\r') {
			break
		}
		typing = p.atCursor()
	}
	p.close(m, NonTerminal)
}

// alternative = [ member { "," member } ] .
func (p *parser) alternative() {
	m := p.open()
	for more := p.atMember(); more; {
		p.member()
		if more = p.eat(","); !more && p.atMember() && !p.startsRule() {
			p.fail(`",", ";" or "."`)
			more = true
		}
	}
	p.close(m, Alternative)
}

func (p *parser) atMember() bool { return p.atString() || p.atName() && !p.atNextStatement() }

// member      = STRING | nonTerminal .
// nonTerminal = NAME { NAME } .
func (p *parser) member() {
	if p.atString() {
		p.take(String)
		return
	}
	m := p.open()
	for p.name("a terminal or a non-terminal"); p.atName() && !p.atNextStatement(); {
		p.takeName()
	}
	p.close(m, NonTerminal)
}
