package greql

import (
	"cmp"
	"errors"
	resyntax "regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

func (r *reader) chain(n syntax.Node) *gral.Expr {
	var operators []string
	for child := range n.Children() {
		if symbol := child.Symbol(); symbol != "" {
			operators = append(operators, symbol)
		}
	}
	operands := r.expressions(parts(n))
	switch symbol := operators[0]; symbol {
	case "and", "or":
		return r.Logic(n, gral.Op(symbol), operands...)
	case "xor":
		return r.xor(n, operands)
	case "=", "<>":
		return r.equality(n, symbol, operands[0], operands[1])
	case "<", "<=", ">", ">=":
		if kind := operands[0].Domain.Kind; kind == operands[1].Domain.Kind && isOrderedInJava(kind) {
			return r.decline(n, strconv.Quote(symbol)+" on anything but numbers and strings")
		}
		return r.Compare(n, gral.Op(symbol), operands[0], operands[1])
	case "=~":
		return r.match(n, operands[0], operands[1])
	default:
		return r.arithmetic(n, operators, operands)
	}
}

func isOrderedInJava(kind value.Kind) bool {
	return slices.Contains([]value.Kind{value.Bool, value.Enum, value.Vertex, value.Edge}, kind)
}

// xor is a chain of ⇔, which for an even number of operands must be negated.
func (r *reader) xor(n syntax.Node, operands []*gral.Expr) *gral.Expr {
	for _, operand := range operands {
		r.Predicate(operand, `"xor"`)
	}
	if len(operands)%2 == 0 {
		return r.opposite(n, operands...)
	}
	return r.New(n, gral.Equivalent, schema.Bool, operands...)
}

// opposite returns "… ⇔ false". With a Not, an explanation would blame an operand whose text is that of all of n.
func (r *reader) opposite(n syntax.Node, operands ...*gral.Expr) *gral.Expr {
	return r.New(n, gral.Equivalent, schema.Bool, append(operands, r.truth(n, false))...)
}

func (r *reader) definedness(n syntax.Node, of *gral.Expr, defined bool) *gral.Expr {
	e := r.New(n, gral.Defined, schema.Bool, of)
	if defined {
		return e
	}
	return r.opposite(n, e)
}

func isNull(e *gral.Expr) bool { return e.Op == gral.Constant && e.Node.Text() == "null" }

func (r *reader) equality(n syntax.Node, symbol string, left, right *gral.Expr) *gral.Expr {
	switch {
	case isNull(right):
		return r.definedness(n, left, symbol == "<>")
	case isNull(left):
		return r.definedness(n, right, symbol == "<>")
	}
	left, right = r.asLiteral(right.Domain, left), r.asLiteral(left.Domain, right)
	left, right = r.asText(right.Domain, left), r.asText(left.Domain, right)
	if schema.Join(left.Domain, right.Domain) == nil {
		r.Mismatch(n, "%s is %s and %s is %s, which %q cannot compare",
			left.Excerpt(), gral.Describe(left.Domain), right.Excerpt(), gral.Describe(right.Domain), symbol)
		return r.Invalid(n)
	}
	if symbol == "<>" {
		return r.Compare(n, gral.Unequal, left, right)
	}
	return r.Compare(n, gral.Equal, left, right)
}

// likeMembers returns e in the form in which it can equal the members of a collection: an enum equals the string of its name.
func (r *reader) likeMembers(members *schema.Domain, e *gral.Expr) *gral.Expr {
	return r.asText(members, r.asLiteral(members, e))
}

// asLiteral turns a string that is written out into the literal of that name, if other is an enum that has one.
func (r *reader) asLiteral(other *schema.Domain, e *gral.Expr) *gral.Expr {
	if other.Kind != value.Enum || e.Node.Kind() != syntax.String || e.Node.Broken() {
		return e
	}
	use, member := index.Occurrence{Span: e.Node.Content(), Scope: other.Scope()}, other.Member(e.Value.Text())
	if member != nil {
		use.Symbol, e = member.Symbol, r.Constant(e.Node, member.Value, other)
	}
	r.File.Record(use)
	return e
}

// asText turns an enum into its name, if other is a string.
func (r *reader) asText(other *schema.Domain, e *gral.Expr) *gral.Expr {
	if other.Kind != value.String || e.Domain.Kind != value.Enum {
		return e
	}
	return r.New(e.Node, gral.JavaText, schema.String, e)
}

func (r *reader) match(n syntax.Node, text, pattern *gral.Expr) *gral.Expr {
	if pattern.Op == gral.Constant {
		if construct := beyondRE2(pattern.Value.Text()); construct != "" {
			return r.decline(pattern.Node, construct+" in a regular expression")
		}
	}
	return r.Call(n, `"=~"`, gral.Matches, nil, r.asText(schema.String, text), pattern)
}

// beyondRE2 returns the part of a pattern that Java may know and RE2 does not, or "".
func beyondRE2(pattern string) string {
	if strings.Contains(pattern, "&&[") {
		return "&&" // RE2 would take it for two characters of the class
	}
	_, err := gral.Pattern(pattern)
	refusal, refused := errors.AsType[*resyntax.Error](err)
	if !refused {
		return ""
	}
	switch refusal.Code {
	case resyntax.ErrInvalidPerlOp, resyntax.ErrInvalidEscape, resyntax.ErrInvalidRepeatOp, resyntax.ErrInvalidRepeatSize:
		return refusal.Expr
	case resyntax.ErrInvalidNamedCapture, resyntax.ErrInvalidCharRange:
		if strings.ContainsAny(refusal.Expr, `(\`) { // a lookbehind, or a class such as \p{Alpha}
			return refusal.Expr
		}
	default:
	}
	return ""
}

var arithmeticOps = map[string]gral.Op{
	"+": gral.Add, "-": gral.Subtract, "*": gral.Multiply, "/": gral.Quotient, "%": gral.Remainder, "++": gral.Concat,
}

// arithmetic returns one flat Fold, so that a chain of any length is no nesting.
func (r *reader) arithmetic(n syntax.Node, symbols []string, operands []*gral.Expr) *gral.Expr {
	operators, soFar := make([]gral.Op, len(symbols)), operands[0]
	for i, symbol := range symbols {
		right, d := operands[i+1], schema.Invalid
		switch operators[i] = arithmeticOps[symbol]; {
		case symbol == "++":
			d = r.concatenated(n, soFar, right)
		case symbol == "+" || r.fit(strconv.Quote(symbol), aNumber, soFar, right):
			d = r.Fold(n, operators[i:i+1], soFar, right).Domain
		}
		soFar = r.New(n, gral.Fold, d)
	}
	soFar.Args, soFar.Operators = operands, operators
	return soFar
}

// concatenated returns the domain of "left ++ right".
func (r *reader) concatenated(n syntax.Node, left, right *gral.Expr) *schema.Domain {
	switch a, b := left.Domain, right.Domain; {
	case a == schema.Invalid || b == schema.Invalid:
	case a.Kind == value.String || b.Kind == value.String:
		if r.isWritable(n, left) && r.isWritable(n, right) {
			return schema.String
		}
	case !r.fit(`"++"`, need{"a string on one side, or two collections", aCollection.kinds}, left, right):
	case a.Loose() || b.Loose():
		return schema.Any
	default:
		return schema.Of(value.List, cmp.Or(schema.Join(a.Parts[0], b.Parts[0]), schema.Any))
	}
	return schema.Invalid
}

// isWritable reports whether it is known how JGraLab writes e as text, and declines n if not.
func (r *reader) isWritable(n syntax.Node, e *gral.Expr) bool {
	if e.Domain.Is(value.Bool, value.Int, value.Real, value.String, value.Enum) {
		return true
	}
	r.decline(n, "turning "+gral.Describe(e.Domain)+" into text")
	return false
}
