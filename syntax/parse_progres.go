package syntax

import (
	"fmt"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// compounds holds the keywords and arrows of PROGRES that may be written in two pieces.
var compounds = map[[2]string]string{
	{"node", "class"}: "node_class", {"node", "type"}: "node_type", {"edge", "type"}: "edge_type",
	{"is", "a"}: "is_a", {"instance", "of"}: "instance_of", {"-", ">"}: "->", {"<", "-"}: "<-",
}

// compound returns the current token, grown by what follows on its line if the two make one of the compounds.
func (p *parser) compound() lex.Token {
	t, next := p.token, p.ahead()
	second := next()
	flags := second.Flags
	if t.Class == lex.Word && second.Symbol == "-" {
		second = next()
	}
	if symbol := compounds[[2]string{t.Symbol, second.Symbol}]; symbol != "" && (flags|second.Flags)&(lex.AfterLineEnd|lex.AfterComment) == 0 {
		t.Symbol, t.End, t.Flags = symbol, second.End, t.Flags|lex.Joined
	}
	return t
}

// joinedSymbol returns the compound that a text spells.
func joinedSymbol(text string) string {
	l := lex.Lexer{Source: text}
	var first, last lex.Token
	for l.Next(&first); l.Offset < len(text); {
		l.Next(&last)
	}
	return compounds[[2]string{first.Symbol, last.Symbol}]
}

// join makes a compound the current token. Elsewhere its pieces are names and operators of their own.
func (p *parser) join() {
	if t := p.compound(); t != p.token {
		p.token, p.lexer.Offset = t, int(t.End)
	}
}

// statement = nodeDecl | edgeDecl | pathRule .
func (p *parser) schemeStatement() {
	m := p.open()
	switch p.join(); {
	case p.atEnd():
		p.eof(m)
	case p.atKeyword("node_class"):
		p.nodeDecl(m, "node class", "is_a", "instance_of")
	case p.atKeyword("node_type"):
		p.nodeDecl(m, "node type", "instance_of", "is_a")
	case p.eatKeyword("edge_type"):
		p.signature("the name of the edge type")
		p.terminate()
		p.close(m, EdgeDecl)
	case p.eatKeyword("path"):
		p.pathRule(m)
	default:
		p.unknownDeclaration(m)
	}
}

// unknownDeclaration skips to the next declaration, since a semicolon may end only a part of this one.
func (p *parser) unknownDeclaration(m mark) {
	p.fail("a declaration")
	p.skip(p.startsSchemeStatement)
	p.close(m, Unknown)
}

func (p *parser) startsSchemeStatement() bool {
	switch p.compound().Symbol {
	case "node_class", "node_type", "edge_type":
		return true
	case "path":
		// The word is itself a name in "path is_a BASE" and "path end".
		next := p.ahead()
		return isName(next().Class) && next().Symbol == ":"
	}
	return false
}

// nodeDecl = ( "node_class" NAME [ "is_a" classes ] | "node_type" NAME [ "instance_of" classes ] ) ";" { member } "end" ";" .
func (p *parser) nodeDecl(m mark, what, below, other string) {
	p.bump()
	if symbol := p.compound().Symbol; symbol == below || symbol == other {
		p.missing("the name of the " + what)
	} else {
		p.memberName("the name of the " + what)
	}
	if p.join(); p.at(other) {
		message := fmt.Sprintf("a %s names its classes with %q, not %q", what, below, p.tokenText())
		p.report(Error{Span: p.tokenSpan(), Message: message, Fix: &Edit{p.tokenSpan(), below}})
	}
	if supers := p.open(); p.eatKeyword(below) || p.eat(other) {
		for p.memberName("a node class"); p.eat(","); {
			p.memberName("a node class")
		}
		p.close(supers, Supers)
	}
	for p.endMember(); !p.atEnd() && !p.startsSchemeStatement() && !p.atKeyword("end"); {
		p.nodeMember()
	}
	p.expect("end")
	p.terminate()
	p.close(m, NodeDecl)
}

// member = "intrinsic" NAME ":" domain [ ":=" value ] ";"
//
//	| "derived" NAME ":" domain "=" expression ";"
//	| "redef" "derived" NAME "=" expression ";" .
func (p *parser) nodeMember() {
	m, kind := p.open(), Unknown
	switch {
	case p.eatKeyword("intrinsic"):
		kind = Intrinsic
		if p.attributeHead(); p.at("=") {
			p.report(Error{Span: p.tokenSpan(), Message: `a default stands after ":=", not "="`, Fix: &Edit{p.tokenSpan(), ":="}})
		}
		if p.eat(":=") || p.eat("=") {
			p.defaultValue()
		}
	case p.eatKeyword("derived"):
		kind = Derived
		p.attributeHead()
		p.expect("=")
		p.formula()
	case p.eatKeyword("redef"):
		kind = Redef
		p.expect("derived")
		p.memberName("a derived attribute")
		p.expect("=")
		p.formula()
	case p.at(";") && p.peek().Symbol != "end":
		p.lacks("end")
		p.bump()
		p.close(m, kind)
		return
	default:
		p.fail(`"intrinsic", "derived", "redef" or "end"`)
	}
	p.endMember()
	p.close(m, kind)
}

func (p *parser) defaultValue() {
	if p.atNodeMember() {
		p.missing("a value")
	} else {
		p.value()
	}
}

func (p *parser) attributeHead() {
	p.memberName("the name of the attribute")
	p.expect(":")
	m := p.open()
	if p.memberName("a domain"); p.at("[") {
		p.cardinality()
	}
	p.close(m, Domain)
}

// atNodeMember reports whether a member of a node declaration, or its end, begins here.
func (p *parser) atNodeMember() bool {
	if p.at("end") {
		next := p.peek()
		return next.Symbol == ";" || next.Class == lex.End || next.Flags&lex.AfterLineEnd != 0
	}
	return p.atAny("intrinsic", "derived", "redef") && isName(p.peek().Class)
}

// memberName is name within a declaration that has members.
func (p *parser) memberName(what string) {
	if p.token.Flags&lex.AfterLineEnd != 0 && p.atNodeMember() {
		p.missing(what)
	} else {
		p.name(what)
	}
}

// endMember takes the semicolon after a heading or a member, past what does not belong before it.
func (p *parser) endMember() {
	if p.resume(); !p.at(";") {
		p.lacks(";")
		p.skip(func() bool { return p.at(";") || p.atNodeMember() || p.startsSchemeStatement() })
	}
	// What follows may be the rest of a broken member, or of a declaration that has lost its end.
	if p.eat(";") && p.atNodeMember() && !p.at("end") {
		p.quiet = false
	}
}

// signature = NAME ":" end "->" end .
// end       = NAME [ cardinality ] .
func (p *parser) signature(what string) {
	p.name(what)
	p.expect(":")
	p.signatureEnd()
	p.join()
	p.expect("->")
	p.signatureEnd()
}

func (p *parser) signatureEnd() {
	m := p.open()
	if p.name("a node class or type"); p.at("[") {
		p.cardinality()
	}
	p.close(m, End)
}

// cardinality = "[" INT ":" ( INT | "n" ) "]" .
func (p *parser) cardinality() {
	m := p.open()
	p.bump()
	p.integer("a number")
	if p.expect(":"); !p.eat("n") {
		p.integer(`a number or "n"`)
	}
	p.closing("]")
	p.close(m, Bounds)
	p.explainBounds("[%s:%s]", "n")
}

// pathRule = "path" signature "=" path "end" ";" .
func (p *parser) pathRule(m mark) {
	p.signature("the name of the path")
	p.expect("=")
	p.pathUnion()
	if p.resume(); !p.eatKeyword("end") {
		p.lacks("end")
		p.skip(func() bool { return p.at("end") || p.startsSchemeStatement() })
		p.eat("end")
	}
	p.terminate()
	p.close(m, PathRule)
}
