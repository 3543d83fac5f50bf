package feature_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
	"github.com/goodlsp/goodlsp/syntax"
)

// A world is the files of a case, maybe after some changes.
type world struct {
	feature.Project
	*marker.Case
	t      *testing.T
	folder string
	files  []*check.File
}

// inEachCase runs a test on all test data and examples.
func inEachCase(t *testing.T, test func(*world)) {
	t.Run("cases", func(t *testing.T) {
		for _, c := range marker.Cases(t) {
			t.Run(c.Name, func(t *testing.T) {
				t.Parallel()
				test(newWorld(t, c))
			})
		}
	})
}

func newWorld(t *testing.T, c *marker.Case) *world {
	const budget = 100_000 // some cases use up whatever they get, and here they would do so hundreds of times
	folder, workspace := c.Unpack(t), check.NewWorkspace(check.Options{Budget: budget})
	paths := workspace.Find(folder).Files
	w := &world{Case: c, t: t, folder: folder}
	w.Paths = func(...string) []string { return paths }
	return w.in(workspace.Snapshot())
}

func (w *world) in(snapshot *check.Snapshot) *world {
	next := *w
	next.Snapshot, next.files = snapshot, nil
	for _, path := range w.Paths() {
		next.files = append(next.files, next.file(path))
	}
	return &next
}

func (w *world) after(changes ...feature.Change) *world {
	texts := map[string]*syntax.Text{}
	for _, c := range changes {
		for i, e := range c.Edits {
			if e.Span.Len() < 0 || e.Span.End > c.Text.Len() || i > 0 && e.Span.Start < c.Edits[i-1].Span.End {
				w.t.Fatalf("%s: the edits overlap or leave the text: %v", c.Path, c.Edits)
			}
		}
		texts[c.Path] = c.Text.Apply(c.Edits...)
	}
	return w.in(w.Snapshot.With(texts))
}

func (w *world) file(path string) *check.File {
	f, err := w.Snapshot.File(path)
	if err != nil {
		w.t.Fatal(err)
	}
	return f
}

func (w *world) check(f *check.File) []*check.Diagnostic {
	report, err := f.Check(w.t.Context(), check.ReportOptions{})
	if err != nil {
		w.t.Fatal(err)
	}
	return report.Diagnostics
}

// diagnostics returns those of the files that have the schema of f, or none.
func (w *world) diagnostics(f *check.File) (all []*check.Diagnostic) {
	for _, other := range w.files {
		if other.Path() == f.Path() || w.file(f.Path()).SharesSchema(other) {
			all = append(all, w.check(other)...)
		}
	}
	return all
}

func (w *world) line(at check.Location) int {
	return w.file(at.Path).Text().Position(at.Span.Start, syntax.Bytes).Line + 1
}

func (w *world) place(at check.Location) string {
	return fmt.Sprintf("%s:%d", filepath.ToSlash(at.Path[len(w.folder)+1:]), w.line(at))
}

// summary lists the diagnostics around f as show writes them, without those about the normal form.
func (w *world) summary(f *check.File, show func(*check.Diagnostic) string) (lines []string) {
	for _, d := range w.diagnostics(f) {
		if d.Code != "normal-form" {
			lines = append(lines, show(d))
		}
	}
	slices.Sort(lines)
	return lines
}

func whole(f *check.File) syntax.Span { return syntax.Span{End: f.Text().Len()} }
