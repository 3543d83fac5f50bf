package gral

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

var (
	wholeGraph = &index.Symbol{Name: "graph", Kind: index.BuiltIn, About: func() index.Description {
		return index.Description{Signature: "graph", Detail: "graph", Doc: "The whole graph. Its own attributes are read as graph.title."}
	}}
	vertexByName = &index.Symbol{Name: "vertex", Kind: index.BuiltIn, Template: `vertex("$1")`, About: func() index.Description {
		return index.Description{
			Signature: "vertex(name)", Detail: "vertex(name)", Parameters: []string{"name"},
			Doc: "The vertex of this name, even if a type or a definition has the name too. Only in queries.",
		}
	}}
)

// scope yields all that may start an expression here, and first what the hint suggests.
func (r *reader) scope(hint *schema.Domain) index.Scope {
	variables := r.Variables()
	return func(yield func(*index.Symbol) bool) {
		types := r.Schema.Scope(func(*schema.Type) bool { return true })
		if hint != nil && hint.Kind == value.Enum {
			index.Scopes(hint.Scope(), variables, r.functions())(yield)
			return
		}
		scopes := []index.Scope{variables, r.functions(), types}
		if hint == schema.TypeValue {
			scopes = []index.Scope{types, variables, r.functions()}
		}
		for _, d := range r.Schema.Domains {
			if d.Kind == value.Enum {
				scopes = append(scopes, d.Scope())
			}
		}
		if r.elements != nil {
			scopes = append(scopes, r.elements.Scope(value.Undefined))
		}
		index.Scopes(scopes...)(yield)
	}
}

func (r *reader) functions() index.Scope {
	others := []*index.Symbol{wholeGraph}
	if r.elements != nil {
		others = append(others, vertexByName)
	}
	return index.Scopes(
		r.Module.Scope(func(d *Definition) bool { return !d.isPath() }),
		index.ScopeOf(builtIns, builtIn.symbol),
		index.ScopeOf(others, func(s *index.Symbol) *index.Symbol { return s }),
	)
}

// name resolves the first that fits: a variable; a type, a definition or an enum literal; an element of the graph.
func (r *reader) name(n syntax.Node, hint *schema.Domain) *Expr {
	name, scope := n.Value(), r.scope(hint)
	if v := r.Lookup(name); v != nil {
		r.File.Use(n, v.Symbol, scope)
		return r.Use(n, v)
	}
	if hint != nil && hint.Kind == value.Enum && hint.Symbol != nil && hint.Member(name) != nil {
		r.File.Use(n, hint.Member(name).Symbol, scope)
		return r.Constant(n, hint.Member(name).Value, hint)
	}
	if t := r.Schema.Type(name); t != nil {
		r.File.Use(n, t.Symbol, scope)
		return r.Constant(n, t.Value(), schema.TypeValue)
	}
	if d := r.Module.Lookup(name); d != nil && !d.isPath() {
		r.File.Use(n, d.Symbol, scope)
		return r.Apply(n, d, nil)
	}
	if enums := r.Schema.Enums(name); enums != nil {
		use := r.File.Use(n, enums[0].Member(name).Symbol, scope)
		for _, other := range enums[1:] {
			use.Also = append(use.Also, other.Member(name).Symbol)
		}
		return r.Constant(n, enums[0].Member(name).Value, r.Schema.LiteralDomain(name))
	}
	if name == wholeGraph.Name {
		r.File.Use(n, wholeGraph, scope)
		return r.Constant(n, value.WholeGraph, schema.AnyGraph)
	}
	if e := r.element(n, scope, value.Undefined); e != nil {
		return e
	}
	return r.unresolved(n, scope, "value", hint)
}

func (r *reader) element(n syntax.Node, scope index.Scope, kind value.Kind) *Expr {
	if r.elements == nil {
		return nil
	}
	element, t, symbol := r.elements.Element(n.Value())
	if t == nil || kind != value.Undefined && t.Kind != kind {
		return nil
	}
	r.File.Use(n, symbol, scope)
	return r.Constant(n, element, schema.Elements(t.Kind, t.Below()))
}

// unresolved reports a name that stands for nothing of the needed sort.
func (r *reader) unresolved(n syntax.Node, scope index.Scope, needed string, hint *schema.Domain) *Expr {
	name := n.Value()
	switch symbol := r.anySymbol(name); {
	case symbol != nil && symbol.Kind == index.BuiltIn:
		r.File.Use(n, symbol, scope)
		r.Mismatch(n, "%s is a function, and needs its arguments in parentheses", name)
	case symbol != nil && !r.Module.unread.Or(false).Has(name):
		r.File.WrongKind(n, symbol, scope, string(symbol.Kind), needed)
	default:
		// A syntax error in this declaration may have cost it the binder of the name.
		hidden := hint != nil && hint.Incomplete || r.owner.Node.Broken() || r.Module.hides(name)
		r.advise(n, r.File.Unknown(n, scope, r.Schema.Unread.Or(hidden || r.Schema.Unread.Any), "there is no %s %q", map[string]string{
			"value": "variable, definition or type", "function": "function",
		}[needed], name), needed == "function", hint)
	}
	return r.Invalid(n)
}

// advise adds to the diagnostic of an unknown name what else the name may be meant for.
func (r *reader) advise(n syntax.Node, d *diag.Diagnostic, called bool, hint *schema.Domain) {
	switch name := n.Text(); {
	case d.Miscased(name, "true", "false", "not", "pairs", "simplePairs"):
	case called && slices.Contains([]string{"count", "size", "len", "length", "card"}, strings.ToLower(name)):
		d.Reword(fmt.Sprintf(`there is no function %q; GRAL counts with "#", as in #nodes()`, name), "#")
	case called && name == vertexByName.Name:
		d.Reword("only a query can name a vertex; a constraint holds for every graph of the schema, so it picks one by an attribute")
	case !called && d.Fixes == nil && r.elements == nil && standsForVertex(n, hint):
		d.Message += "; if a vertex of a graph is meant, pick it by an attribute, since only a query can name one"
	}
}

// standsForVertex reports whether a name stands where a vertex would, and is longer than variables tend to be.
func standsForVertex(n syntax.Node, hint *schema.Domain) bool {
	const longestVariable = 2
	kind := n.Parent().Kind()
	return len(n.Text()) > longestVariable && (kind == syntax.Walk || kind == syntax.Select || hint != nil && hint.Kind == value.Vertex)
}

// ownSymbol returns that of the variable or definition of a name, or nil.
func (r *reader) ownSymbol(name string) *index.Symbol {
	if v := r.Lookup(name); v != nil {
		return v.Symbol
	}
	if d := r.Module.Lookup(name); d != nil {
		return d.Symbol
	}
	return nil
}

func (r *reader) anySymbol(name string) *index.Symbol {
	if symbol := r.ownSymbol(name); symbol != nil {
		return symbol
	}
	if f := findBuiltIn(Op(name)); f != nil {
		return f.symbol()
	}
	return r.Schema.Symbol(name)
}

// hides reports whether damage to the text may hide a definition of this name.
func (m *Module) hides(name string) bool {
	return m.unread.Has(name) || m.Parent != nil && m.Parent.hides(name)
}

func (r *reader) call(n syntax.Node) *Expr {
	name, first := n.FirstPart(), n.Child(syntax.Arguments).FirstPart()
	if d := r.Module.Lookup(name.Value()); d != nil && !d.isPath() {
		r.File.Use(name, d.Symbol, r.scope(nil))
		return r.Apply(n, d, r.expressions(first, nil))
	}
	if f := findBuiltIn(Op(name.Value())); f != nil {
		r.File.Use(name, f.symbol(), r.scope(nil))
		return r.builtIn(n, f, first)
	}
	if name.Value() == vertexByName.Name && r.elements != nil {
		r.File.Use(name, vertexByName, r.scope(nil))
		return r.vertex(n, first)
	}
	r.unresolved(name, r.functions(), "function", nil)
	r.expressions(first, nil)
	return r.Invalid(n)
}

func (r *reader) vertex(n, name syntax.Node) *Expr {
	if name.Kind() != syntax.String || name.NextPart().Exists() {
		r.Mismatch(n, "vertex takes the name of a vertex, as one string")
		return r.Invalid(n)
	}
	scope := index.ScopeOver(r.elements.Scope(value.Vertex), func(s *index.Symbol) *index.Symbol {
		s.Spelling = syntax.QuoteString(s.Name)
		return s
	})
	if e := r.element(name, scope, value.Vertex); e != nil {
		return e
	}
	r.File.Unknown(name, scope, index.Unread{}, "the graph has no vertex %q", name.Value())
	return r.Invalid(n)
}

func (r *reader) builtIn(n syntax.Node, f *builtIn, argument syntax.Node) *Expr {
	var args []*Expr
	for ; argument.Exists() && (f.types == value.Undefined || len(args) < len(f.parameters)); argument = argument.NextPart() {
		if f.op == IsA && len(args) == 1 {
			args = append(args, r.expression(argument, schema.TypeValue))
		} else {
			args = append(args, r.expression(argument, nil))
		}
	}
	var types *schema.TypeSet
	sound := true
	for need := r.Schema.Need(f.types); argument.Exists(); argument = argument.NextPart() {
		if argument.Kind() != syntax.Name {
			r.Mismatch(argument, "%s needs the name of %s type here", f.op, diag.Article(schema.KindName(f.types)))
			sound = false
		} else if t := r.resolveType(argument, need); t == nil {
			sound = false
		} else {
			types = include(types, t)
		}
	}
	if !sound {
		return r.Invalid(n)
	}
	return r.Call(n, string(f.op), f.op, types, args...)
}

// resolveType is Schema.ResolveType for a name that may be that of a variable or a definition instead.
func (r *reader) resolveType(name syntax.Node, need schema.Need) *schema.Type {
	if symbol := r.ownSymbol(name.Value()); symbol != nil && r.Schema.Symbol(name.Value()) == nil {
		r.File.WrongKind(name, symbol, need.Scope, string(symbol.Kind), schema.KindName(need.Kind)+" type")
		return nil
	}
	return r.Schema.ResolveType(r.File, name, need)
}

// include returns a set of types, which may be nil, with t and its subtypes added.
func include(types *schema.TypeSet, t *schema.Type) *schema.TypeSet {
	if types == nil {
		return t.Below()
	}
	return types.Union(t.Below())
}
