package report

import (
	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Locator finds the lines and columns of diagnostics. It holds on to the texts that it has looked at.
type Locator struct {
	snapshot *check.Snapshot
	names    *Names
	excerpts bool
	sources  map[string]source
}

type source struct {
	name string
	text *syntax.Text
}

// NewLocator returns a locator for the files of a snapshot. Only Text needs excerpts.
func NewLocator(snapshot *check.Snapshot, names *Names, excerpts bool) *Locator {
	return &Locator{snapshot, names, excerpts, map[string]source{}}
}

// Know gives the text for a path, which then need not be a file.
func (l *Locator) Know(path string, text *syntax.Text) {
	l.sources[path] = source{l.names.Of(path), text}
}

// Locate returns diagnostics in the form for printing.
func (l *Locator) Locate(diagnostics []*check.Diagnostic) []*Diagnostic {
	located := make([]*Diagnostic, len(diagnostics))
	for i, d := range diagnostics {
		related := make([]Related, len(d.Related))
		for j, r := range d.Related {
			related[j] = Related{l.place(r.Location), r.Message}
		}
		located[i] = &Diagnostic{Place: l.place(d.Location), Severity: d.Severity, Code: d.Code, Message: d.Message, Related: related}
		if l.excerpts {
			located[i].source = newExcerpt(l.source(d.Path).text, d.Span)
		}
	}
	return located
}

func (l *Locator) source(path string) source {
	if _, known := l.sources[path]; !known {
		if file, err := l.snapshot.File(path); err == nil {
			l.Know(path, file.Text())
		} else {
			l.Know(path, syntax.NewText(""))
		}
	}
	return l.sources[path]
}

func (l *Locator) place(at check.Location) Place {
	s := l.source(at.Path)
	start, end := s.text.Position(at.Span.Start, syntax.CodePoints), s.text.Position(at.Span.End, syntax.CodePoints)
	return Place{s.name, start.Line + 1, start.Column + 1, end.Line + 1, end.Column + 1}
}
