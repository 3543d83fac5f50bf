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

// capped runs the binary under limits in the words of ulimit.
func capped(t *testing.T, limits, folder string, args ...string) ending {
	cmd := prepare(t, folder)
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", limits + ` && exec "$0" "$@"`, plainBinary(t)}, args...)
	return finish(t, cmd)
}

// smallMachine has 512 MiB for data, and 20 seconds of a processor however busy that is.
const smallMachine = "ulimit -d 524288 && ulimit -t 20"

func TestFileOverTheLimitIsNotRead(t *testing.T) {
	folder := folderWith(t, "a.er", node, "a.tgraph", "", "b.tgraph", three)
	must(t, os.Truncate(filepath.Join(folder, "a.tgraph"), 1<<30+1))
	for args, status := range map[string]int{
		"check": 1, "fmt -w a.tgraph": 1, "convert --to dot a.tgraph": 1, "patch a.tgraph -": 1,
		"query a.tgraph 1": 2, "diff b.tgraph a.tgraph": 2, "patch b.tgraph a.tgraph": 2,
	} {
		capped(t, smallMachine, folder, strings.Fields(args)...).wants(status, "limit of 1 GiB")
	}
}

// TestEachLimit tries the most that is allowed, one more, and so much that it would never end.
func TestEachLimit(t *testing.T) {
	nest := func(n int, opener, core, closer string) string {
		return strings.Repeat(opener, n) + core + strings.Repeat(closer, n)
	}
	chain := func(n int, link string) string {
		var links strings.Builder
		for i := 1; i < n; i++ {
			fmt.Fprintf(&links, link, i, i-1)
		}
		return links.String()
	}
	for _, c := range []struct {
		name, message string
		most, huge    int
		text          func(n int) string
	}{
		{"brackets", "1000 levels", 1000, 100_000, func(n int) string { return "constraint c: " + nest(n, "(", "true", ")") + ";" }},
		{"operators", "1000 levels", 1000, 100_000, func(n int) string { return "constraint c: " + nest(n, "not ", "true", "") + " or true;" }},
		{"domains", "1000 levels", 1000, 100_000, func(n int) string { return "entity B { x: " + nest(n, "list<", "int", " >") + "; }" }},
		{"definitions", "1000 levels", 1000, 10_000, func(n int) string {
			return "define d0(x: int) = x > 0;" + chain(n, "define d%d(x: int) = d%d(x);") + fmt.Sprintf("constraint c: d%d(1);", n-1)
		}},
		{"states", "100000 states", 99_999, 2_000_000_000, func(n int) string { return fmt.Sprintf("constraint c: forall x : A @ #(x <->^%d) > 0;", n) }},
		{"named paths", "100000 states", 17, 60, func(n int) string { return "path p0 = <->;" + chain(n, "path p%d = -->{p%d} -->{p%[2]d};") }},
		{"parts", "10000 parts", 13, 60, func(n int) string {
			return "constraint c: let x0 = 1 @ " + chain(n, "let x%d = (x%d, x%[2]d) @ ") + "true;"
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			check := func(n int) ending {
				return capped(t, smallMachine, folderWith(t, "a.er", node+c.text(n), "a.tgraph", three), "check")
			}
			check(c.most).wants(0, "no problems")
			check(c.most+1).wants(1, "limit of "+c.message+" [limit]")
			check(c.huge).wants(1, "limit of "+c.message+" [limit]")
		})
	}
}

func TestLimitsOfAQuery(t *testing.T) {
	folder := folderWith(t, "a.er", node, "a.tgraph", three)
	query := func(args ...string) ending {
		return capped(t, smallMachine, folder, append([]string{"query", "a.tgraph"}, args...)...)
	}
	query(strings.Repeat("(", 1001)+"7"+strings.Repeat(")", 1001)).wants(1, "[limit]")
	query(strings.Repeat("1 + ", 5000)+"1").wants(0, "5001")
	query("--budget", "10", "#{x, y : nodes(A) @ (x, y)}").wants(1, "limit of 10 steps", "[limit]")
	query("--budget", "100000", "#{x, y : nodes(A) @ (x, y)}").wants(0, "9")
}

func TestNoRoomLosesNothing(t *testing.T) {
	old := strings.Repeat("// A comment.\n", 1000) + "a:A;\n"
	for _, args := range []string{"fmt -w a.tgraph", "convert --to tgraph -o a.tgraph a.tgraph", "patch -w a.tgraph a.delta"} {
		folder := folderWith(t, "a.er", node, "a.tgraph", old, "a.delta", "+ b: A;\n")
		capped(t, "ulimit -f 4", folder, strings.Fields(args)...).wants(2, "cannot write a.tgraph: file too large")
		if entries, _ := os.ReadDir(folder); len(entries) != 3 || contentOf(t, folder, "a.tgraph") != old {
			t.Errorf("%s leaves %v, and %d of %d bytes", args, entries, len(contentOf(t, folder, "a.tgraph")), len(old))
		}
	}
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
	folder := folderWith(t, "a.er", node, "a.tgraph", line.String())
	if e := capped(t, "ulimit -d 1048576 && ulimit -t 60", folder, "check").wants(1, "10000 errors", `xx", n = "é" }; v1: A`); len(e.stdout) > 10_000*400 {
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
	binary := lsptest.Binary(t)
	if info, _ := debug.ReadBuildInfo(); !slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		return binary
	}
	plain := filepath.Join(filepath.Dir(binary), "plain")
	if _, err := os.Stat(plain); err != nil {
		must(t, exec.Command("go", "build", "-o", plain, ".").Run())
	}
	return plain
}
