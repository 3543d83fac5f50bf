// Package diag holds the diagnostic as data, and the one table of codes.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Severity says how much a diagnostic matters. Only an error fails a check.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
)

// A Location is a span of a file.
type Location struct {
	Path string
	Span syntax.Span
}

// A Diagnostic is one mistake.
type Diagnostic struct {
	Location
	Code     Code
	Severity Severity
	Message  string
	Related  []Related
	Fixes    []Fix
	// Silencer is the name that a "goodlsp:ignore" comment must give, or "" if none can silence the diagnostic.
	Silencer string
}

// A Related is a place that helps to understand a diagnostic.
type Related struct {
	Location
	Message string
	// Witness is set if the place declares a vertex or edge that takes part in the mistake.
	Witness bool
}

// A Fix mends a diagnostic.
type Fix struct {
	Title string
	// Edits works out the change, only when asked, since that can take a pass over the file.
	Edits func() []Edit
}

// An Edit replaces a span of a file. Its lines end in LF, whatever the file uses.
type Edit struct {
	Location
	Text string
}

// New returns a diagnostic with the usual severity of its code.
func New(code Code, at Location, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Location: at, Code: code, Severity: code.severity(), Message: fmt.Sprintf(format, args...)}
	if d.Severity != Error {
		d.Silencer = string(code)
	}
	return d
}

// Soften turns an error into a warning.
func (d *Diagnostic) Soften() *Diagnostic {
	if d.Severity == Error {
		d.Severity, d.Silencer = Warning, cmp.Or(d.Silencer, string(d.Code))
	}
	return d
}

// Harden turns a warning into an error.
func (d *Diagnostic) Harden() *Diagnostic {
	d.Severity, d.Silencer = Error, ""
	return d
}

// Relate adds a related place, unless it lies in no file.
func (d *Diagnostic) Relate(at Location, format string, args ...any) *Diagnostic {
	if at.Path != "" {
		d.Related = append(d.Related, Related{Location: at, Message: fmt.Sprintf(format, args...)})
	}
	return d
}

// Witness adds the declaration of an element that takes part in the mistake.
func (d *Diagnostic) Witness(at Location, message string) *Diagnostic {
	d.Related = append(d.Related, Related{at, message, true})
	return d
}

// Offer adds a fix, unless it has no edits.
func (d *Diagnostic) Offer(title string, edits ...Edit) *Diagnostic {
	if len(edits) > 0 {
		d.Fixes = append(d.Fixes, Fix{title, func() []Edit { return edits }})
	}
	return d
}

// Suggest adds "did you mean", with the fix that writes spelling in place of the diagnostic's span.
func (d *Diagnostic) Suggest(name, spelling string) *Diagnostic {
	d.Message += fmt.Sprintf("; did you mean %q?", name)
	return d.Offer(fmt.Sprintf("Change to %q", name), Edit{d.Location, spelling})
}

// Miscased makes d say so, if the word that it is about is one of the keywords in another letter case.
func (d *Diagnostic) Miscased(word string, keywords ...string) bool {
	i := slices.IndexFunc(keywords, func(keyword string) bool { return keyword != word && strings.EqualFold(keyword, word) })
	if i >= 0 {
		d.Reword(near.WrongCase(keywords[i], word), keywords[i])
	}
	return i >= 0
}

// Reword replaces the message, and the fixes by one for each text that may stand in place of the diagnostic's span.
func (d *Diagnostic) Reword(message string, texts ...string) {
	d.Message, d.Fixes = message, nil
	for _, text := range texts {
		d.Offer(`Change to "`+text+`"`, Edit{d.Location, text})
	}
}

// FromSyntax returns the diagnostic for a syntax error.
func FromSyntax(path string, e syntax.Error) *Diagnostic {
	code := Syntax
	if e.Cause == syntax.TooDeep {
		code = Limit
	}
	d := New(code, Location{path, e.Span}, "%s", e.Message)
	if e.Fix != nil {
		text := strings.TrimSpace(e.Fix.Text)
		title := `Change to "` + text + `"`
		if e.Fix.Span.Len() == 0 {
			title = `Insert "` + text + `"`
		} else if text == "" {
			title = "Remove it"
		}
		d.Offer(title, Edit{Location{path, e.Fix.Span}, e.Fix.Text})
	}
	return d
}

// Sort orders the diagnostics of one file by position, in the same way on every run.
func Sort(diagnostics []*Diagnostic) {
	slices.SortStableFunc(diagnostics, func(a, b *Diagnostic) int {
		if a.Span.Start != b.Span.Start {
			return a.Span.Start - b.Span.Start
		}
		return cmp.Or(a.Span.End-b.Span.End, cmp.Compare(a.Code, b.Code))
	})
}
