package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

// ParseDefault returns the tree of the one value that a default of a .tg file holds within its string.
// The root is a File with the value as its first part. Spans are those in the file.
func ParseDefault(token Node) *Tree {
	return parseWithin(token, &tgGrammar, lex.Lexer{TG: true}, func(p *parser) {
		m := p.open()
		p.tgValue()
		if p.resume(); !p.atEnd() {
			p.fail("the end of the value")
			p.skip(p.atEnd)
		}
		p.closeFile(m)
	})
}

// graphHead = "Graph" STRING INT class "(" INT INT INT INT ")" { value } ";" .
func (p *parser) graphHead(m mark) {
	p.tgString("the id of the graph, as a string")
	p.tgInteger("the version of the graph, as a number")
	p.classOfElement()
	counts := p.open()
	p.expect("(")
	for _, what := range []string{"the highest vertex number", "the highest edge number", "the number of vertices", "the number of edges"} {
		p.tgInteger(what)
	}
	p.closing(")")
	p.close(counts, Counts)
	p.finishValues(m, GraphHead)
}

// class = NAME | INT .
func (p *parser) classOfElement() {
	if p.token.Class == lex.Number && !p.atNextStatement() {
		p.take(Number)
	} else {
		p.name("a class")
	}
}

// element = INT class [ "<" { INT } ">" ] { value } ";" .
func (p *parser) numberedElement(m mark) {
	p.take(Number)
	p.classOfElement()
	incidences := p.open()
	if !p.eat("<") {
		p.finishValues(m, NumberedEdge)
		return
	}
	for p.token.Class == lex.Number && !p.atNextStatement() {
		p.take(Number)
	}
	p.closing(">")
	p.close(incidences, Incidences)
	p.finishValues(m, NumberedVertex)
}

func (p *parser) finishValues(m mark, kind Kind) {
	for p.atTGValue() {
		p.tgValue()
	}
	p.finishStatement(m, kind)
}

func (p *parser) atTGValue() bool {
	if p.token.Class == lex.Operator {
		return p.at("[") || p.at("{") || p.at("(")
	}
	return (isWordLike(p.token.Class) || p.token.Class == lex.String) && !p.atNextStatement()
}

// value = NAME | NUMBER | STRING | "[" { value } "]" | "{" { value [ "-" value ] } "}" | "(" { value } ")" .
func (p *parser) tgValue() {
	switch {
	case !p.atTGValue():
		p.missing("a value")
	case p.token.Class != lex.Operator:
		p.skipToken()
	case p.at("["):
		p.tgValues("]", List)
	case p.at("{"):
		p.tgValues("}", Set)
	default:
		p.tgValues(")", Tuple)
	}
}

func (p *parser) tgValues(closer string, kind Kind) {
	m := p.open()
	p.bump()
	for p.nest(); p.atTGValue(); {
		entry := p.open()
		if p.tgValue(); kind == Set && p.eat("-") {
			p.tgValue()
			p.close(entry, Entry)
		}
	}
	p.closing(closer)
	p.unnest()
	p.close(m, kind)
}
