package syntax

import (
	"strings"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// instance = [ header ] "[" [ node { "," node } ] "]" .
//
// Each bracket and each node with its comma is a statement, so that an edit parses little.
func (p *parser) instanceStatement() {
	const anInstance = `an instance, such as "[]"`
	m := p.open()
	opened := p.previous != 0 && p.previous != Header
	switch {
	case p.atHeader():
		if p.header(m); p.atEnd() {
			p.fail(anInstance)
		}
		return
	case (!opened || p.previous == Unknown) && p.eat("["):
		p.close(m, InstanceOpen)
	case p.atEnd():
		if p.previous == 0 {
			p.fail(anInstance)
		}
		p.eof(m)
		return
	case p.atInstanceClose():
		if !opened {
			p.lacks("[")
		}
		p.bump()
		p.close(m, InstanceClose)
		return
	case p.at("<") || p.atAttribute():
		if !opened {
			p.lacks("[")
		}
		p.nodeDescription(m)
	default:
		if p.at("]") {
			p.report(Error{Span: p.tokenSpan(), Message: `"]" ends the instance, but more text follows it`})
		} else {
			p.fail(`a node, as in "<P_a: []>"`)
		}
		p.skipToken()
		p.skipToNextNode()
		p.close(m, Unknown)
	}
	if p.atEnd() {
		p.lacks("]")
	}
}

// atInstanceClose is false for a bracket that more text follows, so that a stray one hides no nodes.
func (p *parser) atInstanceClose() bool {
	return p.at("]") && p.peek().Class == lex.End
}

func (p *parser) startsInstanceStatement() bool {
	if !p.at("<") {
		return p.atInstanceClose() || p.previous == 0 && p.at("[")
	}
	next := p.ahead()
	return isName(next().Class) && next().Symbol == ":"
}

func (p *parser) skipToNextNode() {
	m := p.open()
	for !p.atEnd() && !p.startsInstanceStatement() {
		p.skipToken()
	}
	if len(p.pending) > m.pending {
		p.close(m, Skipped)
	}
}

// node = "<" NAME ":" ( "[" { edge [ "," ] } "]" | printLabel | "[" printLabel "]" ) ">" .
func (p *parser) nodeDescription(m mark) {
	p.expect("<")
	p.name("a node identifier")
	p.expect(":")
	content := p.open()
	switch bracket := p.eat("["); {
	case p.atScalar() && (!bracket || p.at("-") || p.peek().Symbol == "]"):
		if p.scalar("a print label"); bracket {
			p.expect("]")
		}
		p.close(content, PrintLabel)
	default:
		if !bracket {
			p.fail(`"[" or a print label`)
		}
		p.edgeEntries()
		p.close(content, EdgeList)
	}
	if p.expect(">") && !p.eat(",") && !p.atEnd() && !p.at("]") {
		p.lacks(",")
	}
	if p.faults > m.faults {
		p.skipToNextNode()
	}
	p.close(m, NodeDescription)
}

// edge = "<" NAME ( NAME | "[" [ NAME { "," NAME } ] "]" ) ">" .
func (p *parser) edgeEntries() {
	for p.at("<") && (!p.startsInstanceStatement() || p.atEdgeWithColon()) || p.atName() && !p.atAttribute() {
		m := p.open()
		p.expect("<")
		if p.name("an edge label"); p.at(":") {
			p.report(Error{Span: p.tokenSpan(), Message: `an edge has no ":" after its label, as in "<name N_a>"`, Fix: p.blankOut()})
			p.bump()
		}
		if ends := p.open(); p.at("[") || p.atEnds() {
			p.expect("[")
			p.list("]", "a node identifier", (*parser).atName, (*parser).takeName)
			p.close(ends, List)
		} else {
			p.name("a node identifier")
		}
		p.expect(">")
		p.close(m, EdgeEntry)
		p.eat(",")
	}
	p.expect("]")
}

// atEnds reports whether a list of end nodes starts here that has lost its bracket.
func (p *parser) atEnds() bool {
	next := p.ahead()
	return p.atName() && next().Symbol == "," && isName(next().Class)
}

// atEdgeWithColon tells "<name: N_a>" from the next node by the "_" that every identifier has.
func (p *parser) atEdgeWithColon() bool {
	next := p.ahead()
	label, _, end := next(), next(), next()
	return label.Class == lex.Word && label.Symbol != "" && !strings.Contains(label.Symbol, "_") ||
		p.token.Flags&lex.AfterLineEnd == 0 && strings.Contains(end.Symbol, "_")
}

// blankOut returns the edit that removes the current token, and leaves its neighbours apart.
func (p *parser) blankOut() *Edit {
	if p.peek().Start == p.token.End {
		return &Edit{p.tokenSpan(), " "}
	}
	return &Edit{Span: p.tokenSpan()}
}
