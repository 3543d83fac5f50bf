package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/delta"
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/syntax"
)

// A DeltaError is the mistake that keeps a delta from being made or applied.
type DeltaError struct {
	// File holds the mistake, at Span. It is nil if the delta does.
	File    *File
	Span    syntax.Span
	Message string
}

func (e *DeltaError) Error() string { return e.Message }

// Diff returns the text of the delta that makes the graph of f into that of newer, which is empty if the two are equal.
// If only one of them finds a schema, the other is read as if it lay in its place.
//
// It fails with a *DeltaError where a graph or its schema has an error that could hide something.
func (f *File) Diff(ctx context.Context, newer *File) (string, error) {
	before, err := f.items(ctx, newer)
	if err != nil {
		return "", err
	}
	after, err := newer.items(ctx, f)
	if err != nil {
		return "", err
	}
	return delta.Between(before, after).String(), nil
}

// Patch returns the text of f with a delta applied, or with reverse undone. What the delta does not touch stays as it is written.
//
// It fails with a *DeltaError where Diff would, and where the delta cannot be read or does not fit.
func (f *File) Patch(ctx context.Context, text *syntax.Text, reverse bool) (*syntax.Text, error) {
	patcher := f.frontEnd.patcher
	if patcher == nil {
		return nil, fmt.Errorf("only .%s and .%s files can be patched", syntax.TGraph, syntax.GOODInstance)
	}
	d, err := delta.Read(text.String())
	if err != nil {
		return nil, inDelta(err)
	}
	if reverse {
		d = d.Reverse()
	}
	before, err := f.items(ctx, f)
	if err != nil {
		return nil, err
	}
	plan, err := delta.Fit(modelOf(f.schemaAnalysis()), before, d, patcher)
	if err != nil {
		return nil, inDelta(err)
	}
	patched := plan.Apply(f.text, patcher)
	return patched, f.confirm(ctx, patched, plan.Result)
}

func inDelta(err error) error {
	if e, found := errors.AsType[*delta.Error](err); found {
		return &DeltaError{Span: e.Span, Message: e.Message}
	}
	return err
}

// confirm reads a patched text back, so that a bug cannot spoil a file.
func (f *File) confirm(ctx context.Context, patched *syntax.Text, wanted delta.Graph) error {
	trial, err := f.holding(patched)
	if err != nil {
		return err
	}
	got, err := trial.items(ctx, trial)
	if e, found := errors.AsType[*DeltaError](err); found {
		return fmt.Errorf("the patched text would have an error: %s", e.Message)
	} else if err != nil {
		return err
	}
	if rest := delta.Between(got, wanted); len(rest) > 0 {
		return fmt.Errorf("internal error: the patched text would still need %s", diag.Excerpt(rest.String()))
	}
	return nil
}

// holding returns f with another text.
func (f *File) holding(text *syntax.Text) (*File, error) {
	return f.snapshot.With(map[string]*syntax.Text{f.path: text}).File(f.path)
}

// items returns the graph of f. Without a schema of its own, it is read in the place of its counterpart.
func (f *File) items(ctx context.Context, counterpart *File) (g delta.Graph, err error) {
	if !f.IsGraph() {
		return nil, &DeltaError{File: f, Message: fmt.Sprintf("a .%s file holds no graph", f.notation)}
	}
	read := f
	if f.refusal == nil && f.Schema() == nil && counterpart.Schema() != nil && counterpart.notation == f.notation {
		if read, err = counterpart.holding(f.text); err != nil {
			return nil, err
		}
	}
	if schema := read.Schema(); schema != nil && f.refusal == nil {
		a := schema.analysis()
		if i := slices.IndexFunc(a.index.Diagnostics, func(d *diag.Diagnostic) bool { return spoilsSchema(a.module, d) }); i >= 0 {
			return nil, &DeltaError{schema, a.index.Diagnostics[i].Span, a.index.Diagnostics[i].Message}
		}
	}
	report, err := read.check(ctx, ReportOptions{Static: true})
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(report.diagnostics, isStructural); i >= 0 {
		return nil, &DeltaError{f, report.diagnostics[i].Span, report.diagnostics[i].Message}
	}
	err = read.withGraph(ctx, func(_ context.Context, l *loaded) error {
		g = delta.Of(l.document)
		return nil
	})
	return g, err
}

// spoilsSchema reports whether a diagnostic is an error that may cost graphs an element or a value, as one in a constraint cannot.
func spoilsSchema(m *gral.Module, d *diag.Diagnostic) bool {
	within := func(n syntax.Node) bool {
		return !n.Broken() && n.Span().Touches(d.Span.Start) && n.Span().Touches(d.Span.End)
	}
	return isError(d) &&
		!slices.ContainsFunc(m.Constraints, func(c *gral.Constraint) bool { return within(c.Node) }) &&
		!slices.ContainsFunc(m.Definitions, func(c *gral.Definition) bool { return within(c.Node) }) &&
		!slices.ContainsFunc(m.Rules, func(r *gral.Rule) bool { return within(r.Node) })
}
