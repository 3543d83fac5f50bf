package check_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

func TestCases(t *testing.T) {
	for _, c := range marker.Cases(t) {
		for _, incremental := range []bool{false, true} {
			t.Run(fmt.Sprint(c.Name, "/incremental=", incremental), func(t *testing.T) {
				runCase(t, c, check.Options{Incremental: incremental})
			})
		}
	}
}

func runCase(t *testing.T, c *marker.Case, options check.Options) {
	t.Helper()
	folder, workspace := c.Unpack(t), check.NewWorkspace(options)
	wants := slices.Clone(c.Wants)
	for _, path := range workspace.Find(folder).Files {
		file, name := open(t, workspace, path), filepath.ToSlash(path[len(folder)+1:])
		for _, d := range diagnose(t, file) {
			line := file.Text().Position(d.Span.Start, syntax.Bytes).Line + 1
			i := slices.IndexFunc(wants, func(w marker.Want) bool {
				lacks := func(text string) bool { return !strings.Contains(d.Message, text) }
				return w.File == name && (w.Line == 0 || w.Line == line) && w.Code == string(d.Code) && !slices.ContainsFunc(w.Texts, lacks)
			})
			if i < 0 {
				t.Errorf("%s:%d: unexpected %s: %s", name, line, d.Code, d.Message)
			} else {
				wants = slices.Delete(wants, i, i+1)
			}
		}
	}
	for _, w := range wants {
		t.Errorf("%s:%d: missing %s %q", w.File, w.Line, w.Code, w.Texts)
	}
	for _, q := range c.Queries {
		got := ask(t, open(t, workspace, filepath.Join(folder, q.File)), q.Expression)
		if !cmp.Equal(decode(t, got), decode(t, q.JSON)) {
			t.Errorf("%s is %s, want %s", q.Expression, got, q.JSON)
		}
	}
}

func open(t testing.TB, workspace *check.Workspace, path string) *check.File {
	t.Helper()
	file, err := workspace.Snapshot().File(path)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func diagnose(t testing.TB, file *check.File) []*check.Diagnostic {
	t.Helper()
	report, err := file.Check(t.Context(), check.ReportOptions{})
	if err != nil {
		t.Fatalf("%s: %v", file.Path(), err)
	}
	return report.Diagnostics
}

// ask returns the JSON of a query's value, or else the code of its error as a JSON string.
func ask(t testing.TB, file *check.File, expression string) string {
	t.Helper()
	answer, err := file.Query(t.Context(), expression)
	if err != nil {
		t.Fatalf("%s: %v", expression, err)
	}
	if answer.Value == nil {
		return fmt.Sprintf(`"error: %s"`, answer.Diagnostics[0].Code)
	}
	return string(answer.Value.JSON)
}

// decode keeps all digits of a number, but takes 2.0 for 2.
func decode(t testing.TB, text string) (v any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(strings.NewReplacer(".0,", ",", ".0]", "]").Replace(strings.TrimSuffix(text, ".0"))))
	decoder.UseNumber()
	if err := decoder.Decode(&v); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return v
}
