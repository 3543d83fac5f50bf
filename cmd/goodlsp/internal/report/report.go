// Package report turns diagnostics into what the command line prints: text for
// people, JSON, SARIF and GitHub's workflow commands.
//
// A Locator first turns byte offsets into lines and columns, and copies what will be
// shown of the source. From then on nothing refers to a file's text, which can be freed.
package report

import (
	"cmp"
	"slices"

	"github.com/goodlsp/goodlsp/check"
)

// A Place is a range of a file. Lines and columns count from 1, columns in code points, and the end is exclusive.
type Place struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

// A Diagnostic is one mistake, ready to print.
type Diagnostic struct {
	Place
	Severity check.Severity `json:"severity"`
	Code     check.Code     `json:"code"`
	Message  string         `json:"message"`
	Related  []Related      `json:"related"`

	source excerpt
}

// A Related is a place that helps to understand a diagnostic.
type Related struct {
	Place
	Message string `json:"message"`
}

// A Result is all that a check has found.
type Result struct {
	Diagnostics []*Diagnostic
	// Files counts those that were checked, and Failures says why others were not.
	Files    int
	Failures []error
	// Idle are the files of constraints that apply to none of the graphs, although one of those has their schema.
	Idle []string
}

// Count returns how many diagnostics have a severity.
func (r *Result) Count(severity check.Severity) (count int) {
	for _, d := range r.Diagnostics {
		if d.Severity == severity {
			count++
		}
	}
	return count
}

// Sort orders diagnostics by file and position, and names each failure once.
func (r *Result) Sort() {
	slices.SortStableFunc(r.Diagnostics, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
	})
	slices.SortFunc(r.Failures, func(a, b error) int { return cmp.Compare(a.Error(), b.Error()) })
	r.Failures = slices.CompactFunc(r.Failures, func(a, b error) bool { return a.Error() == b.Error() })
}
