package feature

import (
	"context"
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Hint is text to show after a name.
type Hint struct {
	Offset int
	Text   string
	// IsType tells the type of a variable from derived values.
	IsType bool
}

// Hints returns the types of the variables that are bound within a span, and the derived values of its elements.
func Hints(ctx context.Context, f *check.File, span syntax.Span) (hints []Hint, err error) {
	const mostHinted = 2000
	var declared []check.Symbol
	err = occurrences(ctx, f, span, func(o check.Occurrence) bool {
		// The type of a parameter stands in the text.
		if s := o.Symbols[0]; o.Declares && (s.Kind == check.VariableSymbol || isElement(s)) && span.Touches(s.Declaration.Span.End) {
			declared = append(declared, s)
		}
		return len(declared) < mostHinted
	})
	for i := 0; i < len(declared) && err == nil; i++ {
		var about check.Description
		if about, err = f.Describe(ctx, declared[i]); about.Hint != "" {
			hints = append(hints, Hint{declared[i].Declaration.Span.End, about.Hint, isVariable(declared[i])})
		}
	}
	return hints, err
}

// A Lens is a line of text above a declaration, which leads to some places.
type Lens struct {
	Span      syntax.Span
	Title     string
	Locations []check.Location
}

// mostLocations bounds those that a lens takes from one graph.
const mostLocations = 100

// hasLenses reports whether a file can declare types or constraints.
func hasLenses(f *check.File) bool { return f.IsSchema() || !f.IsGraph() }

// TypeLenses returns the number of instances for each type that f declares, if there is a graph to count them in.
func (p Project) TypeLenses(ctx context.Context, f *check.File) (lenses []Lens, err error) {
	if !hasLenses(f) {
		return nil, nil
	}
	graphs := p.Graphs(ctx, f)
	if len(graphs) == 0 {
		return nil, ctx.Err()
	}
	var types []check.Symbol
	perLine := map[int]int{}
	if err := declarations(ctx, f, func(s check.Symbol) bool {
		if isType(s) {
			types = append(types, s)
			perLine[lineOf(f.Text(), s.Declaration.Span.Start)]++
		}
		return !isElement(s)
	}); err != nil {
		return nil, err
	}
	for _, t := range types {
		lens, total := Lens{Span: t.Declaration.Span}, 0
		for _, graph := range graphs {
			n, first, err := graph.Instances(ctx, t.Name, mostLocations)
			if err != nil {
				return nil, err
			}
			total, lens.Locations = total+n, append(lens.Locations, first...)
		}
		// Lenses of one line stand side by side, and must say which is which.
		if lens.Title = count(total, "instance"); perLine[lineOf(f.Text(), lens.Span.Start)] > 1 {
			lens.Title = t.Name + ": " + lens.Title
		}
		lenses = append(lenses, lens)
	}
	return lenses, nil
}

// A tally sums up the verdicts on one constraint.
type tally struct {
	violations                  int
	offenders, holds, undecided []check.Location
}

// ConstraintLenses says how each constraint of f fares in the graphs that it applies to.
func (p Project) ConstraintLenses(ctx context.Context, f *check.File) (lenses []Lens, err error) {
	if !hasLenses(f) {
		return nil, nil
	}
	tallies := map[syntax.Span]tally{}
	for _, graph := range p.Constrained(ctx, f, f.Path()) {
		verdicts, err := graph.Verdicts(ctx, mostLocations)
		if err != nil {
			return nil, err
		}
		for _, v := range verdicts {
			if v.Constraint.Path == f.Path() {
				tallies[v.Constraint.Span] = tallies[v.Constraint.Span].with(v, check.Location{Path: graph.Path()})
			}
		}
	}
	for span, t := range tallies {
		lenses = append(lenses, t.lens(span))
	}
	slices.SortFunc(lenses, func(a, b Lens) int { return a.Span.Start - b.Span.Start })
	return lenses, ctx.Err()
}

func (t tally) with(v check.Verdict, graph check.Location) tally {
	for _, offender := range v.Offenders {
		t.offenders = append(t.offenders, offender.Location)
	}
	if t.violations += v.Violations; !v.Decided {
		t.undecided = append(t.undecided, graph)
	} else if v.Violations == 0 {
		t.holds = append(t.holds, graph)
	}
	return t
}

func (t tally) lens(span syntax.Span) Lens {
	undecided := "undecided in " + count(len(t.undecided), "graph")
	switch {
	case t.violations > 0 && t.undecided != nil:
		return Lens{span, count(t.violations, "violation") + ", " + undecided, append(t.offenders, t.undecided...)}
	case t.violations > 0:
		return Lens{span, count(t.violations, "violation"), t.offenders}
	case t.undecided != nil:
		return Lens{span, undecided, t.undecided}
	}
	return Lens{span, "holds in " + count(len(t.holds), "graph"), t.holds}
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
