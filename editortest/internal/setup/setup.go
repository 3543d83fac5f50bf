// Package setup prepares what a user of an editor has: the server, some files, and the manual's configuration.
package setup

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
)

// ServerOnPath builds goodlsp, and puts it first on PATH for the rest of the test.
func ServerOnPath(t *testing.T) {
	t.Helper()
	bin := t.TempDir()
	build := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "./cmd/goodlsp")
	build.Dir = marker.Root()
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("cannot build the server: %v\n%s", err, output)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// Example returns a new folder with a copy of one.
func Example(t *testing.T, name string) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(marker.Root(), "examples", name))); err != nil {
		t.Fatal(err)
	}
	return folder
}

// Blocks returns all code in a language that a page of the manual shows.
func Blocks(t *testing.T, page, language string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(marker.Root(), "docs", page))
	if err != nil {
		t.Fatal(err)
	}
	var code strings.Builder
	for _, block := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```$").FindAllSubmatch(text, -1) {
		code.Write(block[1])
	}
	if code.Len() == 0 {
		t.Fatalf("%s shows no %s", page, language)
	}
	return code.String()
}
