package gral

import (
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A walk collects what is learnt while the steps of one path are made.
type walk struct {
	guards []*Guard
	typing *path.Typing
	// excused is set if an error, or a warning elsewhere, explains why the path may be empty.
	excused bool
}

// A TypedPath is a path with the types that it can reach.
type TypedPath struct {
	Path
	// Starts are the types that it is followed from, and Goals those that it can then end at.
	Starts, Goals *schema.TypeSet
	// Excused is set if Goals may lack types, or be empty, for a reason that is reported elsewhere.
	Excused bool
}

// Path returns the path that steps makes, typed from vertices of some types, or from any if that is nil.
func (b *Builder) Path(n syntax.Node, starts *schema.TypeSet, steps func() *path.Expr) *TypedPath {
	outer, w := b.walk, &walk{}
	b.walk = w
	p := &TypedPath{Path: Path{Expr: steps()}, Starts: starts}
	b.walk, p.Guards = outer, w.guards
	if starts == nil {
		p.Starts = b.Schema.AllTypes(value.Vertex)
	}
	if p.Expr.TooLarge() {
		b.File.Report(diag.Limit, n.Span(), "the automaton of this path passes the limit of %d states", path.MaxStates)
		b.Break()
		p.Expr, w.excused = path.Step(b.Schema.AllTypes(value.Edge), nil, schema.Out, schema.In), true
	}
	w.typing = path.Type(b.Schema, p.Expr, p.Starts)
	p.Goals, p.Excused = w.typing.Goals, w.excused || w.typing.Vague || b.owner.Node.Broken()
	return p
}

// Repeat applies the iteration that n has as its own operator, if any.
func Repeat(e *path.Expr, n syntax.Node) *path.Expr {
	switch {
	case n.Token("*").Exists():
		return path.Repeat(e, 0, path.Forever)
	case n.Token("+").Exists():
		return path.Repeat(e, 1, path.Forever)
	case n.Token("?").Exists():
		return path.Repeat(e, 0, 1)
	case n.Token("^").Exists():
		count, _ := strconv.Atoi(n.Child(syntax.Number).Text()) // too many digits give the largest int
		return path.Repeat(e, count, count)
	}
	return e
}

// Excuse notes that a step of the current path is in error, and returns one that stands in for it.
func (b *Builder) Excuse() *path.Expr {
	b.Break()
	b.walk.excused = true
	return path.Repeat(path.Step(b.Schema.AllTypes(value.Edge), nil, schema.Out, schema.In), 0, path.Forever)
}

// Follow returns the steps of a named path.
func (b *Builder) Follow(n syntax.Node, d *Definition) *path.Expr {
	if !b.Need(n, d) || d.Broken {
		return b.Excuse()
	}
	b.walk.excused = b.walk.excused || d.empty
	return d.Walk
}

// Guard returns the guard for a step of the current path. Within condition, name stands for the edge or vertex.
func (b *Builder) Guard(name string, this *schema.Domain, condition func(this *Variable) *Expr) path.Guard {
	defer b.Enter()()
	g := &Guard{This: b.BindImplicit(name, "The "+schema.KindName(this.Kind)+" that the filter looks at.", this)}
	g.Condition = b.Predicate(condition(g.This), "a filter")
	b.walk.guards = append(b.walk.guards, g)
	return g
}

// Before returns a function that gives the types at which the current path can come to an Entry.
// Until the path is complete, and if it cannot come there, that is all vertex types.
func (b *Builder) Before() func(entry *path.Expr) *schema.TypeSet {
	w, s := b.walk, b.Schema
	return func(entry *path.Expr) *schema.TypeSet {
		if w.typing != nil && !w.typing.Before(entry).Empty() {
			return w.typing.Before(entry)
		}
		return s.AllTypes(value.Vertex)
	}
}

// Starts returns the types of a vertex, or of a set of them, that a path is to be followed from. It is nil if they are not known.
func (b *Builder) Starts(from *Expr) *schema.TypeSet {
	const needs = "a vertex or a set of vertices to start from"
	d := from.Domain
	if d.Kind == value.Set || d.Kind == value.List {
		d = d.Parts[0]
	}
	if !b.Expect(from, "a path", needs, value.Vertex, value.Set, value.List) || !b.expect(d.Is(value.Vertex), from, "a path", needs) {
		return nil
	}
	return d.Types
}

// warnIfEmpty reports a path that can reach nothing, and returns whether it did.
func (b *Builder) warnIfEmpty(n syntax.Node, p *TypedPath) bool {
	if p.Excused || !p.Goals.Empty() {
		return false
	}
	b.File.Report(diag.EmptyPath, n.Span(), "the schema allows no walk %s from %s", diag.Excerpt(n.Text()), Describe(schema.Elements(value.Vertex, p.Starts)))
	return true
}

// Reach returns the set of the vertices that a path, which is written at steps, leads to.
func (b *Builder) Reach(n, steps syntax.Node, from *Expr, p *TypedPath) *Expr {
	b.warnIfEmpty(steps, p)
	e := b.New(n, Reach, schema.Of(value.Set, b.reached(p)), from)
	e.Path = &p.Path
	return e
}

func (b *Builder) reached(p *TypedPath) *schema.Domain {
	if p.Excused || p.Goals.Empty() {
		return schema.Elements(value.Vertex, b.Schema.AllTypes(value.Vertex))
	}
	return schema.Elements(value.Vertex, p.Goals)
}

// Connects returns whether a path, which is written at steps, leads from one vertex to another.
func (b *Builder) Connects(n, steps syntax.Node, from *Expr, p *TypedPath, to *Expr) *Expr {
	b.Expect(to, "a path", "a vertex to end at", value.Vertex)
	if goals := to.Domain.Types; !b.warnIfEmpty(steps, p) && !p.Excused && to.Domain.Kind == value.Vertex && !goals.Meets(p.Goals) && !goals.Incomplete() {
		b.File.Report(diag.EmptyPath, steps.Span(), "the schema allows no walk %s from %s to %s; it leads to %s", diag.Excerpt(steps.Text()),
			Describe(schema.Elements(value.Vertex, p.Starts)), Describe(to.Domain), Describe(b.reached(p)))
	}
	e := b.New(n, Connects, schema.Bool, from, to)
	e.Path = &p.Path
	return e
}

// Pairs returns the Pairs or SimplePairs that a path joins.
func (b *Builder) Pairs(n, steps syntax.Node, op Op, p *TypedPath) *Expr {
	b.warnIfEmpty(steps, p)
	e := b.New(n, op, schema.Of(value.Set, schema.Of(value.Tuple, b.reached(b.reversed(p)), b.reached(p))))
	e.Path = &p.Path
	return e
}

func (b *Builder) reversed(p *TypedPath) *TypedPath {
	return &TypedPath{Goals: path.Type(b.Schema, path.Reverse(p.Expr), p.Goals).Goals.Intersection(p.Starts), Excused: p.Excused}
}

// Leads returns the fact for hover that says from which types a path leads to which.
func (b *Builder) Leads(p *TypedPath) index.Fact {
	if p.Goals.Empty() {
		return index.Fact{Label: "leads", Items: []string{"nowhere"}}
	}
	from, to := schema.Elements(value.Vertex, b.reversed(p).Goals), schema.Elements(value.Vertex, p.Goals)
	return index.Fact{Label: "leads", Items: []string{from.String() + " -> " + to.String()}}
}

// end returns the domain of the vertices that edges lead to in a direction.
func (b *Builder) end(edges *schema.Domain, d schema.Direction) *schema.Domain {
	all := b.Schema.AllTypes(value.Vertex)
	if edges.Types == nil || edges.Types.Incomplete() {
		return schema.Elements(value.Vertex, all)
	}
	return schema.Elements(value.Vertex, path.Across(b.Schema, edges.Types, d, all))
}
