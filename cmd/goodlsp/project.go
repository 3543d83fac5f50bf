package main

import (
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/replace"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/syntax"
)

// A project is the workspace of one command, with the names by which the user knows its files.
type project struct {
	*check.Workspace
	names *report.Names
}

func newProject(options check.Options) *project {
	workspace := check.NewWorkspace(options)
	return &project{workspace, report.NewNames(workspace)}
}

// open reads a file that the user has named. The error names it, with the reason.
func (p *project) open(path string) (*check.File, error) {
	p.names.Learn(path)
	tuneCollector(path)
	file, err := p.Snapshot().File(path)
	return file, p.names.InError(err)
}

// find searches files and folders. To find nothing at all is an error.
func (p *project) find(paths []string) check.Found {
	found := p.Find(paths...)
	p.names.Learn(found.Files...)
	if len(found.Files)+len(found.Errors) == 0 {
		found.Errors = []error{fmt.Errorf("found no file in %s that ends in one of .%s", strings.Join(paths, ", "), strings.Join(extensions(), " ."))}
	}
	return found
}

// show prints diagnostics of a file as "check" does, without a summary.
func (p *project) show(w io.Writer, file *check.File, diagnostics []*check.Diagnostic) {
	locator := report.NewLocator(p.Snapshot(), p.names, true)
	locator.Know(file.Path(), file.Text())
	report.Text{Colour: wantsColour(w)}.Diagnostics(w, locator.Locate(diagnostics))
}

// place writes where a span starts, as "file:line:column".
func place(name string, text *syntax.Text, span syntax.Span) string {
	at := text.Position(span.Start, syntax.CodePoints)
	return fmt.Sprintf("%s:%d:%d", name, at.Line+1, at.Column+1)
}

// rewrite replaces a file by a text, in the encoding that the text came in.
func rewrite(path string, text *syntax.Text) error {
	content, err := text.Encode()
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return replace.File(path, content)
}

// tuneCollector has garbage collected early if one of some files is large, unless the user has chosen otherwise.
// A graph's columns hold no pointers, so a collection costs little, and the peak of memory falls.
func tuneCollector(paths ...string) {
	const large, percent = 16 << 20, 5
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.Size() > large && os.Getenv("GOGC") == "" {
			debug.SetGCPercent(percent)
			return
		}
	}
}
