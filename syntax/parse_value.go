package syntax

import (
	"strings"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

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
		p.value()
		p.close(m, Entry)
	}
}

// field = NAME "=" value .
func (p *parser) field() {
	m := p.open()
	p.take(Name)
	if p.expect("=") || p.eat(":") || p.atValue() {
		p.value()
		p.rejectDecimalComma()
	} else {
		p.missing("a value")
	}
	p.close(m, Field)
}

// rejectDecimalComma explains "2,5" where only one value can stand.
func (p *parser) rejectDecimalComma() {
	if p.token.Start != p.end || !p.at(",") {
		return
	}
	whole, fraction := p.lastToken(), p.peek()
	if whole.Kind() != Number || strings.ContainsAny(whole.Text(), ".eE") || fraction.Class != lex.Number || fraction.Start != p.token.End {
		return
	}
	digits := p.tree.source[fraction.Start:fraction.End]
	p.report(Error{
		Span:    Span{whole.Span().Start, p.tree.base + int(fraction.End)},
		Message: "a number has a decimal point, and no commas: write " + whole.Text() + "." + digits,
		Fix:     &Edit{p.tokenSpan(), "."},
	})
	p.skip(func() bool { return p.token.Start > fraction.Start })
}
