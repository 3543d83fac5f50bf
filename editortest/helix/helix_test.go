//go:build editors

package helix

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/goodlsp/goodlsp/editortest/internal/setup"
	"github.com/goodlsp/goodlsp/internal/lsptest"
)

func TestMain(m *testing.M) { lsptest.Main(m) }

func TestEditing(t *testing.T) {
	lsptest.PutOnPath(t)
	hx := start(t, setup.Example(t, "statechart"), "statechart.tgraph")

	hx.press("ge", "o", `leaf: elementaryBlb { name = "leaf" }; D -contains-> leaf;`, "Escape")
	hx.search("elementaryBlb")
	hx.waitFor("did you mean")
	hx.press(" a")
	hx.waitFor("Change to")
	hx.press("Enter")
	hx.waitFor("leaf: elementaryBlob {")
	hx.search("D: andBlob")
	hx.press("gh")
	hx.waitFor("D breaks refinement")

	hx.search("andBlob")
	hx.press(" k")
	hx.waitFor("entity andBlob")
	hx.press("Escape", "gd")
	hx.waitFor("entity xorBlob isA blob;")

	hx.press(" r")
	hx.waitFor("rename-to:")
	hx.press("C-u", "parallel", "Enter")
	hx.waitFor("entity parallel isA blob;")

	hx.press("ge", "o", "entity   state isA elem")
	hx.waitFor("elementaryBlob class")
	hx.press("Tab", ";", "Escape")
	hx.press(":format", "Enter")
	hx.waitFor("entity state isA elementaryBlob;")
}

// A terminal is a tmux of its own, with Helix in it.
type terminal struct {
	*testing.T
	socket string
}

func start(t *testing.T, folder, file string) terminal {
	t.Helper()
	home := t.TempDir()
	if err := os.Mkdir(filepath.Join(home, "helix"), 0o750); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(home, "helix", "languages.toml"), []byte(setup.Blocks(t, "other-editors.md", "toml")), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_CONFIG_HOME", home)
	t.Setenv("XDG_CACHE_HOME", home)
	hx, err := exec.LookPath("hx")
	if err != nil {
		t.Fatal(err)
	}
	term := terminal{t, filepath.Join(home, "tmux")}
	term.tmux("-f", os.DevNull, "new-session", "-d", "-x", "200", "-y", "60", "-c", folder, hx, file)
	t.Cleanup(func() { term.tmux("kill-server") })
	term.waitFor("andBlob")
	return term
}

func (t terminal) tmux(args ...string) string {
	t.Helper()
	output, err := exec.Command("tmux", append([]string{"-u", "-S", t.socket}, args...)...).CombinedOutput()
	if err != nil {
		t.Fatalf("tmux %q: %v\n%s", args, err, output)
	}
	return string(output)
}

// press types texts, and keys by the names that tmux has for them.
func (t terminal) press(keys ...string) {
	t.Helper()
	for _, key := range keys {
		if key == "Escape" {
			key = "\x1b[27u" // a bare escape and the key after it could be read as one with Alt
		}
		if text, found := strings.CutSuffix(key, ";"); found {
			key = text + `\;` // else it ends the command of tmux
		}
		t.tmux("send-keys", key)
	}
}

func (t terminal) search(text string) {
	t.Helper()
	t.press("/"+text, "Enter")
}

func (t terminal) waitFor(text string) {
	t.Helper()
	var screen string
	for end := time.Now().Add(30 * time.Second); time.Now().Before(end); time.Sleep(50 * time.Millisecond) {
		if screen = t.tmux("capture-pane", "-p"); strings.Contains(screen, text) {
			return
		}
	}
	t.Fatalf("waited in vain for %q:\n%s", text, screen)
}
