package progres

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A reader turns the paths and expressions of one declaration into typed GRAL.
type reader struct {
	*gral.Builder
	*checker
	declaration syntax.Node
	vertices    *schema.TypeSet
}

func (c *checker) reader(b *gral.Builder, declaration syntax.Node) *reader {
	return &reader{b, c, declaration, c.schema.AllTypes(value.Vertex)}
}

// declarePath returns the function that adds the constraint for its cardinality, once it is checked.
func (c *checker) declarePath(n syntax.Node) func(start) {
	d := &gral.Definition{Declaration: gral.Declaration{Symbol: c.file.Declare(n.FirstPart(), index.Path, n), Node: n, Path: c.file.Path}}
	c.lostPath = c.lostPath || d.Symbol.Name == ""
	c.module.Define(c.file, d)
	var link schema.Link
	d.Symbol.About = func() index.Description {
		ends := n.Child(syntax.End)
		return index.Description{Signature: gral.Shorten(n.Text()), Detail: diag.Excerpt(ends.Text() + " -> " + ends.NextPart().Text()), Doc: n.Doc()}
	}
	d.Check = func(b *gral.Builder) {
		link = c.link(n)
		c.goals[d] = link.Goal
		c.reader(b, n).define(d, link)
	}
	return func(start start) {
		if !d.Broken && link.Goal.Max != schema.Unbounded && c.module.Lookup(d.Symbol.Name) == d {
			bound := &gral.Constraint{Declaration: gral.Declaration{Symbol: d.Symbol, Node: n, Path: d.Path}}
			start(&bound.Declaration).Bound(bound, d, link.Start.Type.Below(), link.Goal.Max)
			c.module.Bounds = append(c.module.Bounds, bound)
		}
	}
}

func (r *reader) define(d *gral.Definition, link schema.Link) {
	body, starts, goals := d.Node.Child(syntax.End).NextPart().NextPart(), r.below(link.Start.Type), r.below(link.Goal.Type)
	p := r.Path(body, starts, func() *path.Expr { return path.Sequence(path.Test(starts, nil), r.steps(body, starts)) })
	d.Walk = path.Sequence(p.Expr, path.Test(goals, nil))
	if d.Broken || p.Excused || p.Goals.Meets(goals) || goals.Incomplete() {
		return
	}
	leads := "nowhere"
	if !p.Goals.Empty() {
		leads = "only to " + gral.Describe(schema.Elements(value.Vertex, p.Goals))
	}
	r.Mismatch(body, "%s must lead to %s, but from %s its body leads %s",
		d.Symbol.Name, diag.Article(link.Goal.Type.Name), diag.Article(link.Start.Type.Name), leads)
}

// below returns a type and those below it, or all if the type is in error.
func (r *reader) below(t *schema.Type) *schema.TypeSet {
	if t == nil {
		r.Break()
		return r.vertices
	}
	return t.Below()
}

// after returns the types that some steps lead to. Where they lead nowhere, what follows them may be about any.
func (r *reader) after(steps *path.Expr, from *schema.TypeSet) *schema.TypeSet {
	if !steps.TooLarge() {
		if typing := path.Type(r.Schema, steps, from); !typing.Vague && !typing.Goals.Empty() {
			return typing.Goals
		}
	}
	return r.vertices
}

// steps checks a path that is followed from vertices of some types. Within a loop they are taken to be any.
func (r *reader) steps(n syntax.Node, from *schema.TypeSet) *path.Expr {
	first := n.FirstPart()
	switch n.Kind() {
	case syntax.Name:
		return r.named(n, from)
	case syntax.Forward:
		return r.edge(first, schema.Out, from)
	case syntax.Backward:
		return r.edge(first, schema.In, from)
	case syntax.Paren:
		return r.steps(first, from)
	case syntax.Chain:
		return r.chainOfSteps(n, from)
	case syntax.Repeat:
		return gral.Repeat(r.steps(first, r.vertices), n)
	case syntax.While:
		holds, fails := r.condition(first, r.vertices)
		return path.Sequence(path.Repeat(path.Sequence(holds, r.steps(first.NextPart(), r.vertices)), 0, path.Forever), fails)
	case syntax.FirstOf:
		return r.firstThatReaches(n, from)
	default:
		holds, _ := r.condition(n, from)
		return holds
	}
}

func (r *reader) chainOfSteps(n syntax.Node, from *schema.TypeSet) *path.Expr {
	var parts []*path.Expr
	inTurn := n.Token("&").Exists()
	for part := range n.Parts() {
		if parts = append(parts, r.steps(part, from)); inTurn {
			from = r.after(parts[len(parts)-1], from)
		}
	}
	if inTurn {
		return path.Sequence(parts...)
	}
	return path.Choice(parts...)
}

// firstThatReaches makes "[p | q]" into "p, or q where p reaches nothing", which can be followed backwards too.
func (r *reader) firstThatReaches(n syntax.Node, from *schema.TypeSet) (rest *path.Expr) {
	for _, part := range slices.Backward(slices.Collect(n.Parts())) {
		if steps := r.steps(part, from); rest == nil {
			rest = steps
		} else {
			rest = path.Choice(steps, path.Sequence(path.Test(r.vertices, r.Negated(r.Reaches(part, steps))), rest))
		}
	}
	return rest
}

// condition returns the tests for a condition and for its opposite. Any other path holds where it reaches anything.
func (r *reader) condition(n syntax.Node, from *schema.TypeSet) (holds, fails *path.Expr) {
	var guard path.Guard
	switch first := n.FirstPart(); n.Kind() {
	case syntax.Paren:
		return r.condition(first, from)
	case syntax.Unary:
		fails, holds = r.condition(first, from)
		return holds, fails
	case syntax.InstanceOf:
		t := r.resolve(first, r.Schema.Need(value.Vertex))
		if t == nil || t.Incomplete {
			return r.Excuse(), r.Excuse()
		}
		others := r.Schema.TypesWhere(func(other *schema.Type) bool { return other.Kind == value.Vertex && !other.IsA(t) })
		return path.Test(t.Below(), nil), path.Test(others, nil)
	case syntax.Valid:
		guard = r.Guard("self", schema.Elements(value.Vertex, from), func(*gral.Variable) *gral.Expr { return r.expression(first) })
	default:
		guard = r.Reaches(n, r.steps(n, from))
	}
	return path.Test(r.vertices, guard), path.Test(r.vertices, r.Negated(guard))
}

func (r *reader) edge(name syntax.Node, direction schema.Direction, from *schema.TypeSet) *path.Expr {
	t := r.resolve(name, schema.Need{Kind: value.Edge, Scope: r.edges(direction, from)})
	if t == nil || t.Incomplete {
		return r.Excuse()
	}
	return path.Step(t.Below(), nil, direction)
}

// edges yields the edge types that can be taken from vertices of some types.
func (r *reader) edges(direction schema.Direction, from *schema.TypeSet) index.Scope {
	return r.Schema.Scope(func(t *schema.Type) bool {
		return t.Kind == value.Edge && !path.Across(r.Schema, t.Below(), direction, from).Empty()
	})
}

// paths yields the other paths that can be followed from vertices of some types.
func (r *reader) paths(from *schema.TypeSet) index.Scope {
	return r.Module.Scope(func(d *gral.Definition) bool {
		start := r.Schema.Type(d.Node.Child(syntax.End).FirstPart().Value())
		return d.Node != r.declaration && (start == nil || start.Below().Meets(from))
	})
}

func (r *reader) named(name syntax.Node, from *schema.TypeSet) *path.Expr {
	scope, at := r.paths(from), len(r.File.Occurrences)
	defer func() { r.File.Occurrences[at].OrKeyword = true }()
	if d := r.Module.Lookup(name.Value()); d != nil {
		r.File.Use(name, d.Symbol, scope)
		return r.Follow(name, d)
	}
	switch t := r.Schema.Type(name.Value()); {
	case t == nil || r.declaration.Broken():
		r.File.Unknown(name, scope, r.File.Unread.Or(r.lostPath || r.declaration.Broken()), "there is no path %q", name.Value())
	case t.Kind == value.Edge:
		r.misplaced(name, t, scope, "-"+name.Text()+"->")
	default:
		r.misplaced(name, t, scope, "instance_of "+name.Text())
	}
	return r.Excuse()
}

// misplaced reports a type that stands bare in a path.
func (r *reader) misplaced(name syntax.Node, t *schema.Type, scope index.Scope, step string) {
	r.File.WrongKind(name, t.Symbol, scope, string(t.Symbol.Kind), "path").Suggest(step, step)
}
