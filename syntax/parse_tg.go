package syntax

import "github.com/goodlsp/goodlsp/syntax/internal/lex"

var tgGrammar = grammar{(*parser).tgStatement, (*parser).startsTGStatement, semicolon, &tgWords}

// statement = version | schema | package | comment | enum | record | class | graphHead | element .
func (p *parser) tgStatement() {
	m := p.open()
	switch {
	case p.token.Class == lex.Number:
		p.numberedElement(m)
	case p.atEnd():
		p.eof(m)
	case p.previous == 0 && p.at("Schema"):
		p.oldFormat(m)
	case p.eatKeyword("TGraph"):
		p.tgInteger("the version, 2 or 3")
		p.finishStatement(m, FormatVersion)
	case p.eatKeyword("Schema"):
		p.name("the name of the schema")
		p.finishStatement(m, SchemaName)
	case p.eatKeyword("Package"):
		if p.atName() && !p.atNextStatement() {
			p.take(Name)
		}
		p.finishStatement(m, PackageDecl)
	case p.atKeyword("Graph") || p.token.Class == lex.String && p.peek().Class == lex.Number:
		p.expect("Graph")
		p.graphHead(m)
	default:
		p.tgDeclaration(m)
	}
}

func (p *parser) tgDeclaration(m mark) {
	switch {
	case p.eatKeyword("Comment"):
		p.commentDecl(m)
	case p.eatKeyword("EnumDomain"):
		p.namedDomain(m, EnumDomain, Enum, "a constant", (*parser).takeName)
	case p.eatKeyword("RecordDomain"):
		p.namedDomain(m, RecordDomain, Body, "a component", (*parser).tgAttribute)
	case p.eatKeyword("GraphClass"):
		p.className()
		p.classTail(m, GraphClass)
	case p.atKeyword("abstract", "VertexClass", "EdgeClass"):
		p.elementClass(m)
	default:
		p.unknownStatement("a declaration, a vertex or an edge")
	}
}

func (p *parser) finishStatement(m mark, kind Kind) {
	p.terminate()
	p.close(m, kind)
}

func (p *parser) startsTGStatement() bool {
	next := p.ahead()
	if p.token.Class == lex.Number {
		return isWordLike(next().Class) && next().Symbol == "<"
	}
	switch p.token.Symbol {
	case "abstract":
		word := next().Symbol
		return word == "VertexClass" || word == "EdgeClass"
	case "GraphClass", "VertexClass", "EdgeClass", "EnumDomain", "RecordDomain", "Schema":
		name := next()
		return isWordLike(name.Class) && name.Symbol != "from"
	case "Comment":
		return isName(next().Class) && next().Class == lex.String
	case "Package":
		if name := next(); name.Symbol != ";" {
			return isName(name.Class) && next().Symbol == ";"
		}
		// Where a name is due, this is the class called Package.
		last := p.lastToken()
		return last.Kind() != Keyword && last.Kind() != Number && last.Symbol() != ":" && last.Symbol() != ","
	case "Graph":
		id, version := next(), next()
		return id.Class == lex.String && version.Class == lex.Number
	}
	return false
}

// oldFormat takes all of the text as one token, since every further error would have the same cause.
func (p *parser) oldFormat(m mark) {
	p.report(Error{
		Span:    p.tokenSpan(),
		Message: `a .tg file begins with "TGraph 2;" or "TGraph 3;"; one that begins with "Schema" is in JGraLab's older format, which is not read`,
	})
	p.lexer.Offset, p.token.End = len(p.tree.source), int32(len(p.tree.source))
	p.take(Stray)
	p.close(m, Unknown)
}

// comment = "Comment" NAME STRING { STRING } ";" .
func (p *parser) commentDecl(m mark) {
	p.name("a class, a domain or a package")
	for p.tgString("a string"); p.token.Class == lex.String; {
		p.take(String)
	}
	p.finishStatement(m, CommentDecl)
}

func (p *parser) tgString(what string) {
	if p.token.Class == lex.String {
		p.take(String)
	} else {
		p.missing(what)
	}
}

func (p *parser) tgInteger(what string) {
	if p.token.Class == lex.Number && !p.atNextStatement() {
		p.integer(what)
	} else {
		p.missing(what)
	}
}

// enum   = "EnumDomain" NAME "(" NAME { "," NAME } ")" ";" .
// record = "RecordDomain" NAME "(" attribute { "," attribute } ")" ";" .
func (p *parser) namedDomain(m mark, kind, inner Kind, what string, member func(*parser)) {
	p.name("the name of the domain")
	members := p.open()
	p.expect("(")
	p.list(")", what, (*parser).atName, member)
	p.close(members, inner)
	p.finishStatement(m, kind)
}

// attribute = NAME ":" domain [ "=" STRING ] .
func (p *parser) tgAttribute() {
	m := p.open()
	p.take(Name)
	p.expect(":")
	if p.domain(); p.eat("=") {
		p.tgString("the default, within a string")
	}
	p.close(m, Attribute)
}

// className = [ INT ] NAME .
func (p *parser) className() {
	if m := p.open(); p.token.Class == lex.Number && !p.atNextStatement() {
		p.integer("")
		p.close(m, ClassNumber)
	}
	if next := p.ahead(); p.at("from") && isName(next().Class) && next().Symbol == "(" {
		p.missing("the name of the class")
	} else {
		p.name("the name of the class")
	}
}

// class = [ "abstract" ] ( "VertexClass" className [ supers ] | "EdgeClass" className [ supers ] "from" end "to" end ) tail .
func (p *parser) elementClass(m mark) {
	p.eatKeyword("abstract")
	switch {
	case p.eatKeyword("VertexClass"):
		p.className()
		p.superclasses()
		p.classTail(m, VertexClass)
	case p.eatKeyword("EdgeClass"):
		p.className()
		p.superclasses()
		p.classEnd("from")
		p.classEnd("to")
		p.classTail(m, EdgeClass)
	default:
		p.fail(`"VertexClass" or "EdgeClass"`)
		p.finishStatement(m, Unknown)
	}
}

// supers = ":" NAME { "," NAME } .
func (p *parser) superclasses() {
	m := p.open()
	if !p.eat(":") {
		return
	}
	for p.name("a superclass"); p.eat(","); {
		p.name("a superclass")
	}
	p.close(m, Supers)
}

// end = NAME multiplicity [ "role" NAME ] [ "aggregation" ( "none" | "shared" | "composite" ) ] .
func (p *parser) classEnd(keyword string) {
	m := p.open()
	if !p.expect(keyword) && p.peek().Symbol != "(" {
		p.skip(func() bool { return p.atAny(keyword, "{", "[", ";") })
		p.eat(keyword)
	}
	p.name("a vertex class")
	p.multiplicity()
	if role := p.open(); p.eatKeyword("role") {
		p.name("a role")
		p.close(role, Role)
	}
	if kind := p.open(); p.eatKeyword("aggregation") {
		if !p.eatKeyword("none", "shared", "composite") {
			p.fail(`"none", "shared" or "composite"`)
		}
		p.close(kind, AggregationKind)
	}
	p.close(m, End)
}

// multiplicity = "(" INT "," ( INT | "*" ) ")" .
func (p *parser) multiplicity() {
	m := p.open()
	if !p.eat("(") {
		if p.fail("a multiplicity, such as (0,*)"); p.token.Class != lex.Number {
			return
		}
	}
	p.integer("a number")
	if p.expect(","); !p.eat("*") {
		p.integer(`a number or "*"`)
	}
	if !p.expect(")") {
		p.skip(func() bool { return p.atAny("role", "aggregation", "to", "{", "[") || p.atBoundary() })
		p.eat(")")
	}
	p.close(m, Multiplicity)
	p.explainBounds("(%s,%s)", "*")
}

// tail = [ "{" attribute { "," attribute } "}" ] { "[" STRING STRING [ STRING ] "]" } ";" .
func (p *parser) classTail(m mark, kind Kind) {
	if body := p.open(); p.eat("{") {
		p.list("}", "an attribute", (*parser).atName, (*parser).tgAttribute)
		p.close(body, Body)
	}
	for constraint := p.open(); p.eat("["); constraint = p.open() {
		p.tgString("the message of the constraint")
		if p.tgString("a GReQL predicate, within a string"); p.token.Class == lex.String {
			p.take(String)
		}
		p.closing("]")
		p.close(constraint, ClassConstraint)
	}
	p.finishStatement(m, kind)
}
