package main

import (
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestOutputNamedGzIsGzipped(t *testing.T) {
	folder := folderWith(t, "a.er", "entity A;")
	invoke(t, folder, "convert", "--to", "tg", "-o", "b.tg.gz", "a.er").wants(0)
	stream, err := gzip.NewReader(strings.NewReader(contentOf(t, folder, "b.tg.gz")))
	must(t, err)
	if text, err := io.ReadAll(stream); err != nil || !strings.Contains(string(text), "VertexClass A;") {
		t.Errorf("it holds %q, %v", text, err)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const (
		schema = "entity Café { name: string; }\n"
		messy  = "// Crème\nzoé:Café{name=\"Zoé\"};\nbob:Café;\n"
		tidy   = "// Crème\nzoé: Café { name = \"Zoé\" };\nbob: Café;\n"
	)
	for name, saved := range map[string]struct {
		encoding encoding.Encoding
		lineEnd  string
	}{
		"mark":         {unicode.UTF8BOM, "\n"},
		"UTF-16LE":     {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "\r\n"},
		"UTF-16BE":     {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "\n"},
		"Windows-1252": {charmap.Windows1252, "\r\n"},
		"CR":           {unicode.UTF8, "\r"},
	} {
		t.Run(name, func(t *testing.T) {
			save := func(text string) string {
				content, err := saved.encoding.NewEncoder().String(strings.ReplaceAll(text, "\n", saved.lineEnd))
				must(t, err)
				return content
			}
			const graph = "mes données #1 100%/a b.TGRAPH"
			folder := folderWith(t, "mes données #1 100%/a b.ER", save(schema), graph, save(messy))
			invoke(t, folder, "check").wants(0, "no problems in 2 files")
			invoke(t, folder, "query", graph, "zoé.name").wants(0, `"Zoé"`)
			invoke(t, folder, "fmt", "-w", graph).wants(0)
			if got := contentOf(t, folder, graph); got != save(tidy) {
				t.Errorf("fmt -w wrote %q, want %q", got, save(tidy))
			}
		})
	}
}
