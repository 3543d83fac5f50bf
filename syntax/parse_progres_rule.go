package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

// row parses "operand { operator operand }" as one flat Chain.
func (p *parser) row(operand func(*parser), operators level) {
	m, count := p.open(), 0
	for operand(p); p.atAny(operators.symbols...) || p.atKeyword(operators.words...); count++ {
		p.bump()
		operand(p)
	}
	if count > 0 {
		p.close(m, Chain)
	}
}

// path = sequence { "or" sequence } .
func (p *parser) pathUnion() { p.row((*parser).pathSequence, level{words: []string{"or"}}) }

// sequence = iteration { "&" iteration } .
func (p *parser) pathSequence() { p.row((*parser).pathIteration, level{symbols: []string{"&"}}) }

// iteration = step { "*" | "+" } .
func (p *parser) pathIteration() {
	m, depth := p.open(), p.depth
	for p.pathStep(); p.eat("*") || p.eat("+"); p.nest() {
		p.close(m, Repeat)
	}
	p.depth = depth
}

// step = "-" NAME "->" | "<-" NAME "-" | NAME | "(" path ")" | "[" path { "|" path } "]" | "{" path "?" path "}"
//
//	| "instance_of" NAME | "valid" "(" expression ")" | "not" step .
func (p *parser) pathStep() {
	m := p.open()
	if p.atAny("-->", "<--") { // an edge without its name
		p.split(p.token.Symbol[:1])
	}
	switch p.join(); {
	case p.eat("-"):
		p.pathName("an edge type")
		p.join()
		p.expect("->")
		p.close(m, Forward)
	case p.eat("<-"):
		p.pathName("an edge type")
		p.expect("-")
		p.close(m, Backward)
	case p.eat("("):
		p.enclosed((*parser).pathUnion, ")")
		p.close(m, Paren)
	case p.eat("["):
		p.firstOf(m, (*parser).pathUnion)
	case p.eat("{"):
		p.nested((*parser).pathUnion)
		p.expect("?")
		p.enclosed((*parser).pathUnion, "}")
		p.close(m, While)
	case p.eatKeyword("instance_of"):
		p.pathName("a node class or type")
		p.close(m, InstanceOf)
	case p.eatKeyword("valid"):
		p.expect("(")
		p.enclosed((*parser).formula, ")")
		p.close(m, Valid)
	case p.eatKeyword("not"):
		p.nested((*parser).pathStep)
		p.close(m, Unary)
	default:
		p.pathName(`a step, such as "-Edge->"`)
	}
}

func (p *parser) pathName(what string) {
	if p.at("end") && p.atNodeMember() {
		p.missing(what)
	} else {
		p.name(what)
	}
}

func (p *parser) enclosed(rule func(*parser), closer string) {
	p.nested(rule)
	p.closing(closer)
}

// firstOf parses "alternative { "|" alternative } "]"".
func (p *parser) firstOf(m mark, alternative func(*parser)) {
	for p.nested(alternative); p.eat("|"); {
		p.nested(alternative)
	}
	p.closing("]")
	p.close(m, FirstOf)
}

// expression = conjunction { "or" conjunction } .
func (p *parser) formula() { p.row((*parser).formulaAnd, level{words: []string{"or"}}) }

// conjunction = negation { "and" negation } .
func (p *parser) formulaAnd() { p.row((*parser).formulaNot, level{words: []string{"and"}}) }

// negation = "not" negation | sum [ ( "=" | "#" | "<" | "<=" | ">" | ">=" ) sum ] .
func (p *parser) formulaNot() {
	m := p.open()
	if p.eatKeyword("not") {
		p.nested((*parser).formulaNot)
		p.close(m, Unary)
		return
	}
	if p.formulaSum(); p.atAny("!=", "==") {
		ours := map[string]string{"!=": "#", "==": "="}[p.token.Symbol]
		p.report(Error{Span: p.tokenSpan(), Message: `PROGRES writes "` + ours + `" for ` + excerpt(p.tokenText()), Fix: &Edit{p.tokenSpan(), ours}})
	}
	if p.atAny("=", "#", "<", "<=", ">", ">=", "!=", "==") {
		p.bump()
		p.formulaSum()
		p.close(m, Chain)
	}
}

// sum = product { ( "+" | "-" ) product } .
func (p *parser) formulaSum() { p.row((*parser).formulaProduct, level{symbols: []string{"+", "-"}}) }

// product = factor { ( "*" | "/" ) factor } .
func (p *parser) formulaProduct() { p.row((*parser).formulaFactor, level{symbols: []string{"*", "/"}}) }

// factor = "-" factor | primary { "." NAME } .
func (p *parser) formulaFactor() {
	m, depth := p.open(), p.depth
	if p.eat("-") {
		p.nested((*parser).formulaFactor)
		p.close(m, Unary)
		return
	}
	for p.formulaPrimary(); p.eat("."); p.close(m, Select) {
		p.nest()
		p.memberName("an attribute, a path or an edge type")
	}
	p.depth = depth
}

// primary = NUMBER | STRING | "true" | "false" | NAME [ "(" expression ")" ] | "(" expression ")" | "[" expression { "|" expression } "]" .
func (p *parser) formulaPrimary() {
	m := p.open()
	switch {
	case p.token.Class == lex.Number || p.token.Class == lex.String:
		p.scalar("")
	case p.eatKeyword("true", "false"):
		p.close(m, Boolean)
	case p.eat("("):
		p.enclosed((*parser).formula, ")")
		p.close(m, Paren)
	case p.eat("["):
		p.firstOf(m, (*parser).formula)
	case p.atNodeMember() || p.atAny("and", "or"):
		p.missing("an expression")
	default:
		p.name("an expression")
		if arguments := p.open(); p.eat("(") {
			p.enclosed((*parser).formula, ")")
			p.close(arguments, Arguments)
			p.close(m, Call)
		}
	}
}
