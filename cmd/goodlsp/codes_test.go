package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/mitchellh/go-wordwrap"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
)

func TestExampleOfEachCode(t *testing.T) {
	for _, e := range check.Explanations() {
		t.Run(string(e.Code), func(t *testing.T) {
			checkWith := func(text string) ending {
				files := []string{e.Example.File, text}
				if beside := e.Example.Beside; beside.Name != "" {
					files = append(files, beside.Name, beside.Text)
				}
				return invoke(t, folderWith(t, files...), "check")
			}
			if wrong := checkWith(e.Example.Wrong); !strings.Contains(wrong.stdout, "["+string(e.Code)+"]\n") {
				t.Errorf("the wrong example gives\n%s%s", wrong.stdout, wrong.stderr)
			}
			checkWith(e.Example.Mended).wants(0, "no problems")
		})
	}
}

func TestPageOfCodes(t *testing.T) {
	var page strings.Builder
	page.WriteString("# Codes\n\n<!-- Written by \"go test ./cmd/goodlsp -run TestPageOfCodes -update\". -->\n\n" +
		"Each diagnostic has a code. `goodlsp explain CODE` prints its section of this page.\n\n| code | severity | meaning |\n|---|---|---|\n")
	for _, e := range check.Explanations() {
		fmt.Fprintf(&page, "| [`%s`](#%[1]s) | %s | %s |\n", e.Code, e.Severity, e.Summary)
	}
	for _, e := range check.Explanations() {
		fmt.Fprintf(&page, "\n## %s\n\n%s\n", e.Code, wordwrap.WrapString(fmt.Sprintf("**%s**: %s. %s", e.Severity, e.Summary, e.Explanation), 120))
		block := func(title, file, text string) {
			fmt.Fprintf(&page, "\n%s `%s`:\n\n```%s\n%s\n```\n", title, file, filepath.Ext(file)[1:], strings.TrimSpace(text))
		}
		if beside := e.Example.Beside; beside.Name != "" {
			block("Given", beside.Name, beside.Text)
		}
		block("A wrong", e.Example.File, e.Example.Wrong)
		block("The mended", e.Example.File, e.Example.Mended)
	}
	path := filepath.Join(marker.Root(), "docs", "codes.md")
	if *update {
		must(t, os.WriteFile(path, []byte(page.String()), 0o644))
	}
	if difference := cmp.Diff(contentOf(t, path), page.String()); difference != "" {
		t.Errorf("docs/codes.md is out of date; run this test with -update\n%s", difference)
	}
}
