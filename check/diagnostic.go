package check

import "github.com/goodlsp/goodlsp/check/internal/diag"

// A Diagnostic is one mistake.
type Diagnostic struct {
	Location
	Code     Code
	Severity Severity
	Message  string
	// Related are the places that explain it.
	Related []Related
	Fixes   []Fix
	// Silencer is the name that a "goodlsp:ignore" comment must give, or "" if none can silence the diagnostic.
	Silencer string
}

// published hides the methods by which checkers build diagnostics.
func published(diagnostics []*diag.Diagnostic) (all []*Diagnostic) {
	for _, d := range diagnostics {
		all = append(all, (*Diagnostic)(d))
	}
	return all
}

type (
	// A Location is a Span of the file at Path.
	Location = diag.Location
	// A Related is a Location with a Message. Witness is set if it declares a vertex or edge that takes part in the mistake.
	Related = diag.Related
	// A Fix has a Title, and works out its Edits when asked.
	Fix = diag.Fix
	// An Edit puts Text in the place of a Location. Its lines end in LF, whatever the file uses.
	Edit = diag.Edit
	// A Code names a sort of mistake.
	Code = diag.Code
	// A Severity says how much a diagnostic matters.
	Severity = diag.Severity
	// An Explanation says what a Code means: its Severity, a Summary, an Explanation and an Example.
	Explanation = diag.Entry
)

// The severities. Only an error fails a check.
const (
	Error   = diag.Error
	Warning = diag.Warning
	Info    = diag.Info
)

// Explanations returns the table of all codes, sorted.
func Explanations() []Explanation { return diag.Table() }
