//go:build linux

package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// await reads until a text has come, and returns all up to it.
func await(t *testing.T, r *bufio.Reader, text string) string {
	t.Helper()
	var seen strings.Builder
	for !strings.HasSuffix(seen.String(), text) {
		b, err := r.ReadByte()
		if err != nil {
			t.Fatalf("%v before %q, after\n%s", err, text, seen.String())
		}
		seen.WriteByte(b)
	}
	return seen.String()
}

func TestColour(t *testing.T) {
	for noColour, wanted := range map[string]bool{"": true, "1": false} {
		cmd := prepare(t, folderWith(t, "a.er", "entity A isA B;"), "check")
		cmd.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR="+noColour)
		terminal, err := pty.Start(cmd)
		must(t, err)
		if seen := await(t, bufio.NewReader(terminal), "in 1 file"); strings.Contains(seen, "\x1b[1;31merror:") != wanted {
			t.Errorf("with NO_COLOR=%s it prints %q", noColour, seen)
		}
		_, _ = cmd.Wait(), terminal.Close()
	}
}

func TestPromptCompletesAndRemembers(t *testing.T) {
	folder, cache := folderWith(t, "a.er", node, "a.tgraph", "éléphant: A { n = 4711 };"), t.TempDir()
	for _, keys := range []string{"élé\t.n\r", "\x1b[A\r"} {
		cmd := prepare(t, folder, "query", "a.tgraph")
		cmd.Env = append(os.Environ(), "TERM=xterm", "XDG_CACHE_HOME="+cache)
		terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
		must(t, err)
		screen := bufio.NewReader(terminal)
		await(t, screen, "gral> ")
		_, _ = io.WriteString(terminal, keys)
		await(t, screen, "4711\r\ngral> ")
		_, _ = io.WriteString(terminal, "\x04")
		must(t, cmd.Wait())
		must(t, terminal.Close())
	}
}

func TestWatch(t *testing.T) {
	folder := folderWith(t, "schema/a.er", node, "graphs/a.tgraph", `schema "../schema/a.er"; a: A { n = 1 };`)
	cmd := prepare(t, folder, "check", "--watch", "graphs")
	pipe, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	out := bufio.NewReader(pipe)
	save := func(name, content string) {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755))
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644))
	}
	await(t, out, "no problems in 2 files")
	save("schema/a.gral", "constraint large: forall x : A @ x.n > 1;")
	await(t, out, "a breaks large")
	save("graphs/a.tgraph", `schema "../schema/a.er"; a: A { n = 2 };`)
	await(t, out, "no problems in 3 files")
	save("graphs/new/deep/b.er", "entity B isA C;")
	await(t, out, "1 error in 4 files")
	must(t, os.RemoveAll(filepath.Join(folder, "graphs", "new")))
	await(t, out, "no problems in 3 files")
	must(t, cmd.Process.Signal(os.Interrupt))
	must(t, cmd.Wait())
}
