package gral

import (
	"cmp"
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

func (op Op) quoted() string { return `"` + string(op) + `"` }

// Logic returns an And, Or, Implies, Equivalent or Not.
func (b *Builder) Logic(n syntax.Node, op Op, operands ...*Expr) *Expr {
	for _, operand := range operands {
		b.Predicate(operand, op.quoted())
	}
	return b.New(n, op, schema.Bool, operands...)
}

// If returns a choice between two values, or without otherwise an implication.
func (b *Builder) If(n syntax.Node, condition, then, otherwise *Expr) *Expr {
	b.Predicate(condition, `"if"`)
	if otherwise == nil {
		return b.New(n, Implies, schema.Bool, condition, b.Predicate(then, `an "if" without "else"`))
	}
	return b.New(n, If, b.Join(then.Domain, otherwise, "the other branch is"), condition, then, otherwise)
}

// Join returns the domain that holds both so far and e. If there is none, it says what so far is the domain of.
func (b *Builder) Join(soFar *schema.Domain, e *Expr, whatIs string) *schema.Domain {
	joined := schema.Join(soFar, e.Domain)
	if joined == nil {
		b.Mismatch(e.Node, "%s is %s, but %s %s", e.Excerpt(), Describe(e.Domain), whatIs, Describe(soFar))
		return schema.Invalid
	}
	return joined
}

// Compare returns a comparison, a test of membership or one of inclusion.
func (b *Builder) Compare(n syntax.Node, op Op, left, right *Expr) *Expr {
	against, fits := right.Domain, true
	switch op {
	case Equal, Unequal:
	case In, NotIn:
		if fits = b.Expect(right, op.quoted(), "a set or a list", value.Set, value.List); fits {
			against = against.Part(0)
		}
	case Subset, SubsetEq:
		fits = b.Expect(left, op.quoted(), "sets", value.Set) && b.Expect(right, op.quoted(), "sets", value.Set)
	default:
		fits = b.Expect(left, op.quoted(), "numbers or strings", value.Int, value.Real, value.String)
	}
	if fits && schema.Join(left.Domain, against) == nil {
		advice := ""
		if word := cmp.Or(schema.Unquoted(right.Node, left.Domain), schema.Unquoted(left.Node, against)); word != "" {
			advice = "; drop the quotes and write " + word
		}
		b.Mismatch(n, "%s is %s and %s is %s, which %s cannot compare%s",
			left.Excerpt(), Describe(left.Domain), right.Excerpt(), Describe(right.Domain), op.quoted(), advice)
	}
	return b.New(n, op, schema.Bool, left, right)
}

// Fold returns arithmetic, or an operation on sets, on two or more operands.
func (b *Builder) Fold(n syntax.Node, operators []Op, operands ...*Expr) *Expr {
	d := operands[0].Domain
	if !b.operand(operators[0], operands[0]) {
		d = schema.Invalid
	}
	for i, op := range operators {
		switch right := operands[i+1]; {
		case d == schema.Invalid && i == 0 && d != operands[0].Domain:
		case !b.operand(op, right):
			d = schema.Invalid
		default:
			d = b.result(op, d, right)
		}
	}
	e := b.New(n, Fold, d, operands...)
	e.Operators = operators
	return e
}

func (b *Builder) operand(op Op, e *Expr) bool {
	switch op {
	case Add:
		return b.Expect(e, op.quoted(), "numbers or strings", value.Int, value.Real, value.String)
	case Div, Mod:
		return b.Expect(e, op.quoted(), "ints", value.Int)
	case Union, Intersect, Difference:
		return b.Expect(e, op.quoted(), "sets", value.Set)
	default:
		return b.Expect(e, op.quoted(), "numbers", value.Int, value.Real)
	}
}

func (b *Builder) result(op Op, left *schema.Domain, right *Expr) *schema.Domain {
	d := b.Join(left, right, "the left side of "+op.quoted()+" is")
	switch {
	case d.Loose():
		return d
	case op == Divide:
		return schema.Real
	case (op == Div || op == Mod) && d.Kind != value.Int:
		b.Mismatch(right.Node, "%s needs ints, but its left side is %s", op.quoted(), Describe(left))
		return schema.Invalid
	case op == Difference || op == Intersect:
		return left
	case d.Kind == value.String:
		return schema.String
	}
	return d
}

// Negate returns the negative of a number.
func (b *Builder) Negate(n syntax.Node, e *Expr) *Expr {
	if !b.Expect(e, `"-"`, "a number", value.Int, value.Real) {
		return b.Invalid(n)
	}
	return b.New(n, Negate, e.Domain, e)
}

// Size returns the number of members or characters.
func (b *Builder) Size(n syntax.Node, e *Expr) *Expr {
	b.Expect(e, `"#"`, "a set, a list, a map or a string", value.Set, value.List, value.Map, value.String)
	return b.New(n, Size, schema.Int, e)
}

// Collect returns a Set, a List or a Tuple of its members.
func (b *Builder) Collect(n syntax.Node, op Op, members ...*Expr) *Expr {
	if op == Tuple {
		parts := make([]*schema.Domain, len(members))
		for i, member := range members {
			parts[i] = member.Domain
		}
		return b.New(n, op, schema.Of(value.Tuple, parts...), members...)
	}
	kind, d := value.Set, schema.Nothing
	if op == List {
		kind = value.List
	}
	for _, member := range members {
		d = b.Join(d, member, "each member before it is")
	}
	return b.New(n, op, schema.Of(kind, d), members...)
}

// Index returns a member of a list or tuple, counted from 1, or what a map holds for a key.
func (b *Builder) Index(n syntax.Node, from, at *Expr) *Expr {
	if !b.Expect(from, "an index", "a list, a tuple or a map", value.List, value.Tuple, value.Map) {
		return b.Invalid(n)
	}
	d := from.Domain
	switch d.Kind {
	case value.Map:
		b.expect(schema.Join(d.Parts[0], at.Domain) != nil, at, "this map", Describe(d.Parts[0])+" as key")
		d = d.Parts[1]
	case value.List:
		b.Expect(at, "a list", "an int as index", value.Int)
		d = d.Parts[0]
	case value.Tuple:
		b.Expect(at, "a tuple of "+strconv.Itoa(len(d.Parts)), "an int as index", value.Int)
		d = tupleMember(d, at)
	default:
	}
	return b.New(n, Index, d, from, at)
}

func tupleMember(tuple *schema.Domain, at *Expr) *schema.Domain {
	if i := at.Value.Bits(); at.Value.Kind() == value.Int && i >= 1 && i <= int64(len(tuple.Parts)) {
		return tuple.Parts[i-1]
	}
	return joinOrAny(tuple.Parts)
}

func joinOrAny(domains []*schema.Domain) *schema.Domain {
	d := schema.Nothing
	for _, other := range domains {
		if d = schema.Join(d, other); d == nil {
			return schema.Any
		}
	}
	return d
}
