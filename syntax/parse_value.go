package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

func (p *parser) atValue() bool {
	return p.atScalar() || p.atAny("{", "{}", "[", "(")
}

func (p *parser) atScalar() bool {
	return isWordLike(p.token.Class) || p.token.Class == lex.String || p.at("-")
}

// value = scalar | "{" { value [ ":" value ] } "}" | "[" { value } "]" | "(" { field } ")" .
func (p *parser) value() {
	m := p.open()
	switch {
	case p.eat("{}"):
		p.close(m, Set)
	case p.eat("{"):
		p.nestedList("}", "a value", (*parser).atValue, (*parser).valueOrEntry)
		p.close(m, Set)
	case p.eat("["):
		p.nestedList("]", "a value", (*parser).atValue, (*parser).value)
		p.close(m, List)
	case p.eat("("):
		p.nestedList(")", "a component", (*parser).atName, (*parser).field)
		p.close(m, Record)
	default:
		p.scalar("a value")
	}
}

func (p *parser) nestedList(closer, what string, starts func(*parser) bool, item func(*parser)) {
	p.nest()
	p.list(closer, what, starts, item)
	p.unnest()
}

// scalar = NAME | STRING | [ "-" ] NUMBER .
func (p *parser) scalar(what string) {
	m := p.open()
	switch {
	case p.token.Class == lex.String:
		p.take(String)
	case p.token.Class == lex.Number:
		p.take(Number)
	case p.eat("-"):
		if p.token.Class == lex.Number {
			p.take(Number)
		} else {
			p.missing("a number")
		}
		p.close(m, Signed)
	default:
		p.name(what)
	}
}

func (p *parser) valueOrEntry() {
	m := p.open()
	if p.value(); p.eat(":") {
		if p.value(); p.atFraction() {
			p.report(Error{Span: p.tokenSpan(), Message: "the number after this comma has no key"})
		}
		p.close(m, Entry)
	}
}

// atFraction reports whether a comma stands between two numbers here, of which the second is no key.
func (p *parser) atFraction() bool {
	if !p.at(",") || p.token.Start != p.end || p.lastToken().Kind() != Number {
		return false
	}
	next := p.ahead()
	fraction := next()
	return fraction.Class == lex.Number && fraction.Start == p.token.End && next().Symbol != ":"
}

// field = NAME "=" value .
func (p *parser) field() {
	m := p.open()
	p.take(Name)
	if p.expect("=") || p.eat(":") || p.atValue() {
		p.value()
	} else {
		p.missing("a value")
	}
	p.close(m, Field)
}
