//go:build editors

package emacs

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/goodlsp/goodlsp/editortest/internal/setup"
	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
)

func TestMain(m *testing.M) { lsptest.Main(m) }

func TestEditing(t *testing.T) {
	lsptest.PutOnPath(t)
	folder, home := setup.Example(t, "statechart"), t.TempDir()
	config := filepath.Join(home, "init.el")
	if err := os.WriteFile(config, []byte(setup.Blocks(t, "other-editors.md", "elisp")), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	script := filepath.Join(marker.Root(), "editortest", "emacs", "testdata", "editing.el")
	emacs := exec.CommandContext(ctx, "emacs", "--batch", "--funcall", "package-initialize", "--load", config, "--load", script)
	emacs.Dir, emacs.Env = folder, append(os.Environ(), "HOME="+home)
	if output, err := emacs.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}
