package lsp_test

import (
	"flag"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
)

var show = flag.Bool("show", false, "print what each marker of testdata/editor gets")

const richClient = `{"textDocument": {
	"completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
	"hover": {"contentFormat": ["markdown", "plaintext"]}}}`

// TestMarkers runs testdata/editor/{completion,hover}*.txtar, whose format is in that folder's README.
func TestMarkers(t *testing.T) {
	for _, feature := range []string{"completion", "hover"} {
		paths, _ := filepath.Glob(filepath.Join(marker.Root(), "testdata", "editor", feature+"*.txtar"))
		if len(paths) == 0 {
			t.Fatalf("there are no cases for %s", feature)
		}
		for _, file := range paths {
			t.Run(filepath.Base(file), func(t *testing.T) { runMarkers(t, file, feature) })
		}
	}
}

func runMarkers(t *testing.T, file, feature string) {
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	archive := txtar.Parse(data)
	e := lsptest.Start(t, lsptest.Options{Folder: (&marker.Case{Files: archive.Files}).Unpack(t), Capabilities: richClient})
	name := ""
	for line := range strings.Lines(string(archive.Comment)) {
		line = strings.TrimSuffix(line, "\n")
		typed, wants, isCase := strings.Cut(line, " ==> ")
		if in, found := strings.CutPrefix(line, "in "); found && !isCase {
			name = in
		}
		if !isCase {
			continue
		}
		for _, text := range variants(e.Text(name), strings.ReplaceAll(typed, "⏎", "\n")) {
			offset := strings.Index(text, lsptest.Cursor)
			e.OpenText(name, strings.TrimPrefix(path.Ext(name), "."), strings.Replace(text, lsptest.Cursor, "", 1))
			got, problems := probes[feature](e, name, offset, strings.Split(wants, " ¦ "))
			if *show {
				fmt.Printf("%s: %s\n%s\n\n", name, typed, got)
			}
			if e.Close(name); problems != nil {
				t.Errorf("%s: %s (before %.12q)\n%s; got %s", name, typed, text[offset+len(lsptest.Cursor):], strings.Join(problems, "; "), got)
				break
			}
		}
	}
}

// variants returns the texts to try. A piece that the file holds is tried in place. Any other is typed
// where the file says "// here", and again with nothing behind it.
func variants(text, piece string) []string {
	if bare := strings.Replace(piece, lsptest.Cursor, "", 1); !strings.Contains(text, "// here") {
		return []string{strings.Replace(text, bare, piece, 1)}
	}
	before, after, _ := strings.Cut(text, "// here")
	return []string{before + piece + after, before + piece}
}

var probes = map[string]func(e *lsptest.Editor, name string, offset int, wants []string) (got string, problems []string){
	"completion": probeCompletion,
	"hover":      probeHover,
}

func probeCompletion(e *lsptest.Editor, name string, offset int, wants []string) (got string, problems []string) {
	var labels, results []string
	for _, item := range lsptest.Ask[protocol.CompletionList](e, "textDocument/completion", e.AtOffset(name, offset)).Items {
		edit := item.TextEdit.(protocol.TextEdit)
		text, start := e.Text(name), lsptest.OffsetOf(e.Text(name), edit.Range.Start)
		if start > offset || lsptest.OffsetOf(text, edit.Range.End) < offset || edit.Range.Start.Line != edit.Range.End.Line {
			problems = append(problems, "the range of "+item.Label+" does not hold the cursor")
		}
		labels, results = append(labels, item.Label), append(results, lsptest.Apply(text, edit))
	}
	others := slices.Clone(labels)
	for _, want := range wants {
		others = slices.DeleteFunc(others, func(label string) bool { return label == want })
		switch result, isResult := strings.CutPrefix(want, "gives "); {
		case want == "nothing" || want == "…":
		case isResult:
			if !slices.ContainsFunc(results, func(text string) bool { return strings.Contains(text, result) }) {
				problems = append(problems, "none "+want)
			}
		case slices.Contains(labels, strings.TrimPrefix(want, "not ")) == strings.HasPrefix(want, "not "):
			problems = append(problems, "want "+want)
		}
	}
	if len(others) > 0 && !slices.Contains(wants, "…") {
		problems = append(problems, "too many")
	}
	return strings.Join(labels, " ¦ "), problems
}

func probeHover(e *lsptest.Editor, name string, offset int, wants []string) (got string, problems []string) {
	got = hoverText(e, e.AtOffset(name, offset))
	for _, want := range wants {
		if strings.Contains(got, strings.TrimPrefix(want, "not ")) == strings.HasPrefix(want, "not ") {
			problems = append(problems, "want "+want)
		}
	}
	return got, problems
}

// hoverText returns that of a hover, or "nothing".
func hoverText(e *lsptest.Editor, at lsptest.Object) string {
	if hover := lsptest.Ask[*protocol.Hover](e, "textDocument/hover", at); hover != nil {
		return hover.Contents.(protocol.MarkupContent).Value
	}
	return "nothing"
}
