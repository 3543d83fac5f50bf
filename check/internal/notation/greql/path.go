package greql

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// The variables of the conditions in a path.
const thisVertex, thisEdge = "thisVertex", "thisEdge"

// walk lowers "v P", "P w" and "v P w".
func (r *reader) walk(n syntax.Node) *gral.Expr {
	route := parts(n)
	at := slices.IndexFunc(route, isPath)
	steps := route[at]
	forward := func() *path.Expr { return r.steps(steps) }
	switch {
	case n.Token(":-)").Exists():
		return r.declineRoute(n, "path systems")
	case len(route) == 1:
		return r.declineRoute(n, "a path as a value")
	case len(route) > at+2:
		return r.declineRoute(n, "a vertex within a path")
	case at == 0:
		goal := r.expression(route[1])
		return r.Reach(n, steps, goal, r.Path(steps, r.Starts(goal), func() *path.Expr { return path.Reverse(forward()) }))
	}
	start := r.expression(route[0])
	p := r.Path(steps, r.Starts(start), forward)
	if len(route) == 2 {
		return r.Reach(n, steps, start, p)
	}
	return r.Connects(n, steps, start, p, r.expression(route[2]))
}

func isPath(n syntax.Node) bool { return n.Kind() == syntax.Alternatives }

// declineRoute still resolves the names in the parts of n.
func (r *reader) declineRoute(n syntax.Node, construct string) *gral.Expr {
	invalid := r.decline(n, construct)
	for part := range n.Parts() {
		if isPath(part) {
			r.Path(part, nil, func() *path.Expr { return r.steps(part) })
		} else {
			r.expression(part)
		}
	}
	return invalid
}

func (r *reader) steps(n syntax.Node) *path.Expr {
	switch n.Kind() {
	case syntax.Arrow:
		return r.arrow(n)
	case syntax.Restriction:
		return r.restriction(n.FirstPart())
	case syntax.Repeat:
		if n.Token("T").Exists() {
			return path.Reverse(r.steps(n.FirstPart()))
		}
		return gral.Repeat(r.steps(n.FirstPart()), n)
	case syntax.Group:
		return r.group(n)
	default:
	}
	var inner []*path.Expr
	for part := range n.Parts() {
		inner = append(inner, r.steps(part))
	}
	switch {
	case inner == nil:
		return r.Excuse()
	case isPath(n):
		return path.Choice(inner...)
	}
	return path.Sequence(inner...)
}

func (r *reader) group(n syntax.Node) *path.Expr {
	switch {
	case n.FirstPart().NextPart().Exists():
		r.declineRoute(n, "a vertex within a path")
		return r.Excuse()
	case n.First().Symbol() == "[":
		return path.Repeat(r.steps(n.FirstPart()), 0, 1)
	}
	return r.steps(n.FirstPart())
}

func (r *reader) restriction(filter syntax.Node) *path.Expr {
	types := r.types(filter, value.Vertex)
	if guard := r.guard(filter, thisVertex, value.Vertex, types); types != nil {
		return path.Test(types, guard)
	}
	return r.Excuse()
}

// guard lowers the condition of a filter, if it has one. Without types, its variable is in error.
func (r *reader) guard(filter syntax.Node, variable string, kind value.Kind, types *schema.TypeSet) path.Guard {
	condition, this := filter.Child(syntax.Guard).FirstPart(), schema.Invalid
	if !condition.Exists() {
		return nil
	}
	if types != nil {
		this = schema.Elements(kind, types)
	}
	defer r.enterLoop()()
	return r.Guard(variable, this, func(*gral.Variable) *gral.Expr { return r.expression(condition) })
}

var directions = [...]schema.Direction{schema.Out, schema.In}

// takes reports whether an arrow takes the edges of a class in a direction.
func takes(arrow string, t *schema.Type, d schema.Direction) bool {
	switch arrow {
	case "-->":
		return d == schema.Out
	case "<--":
		return d == schema.In
	case "<>--":
		return t.Aggregation != schema.Plain && d == t.Whole
	case "--<>":
		return t.Aggregation != schema.Plain && d != t.Whole
	}
	return true
}

func (r *reader) arrow(n syntax.Node) *path.Expr {
	arrow, filter := n.First().Symbol(), n.Child(syntax.Filter)
	if edge := n.FirstPart(); edge.Exists() && edge != filter {
		r.decline(n, "an arrow along a given edge")
		r.expression(edge)
	}
	allowed, sound := r.edgeClasses(filter)
	if !sound {
		r.guard(filter, thisEdge, value.Edge, nil)
		return r.Excuse()
	}
	guard := r.guard(filter, thisEdge, value.Edge, allowed[schema.Out].Union(allowed[schema.In]))
	var choices []*path.Expr
	for _, d := range directions {
		types := r.Schema.TypesWhere(func(t *schema.Type) bool { return allowed[d].Has(t.ID) && takes(arrow, t, d) })
		if last := d == schema.In; !types.Empty() || last && choices == nil {
			choices = append(choices, path.Step(types, guard, d))
		}
	}
	return path.Choice(choices...)
}

// edgeClasses returns, for each direction, those that a filter allows by their class or by the role at their far end.
func (r *reader) edgeClasses(filter syntax.Node) (allowed [len(directions)]*schema.TypeSet, sound bool) {
	var classes, roles []syntax.Node
	for _, term := range terms(filter) {
		if r.isRole(term) {
			roles = append(roles, term.FirstPart().FirstPart())
		} else {
			classes = append(classes, term)
		}
	}
	byClass := r.Schema.NoTypes()
	if classes != nil || roles == nil {
		byClass = r.allowed(classes, value.Edge, r.declared(index.Role))
	}
	if sound = byClass != nil; !sound {
		byClass = r.Schema.NoTypes()
	}
	allowed[schema.Out], allowed[schema.In] = byClass, byClass
	for _, role := range roles {
		sound = r.useRole(role) && sound
		for _, d := range directions {
			allowed[d] = allowed[d].Union(r.leadingTo(role.Value(), d))
		}
	}
	return allowed, sound
}

// isRole reports whether a term is a bare name that no class has, and that a role has or that looks like one.
func (r *reader) isRole(term syntax.Node) bool {
	name := term.FirstPart().FirstPart()
	initial, _ := utf8.DecodeRuneInString(name.Value())
	return name.Text() == term.Text() && r.find(name.Value()) == nil && (unicode.IsLower(initial) || len(r.roles(name.Value())) > 0)
}

func (r *reader) roles(name string) []*index.Symbol {
	return slices.DeleteFunc(slices.Collect(r.declared(index.Role)), func(s *index.Symbol) bool { return s.Name != name })
}

// leadingTo returns the edge classes that have a role, or inherit it, at the end that a direction leads to.
func (r *reader) leadingTo(role string, d schema.Direction) *schema.TypeSet {
	types := r.Schema.NoTypes()
	for _, t := range r.Schema.Types {
		for _, link := range t.Links {
			if _, far := link.Ends(d); far.Role == role {
				types = types.Union(t.Below())
			}
		}
	}
	return types
}

// useRole records the name of a role, which may stand for the ends of several classes, or reports that there is none.
func (r *reader) useRole(name syntax.Node) bool {
	scope := index.Scopes(r.declared(index.Role), r.classScope("", func(t *schema.Type) bool { return t.Kind == value.Edge }))
	ends := r.roles(name.Value())
	if len(ends) == 0 {
		r.File.Unknown(name, scope, r.Schema.Unread, "there is no role %q", name.Value())
		return false
	}
	r.File.Use(name, ends[0], scope).Also = ends[1:]
	return true
}
