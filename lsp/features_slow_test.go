package lsp_test

import (
	"fmt"
	"strings"
	"testing"

	glsp "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

// chain returns an editor on a row of vertices, with one constraint in its schema.
func chain(t *testing.T, vertices int, constraint string, params lsptest.Object) *lsptest.Editor {
	var archive strings.Builder
	fmt.Fprintf(&archive, "-- s.er --\nentity node { n: int; }\nrelationship next: node -> node;\n%s\n-- g.tgraph --\nv0: node { n = 0 };\n", constraint)
	for i := 1; i < vertices; i++ {
		fmt.Fprintf(&archive, "v%d: node { n = %d }; v%d -next-> v%d;\n", i, i, i-1, i)
	}
	return lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, archive.String()), Capabilities: featureClient, Params: params})
}

func lensTitles(editor *lsptest.Editor, name string) (titles []string) {
	for _, lens := range lsptest.Ask[[]glsp.CodeLens](editor, "textDocument/codeLens", editor.Document(name)) {
		titles = append(titles, lens.Command.Title)
	}
	return titles
}

func TestLensesDoNotWaitForAnEvaluation(t *testing.T) {
	t.Parallel()
	const endless = "forall a, b, c, d : node @ a.n * b.n + c.n * d.n >= 0"
	editor := chain(t, 2000, "constraint slow: "+endless+";", lsptest.Object{"initializationOptions": lsptest.Object{"budget": int64(1) << 50}})
	editor.Open("s.er")
	await := func(want string) {
		for strings.Join(lensTitles(editor, "s.er"), ", ") != want {
			editor.Sent("workspace/codeLens/refresh")
		}
	}
	await("2000 instances, 1999 instances")
	editor.Replace("s.er", endless, "forall a : node @ a.n > 0")
	await("2000 instances, 1999 instances, 1 violation")
}

func TestALensLeadsToItsFirstLocation(t *testing.T) {
	t.Parallel()
	editor := chain(t, 3, "constraint small: forall a : node @ a.n < 1;", nil)
	var lenses []struct{ Command rawCommand }
	for {
		if lenses = lsptest.Ask[[]struct{ Command rawCommand }](editor, "textDocument/codeLens", editor.Document("s.er")); len(lenses) == 3 {
			break
		}
		editor.Sent("workspace/codeLens/refresh")
	}
	lsptest.Ask[any](editor, "workspace/executeCommand", lenses[2].Command)
	shown := lsptest.Decode[glsp.ShowDocumentParams](t, editor.Sent("window/showDocument"))
	if got := editor.Slice(editor.Name(shown.URI), *shown.Selection); got != "v1" {
		t.Errorf("it shows %q, want v1", got)
	}
	if !strings.Contains(string(editor.Initialized), `"goodlsp.showLocations"`) {
		t.Errorf("the command is not listed: %s", editor.Initialized)
	}
}

func TestRequestsOnALargeGraphGiveWayToAnEdit(t *testing.T) {
	t.Parallel()
	editor := chain(t, 100_000, "", nil)
	editor.Open("g.tgraph")
	editor.Expect("g.tgraph")
	params := editor.At("g.tgraph", "v0: ‸node")
	params["positions"], params["newName"] = []any{params["position"]}, "item"
	var ids []int
	for _, method := range []string{"rename", "references", "semanticTokens/full", "documentSymbol", "documentHighlight", "inlayHint", "codeAction"} {
		ids = append(ids, editor.Send("textDocument/"+method, params))
	}
	editor.Replace("g.tgraph", "n = 0", "m = 0")
	editor.Expect("g.tgraph", "unknown-name")
	for _, id := range ids {
		if answer := editor.Await(id); answer.Error != nil && answer.Error.Code != contentModified {
			t.Errorf("request %d fails: %s", id, answer.Error.Message)
		}
	}
}

func TestRenameReachesFilesOutsideAnyWorkspace(t *testing.T) {
	t.Parallel()
	folder := lsptest.Unpack(t, "-- s.er --\nentity a;\n-- one/g.tgraph --\nschema \"../s.er\"; x: a;\n-- two/g.tgraph --\nschema \"../s.er\"; y: a;\n")
	editor := lsptest.Start(t, lsptest.Options{Folder: folder, Capabilities: featureClient, Params: lsptest.Object{"rootUri": nil}})
	editor.Open("one/g.tgraph")
	editor.Replace("one/g.tgraph", "x:", "unsaved:")
	// Nothing watches the second graph, and yet the rename must go by what it holds now.
	for _, vertex := range []string{"y", "changed"} {
		editor.Save("two/g.tgraph", `schema "../s.er"; `+vertex+": a;")
		q := &question{Editor: editor, t: t, file: "one/g.tgraph", place: ": ‸a", argument: "b"}
		questions["rename"](q)
		want := `one/g.tgraph:1 schema "../s.er"; unsaved: b;|s.er:1 entity b;|two/g.tgraph:1 schema "../s.er"; ` + vertex + ": b;"
		if got := strings.Join(q.answer, "|"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
