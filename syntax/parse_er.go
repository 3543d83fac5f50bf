package syntax

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

var relationKeywords = []string{"relationship", "aggregation", "composition"}

// statement = spec | domainDecl | entity | relation | declaration .
func (p *parser) erStatement() {
	m := p.open()
	switch {
	case p.atEnd():
		p.eof(m)
	case p.eatKeyword("spec"):
		p.name("the name of the specification")
		p.body()
		p.close(m, Spec)
	case p.atKeyword("domain"):
		p.domainDecl(m)
	case p.atKeyword("abstract", "entity") || p.atKeyword(relationKeywords...):
		p.typeDecl(m)
	case p.atKeyword(declarationKeywords...):
		p.declaration(m)
	default:
		p.unknownStatement("a declaration")
	}
}

func (p *parser) startsERStatement() bool {
	next := p.ahead()
	switch p.token.Symbol {
	case "abstract":
		word := next().Symbol
		return word == "entity" || word == "relationship" || word == "aggregation" || word == "composition"
	case "spec", "domain", "entity", "relationship", "aggregation", "composition", "constraint", "define", "path":
		// The word is itself a name in "entity as role", "path isA Base" and "domain in domains".
		switch name := next(); {
		case name.Symbol == "as" || name.Symbol == "isA":
			return !isName(next().Class)
		case !p.atAny(declarationKeywords...):
			return isFreeName(name)
		}
	}
	return p.startsDeclaration()
}

// domainDecl = "domain" NAME "=" ( "enum" "{" NAME { "," NAME } "}" | "record" attributes | domain ) ";" .
func (p *parser) domainDecl(m mark) {
	p.bump()
	p.name("the name of the domain")
	p.expect("=")
	definition := p.open()
	switch {
	case p.eatKeyword("enum"):
		p.expect("{")
		p.list("}", "an enum literal", (*parser).atName, (*parser).takeName)
		p.close(definition, Enum)
	case p.eatKeyword("record"):
		p.expect("{")
		p.attributes()
		p.close(definition, Body)
	default:
		p.missing(`"enum" or "record"`)
		p.skip(p.atTerminator)
	}
	p.terminate()
	p.close(m, DomainDecl)
}

func (p *parser) takeName() { p.take(Name) }

// entity   = [ "abstract" ] "entity" NAME [ supers ] body .
// relation = [ "abstract" ] ( "relationship" | "aggregation" | "composition" ) NAME [ supers ] ":" end "->" end body .
func (p *parser) typeDecl(m mark) {
	p.eatKeyword("abstract")
	switch {
	case p.eatKeyword("entity"):
		p.typeName("the name of the entity")
		p.supers()
		p.body()
		p.close(m, Entity)
	case p.eatKeyword(relationKeywords...):
		p.typeName("the name of the relationship")
		p.supers()
		p.expect(":")
		p.relationEnd()
		p.expect("->")
		p.relationEnd()
		p.body()
		p.close(m, Relation)
	default:
		p.fail(`"entity" or "relationship"`)
		p.terminate()
		p.close(m, Unknown)
	}
}

// typeName takes the name of a new type, which may be "isA" only where that cannot be the keyword.
func (p *parser) typeName(what string) {
	if p.at("isA") && isName(p.peek().Class) && p.peek().Symbol != "isA" {
		p.missing(what)
	} else {
		p.name(what)
	}
}

// supers = "isA" NAME { "," NAME } .
func (p *parser) supers() {
	m := p.open()
	if !p.eatKeyword("isA") {
		return
	}
	for p.name("a supertype"); p.eat(","); {
		p.name("a supertype")
	}
	p.close(m, Supers)
}

// end = NAME [ bounds ] [ "as" NAME ] .
func (p *parser) relationEnd() {
	m := p.open()
	p.name("an entity")
	if p.at("[") {
		p.bounds()
	}
	if role := p.open(); p.eatKeyword("as") {
		p.name("a role")
		p.close(role, Role)
	}
	p.close(m, End)
}

// bounds = "[" ( "*" | INT [ ".." ( INT | "*" ) ] ) "]" .
func (p *parser) bounds() {
	m := p.open()
	p.bump()
	if !p.eat("*") {
		p.integer(`a number or "*"`)
		if p.eat("..") && !p.eat("*") {
			p.integer(`a number or "*"`)
		}
	}
	p.closing("]")
	p.close(m, Bounds)
	p.explainBounds("[%s..%s]", "*")
}

func (p *parser) integer(what string) {
	if p.token.Class != lex.Number {
		p.fail(what)
		return
	}
	for _, c := range p.tokenText() {
		if c < '0' || c > '9' {
			p.report(Error{Span: p.tokenSpan(), Message: "expected a whole number, found " + p.tokenText()})
			break
		}
	}
	p.take(Number)
}

// body = ";" | "{" attributes [ ";" ] .
func (p *parser) body() {
	m := p.open()
	if !p.atAny("{", ";") && !p.atAttribute() {
		p.fail(`";" or "{"`)
		if p.skip(func() bool { return p.atAny("{", ";") || p.startsERStatement() }); !p.atAny("{", ";") {
			p.close(m, Body)
			return
		}
	}
	if !p.eat(";") {
		p.expect("{")
		p.attributes()
		p.eat(";")
	}
	p.close(m, Body)
}

func (p *parser) atAttribute() bool {
	return p.atName() && p.peek().Symbol == ":"
}

// attributes = { NAME ":" domain [ "=" value ] ";" } "}" .
func (p *parser) attributes() {
	for fresh := false; !p.at("}") && !p.atEnd() && !p.atNextStatement(); {
		m, before := p.open(), p.token
		p.quiet = p.quiet && !fresh
		if p.typedName(); p.eat("=") {
			p.value()
		}
		p.resume()
		if !p.at(";") {
			p.lacks(";")
			p.skip(func() bool { return p.at(";") || p.atBodyEnd() || p.token != before && p.atAttribute() })
		}
		fresh = p.eat(";")
		p.close(m, Attribute)
	}
	p.expect("}")
}

// typedName = NAME ":" domain .
func (p *parser) typedName() {
	if !p.atAny(builtInDomains...) || !p.domainFirst() {
		if p.name("an attribute"); !p.eat(":") {
			p.fail(`":", as in "name: domain"`)
		}
		p.domain()
	}
}

var (
	builtInDomains = []string{"string", "int", "real", "bool", "set", "list", "map"}
	domainAndName  = regexp.MustCompile(`^(\w+(?:<[\w<>, ]+>)?) +(` + nameCharacter + `+) *[;=}]`)
)

// domainFirst takes an attribute that is written as in C or Java, if one stands here.
func (p *parser) domainFirst() bool {
	if p.peek().Symbol == ":" {
		return false
	}
	parts := domainAndName.FindStringSubmatch(p.tree.source[p.token.Start:])
	if parts == nil || !IsWord(parts[2]) || slices.Contains(builtInDomains, parts[2]) {
		return false
	}
	written, ours := strings.TrimRight(parts[0], " ;=}"), parts[2]+": "+parts[1]
	span, name := Span{0, len(written)}.Shift(p.tokenSpan().Start), p.token.Start+int32(len(written)-len(parts[2]))
	p.report(Error{Span: span, Message: fmt.Sprintf("the name of an attribute comes before its domain: write %q", ours), Fix: &Edit{span, ours}})
	p.skip(func() bool { return p.token.Start >= name })
	p.name("an attribute")
	domain := p.open()
	p.missing("a domain")
	p.close(domain, Domain)
	return true
}

// atBodyEnd is false for the brace of a broken value, after which the body goes on.
func (p *parser) atBodyEnd() bool {
	next := p.ahead()
	if !p.at("}") || next().Symbol != ";" {
		return p.at("}")
	}
	after := next()
	return after.Symbol != "}" && (!isName(after.Class) || next().Symbol != ":")
}

// domain = NAME [ "<" domain { "," domain } ">" ] .
func (p *parser) domain() {
	m := p.open()
	p.name("a domain")
	if p.eat("<") {
		p.nest()
		for p.domain(); p.eat(","); {
			p.domain()
		}
		p.split(">")
		p.expect(">")
		p.unnest()
	}
	p.close(m, Domain)
}
