//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

const (
	node  = "entity A { n: int; s: string; }\nrelationship r: A -> A;\n"
	three = "a: A; b: A; c: A; a -r-> b; b -r-> c;\n"
)

func TestFileOverTheLimitIsNotRead(t *testing.T) {
	folder := folderWith(t, "a.er", node, "a.tgraph", "")
	must(t, os.Truncate(filepath.Join(folder, "a.tgraph"), 1<<30+1))
	cmd := prepare(t, folder)
	// With 512 MiB for data, reading the file would crash.
	cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-c", `ulimit -d 524288 && exec "$0" check`, plainBinary(t)}
	finish(t, cmd).wants(1, "a.tgraph:1:1", "limit of 1 GiB", "[limit]")
	invoke(t, folder, "query", "a.tgraph", "1").wants(2, "limit of 1 GiB")
	invoke(t, folder, "fmt", "-w", "a.tgraph").wants(1, "limit of 1 GiB")
}

func TestLimitsOfAQuery(t *testing.T) {
	folder := folderWith(t, "a.er", node, "a.tgraph", three)
	nested := func(depth int) string { return strings.Repeat("(", depth) + "7" + strings.Repeat(")", depth) }
	query := func(args ...string) ending {
		return invoke(t, folder, append([]string{"query", "a.tgraph"}, args...)...)
	}
	query(nested(990)).wants(0, "7")
	query(nested(1001)).wants(1, "[limit]")
	query(strings.Repeat("1 + ", 5000)+"1").wants(0, "5001")
	query("#(a <->^40000)").wants(0, "2")
	query("#(a <->^100001)").wants(1, "states", "[limit]")
	query("--budget", "10", "#{x, y : nodes(A) @ (x, y)}").wants(1, "limit of 10 steps", "[limit]")
	query("--budget", "100000", "#{x, y : nodes(A) @ (x, y)}").wants(0, "9")
}

func TestBudgetNamesTheConstraint(t *testing.T) {
	folder := folderWith(t, "a.er", node, "a.tgraph", three, "a.gral", "constraint costly: #{x, y : nodes(A) @ (x, y)} = 9;")
	invoke(t, folder, "check", "--budget", "10").wants(1, "costly", "[limit]")
	invoke(t, folder, "check").wants(0)
}

func TestLineOfAHundredMegabytes(t *testing.T) {
	var line strings.Builder
	for i, filler := 0, strings.Repeat("x", 10_000); i < 10_000; i++ {
		fmt.Fprintf(&line, `v%d: A { s = "%s", n = "é" }; `, i, filler)
	}
	cmd := prepare(t, folderWith(t, "a.er", node, "a.tgraph", line.String()), "check")
	cmd.Path = plainBinary(t)
	if e := finish(t, cmd).wants(1, "10000 errors", `xx", n = "é" }; v1: A`); len(e.stdout) > 10_000*400 {
		t.Errorf("the report takes %d bytes", len(e.stdout))
	}
}

func TestWhatIsNoTextFile(t *testing.T) {
	folder := folderWith(t, "binary.er", "\x7fELF\x00\x00\x00\x01", "wrong.er", "entity A isA B;")
	must(t, syscall.Mkfifo(filepath.Join(folder, "pipe.er"), 0o644))
	must(t, os.Symlink("loop.er", filepath.Join(folder, "loop.er")))
	must(t, os.Symlink(".", filepath.Join(folder, "again")))
	invoke(t, folder, "check").wants(2, "binary.er:1:1: error: this is a binary file", "cannot read pipe.er: it is a pipe",
		"cannot read loop.er: too many levels of symbolic links", "wrong.er:1:14", "2 errors in 2 files; 2 paths could not be checked")
}

func TestUnreadableFolderAndFile(t *testing.T) {
	folder := folderWith(t, "shut/a.er", node, "secret.er", node, "wrong.er", "entity A isA B;", "goodlsp", contentOf(t, plainBinary(t)))
	for name, mode := range map[string]os.FileMode{"..": 0o755, ".": 0o755, "goodlsp": 0o755, "shut": 0, "secret.er": 0} {
		must(t, os.Chmod(filepath.Join(folder, name), mode))
	}
	defer func() { must(t, os.Chmod(filepath.Join(folder, "shut"), 0o755)) }()
	cmd := prepare(t, folder, "check")
	if cmd.Path = "./goodlsp"; os.Geteuid() == 0 {
		const nobody = 65534 // root could read them all the same
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	finish(t, cmd).wants(2, "cannot read shut: permission denied", "cannot read secret.er: permission denied", "wrong.er:1:14")
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	must(t, err)
	defer full.Close()
	reader, closed, err := os.Pipe()
	must(t, err)
	must(t, reader.Close())
	defer closed.Close()
	folder := folderWith(t, "a.er", node, "a.tgraph", three)
	for reason, out := range map[string]*os.File{"no space left on device": full, "broken pipe": closed} {
		for _, args := range []string{"check", "check --format json", "check --watch", "fmt a.er", "query a.tgraph 1", "explain", "--version"} {
			cmd := prepare(t, folder, strings.Fields(args)...)
			cmd.Stdout = out
			finish(t, cmd).wants(2, "cannot write to standard output: "+reason)
		}
	}
}

// plainBinary returns goodlsp without the race detector, which needs more memory and time than the caps allow.
func plainBinary(t *testing.T) string {
	if !racing() {
		return lsptest.Binary(t)
	}
	path := filepath.Join(t.TempDir(), "goodlsp")
	must(t, exec.Command("go", "build", "-o", path, ".").Run())
	return path
}

func racing() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
