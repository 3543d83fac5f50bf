package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

var labelSets = []string{"NPOL", "POL", "FEL", "NFEL"}

// statement = ( labelSet | productions | printSet ) ( ";" | "." ) .
// labelSet    = ( "NPOL" | "POL" | "FEL" | "NFEL" ) "=" set of NAME .
// productions = ( "P" | "𝒫" ) "=" set of production .
func (p *parser) goodStatement() {
	m := p.open()
	switch {
	case p.atEnd():
		p.eof(m)
	case p.eatKeyword(labelSets...):
		p.expect("=")
		p.goodSet("a label", (*parser).atName, (*parser).takeName)
		p.terminate()
		p.close(m, LabelSet)
	case p.eatKeyword("P") || p.eat("𝒫"):
		p.expect("=")
		p.goodSet("a production, as in (P, {(name, N)})", (*parser).atPair, (*parser).production)
		p.terminate()
		p.close(m, Productions)
	case p.eatKeyword("π", "pi"):
		p.printSet(m)
	default:
		p.unknownStatement("NPOL, POL, FEL, NFEL, P or π")
	}
}

func (p *parser) startsGOODStatement() bool {
	if p.atAny("π", "pi") {
		return p.peek().Symbol == "("
	}
	return (p.atAny(labelSets...) || p.atAny("P", "𝒫")) && p.peek().Symbol == "="
}

// set = "∅" | "{" [ item { "," item } [ "," ] ] "}" .
func (p *parser) goodSet(what string, starts func(*parser) bool, item func(*parser)) {
	m := p.open()
	if !p.eat("{}") {
		p.expect("{")
		p.list("}", what, starts, item)
	}
	p.close(m, Set)
}

// atPair takes a name too, as the start of a pair that has lost its bracket.
func (p *parser) atPair() bool { return p.at("(") || p.atName() }

// production = "(" NAME "," set of edge ")" .
func (p *parser) production() {
	p.pair(Production, "a node label", func() {
		p.goodSet("an edge, as in (name, N)", (*parser).atPair, (*parser).productionEdge)
	})
}

// edge = "(" NAME "," NAME ")" .
func (p *parser) productionEdge() {
	p.pair(ProductionEdge, "an edge label", func() { p.name("a node label") })
}

func (p *parser) pair(kind Kind, first string, second func()) {
	m := p.open()
	p.expect("(")
	p.name(first)
	p.expect(",")
	second()
	if p.at(",") && p.peek().Symbol == "(" {
		p.lacks(")")
	} else {
		p.closing(")")
	}
	p.close(m, kind)
}

// printSet = ( "π" | "pi" ) "(" NAME ")" "=" ( "string" | set of STRING ) .
func (p *parser) printSet(m mark) {
	p.expect("(")
	p.name("a printable label")
	p.expect(")")
	p.expect("=")
	if !p.eatKeyword("string") {
		p.goodSet("a print label in double quotes", (*parser).atString, func(p *parser) { p.take(String) })
	}
	p.terminate()
	p.close(m, PrintSet)
}

func (p *parser) atString() bool { return p.token.Class == lex.String }
