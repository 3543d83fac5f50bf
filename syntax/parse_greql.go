package syntax

import (
	"slices"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// A greql parses the query language of JGraLab.
type greql struct{ *parser }

var (
	greqlReports = []string{
		"report", "reportSet", "reportList", "reportBag", "reportMap", "reportTable", "reportSetN", "reportListN", "reportMapN",
	}
	// greqlReserved are the words that cannot be variables, besides the reports.
	greqlReserved = []string{
		"and", "or", "xor", "not", "forall", "exists", "exists!", "let", "in", "where", "from", "with", "end", "as",
		"import", "using", "store", "on", "true", "false", "V", "E",
	}
	// greqlLevels go from the loosest to the tightest.
	greqlLevels = [...]level{
		{words: []string{"or"}},
		{words: []string{"xor"}},
		{words: []string{"and"}},
		{symbols: []string{"=", "<>"}},
		{symbols: []string{"<", "<=", ">", ">=", "=~"}},
		{symbols: []string{"+", "-", "++"}},
		{symbols: []string{"*", "/", "%"}},
	}
)

const greqlEquality, greqlOrder = 3, 4 // the levels that group from the right

func isGReQLName(t lex.Token) bool {
	return t.Class == lex.Word && !slices.Contains(greqlReserved, t.Symbol) && !slices.Contains(greqlReports, t.Symbol)
}

func (g greql) deeper(rule func()) {
	g.nest()
	rule()
	g.unnest()
}

// query = { "import" class ";" } [ "using" NAME { "," NAME } ":" ] expression [ "store" "as" NAME ] .
func (g greql) query() {
	file := g.open()
	for m := g.open(); g.eatKeyword("import"); m = g.open() {
		g.className(true)
		g.expect(";")
		g.close(m, Import)
	}
	if m := g.open(); g.eat("using") {
		for g.variable(); g.eat(","); {
			g.variable()
		}
		g.expect(":")
		g.close(m, Using)
	}
	g.expression()
	g.resume()
	if m := g.open(); g.eat("store") {
		g.expect("as")
		g.variable()
		g.close(m, Store)
	}
	if !g.atEnd() {
		g.fail("an operator or the end of the query")
		g.skip(g.atEnd)
	}
	g.eof(g.open())
	g.closeFile(file)
}

func (g greql) variable() {
	if isGReQLName(g.token) {
		g.take(Name)
	} else {
		g.missing("a variable")
	}
}

// expression = "on" expression ":" expression | "let" definitions "in" expression | quantified [ "where" definitions ] .
func (g greql) expression() {
	m, depth := g.open(), g.depth
	switch {
	case g.eat("on"):
		g.nest()
		g.expression()
		g.expect(":")
		g.expression()
		g.close(m, OnSubgraph)
	case g.eatKeyword("let"):
		g.definitions()
		g.expect("in")
		g.expression()
		g.close(m, Let)
	default:
		if g.quantified(); g.eatKeyword("where") {
			g.definitions()
			g.close(m, Where)
		}
	}
	g.depth = depth
}

// definitions = NAME ":=" expression { "," NAME ":=" expression } .
// Each is one level deeper, which the caller leaves.
func (g greql) definitions() {
	for more := true; more; more = g.at(",") && g.atDefinitionAfterComma() && g.eat(",") {
		m := g.open()
		g.nest()
		g.variable()
		g.expect(":=")
		g.expression()
		g.close(m, Field)
	}
}

func (g greql) atDefinitionAfterComma() bool {
	next := g.ahead()
	return next().Class == lex.Word && next().Symbol == ":="
}

// quantified = ( "forall" | "exists" | "exists!" ) binders "@" expression | conditional .
func (g greql) quantified() {
	m, depth := g.open(), g.depth
	if !g.eatKeyword("forall", "exists", "exists!") {
		g.conditional()
		return
	}
	g.binders()
	g.expect("@")
	g.expression()
	g.close(m, Quantifier)
	g.depth = depth
}

// binders = binder { "," ( binder | expression ) } .
// binder  = NAME { "," NAME } ":" expression .
// Each variable is one level deeper, which the caller leaves.
func (g greql) binders() {
	all := g.open()
	g.nest()
	for first := true; first || g.eatVariableComma(); first = false {
		m, kind := g.open(), Guard
		if first || g.atBinders() {
			for g.variable(); g.eatVariableComma(); {
				g.variable()
			}
			g.expect(":")
			kind = Binder
		}
		g.expression()
		g.close(m, kind)
	}
	g.close(all, Binders)
}

// conditional = chain [ "?" conditional ":" conditional ] .
func (g greql) conditional() {
	m := g.open()
	if g.chain(0); g.eat("?") {
		g.deeper(g.conditional)
		g.expect(":")
		g.deeper(g.conditional)
		g.close(m, If)
	}
}

// chain = operand { operator operand } .
func (g greql) chain(level int) {
	if level == len(greqlLevels) {
		g.unary()
		return
	}
	m, chained := g.open(), false
	for g.chain(level + 1); g.atAny(greqlLevels[level].symbols...) || g.atKeyword(greqlLevels[level].words...); chained = true {
		if g.bump(); level == greqlEquality || level == greqlOrder {
			g.deeper(func() { g.chain(level) })
		} else {
			g.chain(level + 1)
		}
	}
	if chained {
		g.close(m, Chain)
	}
}

// unary = ( "not" | "-" ) unary | walk .
func (g greql) unary() {
	switch m := g.open(); {
	case g.eatKeyword("not") || g.eat("-"):
		g.deeper(g.unary)
		g.close(m, Unary)
	case g.atAny("forall", "exists", "exists!", "let"):
		g.deeper(g.expression) // JGraLab wants parentheses here, but there is no doubt about what is meant
	default:
		g.walk()
	}
}

// postfix = primary { "." NAME | "[" expression "]" } .
func (g greql) postfix() {
	m, depth := g.open(), g.depth
	for g.primary(); g.at(".") || g.at("[") && !g.atPath(); {
		selects := g.at(".")
		g.bump()
		if g.nest(); selects {
			g.attribute()
			g.close(m, Select)
		} else {
			g.expression()
			g.closing("]")
			g.close(m, Index)
		}
	}
	g.depth = depth
}

// attribute takes a name, which may be a keyword if it follows the dot directly.
func (g greql) attribute() {
	if isGReQLName(g.token) || g.atName() && g.token.Start == g.end {
		g.take(Name)
	} else {
		g.missing("an attribute")
	}
}

func (g greql) atPrimary() bool {
	return isGReQLName(g.token) || g.atAny("(", "V", "E", "from")
}

// primary = NUMBER | STRING | "true" | "false" | ( "V" | "E" ) [ filter ] | comprehension | "(" expression ")" | NAME [ filter ] [ arguments ] .
func (g greql) primary() {
	m := g.open()
	switch {
	case g.token.Class == lex.Number || g.token.Class == lex.String:
		g.scalar("")
	case g.eatKeyword("true", "false"):
		g.close(m, Boolean)
	case g.eat("V") || g.eat("E"):
		if g.at("{") {
			g.filter(false)
		}
		g.close(m, ClassExtent)
	case g.eatKeyword("from"):
		g.comprehension(m)
	case g.eat("("):
		g.deeper(g.expression)
		g.closing(")")
		g.close(m, Paren)
	case isGReQLName(g.token) || g.atAny("and", "or", "xor") && g.peek().Symbol == "(":
		g.nameOrCall(m)
	default:
		g.missing("an expression")
	}
}

func (g greql) nameOrCall(m mark) {
	function := g.token.Symbol
	if g.take(Name); !g.atAny("(", "{") || g.atPath() {
		return
	}
	if g.at("{") {
		g.filter(false)
	}
	if arguments := g.open(); g.eat("(") {
		for more := !g.at(")"); more; more = g.eat(",") {
			g.deeper(func() { g.argument(function) })
		}
		g.closing(")")
		g.close(arguments, Arguments)
	}
	g.close(m, Call)
}

// argument = expression, or in a list expression ".." expression, in a map expression "->" expression, in a record NAME ":" expression .
func (g greql) argument(function string) {
	m := g.open()
	if function == "rec" {
		g.variable()
		g.expect(":")
		g.expression()
		g.close(m, Field)
		return
	}
	switch g.expression(); {
	case function == "list" && g.eat(".."):
		g.expression()
		g.close(m, Interval)
	case function == "map" && g.expect("->"):
		g.expression()
		g.close(m, Entry)
	}
}

// comprehension = "from" binders [ "with" expression ] report expression { ( "," | "as" | "->" | ":" ) expression } "end" .
func (g greql) comprehension(m mark) {
	depth := g.depth
	g.binders()
	if guard := g.open(); g.eatKeyword("with") {
		g.expression()
		g.close(guard, Guard)
	}
	separators := []string{",", "as"}
	if !g.atAny("report", "reportSet", "reportList", "reportBag") {
		separators = append(separators, "->", ":")
	}
	if !g.eatKeyword(greqlReports...) {
		g.lacks("report")
	}
	for g.expression(); g.atAny(separators...); g.expression() {
		g.bump()
	}
	g.expect("end")
	g.close(m, Comprehension)
	g.depth = depth
}
