package gral

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// mostParts bounds a domain, which definitions could double at each step.
const mostParts = 10 * syntax.MaxDepth

// A Builder makes the typed expressions of one declaration, and reports what does not fit.
type Builder struct {
	File   *index.File
	Module *Module
	Schema *schema.Schema

	owner     *Declaration
	variables *binding
	walk      *walk
	order     *order
}

// A binding is a list of the variables in scope, the innermost first. It does not change, so a Scope can keep it.
type binding struct {
	variable *Variable
	outer    *binding
}

// Build checks the definitions of a module, calls others to check what else it has, and then reports recursion.
// For each of those declarations, others gets a Builder from start.
func (m *Module) Build(f *index.File, others func(start func(*Declaration) *Builder)) {
	o := &order{module: m, file: f}
	m.unread = f.Unread.Or(m.unread.Any)
	for _, d := range m.Definitions {
		if d.progress == waiting {
			o.check(d)
		}
	}
	others(o.builder)
	o.reportCycles()
}

// Break marks the declaration as one that cannot be evaluated.
func (b *Builder) Break() { b.owner.Broken = true }

// New returns an expression, without any check.
func (b *Builder) New(n syntax.Node, op Op, d *schema.Domain, args ...*Expr) *Expr {
	if d.Size() > mostParts {
		b.File.Report(diag.Limit, n.Span(), "the type of this expression passes the limit of %d parts", mostParts)
		d = schema.Invalid
	}
	if d == schema.Invalid || d.Types != nil && d.Types.Incomplete() {
		b.Break()
	}
	return &Expr{Op: op, Domain: d, Args: args, Node: n, Owner: b.owner}
}

// Invalid returns the expression for what is in error.
func (b *Builder) Invalid(n syntax.Node) *Expr { return b.New(n, Invalid, schema.Invalid) }

// Constant returns an expression with a fixed value.
func (b *Builder) Constant(n syntax.Node, v value.Value, d *schema.Domain) *Expr {
	e := b.New(n, Constant, d)
	e.Value = v
	return e
}

// Number returns the constant for the digits of a number.
func (b *Builder) Number(n syntax.Node, text string) *Expr {
	switch v := value.ParseNumber(text); v.Kind() {
	case value.Int:
		return b.Constant(n, v, schema.Int)
	case value.Real:
		return b.Constant(n, v, schema.Real)
	default:
		if !n.Broken() {
			b.File.Report(diag.BadValue, n.Span(), "%s does not fit 64 bits", diag.Excerpt(text))
		}
		return b.Invalid(n)
	}
}

// Mismatch reports a type-mismatch at n, unless that could follow from a syntax error.
func (b *Builder) Mismatch(n syntax.Node, format string, args ...any) {
	if b.Break(); !b.owner.Node.Broken() {
		b.File.Report(diag.TypeMismatch, n.Span(), format, args...).Message += decimalComma(n)
	}
}

// decimalComma returns the advice for a tuple or a call in which a comma may be meant as part of a number, or "".
func decimalComma(n syntax.Node) string {
	if n.Kind() != syntax.Tuple {
		n = n.Child(syntax.Arguments)
	}
	var before, comma syntax.Node
	for token := range n.All() {
		if !token.IsToken() {
			continue
		}
		if token.Kind() == syntax.Number && comma.Parent() == n && before.Kind() == syntax.Number && before.Span().End+1 == token.Span().Start {
			text := before.Text() + comma.Text() + token.Text()
			if readings := near.Numbers(text); readings != nil {
				return "; if " + text + " is one number, write " + strings.Join(readings, " or ")
			}
		}
		before, comma = comma, token
	}
	return ""
}

// Expect reports whether e is of one of the kinds. If not, it says that user needs something else.
func (b *Builder) Expect(e *Expr, user, needs string, kinds ...value.Kind) bool {
	if e.admit(kinds...) {
		return true
	}
	if subgraph := b.subgraphOf(e); subgraph != "" && slices.Contains(kinds, value.Graph) {
		b.Mismatch(e.Node, "%s needs %s, but %s is %s; its subgraph is %s", user, needs, e.Excerpt(), Describe(e.Domain), subgraph)
		return false
	}
	if e.Op != Constant || e.Domain != schema.TypeValue || !slices.Contains(kinds, value.Set) {
		return b.expect(false, e, user, needs)
	}
	t := b.Schema.Types[e.Value.ID()]
	b.Mismatch(e.Node, "%s needs %s, but %s is a type; its elements are %s(%s)", user, needs, t.Name, extents[t.Kind], e.Excerpt())
	return false
}

// subgraphOf returns the text that makes a graph of a type or of a collection of elements, and "" for anything else.
func (b *Builder) subgraphOf(e *Expr) string {
	kind, elements := value.Undefined, e.Excerpt()
	if e.Op == Constant && e.Domain == schema.TypeValue {
		kind = b.Schema.Types[e.Value.ID()].Kind
		elements = string(extents[kind]) + "(" + elements + ")"
	} else if e.Domain.Kind == value.Set || e.Domain.Kind == value.List {
		kind = e.Domain.Part(0).Kind
	}
	if op := map[value.Kind]Op{value.Vertex: VGraph, value.Edge: EGraph}[kind]; op != "" {
		return string(op) + "(" + elements + ")"
	}
	return ""
}

// admit reports whether e is of one of the kinds. Where only the graph can tell, it leaves the test to the evaluator.
func (e *Expr) admit(kinds ...value.Kind) bool {
	if e.Domain == schema.Any && e.Kinds == nil {
		e.Kinds = kinds
	}
	return e.Domain.Is(kinds...)
}

func (b *Builder) expect(fits bool, e *Expr, user, needs string) bool {
	if !fits {
		b.Mismatch(e.Node, "%s needs %s, but %s is %s", user, needs, e.Excerpt(), Describe(e.Domain))
	}
	return fits
}

// Predicate checks that e is one, and returns it.
func (b *Builder) Predicate(e *Expr, user string) *Expr {
	b.Expect(e, user, "a predicate", value.Bool)
	return e
}

// Excerpt returns the text of e for a message.
func (e *Expr) Excerpt() string { return diag.Excerpt(e.Node.Text()) }

// Describe names a domain for a message, with its article.
func Describe(d *schema.Domain) string {
	switch {
	case d.Kind == value.Tuple:
		return "a tuple " + diag.Excerpt(d.String())
	case d.Parts != nil && d.Parts[0] == schema.Nothing:
		return "empty"
	}
	return diag.Article(diag.Excerpt(d.String()))
}

// Bind brings a variable into scope, until the function that Enter returned is called.
func (b *Builder) Bind(name syntax.Node, kind index.Kind, d *schema.Domain) *Variable {
	return b.bind(b.File.Declare(name, kind, name), d)
}

// BindImplicit is Bind for a variable that no text declares, such as "this".
func (b *Builder) BindImplicit(name, doc string, d *schema.Domain) *Variable {
	v := b.bind(&index.Symbol{Name: name, Kind: index.Variable}, d)
	v.Symbol.About = func() index.Description { return v.describe(doc) }
	return v
}

func (b *Builder) bind(symbol *index.Symbol, d *schema.Domain) *Variable {
	v := &Variable{symbol.Name, d, symbol}
	symbol.Parent, symbol.About = b.owner.Symbol, func() index.Description { return v.describe("") }
	b.variables = &binding{v, b.variables}
	return v
}

func (v *Variable) describe(doc string) index.Description {
	about := index.Description{Signature: v.Name + ": " + v.Domain.String(), Detail: v.Domain.String(), Doc: doc}
	if v.Domain != schema.Invalid {
		about.Hint = ": " + about.Detail
	}
	return about
}

// Enter opens a scope for variables, and returns the function that closes it.
func (b *Builder) Enter() (leave func()) {
	outer := b.variables
	return func() { b.variables = outer }
}

// Lookup returns the variable of a name, or nil.
func (b *Builder) Lookup(name string) *Variable {
	for at := b.variables; at != nil && name != ""; at = at.outer {
		if at.variable.Name == name {
			return at.variable
		}
	}
	return nil
}

// Variables yields the variables that are now in scope.
func (b *Builder) Variables() index.Scope {
	innermost := b.variables
	return func(yield func(*index.Symbol) bool) {
		for at := innermost; at != nil && yield(at.variable.Symbol); {
			at = at.outer
		}
	}
}

// Use returns the value of a variable.
func (b *Builder) Use(n syntax.Node, v *Variable) *Expr {
	e := b.New(n, Use, v.Domain)
	e.Variable = v
	return e
}

// Binder brings a variable into scope that runs through a set or a list. Earlier ones of the same quantifier must have other names.
func (b *Builder) Binder(name syntax.Node, within *Expr, earlier []Binder) Binder {
	member := schema.Invalid
	if within.admit(value.Set, value.List) {
		member = within.Domain.Part(0)
	} else if len(earlier) == 0 || earlier[len(earlier)-1].Range != within {
		b.expect(false, within, "a variable", "a set, a list or a type to run through")
	}
	v := b.Bind(name, index.Variable, member)
	if i := slices.IndexFunc(earlier, func(other Binder) bool { return other.Variable.Name == v.Name }); i >= 0 && v.Name != "" {
		b.File.Duplicate(v.Symbol, earlier[i].Variable.Symbol)
		b.Break()
	}
	return Binder{v, within}
}

// Quantify returns a Forall, Exists, Exists1, SetOf or ListOf. The guard may be nil.
func (b *Builder) Quantify(n syntax.Node, op Op, binders []Binder, guard, body *Expr) *Expr {
	d := schema.Bool
	switch op {
	case SetOf:
		d = schema.Of(value.Set, body.Domain)
	case ListOf:
		d = schema.Of(value.List, body.Domain)
	default:
		b.Predicate(body, "a quantifier")
	}
	if guard != nil {
		b.Predicate(guard, `"|"`)
	}
	e := b.New(n, op, d, body)
	e.Binders, e.Guard = binders, guard
	return e
}

// Let returns body, in which v stands for bound.
func (b *Builder) Let(n syntax.Node, v *Variable, bound, body *Expr) *Expr {
	e := b.New(n, Let, body.Domain, bound, body)
	e.Variable = v
	return e
}
