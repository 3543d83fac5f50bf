//go:build editors

package neovim

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

const repository = "../.."

func TestEditing(t *testing.T) {
	bin := t.TempDir()
	build := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "./cmd/goodlsp")
	build.Dir = repository
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("cannot build the server: %v\n%s", err, output)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))

	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(repository, "examples", "statechart"))); err != nil {
		t.Fatal(err)
	}
	runScript(t, "editing.lua", folder)
}

func TestNotations(t *testing.T) { runScript(t, "notations.lua", t.TempDir()) }

func TestMissingServer(t *testing.T) { runScript(t, "missing.lua", t.TempDir()) }

// runScript runs a script of testdata in a Neovim that has the plugin and no other configuration.
func runScript(t *testing.T, script, folder string) {
	t.Helper()
	plugin, err := filepath.Abs(repository)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()

	// After an uncaught error Neovim would stay open, and an error in a runtime file only sets v:errmsg.
	const run = `lua local ok, err = pcall(dofile, vim.env.SCRIPT)
		if ok and vim.v.errmsg == "" then vim.cmd("qall!") end
		io.stderr:write(err or vim.v.errmsg, "\n")
		vim.cmd("cquit")`
	nvim := exec.CommandContext(ctx, "nvim", "--headless", "--clean", "-n",
		"--cmd", "lua vim.opt.runtimepath:prepend(vim.env.PLUGIN)", "-c", run)
	nvim.Dir = folder
	logs := t.TempDir()
	nvim.Env = append(os.Environ(), "PLUGIN="+plugin, "XDG_CACHE_HOME="+logs, "XDG_STATE_HOME="+logs,
		"SCRIPT="+filepath.Join(plugin, "editortest", "neovim", "testdata", script))
	if output, err := nvim.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", script, err, output)
	}
}
