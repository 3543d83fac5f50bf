package check_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// eachSoundFile visits the schemas and graphs of all cases that have no structural errors.
func eachSoundFile(t *testing.T, visit func(*testing.T, *check.File)) {
	t.Helper()
	sound := 0
	for _, c := range marker.Cases(t) {
		folder, workspace := c.Unpack(t), check.NewWorkspace(check.Options{})
		for _, path := range workspace.Find(folder).Files {
			if file := open(t, workspace, path); isSound(t, file) {
				sound++
				t.Run(c.Name+path[len(folder):], func(t *testing.T) { visit(t, file) })
			}
		}
	}
	if sound < 20 {
		t.Fatalf("only %d files can be converted", sound)
	}
}

func isSound(t *testing.T, file *check.File) bool {
	t.Helper()
	format := "tgraph"
	if file.IsSchema() {
		format = "er"
	} else if !file.IsGraph() {
		return false
	}
	_, err := file.Convert(t.Context(), format)
	if _, refused := errors.AsType[*check.StructureError](err); err != nil && !refused {
		t.Fatalf("%s: %v", file.Path(), err)
	}
	return err == nil
}

// convertInto writes a conversion to a folder, and fails if that has a structural error there.
func convertInto(t *testing.T, file *check.File, format, folder string) (*check.File, []string) {
	t.Helper()
	path := filepath.Join(folder, "converted."+format)
	c, err := file.ConvertAt(t.Context(), format, path)
	if err == nil {
		err = os.WriteFile(path, []byte(c.Text), 0o600)
	}
	if err != nil {
		t.Fatalf("%s to %s: %v", file.Path(), format, err)
	}
	converted := open(t, check.NewWorkspace(check.Options{}), path)
	if _, err := converted.Convert(t.Context(), format); err != nil {
		t.Fatalf("%s to %s: %v in\n%s", file.Path(), format, err, c.Text)
	}
	return converted, c.Lost
}

// reopen returns a file as a workspace sees it that has not yet looked into any folder.
func reopen(t *testing.T, file *check.File) *check.File {
	t.Helper()
	return open(t, check.NewWorkspace(check.Options{}), file.Path())
}

func canonical(t *testing.T, file *check.File, format string) []string {
	t.Helper()
	c, err := file.Convert(t.Context(), format)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(c.Text, "\n")
	slices.Sort(lines) // GOOD sorts its labels
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" || strings.HasPrefix(line, "schema ") })
}

func schemaFormats() []string {
	return slices.DeleteFunc(check.Formats(), func(format string) bool {
		return format == "goodi" || format == "tgraph" || syntax.NotationOf("x."+format) == ""
	})
}

func TestConvertedSchemasAreSoundAndReturn(t *testing.T) {
	eachSoundFile(t, func(t *testing.T, file *check.File) {
		if !file.IsSchema() {
			return
		}
		own := string(file.Notation())
		for _, format := range schemaFormats() {
			there, lost := convertInto(t, file, format, t.TempDir())
			if format == own || file.IsGraph() || !slices.Contains(check.Formats(), own) {
				continue
			}
			back, lostBack := convertInto(t, there, own, t.TempDir())
			if difference := cmp.Diff(canonical(t, there, format), canonical(t, back, format)); len(lost)+len(lostBack) == 0 && difference != "" {
				t.Errorf("by way of %s, nothing is named as lost, but:\n%s", format, difference)
			}
		}
	})
}

func TestConvertedGraphsAreSoundAndReturn(t *testing.T) {
	eachSoundFile(t, func(t *testing.T, file *check.File) {
		if !file.IsGraph() {
			return
		}
		plain, lost := convertInto(t, file, "tgraph", t.TempDir())
		if !plain.SharesSchema(file) {
			t.Error("the TGraph is bound to another schema")
		}
		packed, _ := convertInto(t, file, "tg", t.TempDir())
		if got, want := ask(t, packed, "(#nodes(), #edges())"), ask(t, file, "(#nodes(), #edges())"); got != want {
			t.Errorf("the .tg file has %s vertices and edges, want %s", got, want)
		}
		if file.Notation() == syntax.GOODInstance && lost == nil {
			back, _ := convertInto(t, plain, "goodi", t.TempDir())
			if difference := cmp.Diff(canonical(t, file, "goodi"), canonical(t, back, "goodi")); difference != "" {
				t.Errorf("the instance does not return:\n%s", difference)
			}
		}
		if file.Notation() != syntax.GOODInstance {
			folder := t.TempDir()
			convertInto(t, file.Schema(), "good", folder)
			instance, _ := convertInto(t, reopen(t, file), "goodi", folder)
			if got, want := ask(t, instance, "#nodes()"), ask(t, file, "#nodes()"); got != want {
				t.Errorf("the instance has %s nodes, want %s", got, want)
			}
			if normal, err := instance.Format(); err != nil || normal != instance.Text().String() {
				t.Errorf("the instance is not in normal form: %v\n%s", err, cmp.Diff(normal, instance.Text().String()))
			}
		}
	})
}
