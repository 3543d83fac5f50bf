package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/goodlsp/goodlsp/check"
)

var (
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub prints a workflow command for each diagnostic, which GitHub Actions shows as an annotation.
func GitHub(w io.Writer, result Result) {
	for _, failure := range result.Failures {
		fmt.Fprintf(w, "::error title=goodlsp::%s\n", githubData.Replace(Escape(failure.Error())))
	}
	for _, d := range result.Diagnostics {
		// The place is repeated since a job's log shows only the message, and GitHub annotates only the first few.
		level, columns, lines := string(d.Severity), "", []string{d.start() + " " + Escape(d.Message)}
		if d.Severity == check.Info {
			level = "notice"
		}
		// An annotation of several lines may have no columns.
		if d.Line == d.EndLine {
			columns = fmt.Sprintf(",col=%d,endColumn=%d", d.Column, d.EndColumn)
		}
		for _, r := range d.Related {
			lines = append(lines, r.start()+" "+Escape(r.Message))
		}
		fmt.Fprintf(w, "::%s file=%s,line=%d,endLine=%d%s,title=%s::%s\n",
			level, githubProperty.Replace(d.File), d.Line, d.EndLine, columns, d.Code, githubData.Replace(strings.Join(lines, "\n")))
	}
}
