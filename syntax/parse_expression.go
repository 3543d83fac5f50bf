package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

// A level holds the binary operators that bind equally. Its operands form one
// flat Chain, so that "a ∧ b ∧ …" of any length is no nesting.
type level struct{ symbols, words []string }

// levels go from the loosest to the tightest.
var levels = [...]level{
	{symbols: []string{"<=>"}},
	{symbols: []string{"=>"}},
	{words: []string{"or"}},
	{words: []string{"and"}},
	{[]string{"=", "==", "!=", "<", "<=", ">", ">="}, []string{"in", "notin", "subseteq", "subset"}},
	{[]string{"+", "-", `\`}, []string{"union"}},
	{[]string{"*", "/"}, []string{"div", "mod", "inter"}},
}

const comparisons = 4 // the level that "not" and "if" stand above

func (p *parser) expression() { p.chain(0) }

func (p *parser) atExpression() bool {
	return isFreeName(p.token) || p.token.Class == lex.Number || p.token.Class == lex.String ||
		p.atAny("(", "[", "{", "{}", "-", "#", "not", "if", "let", "forall", "exists", "exists1", "true", "false", "pairs", "simplePairs")
}

// chain = operand { operator operand } .
func (p *parser) chain(level int) {
	m, operators := p.open(), 0
	for p.operand(level); p.atAny(levels[level].symbols...) || p.atKeyword(levels[level].words...); operators++ {
		if level == comparisons && operators > 0 {
			p.report(Error{Span: p.tokenSpan(), Message: `comparisons do not chain; join them with "and"`})
		}
		p.bump()
		p.operand(level)
	}
	if operators > 0 {
		p.close(m, Chain)
	}
}

func (p *parser) operand(level int) {
	switch level + 1 {
	case comparisons:
		p.negation()
	case len(levels):
		p.unary()
	default:
		p.chain(level + 1)
	}
}

// negation = "not" negation | "if" expression "then" negation [ "else" negation ] | comparison .
func (p *parser) negation() {
	m := p.open()
	switch {
	case p.eatKeyword("not"):
		p.nested((*parser).negation)
		p.close(m, Unary)
	case p.eatKeyword("if"):
		p.nested((*parser).expression)
		p.expect("then")
		p.nested((*parser).negation)
		if p.eatKeyword("else") {
			p.nested((*parser).negation)
		}
		p.close(m, If)
	default:
		p.chain(comparisons)
	}
}

func (p *parser) nested(rule func(*parser)) {
	p.nest()
	rule(p)
	p.unnest()
}

// unary = ( "-" | "#" ) unary | quantifier binders "@" expression | "let" NAME "=" expression "@" expression | walk .
func (p *parser) unary() {
	m := p.open()
	switch {
	case p.eat("-") || p.eat("#"):
		p.nested((*parser).unary)
		p.close(m, Unary)
	case p.eatKeyword("forall", "exists", "exists1"):
		p.nested((*parser).binders)
		p.expect("@")
		p.nested((*parser).expression)
		p.close(m, Quantifier)
	case p.eatKeyword("let"):
		p.variable()
		p.expect("=")
		p.nested((*parser).expression)
		p.expect("@")
		p.nested((*parser).expression)
		p.close(m, Let)
	case p.atAny("not", "if"):
		p.report(Error{Span: p.tokenSpan(), Message: excerpt(p.tokenText()) + " binds more loosely than the operator before it; put it in parentheses"})
		p.negation()
	default:
		p.walk()
	}
}

// binders = binder { "," binder } [ "|" expression ] .
// binder  = NAME { "," NAME } ":" expression .
func (p *parser) binders() {
	m, depth := p.open(), p.depth
	for more := true; more; more = p.eatVariableComma() {
		binder := p.open()
		for p.variable(); p.eatVariableComma(); {
			p.variable()
		}
		p.expect(":")
		p.expression()
		p.close(binder, Binder)
	}
	p.depth = depth
	p.guard()
	p.close(m, Binders)
}

// eatVariableComma nests, since each variable is a loop within the last.
func (p *parser) eatVariableComma() bool {
	if !p.eat(",") {
		return false
	}
	p.nest()
	return true
}

// walk = postfix [ sequence { postfix sequence } [ postfix ] ] .
func (p *parser) walk() {
	m := p.open()
	if p.postfix(); !p.atStep(false) {
		return
	}
	for p.atStep(false) {
		p.sequence()
		if !isFreeName(p.token) && !p.at("(") || p.startsDeclaration() {
			break
		}
		p.postfix()
	}
	p.close(m, Walk)
}

// postfix = primary { "." NAME | "[" expression "]" } .
func (p *parser) postfix() {
	m, depth := p.open(), p.depth
	for p.primary(); p.atAny(".", "["); {
		selects := p.at(".")
		p.bump()
		if p.nest(); selects {
			p.name("an attribute")
			p.close(m, Select)
		} else {
			p.expression()
			p.closing("]")
			p.close(m, Index)
		}
	}
	p.depth = depth
}

// primary = NUMBER | STRING | "true" | "false" | NAME [ arguments ] | pairs | "(" expression { "," expression } ")" | collection .
func (p *parser) primary() {
	m := p.open()
	switch {
	case p.token.Class == lex.Number || p.token.Class == lex.String:
		p.scalar("")
	case p.eatKeyword("true", "false"):
		p.close(m, Boolean)
	case p.eatKeyword("pairs", "simplePairs"):
		p.expect("(")
		p.nested((*parser).alternatives)
		p.closing(")")
		p.close(m, Pairs)
	case p.eat("{}"):
		p.close(m, Set)
	case p.eat("{"):
		p.close(m, p.collection("}", Set))
	case p.eat("["):
		p.close(m, p.collection("]", List))
	case p.eat("("):
		p.close(m, p.parenthesised())
	case isFreeName(p.token):
		p.nameOrCall(m)
	default:
		p.missing("an expression")
	}
}

func (p *parser) nameOrCall(m mark) {
	if p.name("an expression"); !p.at("(") || p.atStep(false) {
		return
	}
	arguments := p.open()
	p.bump()
	p.expressions(")")
	p.close(arguments, Arguments)
	p.close(m, Call)
}

func (p *parser) expressions(closer string) {
	p.nestedList(closer, "an expression", (*parser).atExpression, (*parser).expression)
}

func (p *parser) parenthesised() Kind {
	if p.nested((*parser).expression); !p.eat(",") {
		p.closing(")")
		return Paren
	}
	p.expressions(")")
	return Tuple
}

// collection = binders [ "@" expression ] closer | [ expression { "," expression } ] closer .
func (p *parser) collection(closer string, literal Kind) Kind {
	if !p.atBinders() {
		p.expressions(closer)
		return literal
	}
	if p.nested((*parser).binders); p.eat("@") {
		p.nested((*parser).expression)
	}
	p.closing(closer)
	return Comprehension
}

func (p *parser) atBinders() bool {
	next := p.ahead()
	for t := p.token; isName(t.Class); t = next() {
		if t = next(); t.Symbol != "," {
			return t.Symbol == ":"
		}
	}
	return false
}
