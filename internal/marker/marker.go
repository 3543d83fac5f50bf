// Package marker reads the test cases in testdata: text archives whose lines say what is expected of them.
//
// A line that ends in
//
//	// want CODE ["text"...]
//
// expects a diagnostic with that code to start on the line, with each text in its message. Above the first file:
//
//	want FILE CODE ["text"...]   the same, anywhere in FILE
//	query FILE                   the graph for the next lines
//	EXPR ==> JSON                the value of a query
//
// Any other diagnostic fails the case.
package marker

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// A Case is one archive.
type Case struct {
	Name string
	// Files have their markers removed.
	Files   []txtar.File
	Wants   []Want
	Queries []Query
}

// A Want is an expected diagnostic. Its Line counts from 1, and is 0 if any will do.
type Want struct {
	File  string
	Line  int
	Code  string
	Texts []string
}

// A Query is an expression on a graph, and its value.
type Query struct{ File, Expression, JSON string }

// Root returns the folder of the module.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Cases returns all cases, and one more for each folder of examples, in which nothing is wanted.
func Cases(t testing.TB) (cases []*Case) {
	t.Helper()
	for _, path := range glob(t, "testdata", "*.txtar") {
		cases = append(cases, parse(strings.TrimSuffix(filepath.Base(path), ".txtar"), txtar.Parse(read(t, path))))
	}
	return append(cases, Examples(t)...)
}

// Examples returns a case for each folder of examples.
func Examples(t testing.TB) (cases []*Case) {
	t.Helper()
	for _, folder := range glob(t, "examples", "*") {
		c := &Case{Name: "example-" + filepath.Base(folder)}
		for _, path := range glob(t, "examples", filepath.Base(folder), "*") {
			c.Files = append(c.Files, txtar.File{Name: filepath.Base(path), Data: read(t, path)})
		}
		cases = append(cases, c)
	}
	return cases
}

func glob(t testing.TB, pattern ...string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(append([]string{Root()}, pattern...)...))
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %v: %v", pattern, err)
	}
	return paths
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

var (
	wantMarker = regexp.MustCompile(`\s*// want `)
	word       = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)
)

func words(line string) []string {
	found := word.FindAllString(line, -1)
	for i, w := range found {
		if len(w) > 1 && (w[0] == '"' || w[0] == '\'') && w[len(w)-1] == w[0] {
			found[i] = w[1 : len(w)-1]
		}
	}
	return found
}

// Parse reads a case from the text of an archive.
func Parse(name, archive string) *Case { return parse(name, txtar.Parse([]byte(archive))) }

func parse(name string, archive *txtar.Archive) *Case {
	c, graph := &Case{Name: name}, ""
	for _, file := range archive.Files {
		lines := strings.Split(string(file.Data), "\n")
		for i, line := range lines {
			parts := wantMarker.Split(line, -1)
			for _, part := range parts[1:] {
				c.Wants = append(c.Wants, Want{file.Name, i + 1, words(part)[0], words(part)[1:]})
			}
			lines[i] = parts[0]
		}
		c.Files = append(c.Files, txtar.File{Name: file.Name, Data: []byte(strings.Join(lines, "\n"))})
	}
	for line := range strings.Lines(string(archive.Comment)) {
		asked, expected, isAsked := strings.Cut(strings.TrimSpace(line), " ==> ")
		switch w := words(asked); {
		case isAsked:
			c.Queries = append(c.Queries, Query{graph, asked, expected})
		case len(w) == 2 && w[0] == "query":
			graph = w[1]
		case len(w) > 2 && w[0] == "want":
			c.Wants = append(c.Wants, Want{w[1], 0, w[2], w[3:]})
		}
	}
	return c
}

// Unpack writes the files to a new folder, and returns its real path.
func (c *Case) Unpack(t testing.TB) string {
	t.Helper()
	folder, err := filepath.EvalSymlinks(t.TempDir())
	if err == nil {
		err = txtar.Write(&txtar.Archive{Files: c.Files}, folder)
	}
	if err != nil {
		t.Fatal(err)
	}
	return folder
}
