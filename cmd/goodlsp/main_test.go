package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestMain(m *testing.M) { lsptest.Main(m) }

// TestScripts runs testdata/script. There "goodlsp STATUS ARGS..." runs the binary, and wants that exit status.
func TestScripts(t *testing.T) {
	binary := lsptest.Binary(t)
	testscript.Run(t, testscript.Params{
		Dir:           filepath.Join("testdata", "script"),
		UpdateScripts: *update,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"goodlsp": func(ts *testscript.TestScript, _ bool, args []string) {
				got, err := 0, ts.Exec(binary, args[1:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					got, err = exit.ExitCode(), nil
				}
				if ts.Check(err); strconv.Itoa(got) != args[0] {
					ts.Fatalf("the exit status is %d, want %s", got, args[0])
				}
			},
		},
	})
}

// An ending is how a run of the binary went.
type ending struct {
	t              *testing.T
	stdout, stderr string
	state          *os.ProcessState
}

// prepare returns a command that is killed if it hangs.
func prepare(t *testing.T, folder string, args ...string) *exec.Cmd {
	binary := lsptest.Binary(t)
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, binary, args...)
	cmd.Dir = folder
	return cmd
}

func invoke(t *testing.T, folder string, args ...string) ending {
	return finish(t, prepare(t, folder, args...))
}

func finish(t *testing.T, cmd *exec.Cmd) ending {
	var stdout, stderr strings.Builder
	if cmd.Stderr = &stderr; cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return ending{t, stdout.String(), stderr.String(), cmd.ProcessState}
}

// wants checks the exit status, and that each text was printed.
func (e ending) wants(status int, texts ...string) ending {
	e.t.Helper()
	output := e.stderr + e.stdout
	if e.state.ExitCode() != status {
		e.t.Errorf("%v, want status %d:\n%.2000s", e.state, status, output)
	}
	for _, text := range texts {
		if !strings.Contains(output, text) {
			e.t.Errorf("the output lacks %q:\n%.2000s", text, output)
		}
	}
	return e
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// folderWith returns a new folder with files, given by name and content in turn.
func folderWith(t *testing.T, files ...string) string {
	folder := t.TempDir()
	for ; len(files) > 0; files = files[2:] {
		path := filepath.Join(folder, files[0])
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(files[1]), 0o644))
	}
	return folder
}

func contentOf(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(content)
}
