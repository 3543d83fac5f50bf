package check_test

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

const tgSchema = `TGraph 2;
Schema demo.Test;
GraphClass G;
Package a;
EnumDomain Shade (DARK, LIGHT);
VertexClass Item { on: Boolean, shade: Shade };
EdgeClass Next from Item (0,1) to b.Item (0,1);
Package b;
abstract VertexClass Top;
VertexClass Item: Top { text: String };
`

func onDisk(t *testing.T, name, content string) *check.File {
	t.Helper()
	folder, workspace := t.TempDir(), check.NewWorkspace(check.Options{})
	if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	found := workspace.Find(folder).Files
	if len(found) != 1 {
		t.Fatalf("the folder of %s has the files %v", name, found)
	}
	return open(t, workspace, found[0])
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	packed, err := syntax.NewText(text).Gzipped().Encode()
	if err != nil {
		t.Fatal(err)
	}
	return packed
}

func TestGzippedFiles(t *testing.T) {
	text := tgSchema + "Graph \"g\" 1 G (9 9 1 0);\n1 b.Item <> \"packed\";\n"
	for _, name := range []string{"x.tg.gz", "x.TG.GZ", "x.tg"} {
		file := onDisk(t, name, gzipped(t, text))
		if got := ask(t, file, "v1.text"); got != `"packed"` {
			t.Errorf("%s: the value is %s", name, got)
		}
		rewritten, _ := file.Text().Apply(syntax.Edit{Text: "// new\n"}).Encode()
		stream, err := gzip.NewReader(strings.NewReader(rewritten))
		if err != nil {
			t.Fatalf("%s is rewritten without gzip: %v", name, err)
		}
		if got, err := io.ReadAll(stream); string(got) != "// new\n"+text || err != nil {
			t.Errorf("%s is rewritten as %q, %v", name, got, err)
		}
	}
}

func TestDamagedGzipStreams(t *testing.T) {
	packed := gzipped(t, tgSchema)
	for content, want := range map[string]string{
		packed[:5]: "cut short", packed[:len(packed)/2]: "cut short",
		packed[:len(packed)-8] + "\x00\x00\x00\x00" + packed[len(packed)-4:]: "checksum",
		// Streams may follow one another.
		strings.Repeat(gzipped(t, strings.Repeat(" ", 1<<20)), 1<<10+1): "limit of 1 GiB",
	} {
		if found := diagnose(t, onDisk(t, "x.tg.gz", content)); len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("got %v; want one diagnostic that says %q", found, want)
		}
	}
}

// A large graph is read in pieces, each on a guess of its package that strings and comments can mislead.
func TestPackagesHoldAcrossPieces(t *testing.T) {
	const pairs = 6000
	var text strings.Builder
	fmt.Fprintf(&text, "%sGraph \"g\" 1 G (99999 99999 %d %d);\nPackage a;\n", tgSchema, 2*pairs, pairs)
	for i := 1; i <= pairs; i++ {
		fmt.Fprintf(&text, "%d Item <%d> t DARK; // Package b;\n", i, i)
	}
	text.WriteString("Package b;\n")
	for i := 1; i <= pairs; i++ {
		fmt.Fprintf(&text, "%d Item <-%d> \"Package a;\";\n", pairs+i, pairs+1-i)
	}
	text.WriteString("Package a;\n")
	for i := 1; i <= pairs; i++ {
		fmt.Fprintf(&text, "%d Next;\n", i)
	}
	file := onDisk(t, "x.tg", text.String())
	if found := diagnose(t, file); len(found) > 0 {
		t.Errorf("%d diagnostics, the first %s", len(found), found[0].Message)
	}
	if got, want := ask(t, file, "(#nodes(`a.Item`), #nodes(`b.Item`), omega(e1))"), `[6000,6000,"v12000"]`; strings.ReplaceAll(got, " ", "") != want {
		t.Errorf("got %s; want %s", got, want)
	}
	at, err := file.OccurrenceAt(t.Context(), strings.Index(text.String(), "\n11000 Item")+len("\n11000 I"))
	if err != nil || at.Symbols == nil || at.Symbols[0].Name != "b.Item" {
		t.Errorf("the class of v11000 is %+v, %v", at, err)
	}
}

func TestCompletionInTGFiles(t *testing.T) {
	const graph = "Graph \"g\" 1 G (9 9 1 0);\nPackage a;\n"
	for typed, want := range map[string][]string{
		"VertexClass C: ‸;":            {"Top", "Item", "a.Item"},
		"VertexClass C: a.‸\n" + graph: {"Top", "Item", "a.Item"},
		"VertexClass C { s: Set<‸> };": {"String", "Integer", "Long", "Double", "Boolean", "List", "Set", "Map", "a.Shade"},
		"EdgeClass E from Top (0,1) ‸": {"aggregation", "role", "to"},
		graph + "1 ‸ <>;":              {"Item", "b.Item"},
		graph + "1 ‸":                  {"Item", "Next", "b.Item"},
		graph + "1 Item <> ‸":          {"t", "f", "n", "u"},
		graph + "1 Item <> t D‸;":      {"DARK", "LIGHT", "n", "u"},
		graph + "Package ‸;":           {"a", "b"},
		"Graph \"g\" 1 ‸ (9 9 0 0);":   {"G"},
	} {
		before, after, _ := strings.Cut(tgSchema+typed, "‸")
		completion, err := onDisk(t, "x.tg", before+after).Complete(t.Context(), len(before))
		var got []string
		for _, candidate := range completion.Candidates {
			got = append(got, candidate.Text)
		}
		if !slices.Equal(got, want) || err != nil {
			t.Errorf("%q offers %v, %v; want %v", typed, got, err, want)
		}
	}
}
