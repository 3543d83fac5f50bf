// Package docs_test runs the examples of the manual and of the README.
//
// A fenced block whose info string has a second word, as in "er shop.er", is a
// file of that name. A "console" block is run in a folder with the files so far
// and a copy of examples, and must print what it shows. A file that no later
// console block names must check clean.
package docs_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/syntax"
)

var update = flag.Bool("update", false, "rewrite what the console blocks show")

var (
	fence = regexp.MustCompile("(?ms)^```(\\S*) ?(\\S*)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

func TestMain(m *testing.M) { lsptest.Main(m) }

func pages(t *testing.T) []string {
	t.Helper()
	found, err := filepath.Glob("*.md")
	must(t, err)
	return append(found, "../README.md")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func TestExamples(t *testing.T) {
	lsptest.PutOnPath(t)
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) { runPage(t, page) })
	}
}

func runPage(t *testing.T, page string) {
	t.Helper()
	folder, text, unshown := t.TempDir(), read(t, page), map[string]bool{}
	must(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("../examples")))
	actual := fence.ReplaceAllStringFunc(text, func(block string) string {
		parts := fence.FindStringSubmatch(block)
		switch language, name, body := parts[1], parts[2], parts[3]; {
		case name != "":
			must(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o750))
			must(t, os.WriteFile(filepath.Join(folder, name), []byte(body), 0o600))
			unshown[name] = syntax.NotationOf(name) != ""
		case language == "console":
			body = runSession(t, folder, body)
			for name := range unshown {
				unshown[name] = unshown[name] && !strings.Contains(body, name+":") && !strings.Contains(body, "file="+name)
			}
			return "```console\n" + body + "```"
		}
		return block
	})
	if *update {
		must(t, os.WriteFile(page, []byte(actual), 0o600))
	} else if diff := cmp.Diff(strings.Split(text, "\n"), strings.Split(actual, "\n")); diff != "" {
		t.Errorf("-shown +printed:\n%s", diff)
	}
	for name, clean := range unshown {
		if output := run(t, folder, "goodlsp check "+name); clean && regexp.MustCompile("(?m)^"+regexp.QuoteMeta(name)+`:\d+:\d+: (error|warning)`).MatchString(output) {
			t.Errorf("the page does not show this:\n%s", output)
		}
	}
}

func runSession(t *testing.T, folder, session string) (printed string) {
	t.Helper()
	for line := range strings.Lines(session) {
		if command, is := strings.CutPrefix(line, "$ "); is {
			printed += line + run(t, folder, command)
		}
	}
	return printed
}

func run(t *testing.T, folder, command string) string {
	t.Helper()
	shell := exec.CommandContext(t.Context(), "sh", "-c", command)
	shell.Dir = folder
	output, err := shell.CombinedOutput()
	if shell.ProcessState == nil {
		t.Fatal(err)
	}
	return string(output)
}

func TestLinksLeadSomewhere(t *testing.T) {
	readme := read(t, "../README.md")
	for _, page := range pages(t) {
		for _, target := range link.FindAllStringSubmatch(fence.ReplaceAllString(read(t, page), ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
		if page != "../README.md" && !strings.Contains(readme, "(docs/"+page+")") {
			t.Errorf("the README does not list %s", page)
		}
	}
}
