package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
)

func TestEveryPartHasItsLicence(t *testing.T) {
	t.Chdir(marker.Root())
	folder := filepath.Join(t.TempDir(), "node_modules", "@scope", "name")
	if err := os.MkdirAll(folder, 0o750); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := printAll(&out, []string{folder}); err == nil || !strings.Contains(err.Error(), "name holds no licence") {
		t.Errorf("a package without a licence gives %v", err)
	}
	if err := os.WriteFile(filepath.Join(folder, "License.txt"), []byte("its terms"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := printAll(&out, []string{folder}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"==== @scope/name ====\n\nits terms", "==== Go ====\n\nCopyright", "==== github.com/spf13/cobra ===="} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing", want)
		}
	}
}
