package report

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/goodlsp/goodlsp/check"
)

func TestNamesOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	working, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	workspace := check.NewWorkspace(check.Options{})
	names := NewNames(workspace)
	for path, want := range map[string]string{
		`shop\a.er`:                         "shop/a.er",
		`..\a.er`:                           "../a.er",
		filepath.Join(working, `shop\a.er`): "shop/a.er",
		`Q:\My Work\a.er`:                   "Q:/My Work/a.er",
	} {
		if got := names.Of(workspace.Canonical(path)); got != want {
			t.Errorf("%s is called %s, want %s", path, got, want)
		}
	}
}
