package lsp_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

// The server's text shows in the hover, since the edits stay within the documentation of an entity.
func TestBurstOfChanges(t *testing.T) {
	const name, head, tail = "untitled:1", "// <", ">\r\nentity blob;"
	e, random := lsptest.Start(t, lsptest.Options{}), rand.New(rand.NewPCG(1, 2))
	e.OpenText(name, "er", head+tail)
	choices := []string{"a", "b", "c", "é", "😀", "∀", "x\r\n// y", "x\n// y", "x\r// y"}
	var pieces []string
	offset := func(i int) int { return len(head) + len(strings.Join(pieces[:i], "")) }
	for range 2000 {
		start := random.IntN(len(pieces) + 1)
		end, piece := min(start+random.IntN(5)/3*random.IntN(4), len(pieces)), choices[random.IntN(len(choices))]
		e.Edit(name, offset(start), offset(end), piece)
		pieces = slices.Replace(pieces, start, end, piece)
	}
	want := "entity blob\n\n<" + strings.NewReplacer("\r\n// ", "\n", "\n// ", "\n", "\r// ", "\n").Replace(strings.Join(pieces, "")) + ">"
	if got := hoverText(e, e.At(name, "blob")); !slices.Equal(strings.Fields(got), strings.Fields(want)) {
		t.Errorf("the server has\n%s\nbut the client\n%s", got, want)
	}
	e.Expect(name)
}

func TestPositions(t *testing.T) {
	const text = "\uFEFF/* 😀 */ entity a isA b;\rentity c;"
	for capabilities, column := range map[string]uint32{`{}`: 23, `{"general": {"positionEncodings": ["utf-16", "utf-8"]}}`: 27} {
		e := lsptest.Start(t, lsptest.Options{Capabilities: capabilities})
		e.OpenText("untitled:1", "er", text)
		if got := e.Expect("untitled:1", "unknown-name")[0].Range.Start; got != (protocol.Position{Character: column}) {
			t.Errorf("with %s the mistake is at %v, not at %d", capabilities, got, column)
		}
		past := protocol.Position{Character: 999}
		e.Change("untitled:1", "", lsptest.Object{"range": protocol.Range{Start: past, End: past}, "text": " entity b isA c;"})
		e.Expect("untitled:1")
	}
}

func TestRequestsSeeTheTextOfTheirArrival(t *testing.T) {
	e := start(t, chart)
	e.Open("a.tgraph")
	var ids []int
	for i := range 50 {
		e.SetText("a.tgraph", fmt.Sprintf("A: blob { name = \"%d\" };", i))
		ids = append(ids, e.Send("textDocument/hover", e.At("a.tgraph", "A")))
	}
	for i, id := range ids {
		if answer := e.Await(id); !strings.Contains(string(answer.Result), fmt.Sprintf(`name = \"%d\"`, i)) {
			t.Errorf("hover %d gives %s, %v", i, answer.Result, answer.Error)
		}
	}
}

func TestOldRevisionStandsInForNothing(t *testing.T) {
	e := start(t, chart)
	revision := "git:" + strings.TrimPrefix(e.URI("a.er"), "file://") + "?ref=HEAD"
	e.OpenText(revision, "er", "entity old;")
	e.OpenText(e.URI("notes.txt"), "text", "entity")
	e.Open("a.tgraph")
	e.Expect("a.tgraph")
	if got := hoverText(e, e.At(revision, "old")) + hoverText(e, e.At(e.URI("notes.txt"), "entity")); got != "entity oldnothing" {
		t.Errorf("the hovers are %q", got)
	}
}

func TestAnswersUseTheClientsSpelling(t *testing.T) {
	folder := lsptest.Unpack(t, "-- real/a.er --\nentity blob;\n-- real/é #.tgraph --\nA: blb;\n")
	if err := os.Symlink("real", folder+"/a+link"); err != nil {
		t.Fatal(err)
	}
	e := lsptest.Launch(t, lsptest.Options{Folder: folder})
	root := e.URI("") + "/a+lin%6b"
	e.Initialize(lsptest.Options{Capabilities: relatedClient, Params: lsptest.Object{"rootUri": root + "/"}})
	e.Expect(root+"/%C3%A9%20%23.tgraph", "unknown-name")
	e.OpenText(root+"/%c3%a9%20%23.tgraph", "tgraph", "A: blob; A: blob;")
	if d := e.Expect(root+"/%c3%a9%20%23.tgraph", "duplicate-name")[0]; d.RelatedInformation[0].Location.URI != root+"/%c3%a9%20%23.tgraph" {
		t.Errorf("the related place is in %s", d.RelatedInformation[0].Location.URI)
	}
	e.Expect(root + "/%C3%A9%20%23.tgraph")
	query := command("query", lsptest.Object{"uri": root + "/%c3%a9%20%23.tgraph", "expression": "1"})
	if got := lsptest.Ask[struct{ Graph string }](e, "workspace/executeCommand", query).Graph; got != root+"/%c3%a9%20%23.tgraph" {
		t.Errorf("the graph of a query is %s", got)
	}
}

func TestCompletionFitsTheClient(t *testing.T) {
	e := start(t, chart)
	e.OpenText("a.er", "er", "entity blob;\r\nent")
	for _, item := range lsptest.Ask[protocol.CompletionList](e, "textDocument/completion", e.At("a.er", "\nent‸")).Items {
		if _, plain := item.Documentation.(string); !plain || item.InsertTextFormat != nil || item.TextEdit.(protocol.TextEdit).NewText != item.Label {
			t.Errorf("a client without capabilities gets %+v", item)
		}
	}
	var graph strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&graph, "v%d: blob;\n", i)
	}
	e.OpenText("a.tgraph", "tgraph", graph.String()+"v0 -next-> v299")
	list := lsptest.Ask[protocol.CompletionList](e, "textDocument/completion", e.At("a.tgraph", "-> v299‸"))
	if !list.IsIncomplete || !slices.ContainsFunc(list.Items, func(item protocol.CompletionItem) bool { return item.Label == "v2999" }) {
		t.Errorf("among many vertices, completion gives %d, and incomplete is %v", len(list.Items), list.IsIncomplete)
	}
}

// On Windows, editors also differ in the case of the drive and in the escape of its colon.
func TestTwoSpellingsAreOneFile(t *testing.T) {
	e := start(t, chart)
	e.Save("far/c.tgraph", fmt.Sprintf("schema %q; C: blob;", filepath.ToSlash(e.Path("a.er"))))
	drive := filepath.VolumeName(e.Path(""))
	other := strings.NewReplacer("/a.er", "/%61.er", "///"+drive, "///"+strings.ReplaceAll(strings.ToLower(drive), ":", "%3A")).Replace(e.URI("a.er"))
	e.OpenText(other, "er", "entity other;")
	e.Expect("a.tgraph", "unknown-name")
	e.Expect("far/c.tgraph", "unknown-name")
	if got := lsptest.Ask[[]protocol.Location](e, "textDocument/definition", e.AtOffset("a.er", len("entity "))); len(got) != 1 || got[0].URI != other {
		t.Errorf("the definition is at %v, not in %s", got, other)
	}
}
