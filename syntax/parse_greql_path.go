package syntax

import (
	"slices"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// greqlArrows start a step. The last two open one that names its edge, as in "--e->".
var greqlArrows = []string{"-->", "<--", "<->", "<>--", "--<>", "--", "<-"}

// pathSystem is the operator that asks for the walks themselves.
const pathSystem = ":-)"

// walk = postfix [ [ ":-)" ] route ] | route .
func (g greql) walk() {
	m := g.open()
	if !g.atPath() {
		if g.postfix(); !g.eat(pathSystem) && !g.atPath() {
			return
		}
	}
	g.route()
	g.close(m, Walk)
}

// route = alternatives { [ ":-)" ] postfix alternatives } [ [ ":-)" ] postfix ] .
func (g greql) route() {
	for g.alternatives(); g.eat(pathSystem) || g.atPrimary(); g.alternatives() {
		if g.postfix(); !g.atStep() {
			return
		}
	}
}

// atStep reports whether an arrow or a restriction stands here, past opening brackets.
func (g greql) atStep() bool {
	next, t := g.ahead(), g.token
	for depth := 0; t.Symbol == "(" || t.Symbol == "["; depth++ {
		if depth > MaxDepth {
			return false // too deep, whatever it is
		}
		t = next()
	}
	if t.Symbol == "{" {
		skipBraces(next)
		return next().Symbol == "&"
	}
	return slices.Contains(greqlArrows, t.Symbol)
}

// skipBraces passes the brace that closes one which was just read.
func skipBraces(next func() lex.Token) {
	for depth := 1; depth > 0 && depth <= MaxDepth; {
		switch t := next(); {
		case t.Symbol == "{":
			depth++
		case t.Symbol == "}":
			depth--
		case t.Class == lex.End:
			return
		}
	}
}

// atPath is atStep where an expression may stand too: "(--> w)" is one, as its path ends in an operand.
func (g greql) atPath() bool {
	if !g.atStep() || !g.atAny("(", "[") {
		return g.atStep()
	}
	next, afterOperand := g.ahead(), false
	for depth := 1; depth > 0 && depth <= MaxDepth; {
		switch t := next(); {
		case t.Class == lex.End:
			return !afterOperand
		case t.Symbol == "(" || t.Symbol == "[":
			depth++
		case t.Symbol == ")" || t.Symbol == "]":
			if depth--; afterOperand {
				return false
			}
		case t.Symbol == "{":
			skipBraces(next)
		case t.Symbol == "^":
			next()
		case t.Symbol == "->" || slices.Contains(greqlArrows, t.Symbol):
			afterOperand = false
		case isGReQLName(t):
			afterOperand = true
		case !slices.Contains([]string{"*", "+", "|", "&", "."}, t.Symbol):
			return false
		}
	}
	return true
}

// alternatives = sequence { "|" sequence } .
// sequence     = { filter "&" | step | "&" filter } .
func (g greql) alternatives() {
	all := g.open()
	for more := true; more; more = g.eat("|") {
		sequence := g.open()
		if !g.atStep() {
			g.fail(`a step, such as "-->"`)
		}
		for g.at("&") || g.atStep() {
			g.stepOrRestriction()
		}
		g.close(sequence, Sequence)
	}
	g.close(all, Alternatives)
}

func (g greql) stepOrRestriction() {
	switch m := g.open(); {
	case g.at("{"):
		g.filter(true)
		g.expect("&")
		g.close(m, Restriction)
	case g.eat("&"):
		g.filter(true)
		g.close(m, Restriction)
	default:
		g.step()
	}
}

// step = ( arrow | "(" route ")" | "[" route "]" ) { "*" | "+" | "^" ( INT | "T" ) } .
func (g greql) step() {
	m, depth := g.open(), g.depth
	if closer := map[string]string{"(": ")", "[": "]"}[g.token.Symbol]; closer != "" {
		g.bump()
		g.deeper(g.route)
		g.closing(closer)
		g.close(m, Group)
	} else {
		g.arrow()
		g.close(m, Arrow)
	}
	for g.atAny("*", "+", "^") {
		counted := g.at("^")
		if g.bump(); counted && !g.eat("T") {
			g.integer("a number of repetitions")
		}
		g.close(m, Repeat)
		g.nest()
	}
	g.depth = depth
}

// arrow = ( "-->" | "<--" | "<->" | "<>--" | "--<>" | ( "--" | "<-" ) postfix ( "--" | "->" ) ) [ filter ] .
func (g greql) arrow() {
	namesEdge := g.atAny("--", "<-")
	if g.bump(); namesEdge {
		if g.deeper(g.postfix); !g.eat("--") {
			g.expect("->")
		}
	}
	if g.at("{") {
		g.filter(true)
	}
}

// filter = "{" [ term { "," term } ] [ "@" expression ] "}" .
// term   = [ "^" ] class [ "!" ] .
func (g greql) filter(guarded bool) {
	m := g.open()
	g.expect("{")
	for more := !g.atAny("}", "@"); more; more = g.eat(",") {
		term := g.open()
		g.eat("^")
		g.className(false)
		g.eat("!")
		g.close(term, ClassTerm)
	}
	if guard := g.open(); guarded && g.eat("@") {
		g.deeper(g.expression)
		g.close(guard, Guard)
	}
	g.closing("}")
	g.close(m, Filter)
}

// class = NAME { "." NAME }, which in an import may end in "." "*" .
func (g greql) className(imported bool) {
	m := g.open()
	for g.name("a class"); g.eat(".") && (!imported || !g.eat("*")); {
		g.name("a class")
	}
	g.close(m, ClassName)
}
