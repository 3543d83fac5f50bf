package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check"
)

// Text prints for people. It leaves a failure to write for the writer to remember.
type Text struct{ Colour bool }

// Parameters of the terminal's "select graphic rendition".
const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "1;36"
)

func colourOf(severity check.Severity) string {
	switch severity {
	case check.Error:
		return red
	case check.Warning:
		return yellow
	default:
		return cyan
	}
}

func (t Text) paint(style, s string) string {
	if !t.Colour {
		return s
	}
	return "\x1b[" + style + "m" + s + "\x1b[0m"
}

// start writes where a place begins, as editors and terminals recognise it.
func (p Place) start() string { return fmt.Sprintf("%s:%d:%d:", Escape(p.File), p.Line, p.Column) }

// Diagnostics prints each with its source line and its related places.
func (t Text) Diagnostics(w io.Writer, diagnostics []*Diagnostic) {
	for _, d := range diagnostics {
		fmt.Fprintln(w, t.paint(bold, d.start()), t.paint(colourOf(d.Severity), string(d.Severity)+":"),
			Escape(d.Message), t.paint(faint, "["+string(d.Code)+"]"))
		if d.source.line != "" {
			t.source(w, d)
		}
		for _, r := range d.Related {
			fmt.Fprintln(w, " ", t.paint(bold, r.start()), Escape(r.Message))
		}
	}
}

func (t Text) source(w io.Writer, d *Diagnostic) {
	line, indent, length := d.source.draw()
	number := strconv.Itoa(d.Line)
	gutter := strings.Repeat(" ", max(len(number)+1, 4))
	fmt.Fprintln(w, t.paint(faint, gutter[len(number):]+number+" |"), line)
	fmt.Fprintln(w, t.paint(faint, gutter+" |"), strings.Repeat(" ", indent)+t.paint(colourOf(d.Severity), strings.Repeat("^", length)))
}

// Summary prints one line that counts what a check has found.
func (t Text) Summary(w io.Writer, result Result) {
	var counts []string
	for _, severity := range []check.Severity{check.Error, check.Warning, check.Info} {
		if count := result.Count(severity); count > 0 {
			counts = append(counts, t.paint(colourOf(severity), counted(count, strings.Replace(string(severity), "info", "note", 1))))
		}
	}
	if counts == nil {
		counts = []string{t.paint(green, "no problems")}
	}
	summary := strings.Join(counts, ", ") + " in " + counted(result.Files, "file")
	switch {
	case result.Files == 0:
		summary = t.paint(red, "nothing was checked")
	case len(result.Failures) > 0:
		summary += "; " + t.paint(red, counted(len(result.Failures), "path")+" could not be checked")
	}
	fmt.Fprintln(w, summary)
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
