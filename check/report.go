package check

import (
	"context"
	"slices"
	"time"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/eval"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// ReportOptions tune File.Check.
type ReportOptions struct {
	// Most bounds the diagnostics of the report, unless it is 0.
	Most int
	// Interim, if it is not nil, is given what is known so far while constraints are slow to evaluate.
	Interim func(Report)
	// Static leaves the constraints unevaluated.
	Static bool
}

// A Report is what is wrong with a file.
type Report struct {
	// Diagnostics are sorted by position. They are shared, and must not be changed.
	Diagnostics []*Diagnostic
	// Omitted counts those past ReportOptions.Most.
	Omitted int
}

// patience is how long a report waits for constraints before it first goes out without them.
// Waiting spares the editor two reports for each keystroke, and violations that flicker.
const patience = 25 * time.Millisecond

// Check returns the diagnostics of f. It fails only if ctx ends, with ErrOutdated, or for a bug.
func (f *File) Check(ctx context.Context, options ReportOptions) (report Report, err error) {
	var own []*Diagnostic
	if f.refusal != nil {
		return Report{Diagnostics: []*Diagnostic{diag.New(f.refusal.code, Location{Path: f.path}, "%s", f.refusal.message)}}, nil
	}
	if problem := f.binding().problem; problem != nil {
		own = append(own, problem)
	}
	render := func(ctx context.Context, findings []diag.Finding, silence diag.Silence) Report {
		shown, omitted := diag.Render(append(findings, diag.Findings(own)...), silence, options.Most, func() bool { return ctx.Err() != nil })
		return Report{shown, omitted}
	}
	if !f.IsGraph() {
		a := f.analysis()
		return render(ctx, diag.Findings(a.index.Diagnostics), diag.NewSilence(f.text, diag.Ignores(a.tree.Comments))), ctx.Err()
	}
	if f.IsSchema() {
		own = append(own, f.analysis().index.Diagnostics...)
	}
	modules, problems := f.modules()
	own = append(own, problems...)
	err = f.withGraph(ctx, func(ctx context.Context, l *loaded) error {
		silence := l.silence()
		current := func(verdicts []*eval.Verdict) Report {
			findings := l.document.Findings()
			for _, verdict := range verdicts {
				findings = append(findings, verdict.Findings(l.document.Top())...)
			}
			return render(ctx, findings, silence)
		}
		if options.Static {
			report = current(nil)
			return ctx.Err()
		}
		job := eval.Job{Modules: modules, Budget: f.snapshot.options.Budget, Patience: patience}
		if options.Interim != nil {
			job.Interim = func(verdicts []*eval.Verdict) {
				if interim := current(verdicts); ctx.Err() == nil {
					options.Interim(interim)
				}
			}
		}
		return l.engine.Evaluate(ctx, job, func(verdicts []*eval.Verdict) { report = current(verdicts) })
	})
	return report, err
}

// silence returns what the comments of the file silence, those in a schema before the graph too.
func (l *loaded) silence() diag.Silence {
	if l.schema != nil && l.schema.text == l.document.Text() {
		return l.document.Silence(diag.Ignores(l.schema.tree.Comments)...)
	}
	return l.document.Silence()
}

// modules returns the constraints and definitions that apply to a graph: first those of its schema.
// The problems are those that keep some from applying, and that no other file shows.
func (f *File) modules() (modules []*gral.Module, problems []*Diagnostic) {
	if f.Schema() == nil {
		return nil, nil
	}
	modules = append(modules, f.schemaAnalysis().module)
	files, errs := f.Constraints()
	top := f.at(f.text.Line(0))
	for _, err := range errs {
		problems = append(problems, diag.New(diag.NotEvaluated, top, "constraints may be missing: %v", err))
	}
	for _, file := range files {
		a := file.analysisUnder(f.Schema())
		modules = append(modules, a.module)
		if i := slices.IndexFunc(a.index.Diagnostics, isError); i >= 0 && !slices.ContainsFunc(file.analysis().index.Diagnostics, isError) {
			first := a.index.Diagnostics[i]
			problems = append(problems, diag.New(diag.NotEvaluated, top, "some constraints fit their own schema, but not that of this graph: %s", first.Message).
				Relate(first.Location, "%s", first.Message))
		}
	}
	return modules, problems
}

func isError(d *Diagnostic) bool { return d.Severity == Error }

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
