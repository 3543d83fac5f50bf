// Package batch checks many files side by side, with the same result on every run.
package batch

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/internal/guard"
)

// A Job says how to check.
type Job struct {
	Workspace *check.Workspace
	Names     *report.Names
	// Excerpts keeps the source line of each diagnostic.
	Excerpts bool
	// Keep leaves graphs in memory, for a later run.
	Keep bool
	// Terminal, if it is not nil, is shown a progress bar while the job is slow.
	Terminal io.Writer
}

// An Outcome is a result, with what it depends on.
type Outcome struct {
	report.Result
	// Inputs are files whose content matters, and Folders are those whose list of files does.
	Inputs, Folders []string
}

// A part is the outcome for one file.
type part struct {
	diagnostics     []*report.Diagnostic
	checked         bool
	failures        []error
	brought         []string // its schema and the constraints of that
	inputs, folders []string
	use             use
}

// Run checks the files that were found, then their schemas and constraints.
func (j Job) Run(ctx context.Context, found check.Found) Outcome {
	outcome := Outcome{Result: report.Result{Failures: slices.Clone(found.Errors)}}
	snapshot, bar := j.Workspace.Snapshot(), startProgress(j.Terminal)
	defer bar.stop()
	var done []string
	var uses []use
	for wave := found.Files; len(wave) > 0; {
		var brought []string
		for _, p := range j.checkAll(ctx, snapshot, wave, bar) {
			outcome.add(p)
			brought, uses = append(brought, p.brought...), append(uses, p.use)
		}
		done = append(done, wave...)
		wave = j.without(done, brought)
	}
	for i, failure := range outcome.Failures {
		outcome.Failures[i] = j.Names.InError(failure)
	}
	outcome.Idle = idle(uses)
	outcome.Sort()
	return outcome
}

func (o *Outcome) add(p part) {
	o.Diagnostics, o.Failures = append(o.Diagnostics, p.diagnostics...), append(o.Failures, p.failures...)
	o.Inputs, o.Folders = append(o.Inputs, p.inputs...), append(o.Folders, p.folders...)
	if p.checked {
		o.Files++
	}
}

// without returns the files that are not yet done under any name.
func (j Job) without(done, files []string) []string {
	slices.Sort(files)
	isDone := make(map[string]bool, len(done))
	for _, path := range done {
		isDone[j.Workspace.Canonical(path)] = true
	}
	known := func(path string) bool { return isDone[j.Workspace.Canonical(path)] }
	if files = slices.DeleteFunc(slices.Compact(files), known); len(files) == 0 {
		return nil
	}
	// A search lists each real file once, under the first of its names.
	return slices.DeleteFunc(j.Workspace.Find(slices.Concat(done, files)...).Files, known)
}

func (j Job) checkAll(ctx context.Context, snapshot *check.Snapshot, paths []string, bar *progress) []part {
	bar.total.Add(int64(len(paths)))
	parts := make([]part, len(paths))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range paths {
		workers.Go(func() error {
			defer bar.done.Add(1)
			p := &parts[i]
			if err := guard.Call(func() error { return j.checkOne(ctx, snapshot, path, p) }); err != nil {
				p.failures = append(p.failures, fmt.Errorf("cannot check %s: %w", path, err))
			}
			return nil
		})
	}
	_ = workers.Wait() // each failure is in its part
	return parts
}

func (j Job) checkOne(ctx context.Context, snapshot *check.Snapshot, path string, p *part) error {
	file, err := snapshot.File(path)
	if err != nil {
		p.failures = []error{err}
		return nil
	}
	if j.Keep {
		p.inputs, p.folders = file.Inputs()
	} else {
		defer file.Release()
	}
	var others []*check.File
	if others, p.failures = file.Constraints(); file.Schema() != nil {
		others = append(others, file.Schema())
	}
	for _, other := range others {
		p.brought = append(p.brought, other.Path())
	}
	p.use = useOf(file, p.brought)
	found, err := file.Check(ctx, check.ReportOptions{})
	if err != nil {
		return err
	}
	locator := report.NewLocator(snapshot, j.Names, j.Excerpts)
	locator.Know(file.Path(), file.Text())
	p.diagnostics, p.checked = locator.Locate(found.Diagnostics), true
	return nil
}
