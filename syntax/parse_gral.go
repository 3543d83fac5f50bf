package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

var declarationKeywords = []string{"constraint", "warning", "define", "path"}

// statement = header | declaration | expression ";" .
func (p *parser) gralStatement() {
	m := p.open()
	switch {
	case p.atEnd():
		p.eof(m)
	case p.atHeader():
		p.header(m)
	case p.atKeyword(declarationKeywords...) && (p.startsDeclaration() || p.peek().Symbol == ":"):
		p.declaration(m)
	case p.atExpression() && !p.atMisspeltDeclaration():
		p.expression()
		p.terminate()
		p.close(m, Constraint)
	default:
		p.unknownStatement("a constraint, a definition or a path")
	}
}

// atMisspeltDeclaration reports whether two names stand here, which no expression starts with.
func (p *parser) atMisspeltDeclaration() bool {
	return isFreeName(p.token) && !p.atCursor() && isFreeName(p.peek())
}

func (p *parser) startsGRALStatement() bool { return p.startsDeclaration() }

func (p *parser) startsDeclaration() bool {
	switch p.token.Symbol {
	case "warning":
		next := p.peek()
		return next.Symbol == "constraint" || next.Class == lex.Word && next.Start <= p.cursor && p.cursor <= next.End
	case "constraint", "define", "path":
		next := p.ahead()
		name, after := next(), next().Symbol
		return isFreeName(name) || isName(name.Class) && (after == ":" || after == "=")
	}
	return false
}

// declaration = [ "warning" ] "constraint" NAME ":" expression ";"
//
//	| "define" NAME [ parameters ] "=" expression ";"
//	| "path" NAME "=" alternatives ";" .
func (p *parser) declaration(m mark) {
	kind := Constraint
	switch {
	case p.eat("define"):
		kind = Define
		p.name("the name of the definition")
		if p.at("(") {
			p.parameters()
		}
		p.expect("=")
		p.expression()
	case p.eat("path"):
		kind = PathDecl
		p.name("the name of the path")
		p.expect("=")
		p.alternatives()
	default:
		p.eat("warning")
		p.expect("constraint")
		p.name("the name of the constraint")
		p.expect(":")
		p.expression()
	}
	p.terminate()
	p.close(m, kind)
}

// parameters = "(" NAME ":" domain { "," NAME ":" domain } ")" .
func (p *parser) parameters() {
	m := p.open()
	p.bump()
	p.list(")", "a parameter", (*parser).atName, func(p *parser) {
		parameter := p.open()
		p.variable()
		p.expect(":")
		p.domain()
		p.close(parameter, Attribute)
	})
	p.close(m, Parameters)
}

// variable takes the name of a variable being declared.
func (p *parser) variable() {
	if p.token.Class == lex.Word && isReserved(p.token.Symbol) {
		p.report(Error{Span: p.tokenSpan(), Message: `"` + p.token.Symbol + `" is a keyword; as a name it needs backquotes`})
	}
	p.name("a variable")
}

// isReserved reports whether a word is a keyword wherever an expression may stand.
func isReserved(word string) bool {
	switch word {
	case "forall", "exists", "exists1", "let", "if", "then", "else", "not", "and", "or", "in", "notin",
		"subseteq", "subset", "union", "inter", "div", "mod", "true", "false", "pairs", "simplePairs":
		return true
	}
	return false
}

func isFreeName(t lex.Token) bool { return isName(t.Class) && !isReserved(t.Symbol) }

// alternatives = sequence { "|" sequence } .
func (p *parser) alternatives() {
	m := p.open()
	for p.sequence(); p.eat("|"); {
		p.sequence()
	}
	p.close(m, Alternatives)
}

// sequence = step { step } .
func (p *parser) sequence() {
	m := p.open()
	if !p.atStep(true) {
		p.fail(`a step, such as "-->"`)
	}
	for p.atStep(true) {
		p.step()
	}
	p.close(m, Sequence)
}

// atStep reports whether a step starts here. After an operand, "•{" is a quantifier's bullet and no step.
func (p *parser) atStep(inPath bool) bool {
	if !p.atAny("(", "&", "@", "-->", "<--", "<->") {
		return false
	}
	next, t := p.ahead(), p.token
	depth := 0
	for ; t.Symbol == "("; depth++ {
		if depth > MaxDepth {
			return inPath // too deep, whatever it is
		}
		t = next()
	}
	switch t.Symbol {
	case "-->", "<--", "<->":
		return true
	case "&":
		return next().Symbol == "{"
	case "@":
		brace := next()
		return (inPath || depth > 0) && p.tree.source[t.Start] != '@' && brace.Symbol == "{" && brace.Start == t.End
	}
	return false
}

// step = ( arrow [ "*" | "+" ] [ filter ] | ( "•" | "&" ) filter | "(" alternatives ")" ) { "*" | "+" | "?" | "^" INT } .
func (p *parser) step() {
	m, depth := p.open(), p.depth
	switch {
	case p.eat("("):
		p.nest()
		p.alternatives()
		p.closing(")")
		p.unnest()
		p.close(m, Group)
	case p.eat("&") || p.eat("@"):
		p.filter()
		p.close(m, Restriction)
	default:
		p.bump()
		if p.atAny("*", "+") && p.peek().Symbol == "{" {
			p.bump()
		}
		if p.at("{") {
			p.filter()
		}
		p.close(m, Arrow)
	}
	for p.atAny("*", "+", "?", "^") {
		counted := p.at("^")
		if p.bump(); counted {
			p.integer("a number of repetitions")
		}
		p.close(m, Repeat)
		p.nest()
	}
	p.depth = depth
}

// filter = "{" [ NAME { "," NAME } ] [ "|" expression ] "}" .
func (p *parser) filter() {
	m := p.open()
	p.bump()
	p.nest()
	for p.atName() && !p.atNextStatement() {
		if p.take(Name); !p.eat(",") {
			break
		}
	}
	p.guard()
	p.closing("}")
	p.unnest()
	p.close(m, Filter)
}

func (p *parser) guard() {
	if m := p.open(); p.eat("|") {
		p.expression()
		p.close(m, Guard)
	}
}
