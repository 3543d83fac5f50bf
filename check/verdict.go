package check

import (
	"context"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Verdict says how one constraint fares in one graph.
type Verdict struct {
	// Constraint is the name of the constraint, or all of it if it has none.
	Constraint Location
	// Decided is false if its evaluation passed the budget.
	Decided bool
	// Violations counts those that are not silenced, and Offenders holds the first of them.
	Violations int
	Offenders  []Offender
}

// An Offender is where a violation is reported. Its Name is empty if that is no vertex or edge.
type Offender struct {
	Location
	Name string
}

// Verdicts returns one for each constraint that is evaluated on the graph of f, with most offenders each.
func (f *File) Verdicts(ctx context.Context, most int) (verdicts []Verdict, err error) {
	if !f.IsGraph() {
		return nil, nil
	}
	modules, _ := f.modules()
	err = f.withGraph(ctx, func(ctx context.Context, l *loaded) error {
		return l.engine.Evaluate(ctx, eval.Job{Modules: modules, Budget: f.snapshot.options.Budget}, func(results []*eval.Verdict) {
			for _, result := range results {
				if result.Constraint != nil && result.Constraint.Bound == nil {
					verdicts = append(verdicts, l.verdict(result, most))
				}
			}
		})
	})
	return verdicts, err
}

func (l *loaded) verdict(result *eval.Verdict, most int) Verdict {
	v, silence := Verdict{Constraint: result.Constraint.Location(), Decided: result.Decided()}, l.silence()
	for _, element := range result.Offenders() {
		offender := Offender{Location: l.document.Top()}
		if element.IsElement() {
			offender = Offender{l.document.Location(element), l.document.Graph.Name(element)}
		}
		if silence.Covers(offender.Span.Start, result.Silencers()...) {
			continue
		}
		if v.Violations++; len(v.Offenders) < most {
			v.Offenders = append(v.Offenders, offender)
		}
	}
	return v
}

// Instances returns how many elements of the graph of f have the type of a name, or one below it, and where most of them are declared.
func (f *File) Instances(ctx context.Context, typeName string, most int) (count int, some []Location, err error) {
	if !f.IsGraph() {
		return 0, nil, nil
	}
	err = f.withGraph(ctx, func(_ context.Context, l *loaded) error {
		g := l.document.Graph
		t := g.Schema.Type(typeName)
		if t == nil {
			return nil
		}
		count = g.Count(t.Below())
		for id := int32(0); id < g.Limit(t.Kind) && len(some) < min(most, count); id++ {
			if element := value.OfElement(t.Kind, id); t.Below().Has(g.TypeID(element)) {
				some = append(some, l.document.Location(element))
			}
		}
		return nil
	})
	slices.SortFunc(some, func(a, b Location) int { return a.Span.Start - b.Span.Start })
	return count, some, err
}
