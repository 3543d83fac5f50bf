package gral

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/scc"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

type progress uint8

const (
	waiting progress = iota
	checking
	checked
)

// mostLevels bounds the nesting of an expression with its definitions written out, and so the stack of checking and of evaluating it.
const mostLevels = 100 * syntax.MaxDepth

// An order checks each definition of a module when it is first used, since its domain is that of its body.
type order struct {
	module *Module
	file   *index.File
	stack  []*Definition
	levels int
	// tooDeep is set once the limit has been reported; one chain passes it many times.
	tooDeep bool
}

func (o *order) builder(d *Declaration) *Builder {
	d.Broken = d.Broken || d.Node.Broken()
	return &Builder{File: o.file, Module: o.module, Schema: o.module.Schema, owner: d, order: o}
}

func (o *order) check(d *Definition) {
	d.progress, o.stack = checking, append(o.stack, d)
	d.Check(o.builder(&d.Declaration))
	d.progress, d.Check, o.stack = checked, nil, o.stack[:len(o.stack)-1]
}

// Need notes that the declaration uses d at n, and reports whether d has a Body or Walk to go by.
func (b *Builder) Need(n syntax.Node, d *Definition) bool {
	o, levels := b.order, depthOf(n)
	b.owner.uses = append(b.owner.uses, d)
	if d.progress == waiting {
		if !b.withinLimits(n, len(o.stack), o.levels+levels) {
			return false
		}
		o.levels += levels
		o.check(d)
		o.levels -= levels
	}
	if !b.withinLimits(n, d.depth, d.levels+levels) {
		return false
	}
	if top := len(o.stack) - 1; top >= 0 && !d.Broken {
		user := o.stack[top]
		user.depth, user.levels = max(user.depth, d.depth+1), max(user.levels, d.levels+levels)
	}
	if d.Broken || d.progress == checking {
		b.Break()
	}
	return d.progress == checked
}

func depthOf(n syntax.Node) (depth int) {
	for ; n.Exists(); n = n.Parent() {
		depth++
	}
	return depth
}

// withinLimits reports whether so many definitions may use each other, with so many levels in all. If not, it says so.
func (b *Builder) withinLimits(n syntax.Node, definitions, levels int) bool {
	what, limit := "definitions", syntax.MaxDepth
	if definitions < syntax.MaxDepth {
		if levels <= mostLevels {
			return true
		}
		what, limit = "the expressions of these definitions", mostLevels
	}
	if b.Break(); !b.order.tooDeep {
		b.order.tooDeep = true
		b.File.Report(diag.Limit, n.Span(), "%s nest past the limit of %d levels", what, limit)
	}
	return false
}

// Apply returns the value of a definition for some arguments.
func (b *Builder) Apply(n syntax.Node, d *Definition, args []*Expr) *Expr {
	if !b.Need(n, d) || d.Node.Broken() {
		return b.Invalid(n)
	}
	if len(args) != len(d.Parameters) {
		b.Mismatch(n, "%s takes %s, not %d", d.Symbol.Name, diag.Count(len(d.Parameters), "argument"), len(args))
		return b.Invalid(n)
	}
	for i, parameter := range d.Parameters {
		b.expect(Assignable(args[i].Domain, parameter.Domain), args[i], d.Symbol.Name, Describe(parameter.Domain)+" as "+parameter.Name)
	}
	e := b.New(n, Apply, d.Body.Domain, args...)
	e.Definition = d
	return e
}

// Assignable reports whether a value of one domain may stand where another is declared.
// An element fits if its type may: as with attributes, there is no cast to ask for a subtype.
func Assignable(from, to *schema.Domain) bool {
	switch {
	case from.Loose() || to.Loose():
		return true
	case from.Kind != to.Kind:
		return schema.Join(from, to) == to
	case from.Types != nil:
		return from.Types.Meets(to.Types) || from.Types.Incomplete() || to.Types.Incomplete()
	case from.Parts != nil:
		return slices.EqualFunc(from.Parts, to.Parts, Assignable)
	}
	return schema.Join(from, to) != nil
}

func (o *order) reportCycles() {
	definitions := o.module.Definitions
	uses := func(i int32, out []int32) []int32 {
		for _, used := range definitions[i].uses {
			if used.index < len(definitions) && definitions[used.index] == used {
				out = append(out, int32(used.index))
			}
		}
		return out
	}
	scc.Find(len(definitions), uses, func(component []int32, cyclic bool) {
		if !cyclic {
			return
		}
		slices.Sort(component)
		first, others := definitions[component[0]].Symbol, []string(nil)
		d := o.file.Report(diag.RecursiveDefinition, first.Declaration.Span, "%s uses itself", first.Name)
		for _, i := range component[1:] {
			others = append(others, definitions[i].Symbol.Name)
			d.Relate(definitions[i].Symbol.Declaration, "%s is on the cycle", definitions[i].Symbol.Name)
		}
		if others != nil {
			d.Message += ", by way of " + diag.Join(others, "and")
		}
	})
}
