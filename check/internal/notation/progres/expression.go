package progres

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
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
		return r.Number(n, n.Text())
	case syntax.String:
		return r.Constant(n, value.OfString(n.Value()), schema.String)
	case syntax.Boolean:
		return r.Constant(n, value.OfBool(n.Text() == "true"), schema.Bool)
	case syntax.Paren:
		return r.expression(first)
	case syntax.FirstOf:
		return r.FirstDefined(n, r.operands(n)...)
	case syntax.Chain:
		return r.chain(n)
	case syntax.Unary:
		return r.unary(n)
	case syntax.Select:
		return r.selection(n, r.expression(first), first.NextPart())
	default:
		return r.call(n)
	}
}

func (r *reader) operands(n syntax.Node) (checked []*gral.Expr) {
	for part := range n.Parts() {
		checked = append(checked, r.expression(part))
	}
	return checked
}

func (r *reader) unary(n syntax.Node) *gral.Expr {
	switch operand := n.FirstPart(); {
	case n.First().Symbol() == "not":
		return r.Logic(n, gral.Not, r.expression(operand))
	case operand.Kind() == syntax.Number:
		return r.Number(n, "-"+operand.Text())
	default:
		return r.Negate(n, r.expression(operand))
	}
}

func (r *reader) chain(n syntax.Node) *gral.Expr {
	operands := r.operands(n)
	var operators []gral.Op
	for part := n.FirstPart(); part.NextPart().Exists(); part = part.NextPart() {
		operators = append(operators, gral.Op(part.Next().Symbol()))
	}
	switch op := operators[0]; op {
	case gral.And, gral.Or:
		return r.Logic(n, op, operands...)
	case gral.Add, gral.Subtract, gral.Multiply, gral.Divide:
		// A division rounds down as long as all that it has met are integers.
		for i := 0; i < len(operators) && operands[i].Domain.Kind == value.Int && operands[i+1].Domain.Kind == value.Int; i++ {
			if operators[i] == gral.Divide {
				operators[i] = gral.Div
			}
		}
		return r.Fold(n, operators, operands...)
	case "#":
		return r.Compare(n, gral.Unequal, operands[0], operands[1])
	default:
		return r.Compare(n, op, operands[0], operands[1])
	}
}

type function struct {
	name, doc string
	apply     func(r *reader, call syntax.Node, argument *gral.Expr) *gral.Expr
}

var functions = []function{
	{"string", "A number or a truth value as text.", (*reader).text},
	{"card", "The number of members of a set. For a path or an edge type with at most one goal, 0 or 1.", (*reader).card},
}

func (f function) symbol() *index.Symbol {
	return &index.Symbol{Name: f.name, Kind: index.BuiltIn, Template: f.name + "($1)", About: func() index.Description {
		return index.Description{Signature: f.name + "(e)", Detail: f.name + "(e)", Doc: f.doc, Parameters: []string{"e"}}
	}}
}

func (r *reader) text(call syntax.Node, argument *gral.Expr) *gral.Expr {
	r.Expect(argument, "string", "a number, a truth value or a string", value.Int, value.Real, value.Bool, value.String)
	return r.New(call, gral.Text, schema.String, argument)
}

func (r *reader) card(call syntax.Node, argument *gral.Expr) *gral.Expr {
	if argument.Op == gral.Only {
		argument = argument.Args[0]
	}
	r.Expect(argument, "card", "a set", value.Set)
	return r.New(call, gral.Size, schema.Int, argument)
}

// starters yields what an expression may start with.
func (r *reader) starters() index.Scope {
	return index.Scopes(r.Variables(), index.ScopeOf(functions, function.symbol))
}

func (r *reader) unread() index.Unread { return index.Unread{Any: r.declaration.Broken()} }

func (r *reader) call(n syntax.Node) *gral.Expr {
	name, argument := n.FirstPart(), r.expression(n.Child(syntax.Arguments).FirstPart())
	if i := slices.IndexFunc(functions, func(f function) bool { return f.name == name.Value() }); i >= 0 {
		r.File.Use(name, functions[i].symbol(), r.starters())
		return functions[i].apply(r, n, argument)
	}
	r.File.Unknown(name, r.starters(), r.unread(), "there is no function %q, only string and card", name.Value()).Miscased(name.Text(), "not")
	return r.Invalid(n)
}

func (r *reader) name(n syntax.Node) *gral.Expr {
	at := len(r.File.Occurrences)
	defer func() { r.File.Occurrences[at].OrKeyword = true }()
	if v := r.Lookup(n.Value()); v != nil {
		r.File.Use(n, v.Symbol, r.starters())
		return r.Use(n, v)
	}
	d := r.File.Unknown(n, r.starters(), r.unread(), "there is no value %q", n.Value())
	if !d.Miscased(n.Text(), "true", "false", "self") && d.Fixes == nil && (r.Schema.Declarations(n.Value()) != nil || r.symbol(n.Value()) != nil) {
		d.Suggest("self."+n.Value(), "self."+n.Text())
	}
	return r.Invalid(n)
}

// selection checks ".name" on a vertex or on a set of them. An attribute goes before a path or edge type of its name.
func (r *reader) selection(n syntax.Node, of *gral.Expr, name syntax.Node) *gral.Expr {
	vertex := of.Domain
	if vertex.Kind == value.Set {
		vertex = vertex.Parts[0]
	}
	if vertex.Kind != value.Vertex {
		if vertex != schema.Invalid {
			r.Mismatch(of.Node, `"." needs a vertex or a set of them, but %s is %s`, of.Excerpt(), gral.Describe(of.Domain))
		}
		return r.Invalid(n)
	}
	ways := index.Scopes(r.paths(vertex.Types), r.edges(schema.Out, vertex.Types))
	scope := index.Scopes(r.Attributes(vertex), ways)
	switch d, t := r.Module.Lookup(name.Value()), r.Schema.Type(name.Value()); {
	case r.HasAttribute(vertex, name.Value()):
	case d != nil:
		r.File.Use(name, d.Symbol, scope)
		p := r.Path(name, vertex.Types, func() *path.Expr { return r.Follow(name, d) })
		return r.reach(n, of, p, r.goals[d])
	case t != nil && t.Kind == value.Edge:
		r.File.Use(name, t.Symbol, scope)
		p := r.Path(name, vertex.Types, func() *path.Expr { return path.Step(t.Below(), nil, schema.Out) })
		return r.reach(n, of, p, t.Links[0].Goal)
	case r.lostPath || r.Schema.Unread.Any || r.declaration.Broken():
		r.File.Use(name, nil, scope)
		return r.Invalid(n)
	}
	if of.Domain.Kind == value.Vertex {
		return r.Select(n, of, name, ways)
	}
	return r.selectEach(n, of, name, ways)
}

// reach returns the set that a path leads to, or its one member if the cardinality of the goal says so.
func (r *reader) reach(n syntax.Node, from *gral.Expr, p *gral.TypedPath, goal schema.End) *gral.Expr {
	if goal.Type != nil && r.declaration.Broken() {
		return r.New(n, gral.Invalid, schema.Elements(value.Vertex, goal.Type.Below())) // for completion after the next dot
	}
	if p.Excused || goal.Type == nil || r.vague[goal.Span] {
		return r.Invalid(n)
	}
	reached := r.Reach(n, n.FirstPart().NextPart(), from, p)
	if goal.Max <= 1 && from.Domain.Kind == value.Vertex {
		return r.Only(n, reached)
	}
	return reached
}

// selectEach returns the set of the values that some vertices have. Of sets it returns the union.
func (r *reader) selectEach(n syntax.Node, vertices *gral.Expr, name syntax.Node, ways index.Scope) *gral.Expr {
	defer r.Enter()()
	var binders []gral.Binder
	each := func(set *gral.Expr) *gral.Expr {
		v := r.BindImplicit("", "", set.Domain.Parts[0])
		binders = append(binders, gral.Binder{Variable: v, Range: set})
		return r.Use(set.Node, v)
	}
	member := r.Select(n, each(vertices), name, ways)
	switch {
	case member.Domain == schema.Invalid:
		return member
	case member.Domain.Kind == value.Set:
		member = each(r.FirstDefined(n, member, r.Collect(n, gral.Set)))
	}
	return r.Quantify(n, gral.SetOf, binders, nil, member)
}
