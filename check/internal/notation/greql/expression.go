package greql

import (
	"math"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

func (r *reader) expression(n syntax.Node) *gral.Expr {
	first := n.FirstPart()
	switch n.Kind() {
	case syntax.Name:
		return r.name(n)
	case syntax.Number:
		return r.number(n, n.Text())
	case syntax.String:
		return r.Constant(n, value.OfString(unescape(n.Value())), schema.String)
	case syntax.Boolean:
		return r.truth(n, n.Text() == "true")
	case syntax.Paren:
		return r.expression(first)
	case syntax.Chain:
		return r.chain(n)
	case syntax.Unary:
		return r.unary(n)
	case syntax.If:
		operands := r.expressions(parts(n))
		return r.New(n, gral.If, common(operands[1:]...), r.Predicate(operands[0], `"?"`), operands[1], operands[2])
	case syntax.Quantifier:
		return r.quantifier(n)
	case syntax.Comprehension:
		return r.comprehension(n)
	case syntax.Let, syntax.Where:
		return r.let(n)
	case syntax.ClassExtent:
		return r.extent(n)
	case syntax.Call:
		return r.call(n)
	case syntax.Interval:
		return r.apply(n, `".."`, gral.Interval, schema.Of(value.List, schema.Int), anInt, r.expressions(parts(n))...)
	case syntax.Select:
		return r.Select(n, r.expression(first), first.NextPart())
	case syntax.Index:
		return r.index(n, r.expression(first), r.expression(first.NextPart()))
	case syntax.Walk:
		return r.walk(n)
	case syntax.OnSubgraph:
		r.decline(n.First(), `subgraphs with "on"`)
		r.expressions(parts(n))
	default:
	}
	return r.Invalid(n)
}

func (r *reader) truth(n syntax.Node, holds bool) *gral.Expr {
	return r.Constant(n, value.OfBool(holds), schema.Bool)
}

// unescape resolves the escapes of a GReQL string. Any other backslash stays, as regular expressions need it.
func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	return strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\'`, `'`, `\n`, "\n", `\r`, "\r", `\t`, "\t").Replace(text)
}

// number reads a decimal, or like Java an int in base 16 or 8.
func (r *reader) number(n syntax.Node, text string) *gral.Expr {
	if whole, err := strconv.ParseInt(text, 0, 64); err == nil {
		return r.Constant(n, value.OfInt(whole), schema.Int)
	}
	return r.Number(n, text)
}

func (r *reader) name(n syntax.Node) *gral.Expr {
	name, scope := n.Value(), index.Scopes(r.Variables(), functionScope, keywordScope)
	if v := r.Lookup(name); v != nil {
		r.File.Use(n, v.Symbol, scope)
		return r.use(n, v)
	}
	switch name {
	case "undefined", "null":
		return r.Constant(n, value.Value{}, schema.Nothing)
	case "NaN":
		return r.Constant(n, value.OfReal(math.NaN()), schema.Real)
	case "POSITIVE_INFINITY":
		return r.Constant(n, value.OfReal(math.Inf(1)), schema.Real)
	case "NEGATIVE_INFINITY":
		return r.Constant(n, value.OfReal(math.Inf(-1)), schema.Real)
	}
	if name == thisVertex && r.Lookup(thisEdge) != nil {
		return r.decline(n, "thisVertex in the condition of an arrow")
	}
	// Only a variable is worth suggesting, but more may be typed here.
	r.File.Unknown(n, r.Variables(), index.Unread{}, "there is no variable %q", name).Miscased(name, "true", "false", "V", "E", "undefined", "null", "NaN", thisVertex, thisEdge)
	if last := len(r.File.Occurrences) - 1; last >= 0 {
		r.File.Occurrences[last].Scope = scope
	}
	return r.Invalid(n)
}

func (r *reader) unary(n syntax.Node) *gral.Expr {
	switch operand := n.FirstPart(); {
	case n.First().Symbol() == "not":
		return r.negation(n, r.expression(operand))
	case operand.Kind() == syntax.Number:
		return r.number(n, "-"+operand.Text())
	default:
		return r.Negate(n, r.expression(operand))
	}
}

func (r *reader) negation(n syntax.Node, operand *gral.Expr) *gral.Expr {
	user := `"not"`
	if n.Parent().Kind() == syntax.Chain && n.Next().Kind() == syntax.Operator {
		user += ", which binds more tightly than " + strconv.Quote(n.Next().Text()) + ","
	}
	if operand.Domain == schema.Invalid {
		return operand
	}
	return r.apply(n, user, gral.Not, schema.Bool, aPredicate, operand)
}

func (r *reader) extent(n syntax.Node) *gral.Expr {
	kind := value.Vertex
	if n.First().Symbol() == "E" {
		kind = value.Edge
	}
	if types := r.types(n.Child(syntax.Filter), kind); types != nil {
		return r.Extent(n, kind, types)
	}
	return r.Invalid(n)
}

// index counts lists and tuples from 0, where GRAL counts from 1.
func (r *reader) index(n syntax.Node, from, at *gral.Expr) *gral.Expr {
	switch {
	case from.Domain.Kind == value.Set:
		return r.decline(n, "an index into a set")
	case from.Domain == schema.Any:
		return r.decline(n, "an index into a value whose domain depends on the class")
	case from.Domain.Kind == value.Map:
		at = r.likeMembers(from.Domain.Parts[0], at)
	case at.Op == gral.Constant && at.Value.Kind() == value.Int:
		at = r.Constant(at.Node, value.OfInt(at.Value.Bits()+1), schema.Int)
	case at.Domain.Is(value.Int):
		at = r.Fold(at.Node, []gral.Op{gral.Add}, at, r.Constant(at.Node, value.OfInt(1), schema.Int))
	}
	return r.Index(n, from, at)
}
