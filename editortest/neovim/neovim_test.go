//go:build editors

package neovim

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/goodlsp/goodlsp/editortest/internal/setup"
	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
)

func TestMain(m *testing.M) { lsptest.Main(m) }

func TestEditing(t *testing.T) {
	lsptest.PutOnPath(t)
	runScript(t, "editing.lua", setup.Example(t, "statechart"))
}

// The plugin is installed as a package and configured in init.lua, as the manual says.
func TestManual(t *testing.T) {
	lsptest.PutOnPath(t)
	server, err := exec.LookPath("goodlsp")
	must(t, err)
	home := t.TempDir()
	packages, config := filepath.Join(home, "nvim", "site", "pack", "goodlsp", "start"), filepath.Join(home, "nvim", "init.lua")
	must(t, os.MkdirAll(packages, 0o750))
	must(t, os.Symlink(marker.Root(), filepath.Join(packages, "goodlsp")))
	must(t, os.WriteFile(config, []byte(strings.ReplaceAll(setup.Blocks(t, "neovim.md", "lua"), "/opt/goodlsp/goodlsp", server)), 0o600))
	t.Setenv("XDG_CONFIG_HOME", home)
	t.Setenv("XDG_DATA_HOME", home)
	run(t, "manual.lua", setup.Example(t, "statechart"), "statechart.gral")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestNotations(t *testing.T) { runScript(t, "notations.lua", t.TempDir()) }

func TestMissingServer(t *testing.T) { runScript(t, "missing.lua", t.TempDir()) }

// runScript runs a script of testdata in a Neovim that has the plugin and no other configuration.
func runScript(t *testing.T, script, folder string) {
	t.Helper()
	run(t, script, folder, "--clean", "--cmd", "lua vim.opt.runtimepath:prepend(vim.env.PLUGIN)")
}

func run(t *testing.T, script, folder string, args ...string) {
	t.Helper()
	plugin := marker.Root()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()

	// After an uncaught error Neovim would stay open, and an error in a runtime file only sets v:errmsg.
	const guarded = `lua local ok, err = pcall(dofile, vim.env.SCRIPT)
		if ok and vim.v.errmsg == "" then vim.cmd("qall!") end
		io.stderr:write(err or vim.v.errmsg, "\n")
		vim.cmd("cquit")`
	nvim := exec.CommandContext(ctx, "nvim", append([]string{"--headless", "-n", "-c", guarded}, args...)...)
	nvim.Dir = folder
	logs := t.TempDir()
	nvim.Env = append(os.Environ(), "PLUGIN="+plugin, "XDG_CACHE_HOME="+logs, "XDG_STATE_HOME="+logs,
		"SCRIPT="+filepath.Join(plugin, "editortest", "neovim", "testdata", script))
	if output, err := nvim.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", script, err, output)
	}
}
