package gral

import (
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// The operations that PROGRES has and GRAL's own text lacks.
const (
	FirstDefined Op = "first defined" // alternatives
	Only         Op = "only"          // a set that a cardinality allows at most one member
)

// A PathBound is the most vertices that a path may reach from one.
type PathBound struct {
	Max     int
	Reached *Expr
}

// FirstDefined returns the first of some alternatives that has a value.
func (b *Builder) FirstDefined(n syntax.Node, alternatives ...*Expr) *Expr {
	d := schema.Nothing
	for _, alternative := range alternatives {
		d = b.Join(d, alternative, "each alternative before it is")
	}
	return b.New(n, FirstDefined, d, alternatives...)
}

// Only returns the one member of a set, which is undefined if it has none.
func (b *Builder) Only(n syntax.Node, set *Expr) *Expr {
	return b.New(n, Only, set.Domain.Part(0), set)
}

// Negated returns the guard that holds where one made by Guard does not.
func (b *Builder) Negated(guard path.Guard) path.Guard {
	g := guard.(*Guard)
	negated := &Guard{g.This, b.New(g.Condition.Node, Not, schema.Bool, g.Condition)}
	b.walk.guards = append(b.walk.guards, negated)
	return negated
}

// Reaches returns the guard that holds at the vertices from which some steps, written at n, lead anywhere.
func (b *Builder) Reaches(n syntax.Node, steps *path.Expr) path.Guard {
	vertex := schema.Elements(value.Vertex, b.Schema.AllTypes(value.Vertex))
	return b.Guard("self", vertex, func(this *Variable) *Expr {
		p := b.Path(n, nil, func() *path.Expr { return steps })
		p.Excused = true // a condition may well hold nowhere
		return b.Compare(n, Greater, b.Size(n, b.Reach(n, n, b.Use(n, this), p)), b.Number(n, "0"))
	})
}

// Bound makes c say that a named path reaches at most so many vertices from each of some type.
func (b *Builder) Bound(c *Constraint, d *Definition, starts *schema.TypeSet, most int) {
	n, v := c.Node, b.BindImplicit("self", "", schema.Elements(value.Vertex, starts))
	c.Bound = &PathBound{most, b.Reach(n, n, b.Use(n, v), b.Path(n, starts, func() *path.Expr { return b.Follow(n, d) }))}
	fits := b.Compare(n, AtMost, b.Size(n, c.Bound.Reached), b.Constant(n, value.OfInt(int64(most)), schema.Int))
	c.Body = b.Quantify(n, Forall, []Binder{{v, b.Extent(n, value.Vertex, starts)}}, nil, fits)
}
