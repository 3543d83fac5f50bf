package gral

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

var arrows = map[string][]schema.Direction{"-->": {schema.Out}, "<--": {schema.In}, "<->": {schema.Out, schema.In}}

// walks checks "v P", "v P w", or "u P v Q w", which means "u P v ∧ v Q w".
func (r *reader) walks(n syntax.Node) *Expr {
	var links []*Expr
	from := r.expression(n.FirstPart(), nil)
	for steps := n.FirstPart().NextPart(); steps.Exists(); steps = steps.NextPart().NextPart() {
		p := r.Path(steps, r.Starts(from), func() *path.Expr { return r.steps(steps) })
		r.describeArrows(steps, p)
		if !steps.NextPart().Exists() {
			if links != nil {
				r.Mismatch(steps, "this path needs a vertex to end at, like those before it")
				return r.Invalid(n)
			}
			return r.Reach(n, steps, from, p)
		}
		to := r.expression(steps.NextPart(), nil)
		links, from = append(links, r.Connects(n, steps, from, p, to)), to
		if !to.Domain.Is(value.Vertex) {
			from = r.Invalid(to.Node) // it has been reported as the end
		}
	}
	if len(links) == 1 {
		return links[0]
	}
	return r.Logic(n, And, links...)
}

// describeArrows lets hover on an arrow say where the whole path leads.
func (r *reader) describeArrows(steps syntax.Node, p *TypedPath) {
	symbol := &index.Symbol{Name: steps.Text(), Kind: index.Keyword, About: func() index.Description {
		return index.Description{Signature: diag.Excerpt(steps.Text()), Doc: "A path.", Facts: []index.Fact{r.Leads(p)}}
	}}
	var visit func(n syntax.Node)
	visit = func(n syntax.Node) {
		if n.Kind() == syntax.Arrow {
			r.File.Use(n.First(), symbol, nil)
		} else if n.Kind() != syntax.Restriction {
			for part := range n.Parts() {
				visit(part)
			}
		}
	}
	visit(steps)
}

func (r *reader) steps(n syntax.Node) *path.Expr {
	switch n.Kind() {
	case syntax.Arrow:
		return r.arrow(n)
	case syntax.Restriction:
		return r.restriction(n.FirstPart())
	case syntax.Repeat:
		return Repeat(r.steps(n.FirstPart()), n)
	default:
	}
	var parts []*path.Expr
	for part := range n.Parts() {
		parts = append(parts, r.steps(part))
	}
	switch {
	case parts == nil:
		return r.Excuse()
	case n.Kind() == syntax.Alternatives:
		return path.Choice(parts...)
	}
	return path.Sequence(parts...)
}

func (r *reader) arrow(n syntax.Node) *path.Expr {
	directions, filter := arrows[n.First().Symbol()], n.Child(syntax.Filter)
	var choices []*path.Expr
	var types *schema.TypeSet
	entry := path.Entry()
	need := schema.Need{Kind: value.Edge, Scope: r.leaving(directions, entry)}
	for name := filter.FirstPart(); name.Kind() == syntax.Name; name = name.NextPart() {
		if d := r.Module.Lookup(name.Value()); d != nil {
			choices = append(choices, r.namedStep(name, d, directions, need.Scope))
		} else if name.Value() != "" && r.Schema.Symbol(name.Value()) == nil && r.Module.hides(name.Value()) {
			r.File.Use(name, nil, need.Scope)
			choices = append(choices, r.Excuse())
		} else if t := r.resolveType(name, need); t == nil {
			choices = append(choices, r.Excuse())
		} else {
			types = include(types, t)
		}
	}
	if types != nil || choices == nil {
		if types == nil {
			types = r.Schema.AllTypes(value.Edge)
		}
		choices = append(choices, path.Step(types, r.guard(filter, value.Edge, types), directions...))
	} else {
		r.guard(filter, value.Edge, nil)
	}
	if types != nil && types.Incomplete() {
		r.Break()
	}
	if len(choices) == 1 {
		return entry.To(Repeat(choices[0], n)) // a lone type must fit the first step
	}
	return Repeat(entry.To(path.Choice(choices...)), n)
}

// leaving yields the edge types and named paths that can be taken from where the path has come to at entry.
func (r *reader) leaving(directions []schema.Direction, entry *path.Expr) index.Scope {
	before := r.Before()
	return func(yield func(*index.Symbol) bool) {
		from := before(entry)
		leads := func(e *path.Expr) bool { return !path.Type(r.Schema, e, from).Goals.Empty() }
		index.Scopes(
			r.Schema.Scope(func(t *schema.Type) bool {
				return t.Kind == value.Edge && leads(path.Step(t.Below(), nil, directions...))
			}),
			r.Module.Scope(func(d *Definition) bool {
				return d.isPath() && d.Walk != nil && !d.Broken && leads(oriented(d.Walk, directions))
			}),
		)(yield)
	}
}

func oriented(e *path.Expr, directions []schema.Direction) *path.Expr {
	switch {
	case len(directions) > 1:
		return path.Choice(e, path.Reverse(e))
	case directions[0] == schema.In:
		return path.Reverse(e)
	}
	return e
}

func (r *reader) namedStep(name syntax.Node, d *Definition, directions []schema.Direction, scope index.Scope) *path.Expr {
	if !d.isPath() {
		r.File.WrongKind(name, d.Symbol, scope, string(d.Symbol.Kind), "edge type or path")
		return r.Excuse()
	}
	if name.Parent().Child(syntax.Guard).Exists() {
		r.File.WrongKind(name, d.Symbol, scope, "path", "edge type").Message += ", since the condition looks at one edge"
		return r.Excuse()
	}
	r.File.Use(name, d.Symbol, scope)
	return oriented(r.Follow(name, d), directions)
}

func (r *reader) restriction(filter syntax.Node) *path.Expr {
	var types *schema.TypeSet
	sound, entry, before := true, path.Entry(), r.Before()
	need := schema.Need{Kind: value.Vertex, Scope: r.Schema.Scope(func(t *schema.Type) bool { return t.Below().Meets(before(entry)) })}
	for name := filter.FirstPart(); name.Kind() == syntax.Name; name = name.NextPart() {
		if t := r.resolveType(name, need); t != nil {
			types = include(types, t)
		} else {
			sound = false
		}
	}
	if !sound {
		r.guard(filter, value.Vertex, nil)
		return entry.To(r.Excuse())
	}
	if types == nil {
		types = r.Schema.AllTypes(value.Vertex)
	}
	return entry.To(path.Test(types, r.guard(filter, value.Vertex, types)))
}

// guard checks the condition of a filter, if it has one. Without types, "this" is in error.
func (r *reader) guard(filter syntax.Node, kind value.Kind, types *schema.TypeSet) path.Guard {
	condition := filter.Child(syntax.Guard).FirstPart()
	if !condition.Exists() {
		return nil
	}
	this := schema.Invalid
	if types != nil {
		this = schema.Elements(kind, types)
	}
	return r.Guard("this", this, func(*Variable) *Expr { return r.expression(condition, nil) })
}
