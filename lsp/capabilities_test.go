package lsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/syntax"
)

func startWith(t *testing.T, archive, capabilities string) *lsptest.Editor {
	t.Helper()
	return lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, archive), Capabilities: capabilities})
}

func TestAMalformedCapabilityCostsOnlyItself(t *testing.T) {
	e := startWith(t, chart, `{"window": 7, "workspace": [], "textDocument": {
		"publishDiagnostics": {"tagSupport": true, "relatedInformation": true},
		"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "resolveSupport": []},
		"hover": {"dynamicRegistration": "no", "contentFormat": ["markdown"]}, "later": {"unknown": [1]}}}`)
	e.OpenText("a.er", "er", "entity blob; entity blob;")
	if d := e.Expect("a.er", "duplicate-name")[0]; len(d.RelatedInformation) != 1 {
		t.Errorf("the diagnostic is %+v", d)
	}
	if got := hoverText(e, e.At("a.er", "blob")); !strings.HasPrefix(got, "```er") {
		t.Errorf("the hover is %q", got)
	}
	if !strings.Contains(string(e.Initialized), "codeActionKinds") {
		t.Errorf("initialize gives %s", e.Initialized)
	}
}

func TestRelatedPlacesJoinTheMessageOfAClientWithoutThem(t *testing.T) {
	e := startWith(t, chart, `{"textDocument": {"publishDiagnostics": {"relatedInformation": false}}}`)
	e.OpenText("sub/b.tgraph", "tgraph", `schema "../a.er"; B: blob { name = "" };`)
	if d := e.Expect("sub/b.tgraph", "constraint-violated")[0]; d.RelatedInformation != nil || !strings.Contains(d.Message, "\n../a.gral:1: ") {
		t.Errorf("the diagnostic is %+v", d)
	}
}

func TestNullSettingsAreAskedFor(t *testing.T) {
	const method = "workspace/configuration"
	archive := "-- a.er --\nentity n { x: int; }\nconstraint c: forall a, b: n @ a.x * b.x >= 0;\n-- a.tgraph --\n"
	for i := range 100 {
		archive += fmt.Sprintf("v%d: n { x = %d };\n", i, i)
	}
	e := lsptest.Start(t, lsptest.Options{
		Folder: lsptest.Unpack(t, archive), Capabilities: `{"workspace": {"configuration": true}}`,
		Params: lsptest.Object{"initializationOptions": lsptest.Object{"budget": 10}},
	})
	expect := func(limit string) {
		e.AwaitDiagnostics("a.tgraph", limit, func(all []protocol.Diagnostic) bool { return len(all) == 1 && strings.Contains(all[0].Message, limit) })
	}
	expect("limit of 10 steps")
	change := func(section any) {
		e.Answer(method, []any{section})
		e.Notify("workspace/didChangeConfiguration", lsptest.Object{"settings": nil})
		if asked := lsptest.Decode[protocol.ConfigurationParams](t, e.Sent(method)); *asked.Items[0].Section != "goodlsp" {
			t.Errorf("the server asks for %+v", asked)
		}
	}
	change(lsptest.Object{"budget": 20})
	expect("limit of 20 steps")
	change(nil)
	expect("limit of 10 steps")
}

func TestWhatTheEditorRefusesIsNoSuccess(t *testing.T) {
	apply := command("applyEdit", lsptest.Object{"changes": lsptest.Object{}})
	expectCode(t, startWith(t, chart, `{}`).Call("workspace/executeCommand", apply), requestFailed)

	e := startWith(t, chart, featureClient)
	e.Answer("workspace/applyEdit", lsptest.Object{"applied": false, "failureReason": "read-only"})
	if failure := e.Call("workspace/executeCommand", apply).Error; failure == nil || failure.Code != requestFailed || !strings.Contains(failure.Message, "read-only") {
		t.Errorf("a refused edit gives %+v", failure)
	}
	e.Answer("window/showDocument", lsptest.Object{"success": false})
	places := []protocol.Location{{URI: e.URI("a.er"), Range: protocol.Range{Start: protocol.Position{Line: 1}}}}
	lsptest.Ask[any](e, "workspace/executeCommand", lsptest.Object{"command": "goodlsp.showLocations", "arguments": []any{e.URI("a.er"), protocol.Position{}, places}})
	if message := string(e.Sent("window/showMessage")); !strings.Contains(message, "line 2 of") {
		t.Errorf("in place of the document comes %s", message)
	}
}

func TestSignatureOffsetsCountUTF16InAnyEncoding(t *testing.T) {
	e := startWith(t, "", `{"general": {"positionEncodings": ["utf-8"]},
		"textDocument": {"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}}}}`)
	e.OpenText("a.er", "er", "define größe(ä: int, b: int) = 1;\nconstraint c: größe(\n1, 2) > 0;")
	help := lsptest.Ask[struct {
		Signatures []struct{ Parameters []struct{ Label [2]int } }
	}](e, "textDocument/signatureHelp", e.At("a.er", "1, ‸2"))
	if got := fmt.Sprint(help.Signatures); got != "[{[{[6 12]} {[14 20]}]}]" {
		t.Errorf("the labels are %s", got)
	}
}

func TestTokenModifiersFitTheClient(t *testing.T) {
	for modifiers, want := range map[string]uint32{`["declaration"]`: 1, `["static"]`: 0, `[]`: 0} {
		e := startWith(t, "-- a.er --\nentity blob { n: int; }\n", `{"textDocument": {"semanticTokens": {"tokenModifiers": `+modifiers+`}}}`)
		var got uint32
		for token := range slices.Chunk(lsptest.Ask[protocol.SemanticTokens](e, "textDocument/semanticTokens/full", e.Document("a.er")).Data, 5) {
			got |= token[4]
		}
		if got != want {
			t.Errorf("with %s the bits are %b", modifiers, got)
		}
	}
}

func TestAFileThatIsGoneHasNoAnswers(t *testing.T) {
	e := start(t, chart)
	params := lsptest.Object{"textDocument": lsptest.Object{"uri": e.URI("gone.er")}, "item": lsptest.Object{"name": "a", "uri": e.URI("gone.er")}}
	methods := []string{"typeHierarchy/supertypes", "typeHierarchy/subtypes"}
	for _, method := range requestsOfADocument {
		methods = append(methods, "textDocument/"+method)
	}
	for _, method := range methods {
		if answer := e.Call(method, params); string(answer.Result) != "null" {
			t.Errorf("%s gives %s, %+v", method, answer.Result, answer.Error)
		}
	}
}

// An editor decodes a file before it counts in it, so a byte-order mark takes no column.
func TestEditsToFilesThatAreNotOpen(t *testing.T) {
	e := startWith(t, chart, featureClient)
	e.Save("a.tgraph", "\uFEFFÄ: blob;\r\n")
	e.Notify("workspace/didChangeWatchedFiles", lsptest.Object{"changes": []lsptest.Object{{"uri": e.URI("a.tgraph"), "type": 2}}})
	e.Open("a.er")
	params := e.At("a.er", "blob")
	params["newName"] = "item"
	changes := lsptest.Ask[struct {
		DocumentChanges []struct {
			TextDocument lsptest.Object
			Edits        []protocol.TextEdit
		}
	}](e, "textDocument/rename", params).DocumentChanges
	var got []string
	for _, c := range changes {
		version, given := c.TextDocument["version"]
		got = append(got, fmt.Sprint(e.Name(c.TextDocument["uri"].(string)), " ", version, given, c.Edits[0].Range.Start))
	}
	if !slices.Contains(got, "a.er 1 true {0 7}") || !slices.Contains(got, "a.tgraph <nil> true {0 3}") {
		t.Errorf("the edits are %q", got)
	}
}

// No client has to take a token of several lines, so a line end must cut whatever it falls into.
func TestTokensStayOnTheirLines(t *testing.T) {
	e := start(t, "")
	for _, notation := range syntax.Notations() {
		_, name, text := sampleOf(t, notation)
		text += "\nnode\nclass a is\na b; x -\n> \"a\\\nb\" \"a\\\r\nb\" `a\nb` “a\rb” /* a\r\n\nb"
		e.OpenText(name, string(notation), text)
		data := lsptest.Ask[protocol.SemanticTokens](e, "textDocument/semanticTokens/full", e.Document(name)).Data
		if fault := faultOfRanges(text, tokenRanges(data)); fault != "" || len(data) == 0 {
			t.Errorf("%s has %d tokens: %s", name, len(data)/5, fault)
		}
	}
}

func TestCompletionSharesItsRangeWhereTheClientCan(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Capabilities: `{"textDocument": {"completion": {"completionList": {"itemDefaults": ["editRange"]}}}}`})
	e.OpenText("a.er", "er", "entity plain; entity `two words`; entity c isA pl;")
	list := lsptest.Ask[struct {
		ItemDefaults struct{ EditRange protocol.Range }
		Items        []map[string]any
	}](e, "textDocument/completion", e.AtOffset("a.er", e.Offset("a.er", "isA pl‸")))
	got := e.Slice("a.er", list.ItemDefaults.EditRange)
	for _, item := range list.Items {
		got += fmt.Sprintf("; %v %v %v", item["label"], item["textEditText"], item["textEdit"])
	}
	if want := "pl; plain <nil> <nil>; two words `two words` <nil>"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASnippetInsertsANameAsItIs(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{
		Folder:       lsptest.Unpack(t, "-- a.er --\nentity V;\n-- a.gral --\ndefine `in $US {net}`(v: V) = true;\nforall v : V @ ;"),
		Capabilities: `{"textDocument": {"completion": {"completionItem": {"snippetSupport": true}}}}`,
	})
	e.Open("a.gral")
	inserted := map[string]string{}
	for _, item := range lsptest.Ask[protocol.CompletionList](e, "textDocument/completion", e.At("a.gral", "@ ‸")).Items {
		inserted[item.Label] = item.TextEdit.(protocol.TextEdit).NewText
	}
	if got, want := inserted["in $US {net}"], "`in \\$US {net\\}`($1)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHierarchyTellsNoTypeFromNoRelatives(t *testing.T) {
	e := start(t, chart)
	supertypes := func(name string) []byte {
		return e.Call("typeHierarchy/supertypes", lsptest.Object{"item": lsptest.Object{"name": name, "uri": e.URI("a.er")}}).Result
	}
	prepared := e.Call("textDocument/prepareTypeHierarchy", e.At("a.er", "name")).Result
	if got := fmt.Sprintf("%s %s %s", prepared, supertypes("none"), supertypes("blob")); got != "null null []" {
		t.Errorf("an attribute, no type and a root give %s", got)
	}
}
