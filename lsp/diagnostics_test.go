package lsp_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

const chart = `
-- a.er --
entity blob { name: string; }
relationship next: blob -> blob;
-- a.gral --
constraint named: forall q: blob @ q.name != "";
-- a.tgraph --
A: blob { name = "a" };
-- sub/b.tgraph --
schema "../a.er";
B: blob { name = "b" };
`

const relatedClient = `{"textDocument": {"publishDiagnostics": {"relatedInformation": true}}}`

func start(t *testing.T, archive string) *lsptest.Editor {
	t.Helper()
	return lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, archive), Capabilities: relatedClient})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEditsReachEveryFileConcerned(t *testing.T) {
	e := start(t, chart+"-- other/c.er --\nentity c isA d;\n")
	e.Expect("other/c.er", "unknown-name")
	e.Open("a.er", "a.gral")
	e.Expect("a.er")
	e.Replace("a.gral", `""`, `"b"`)
	if d := e.Expect("sub/b.tgraph", "constraint-violated")[0]; e.Slice("sub/b.tgraph", d.Range) != "B" || d.RelatedInformation[0].Location.URI != e.URI("a.gral") {
		t.Errorf("the violation is %+v", d)
	}
	e.Published()
	e.SetText("a.er", "entity other;")
	e.Expect("a.tgraph", "unknown-name")
	e.Expect("sub/b.tgraph", "unknown-name")
	if order := e.Published(); slices.Index(order, "a.er") > slices.Index(order, "a.tgraph") || slices.Contains(order, "other/c.er") {
		t.Errorf("the files were published in the order %v", order)
	}
	e.Close("a.er")
	e.Expect("a.tgraph")
	e.Close("a.gral")
	e.Expect("sub/b.tgraph")
}

func TestChangesOnDisk(t *testing.T) {
	e := start(t, chart)
	e.Save("new/deep/c.tgraph", `schema "../../a.er"; C: blob { name = "" };`)
	e.Expect("new/deep/c.tgraph", "constraint-violated")
	must(t, os.Rename(e.Path("new"), e.Path("moved")))
	e.Expect("new/deep/c.tgraph")
	e.Expect("moved/deep/c.tgraph", "constraint-violated")
	must(t, os.Remove(e.Path("a.gral")))
	e.Expect("moved/deep/c.tgraph")
	e.Save("moved/deep/more.gral", `schema "../../a.er"; constraint never: false;`)
	e.Expect("moved/deep/c.tgraph", "constraint-violated")
	e.Save("saving~", "entity other;")
	must(t, os.Rename(e.Path("saving~"), e.Path("a.er")))
	e.Expect("a.tgraph", "unknown-name")
	must(t, os.Remove(e.Path("a.tgraph")))
	e.Expect("a.tgraph")
	must(t, os.Symlink("nowhere", e.Path("broken.er")))
	if d := e.Expect("broken.er", "not-evaluated")[0]; !strings.Contains(d.Message, "cannot be read") {
		t.Errorf("a broken link gives %q", d.Message)
	}
}

func TestSchemaOutsideTheWorkspace(t *testing.T) {
	e := lsptest.Launch(t, lsptest.Options{Folder: lsptest.Unpack(t, "-- in/a.tgraph --\nschema \"../out/deep/a.er\"; A: blob;\n")})
	e.Initialize(lsptest.Options{Params: lsptest.Object{"rootUri": e.URI("in")}})
	e.Expect("in/a.tgraph", "no-schema")
	e.Save("out/deep/a.er", "entity blob; entity blob;")
	e.Expect("in/a.tgraph")
	e.Expect("out/deep/a.er", "duplicate-name")
	e.Save("out/deep/a.er", "entity other; entity other;")
	e.Expect("in/a.tgraph", "unknown-name")
	e.Notify("workspace/didChangeWorkspaceFolders", lsptest.Object{"event": lsptest.Object{"removed": []lsptest.Object{{"uri": e.URI("in")}}}})
	e.Expect("in/a.tgraph")
	e.Expect("out/deep/a.er")
	e.Notify("workspace/didChangeWorkspaceFolders", lsptest.Object{"event": lsptest.Object{"added": []lsptest.Object{{"uri": e.URI("out")}}}})
	e.Expect("out/deep/a.er", "duplicate-name")
}

func TestWithoutWorkspace(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, chart), Params: lsptest.Object{"rootUri": nil}})
	e.OpenText("a.er", "er", "entity other;")
	e.Expect("a.tgraph", "unknown-name")
	e.OpenText("unsaved.er", "er", "entity")
	e.Expect("unsaved.er", "syntax")
	e.Close("unsaved.er")
	e.Expect("unsaved.er")
}

func TestProgressAndWatchedFiles(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, chart), Capabilities: `{"window": {"workDoneProgress": true},
		"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}, "codeLens": {"refreshSupport": true}}}`})
	take := func(method, text string) {
		e.Take(method+" with "+text, func(m lsptest.Message) bool { return m.Method == method && strings.Contains(string(m.Params), text) })
	}
	take("client/registerCapability", "tgraph")
	take("window/workDoneProgress/create", "token")
	take("$/progress", `"begin"`)
	take("$/progress", `"end"`)
	e.Save("a.er", "entity other;")
	e.Notify("workspace/didChangeWatchedFiles", lsptest.Object{"changes": []lsptest.Object{{"uri": e.URI("a.er"), "type": 2}}})
	if got := hoverText(e, e.At("a.er", "other")); got != "entity other" {
		t.Errorf("right after the client's event, the hover is %q", got)
	}
	take("workspace/codeLens/refresh", "")
}

func TestTooManyDiagnostics(t *testing.T) {
	e := start(t, chart)
	e.OpenText("a.tgraph", "tgraph", strings.Repeat("A: blob { name = \"a\" };\n", 1235))
	if all := e.Diagnostics("a.tgraph"); len(all) != 1001 || !strings.HasPrefix(all[1000].Message, "234 more") {
		t.Errorf("got %d, and the last says %q", len(all), all[len(all)-1].Message)
	}
}

// With its budget, the constraint would take hours.
func TestSlowEvaluationHoldsUpNothing(t *testing.T) {
	var graph strings.Builder
	for i := range 500 {
		fmt.Fprintf(&graph, "v%d: n { x = %d };\n", i, i)
	}
	e := lsptest.Start(t, lsptest.Options{Params: lsptest.Object{"initializationOptions": lsptest.Object{"budget": 1e15}}, Folder: lsptest.Unpack(t,
		"-- a.er --\nentity n { x: int; }\n-- a.gral --\nconstraint slow: forall a, b, c, d: n @ a.x * b.x + c.x * d.x >= 0;\n-- a.tgraph --\n"+graph.String())})
	e.Open("a.tgraph", "a.gral")
	e.Replace("a.tgraph", "x = 0 }", "x = 0 ")
	e.Expect("a.tgraph", "syntax")
	if _, problems := probeCompletion(e, "a.tgraph", e.Offset("a.tgraph", "v1: ‸"), []string{"n"}); problems != nil {
		t.Error(problems)
	}
	if got := hoverText(e, e.At("a.tgraph", "v7")) + hoverText(e, e.At("a.gral", "slow")); !strings.Contains(got, "x = 7") || !strings.Contains(got, "still being evaluated") {
		t.Errorf("the hovers are %q", got)
	}
	id := e.Send("textDocument/hover", e.At("a.gral", "slow"))
	e.Notify("$/cancelRequest", lsptest.Object{"id": id})
	expectCode(t, e.Await(id), requestCancelled)

	configure := func(budget any) {
		e.Notify("workspace/didChangeConfiguration", lsptest.Object{"settings": lsptest.Object{"goodlsp": lsptest.Object{"budget": budget}}})
	}
	e.Replace("a.tgraph", "x = 0 ", "x = 0 }")
	configure(1000)
	e.Expect("a.tgraph", "limit")
	configure("lots")
	e.Sent("window/showMessage")
}
