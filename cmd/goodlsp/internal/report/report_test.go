package report

import (
	"errors"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
)

func TestURIsOfWindows(t *testing.T) {
	for name, want := range map[string]string{
		"D:/My Work/a#1.er":   "file:///D:/My%20Work/a%231.er",
		"//server/share/a.er": "file://server/share/a.er",
	} {
		if got := fileURI(name); got != want {
			t.Errorf("%s has the URI %s, want %s", name, got, want)
		}
	}
}

func TestRelativeURIHasNoScheme(t *testing.T) {
	if got := sarifLocation(Place{File: "draft:2/a.er"})["artifactLocation"].(object)["uri"]; got != "./draft:2/a.er" {
		t.Errorf("the URI is %s", got)
	}
}

func TestWorkflowCommands(t *testing.T) {
	var out strings.Builder
	GitHub(&out, Result{
		Failures: []error{errors.New("100%\n::warning::no")},
		Diagnostics: []*Diagnostic{
			{Place: Place{"a,b::c%.er", 1, 2, 1, 3}, Severity: check.Info, Code: "x", Message: "one, two: %0A"},
			{Place: Place{"a.er", 1, 9, 2, 3}, Severity: check.Warning, Code: "y", Message: "two\r\nlines"},
		},
	})
	const want = `::error title=goodlsp::100%25\n::warning::no
::notice file=a%2Cb%3A%3Ac%25.er,line=1,endLine=1,col=2,endColumn=3,title=x::a,b::c%25.er:1:2: one, two: %250A
::warning file=a.er,line=1,endLine=2,title=y::a.er:1:9: two\r\nlines
`
	if out.String() != want {
		t.Errorf("it prints\n%swant\n%s", out.String(), want)
	}
}
