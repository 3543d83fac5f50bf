package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

// statement = header | graphValues | order | vertex | edge .
func (p *parser) graphStatement() {
	m := p.open()
	switch {
	case p.atEnd():
		p.eof(m)
	case !p.atName():
		p.unknownStatement("a vertex or an edge")
	case p.atHeader():
		p.header(m)
	case p.atKeyword("graph") && p.peek().Symbol == "{":
		p.bump()
		p.attributeValues()
		p.terminate()
		p.close(m, GraphValues)
	case p.atKeyword("order") && isName(p.peek().Class):
		p.order(m)
	default:
		p.element(m)
	}
}

func (p *parser) startsGraphStatement() bool {
	if !p.atName() {
		return false
	}
	next := p.ahead()
	switch second := next(); second.Symbol {
	case "-":
		return isName(next().Class) && next().Symbol == "->"
	case ":":
		if !isName(next().Class) {
			return false
		}
		after := next().Symbol
		return after == ";" || after == "{" || after == "-"
	default:
		return p.at("order") && isName(second.Class)
	}
}

func (p *parser) atHeader() bool {
	if p.previous == 0 {
		p.atKeyword("schema")
	}
	return p.at("schema") && p.peek().Class == lex.String
}

// header = "schema" STRING ";" .
func (p *parser) header(m mark) {
	kind := Header
	if p.previous != 0 {
		kind = Unknown
		p.report(Error{Span: p.tokenSpan(), Message: "the schema must be named first in the file, and only once"})
	}
	p.bump()
	p.take(String)
	p.terminate()
	p.close(m, kind)
}

// vertex = NAME ":" NAME [ values ] ";" .
// edge   = [ NAME ":" ] NAME "-" NAME "->" NAME [ values ] ";" .
func (p *parser) element(m mark) {
	p.take(Name)
	if p.at(":") {
		p.bump()
		if !p.atName() || p.peek().Symbol != "-" {
			p.name("a vertex type")
			p.finishElement(m, Vertex)
			return
		}
		p.close(m, EdgeName)
		p.take(Name)
	} else if !p.at("-") {
		p.fail(`":" or an edge, as in "-type->"`)
		p.terminate()
		p.close(m, Unknown)
		return
	}
	p.bump()
	p.name("an edge type")
	p.expect("->")
	p.name("the goal vertex")
	p.finishElement(m, Edge)
}

func (p *parser) finishElement(m mark, kind Kind) {
	if p.at("{") {
		p.attributeValues()
	}
	p.terminate()
	p.close(m, kind)
}

// values = "{" [ field { "," field } ] "}" .
func (p *parser) attributeValues() {
	m := p.open()
	p.bump()
	p.list("}", "an attribute", (*parser).atName, (*parser).field)
	p.close(m, Record)
}

// order = "order" NAME "=" "[" [ incidence { "," incidence } ] "]" ";" .
func (p *parser) order(m mark) {
	p.bump()
	p.name("a vertex")
	p.expect("=")
	p.expect("[")
	p.list("]", `"in" or "out"`, (*parser).atName, (*parser).incidence)
	p.terminate()
	p.close(m, Order)
}

// incidence = ( "in" | "out" ) NAME .
func (p *parser) incidence() {
	m := p.open()
	if !p.eatKeyword("in", "out") {
		p.fail(`"in" or "out"`)
	}
	p.name("an edge")
	p.close(m, Incidence)
}
