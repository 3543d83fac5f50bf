// Package setup prepares what a user of an editor has: some files and the manual's configuration.
package setup

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
)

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
