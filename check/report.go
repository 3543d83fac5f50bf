package check

import (
	"context"
	"slices"
	"time"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/eval"
	"github.com/goodlsp/goodlsp/check/internal/gral"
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
func (f *File) Check(ctx context.Context, options ReportOptions) (Report, error) {
	found, err := f.check(ctx, options)
	return found.report(), err
}

// findings are a Report before it leaves the package.
type findings struct {
	diagnostics []*diag.Diagnostic
	omitted     int
}

func (f findings) report() Report { return Report{published(f.diagnostics), f.omitted} }

func (f *File) check(ctx context.Context, options ReportOptions) (report findings, err error) {
	var own []*diag.Diagnostic
	if f.refusal != nil {
		return findings{diagnostics: []*diag.Diagnostic{diag.New(f.refusal.code, Location{Path: f.path}, "%s", f.refusal.message)}}, nil
	}
	if problem := f.binding().problem; problem != nil {
		own = append(own, problem)
	}
	render := func(ctx context.Context, all []diag.Finding, silence diag.Silence) findings {
		shown, omitted := diag.Render(append(all, diag.Findings(own)...), silence, options.Most, func() bool { return ctx.Err() != nil })
		return findings{shown, omitted}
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
		current := func(verdicts []*eval.Verdict) findings {
			all := l.document.Findings()
			for _, verdict := range verdicts {
				all = append(all, verdict.Findings(l.document.Top())...)
			}
			return render(ctx, all, silence)
		}
		if options.Static {
			report = current(nil)
			return ctx.Err()
		}
		job := eval.Job{Modules: modules, Budget: f.snapshot.options.Budget, Patience: patience}
		if options.Interim != nil {
			job.Interim = func(verdicts []*eval.Verdict) {
				if interim := current(verdicts); ctx.Err() == nil {
					options.Interim(interim.report())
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
func (f *File) modules() (modules []*gral.Module, problems []*diag.Diagnostic) {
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

func isError(d *diag.Diagnostic) bool { return d.Severity == Error }
