package gral

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A reader turns GRAL's own text into typed expressions.
type reader struct {
	*Builder
	// elements names the vertices and edges of a graph, in a query.
	elements Elements
}

// Elements are the named vertices and edges that a query may use.
type Elements interface {
	// Element returns the vertex or edge of a name and its type, which is nil if there is none.
	Element(name string) (value.Value, *schema.Type, *index.Symbol)
	// Scope yields the elements of a kind, or with Undefined all.
	Scope(kind value.Kind) index.Scope
}

// Read checks the GRAL declarations among the statements of a file. The parent may be nil.
func Read(f *index.File, file syntax.Node, s *schema.Schema, parent *Module) *Module {
	m, named := NewModule(s, parent), map[string]*index.Symbol{}
	for n := range file.Parts() {
		switch n.Kind() {
		case syntax.Define:
			m.Define(f, newDefinition(f, n, index.Definition, (*reader).define))
		case syntax.PathDecl:
			m.Define(f, newDefinition(f, n, index.Path, (*reader).namedPath))
		case syntax.Constraint:
			m.Constraints = append(m.Constraints, newConstraint(f, n, named))
		default:
		}
	}
	m.Build(f, func(start func(*Declaration) *Builder) {
		for _, c := range m.Constraints {
			r, body := &reader{Builder: start(&c.Declaration)}, c.Node.FirstPart()
			if c.Symbol != nil {
				body = body.NextPart()
			}
			c.Body = r.Predicate(r.expression(body, nil), "a constraint")
		}
	})
	return m
}

// ReadQuery checks an expression that may use the definitions of a module and the elements of a graph.
func ReadQuery(f *index.File, root syntax.Node, visible *Module, elements Elements) *Constraint {
	query := &Constraint{Declaration: Declaration{Node: root, Path: f.Path}}
	NewModule(visible.Schema, visible).Build(f, func(start func(*Declaration) *Builder) {
		query.Body = (&reader{start(&query.Declaration), elements}).expression(root.FirstPart(), nil)
	})
	return query
}

func newConstraint(f *index.File, n syntax.Node, named map[string]*index.Symbol) *Constraint {
	c := &Constraint{Declaration: Declaration{Node: n, Path: f.Path}, Doc: n.Doc(), Warning: n.Token("warning").Exists()}
	if !c.Warning && !n.Token("constraint").Exists() {
		return c
	}
	c.Symbol = f.Declare(n.FirstPart(), index.Constraint, n)
	c.Name, c.Symbol.About = c.Symbol.Name, func() index.Description {
		return index.Description{Signature: Shorten(n.Text()), Detail: string(index.Constraint), Doc: c.Doc}
	}
	if first := named[c.Name]; first == nil {
		named[c.Name] = c.Symbol
	} else if c.Name != "" {
		f.Duplicate(c.Symbol, first)
		c.Broken = true
	}
	return c
}

// Shorten returns the first lines of a declaration, for hover.
func Shorten(text string) string {
	const mostLines, mostBytes = 12, 2000
	short := strings.ToValidUTF8(text[:min(len(text), mostBytes)], "")
	lines := strings.FieldsFunc(short, func(r rune) bool { return r == '\r' || r == '\n' })
	if len(lines) > mostLines || len(short) < len(text) {
		lines = append(lines[:min(len(lines), mostLines)], "  …")
	}
	return strings.Join(lines, "\n")
}

func newDefinition(f *index.File, n syntax.Node, kind index.Kind, check func(*reader, *Definition)) *Definition {
	d := &Definition{Declaration: Declaration{Symbol: f.Declare(n.FirstPart(), kind, n), Node: n, Path: f.Path}}
	d.Check = func(b *Builder) { check(&reader{Builder: b}, d) }
	return d
}

func (r *reader) define(d *Definition) {
	body := d.Node.FirstPart().NextPart()
	if body.Kind() == syntax.Parameters {
		domains := r.Schema.Reader(r.File, true)
		for parameter := range body.Parts() {
			name := parameter.FirstPart()
			earlier := r.Lookup(name.Value())
			v := r.Bind(name, index.Parameter, domains.Read(name.NextPart()))
			if d.Parameters = append(d.Parameters, v); earlier != nil {
				r.File.Duplicate(v.Symbol, earlier.Symbol)
			}
			d.Broken = d.Broken || earlier != nil || v.Domain == schema.Invalid
		}
		body, d.Symbol.Template = body.NextPart(), index.Literally(d.Symbol.Written())+"($1)"
	}
	d.Body, d.Symbol.About = r.expression(body, nil), d.describe
}

func (d *Definition) describe() index.Description {
	about := index.Description{Signature: d.Symbol.Name, Detail: d.Body.Domain.String(), Doc: d.Node.Doc()}
	for _, parameter := range d.Parameters {
		about.Parameters = append(about.Parameters, parameter.describe("").Signature)
	}
	if about.Parameters != nil {
		about.Signature += "(" + strings.Join(about.Parameters, ", ") + ")"
	}
	about.Signature += ": " + about.Detail
	about.Add("defined as", d.Body.Excerpt())
	return about
}

func (r *reader) namedPath(d *Definition) {
	steps := d.Node.Child(syntax.Alternatives)
	p := r.Path(steps, nil, func() *path.Expr { return r.steps(steps) })
	d.Walk, d.empty = p.Expr, r.warnIfEmpty(steps, p)
	d.Symbol.About = func() index.Description {
		leads := r.Leads(p)
		return index.Description{Signature: Shorten(d.Node.Text()), Detail: leads.Items[0], Doc: d.Node.Doc(), Facts: []index.Fact{leads}}
	}
}

// expression checks n. The hint, which may be nil, is the domain that its place suggests.
func (r *reader) expression(n syntax.Node, hint *schema.Domain) *Expr {
	first := n.FirstPart()
	switch n.Kind() {
	case syntax.Name:
		at := len(r.File.Occurrences)
		e := r.name(n, hint)
		r.File.Occurrences[at].OrKeyword = hint == nil || hint.Kind != value.Enum && hint != schema.TypeValue
		return e
	case syntax.Number:
		return r.Number(n, n.Text())
	case syntax.String:
		return r.Constant(n, value.OfString(n.Value()), schema.String)
	case syntax.Boolean:
		return r.Constant(n, value.OfBool(n.Text() == "true"), schema.Bool)
	case syntax.Paren:
		return r.expression(first, hint)
	case syntax.Chain:
		return r.chain(n)
	case syntax.Unary:
		return r.unary(n)
	case syntax.If:
		return r.conditional(n, hint)
	case syntax.Quantifier, syntax.Comprehension:
		return r.quantifier(n)
	case syntax.Let:
		return r.let(n, hint)
	case syntax.Call:
		return r.call(n)
	case syntax.Select:
		return r.Select(n, r.expression(first, nil), first.NextPart())
	case syntax.Index:
		return r.Index(n, r.expression(first, nil), r.expression(first.NextPart(), nil))
	case syntax.Set, syntax.List, syntax.Tuple:
		return r.Collect(n, collections[n.Kind()], r.expressions(first, hint)...)
	case syntax.Walk:
		return r.walks(n)
	case syntax.Pairs:
		return r.Pairs(n, first, Op(n.First().Symbol()), r.Path(first, nil, func() *path.Expr { return r.steps(first) }))
	default:
		return r.Invalid(n)
	}
}

var collections = map[syntax.Kind]Op{syntax.Set: Set, syntax.List: List, syntax.Tuple: Tuple}

// expressions checks a part and all that follow it.
func (r *reader) expressions(first syntax.Node, hint *schema.Domain) (checked []*Expr) {
	for n := first; n.Exists(); n = n.NextPart() {
		checked = append(checked, r.expression(n, hint))
	}
	return checked
}

func (r *reader) chain(n syntax.Node) *Expr {
	var operators []Op
	for child := range n.Children() {
		if symbol := child.Symbol(); symbol != "" {
			operators = append(operators, Op(strings.Replace(symbol, "==", "=", 1)))
		}
	}
	switch op := operators[0]; op {
	case And, Or:
		r.warnOfAmbiguousIfs(n)
		fallthrough
	case Implies, Equivalent:
		return r.Logic(n, op, r.expressions(n.FirstPart(), nil)...)
	case Add, Subtract, Multiply, Divide, Div, Mod, Union, Intersect, Difference:
		return r.Fold(n, operators, r.expressions(n.FirstPart(), nil)...)
	default:
		left := r.expression(n.FirstPart(), nil)
		return r.Compare(n, op, left, r.expressions(n.FirstPart().NextPart(), left.Domain)[0])
	}
}

func (r *reader) unary(n syntax.Node) *Expr {
	switch operand := n.FirstPart(); {
	case n.First().Symbol() == "not":
		return r.Logic(n, Not, r.expression(operand, nil))
	case n.First().Symbol() == "#":
		return r.Size(n, r.expression(operand, nil))
	case operand.Kind() == syntax.Number:
		return r.Number(n, "-"+operand.Text())
	default:
		return r.Negate(n, r.expression(operand, nil))
	}
}

func (r *reader) conditional(n syntax.Node, hint *schema.Domain) *Expr {
	condition := r.expression(n.FirstPart(), nil)
	branches := append(r.expressions(n.FirstPart().NextPart(), hint), nil)
	return r.If(n, condition, branches[0], branches[1])
}

// warnOfAmbiguousIfs looks at the operands of a chain of ∧ or ∨.
func (r *reader) warnOfAmbiguousIfs(chain syntax.Node) {
	for left := chain.FirstPart(); left.NextPart().Exists() && !chain.Broken(); left = left.NextPart() {
		last, next := left, left.NextPart()
		for last.Kind() == syntax.Chain || last.Kind() == syntax.Unary {
			parts := slices.Collect(last.Parts())
			last = parts[len(parts)-1]
		}
		for next.Kind() == syntax.Chain && next.Token("and").Exists() {
			next = next.FirstPart()
		}
		if last.Kind() != syntax.If || next.Kind() == syntax.If || next.Kind() == syntax.Paren && next.FirstPart().Kind() == syntax.If {
			continue
		}
		operator, span := left.Next().Text(), last.Span()
		r.File.Report(diag.AmbiguousIf, span, "this if ends before %s %s; say with parentheses whether that is meant", operator, diag.Excerpt(next.Text())).
			Offer("Put the if in parentheses",
				diag.Edit{Location: r.File.At(syntax.Span{Start: span.Start, End: span.Start}), Text: "("},
				diag.Edit{Location: r.File.At(syntax.Span{Start: span.End, End: span.End}), Text: ")"})
	}
}

func (r *reader) let(n syntax.Node, hint *schema.Domain) *Expr {
	defer r.Enter()()
	name := n.FirstPart()
	bound := r.expression(name.NextPart(), nil)
	v := r.Bind(name, index.Variable, bound.Domain)
	return r.Let(n, v, bound, r.expression(name.NextPart().NextPart(), hint))
}

func (r *reader) quantifier(n syntax.Node) *Expr {
	defer r.Enter()()
	var binders []Binder
	var guard *Expr
	for part := range n.FirstPart().Parts() {
		if part.Kind() == syntax.Guard {
			guard = r.expression(part.FirstPart(), nil)
			continue
		}
		names := slices.Collect(part.Parts())
		within := r.binderRange(names[len(names)-1])
		for _, name := range names[:len(names)-1] {
			binders = append(binders, r.Binder(name, within, binders))
		}
	}
	op := Op(n.First().Symbol())
	if n.Kind() == syntax.Comprehension {
		op = map[Op]Op{"{": SetOf, "[": ListOf}[op]
	}
	if body := n.FirstPart().NextPart(); body.Exists() {
		return r.Quantify(n, op, binders, guard, r.expression(body, nil))
	}
	return r.Quantify(n, op, binders, guard, r.binding(n.FirstPart(), binders))
}

// binding returns the variable of a single binder, or the tuple of those of several.
func (r *reader) binding(n syntax.Node, binders []Binder) *Expr {
	uses := make([]*Expr, len(binders))
	for i, binder := range binders {
		uses[i] = r.Use(n, binder.Variable)
	}
	if len(uses) == 1 {
		return uses[0]
	}
	return r.Collect(n, Tuple, uses...)
}

// binderRange checks a range, in which a type stands for its elements.
func (r *reader) binderRange(n syntax.Node) *Expr {
	if n.Kind() == syntax.Name {
		if t, v := r.Schema.Type(n.Value()), r.Lookup(n.Value()); t != nil && (v == nil || !v.Domain.Is(value.Set, value.List)) {
			r.File.Use(n, t.Symbol, r.scope(schema.TypeValue))
			return r.Extent(n, t.Kind, t.Below())
		}
	}
	known := len(r.File.Diagnostics)
	within := r.expression(n, schema.TypeValue)
	if found := r.File.Diagnostics[known:]; n.Kind() == syntax.Name && len(found) == 1 && found[0].Code == diag.UnknownName {
		r.Schema.OfferDeclaration(found[0], n.Value(), schema.Need{Kind: value.Vertex})
	}
	return within
}
