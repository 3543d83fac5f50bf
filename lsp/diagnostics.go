package lsp

import (
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
)

// mostDiagnostics bounds what is sent for one file.
const mostDiagnostics = 1000

// The codes of the diagnostics that the server makes itself.
const (
	limitCode     check.Code = "limit"
	uncheckedCode check.Code = "not-evaluated"
)

func (r *request) diagnostics(file *source, report check.Report) []protocol.Diagnostic {
	converted := make([]protocol.Diagnostic, 0, len(report.Diagnostics)+1)
	for _, d := range report.Diagnostics {
		converted = append(converted, r.diagnostic(file, d))
	}
	if report.Omitted > 0 {
		message := fmt.Sprintf("%d more are left out, past the limit of %d diagnostics in a file; goodlsp check lists all", report.Omitted, mostDiagnostics)
		converted = append(converted, plainDiagnostic(converted[len(converted)-1].Range, limitCode, check.Info, message))
	}
	return converted
}

// diagnostic converts one of a file. A client that takes no related places gets them as lines of the message.
func (r *request) diagnostic(file *source, d *check.Diagnostic) protocol.Diagnostic {
	lines := []string{d.Message}
	var places []protocol.DiagnosticRelatedInformation
	for _, related := range d.Related {
		switch location, found := r.location(related.Location); {
		case !found:
		case of(of(r.client.textDocument.PublishDiagnostics).RelatedInformation):
			places = append(places, protocol.DiagnosticRelatedInformation{Location: location, Message: related.Message})
		default:
			lines = append(lines, fmt.Sprintf("%s:%d: %s", nameFrom(file.Path(), related.Path), location.Range.Start.Line+1, related.Message))
		}
	}
	converted := plainDiagnostic(file.rangeOf(d.Span), d.Code, d.Severity, strings.Join(lines, "\n"))
	converted.RelatedInformation = places
	return converted
}

func plainDiagnostic(at protocol.Range, code check.Code, severity check.Severity, message string) protocol.Diagnostic {
	d := protocol.Diagnostic{Range: at, Code: protocol.String(code), Source: protocol.NewOptional("goodlsp"), Message: protocol.String(message)}
	switch severity {
	case check.Error:
		d.Severity = protocol.DiagnosticSeverityError
	case check.Warning:
		d.Severity = protocol.DiagnosticSeverityWarning
	default:
		d.Severity = protocol.DiagnosticSeverityInformation
	}
	return d
}
