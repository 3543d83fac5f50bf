package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	glsp "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

var (
	requestsAtAPlace = []string{
		"completion", "hover", "definition", "references", "documentHighlight", "prepareRename", "rename", "selectionRange", "signatureHelp",
		"prepareTypeHierarchy", "inlayHint", "codeAction", "rangeFormatting", "semanticTokens/range",
	}
	requestsOfAFile     = []string{"documentSymbol", "foldingRange", "semanticTokens/full", "codeLens", "documentLink", "formatting"}
	requestsOfADocument = slices.Concat(requestsAtAPlace, requestsOfAFile)
)

func mayRefuse(method string) bool {
	return slices.Contains([]string{"prepareRename", "rename", "formatting", "rangeFormatting", "executeCommand"}, method)
}

// paramsAt returns all that any request takes, for the word at an offset.
func paramsAt(editor *lsptest.Editor, name string, offset int) lsptest.Object {
	text, params := editor.Text(name), editor.AtOffset(name, offset)
	params["positions"], params["newName"] = []any{params["position"]}, "Fresh9"
	params["range"] = lsptest.Object{"start": params["position"], "end": lsptest.PositionOf(text, offset+len(strings.SplitAfterN(text[offset:], " ", 2)[0]))}
	return params
}

// sampleOf returns the file of a notation with the most kinds of nodes for its size, and its case.
func sampleOf(t *testing.T, notation syntax.Notation) (in *marker.Case, name, text string) {
	const goodSize = 300
	best := 0
	for _, c := range marker.Cases(t) {
		for _, file := range c.Files {
			if syntax.NotationOf(file.Name) != notation {
				continue
			}
			kinds := map[syntax.Kind]bool{}
			for n := range syntax.Parse(notation, string(file.Data), syntax.NoCursor).Root().All() {
				kinds[n.Kind()] = true
			}
			if worth := len(kinds)*goodSize*goodSize/max(len(file.Data), goodSize) + min(len(file.Data), goodSize); worth > best {
				best, in, name, text = worth, c, file.Name, string(file.Data)
			}
		}
	}
	if in == nil {
		t.Fatalf("the test data has no .%s file", notation)
	}
	return in, name, text
}

// damaged loses some tokens, gains others, mixes its line ends, and breaks off.
func damaged(text string) string {
	runes, slips := []rune(text), []string{"", "(", "\r\n", "", "😀", "}", "", "`", "/*\r*/", ",", `"`}
	var result strings.Builder
	for i, r := range runes[:len(runes)-3] {
		if i%47 == 46 {
			result.WriteString(slips[i/47%len(slips)])
		} else {
			result.WriteRune(r)
		}
	}
	return result.String()
}

func TestEveryRequestAtEveryOffsetOfADamagedFile(t *testing.T) {
	for _, notation := range syntax.Notations() {
		t.Run(string(notation), func(t *testing.T) {
			t.Parallel()
			c, name, text := sampleOf(t, notation)
			editor := lsptest.Start(t, lsptest.Options{Folder: c.Unpack(t), Capabilities: featureClient})
			text = damaged(text)
			editor.OpenText(name, string(notation), text)
			askAndJudge(t, editor, name, requestsOfAFile, editor.Document(name))
			for offset := range text + " " {
				askAndJudge(t, editor, name, requestsAtAPlace, paramsAt(editor, name, offset))
			}
		})
	}
}

func askAndJudge(t *testing.T, editor *lsptest.Editor, name string, methods []string, params lsptest.Object) {
	ids := make([]int, len(methods))
	for i, method := range methods {
		ids[i] = editor.Send("textDocument/"+method, params)
	}
	for i, method := range methods {
		answer := editor.Await(ids[i])
		var fault string
		switch {
		case answer.Error != nil && (!mayRefuse(method) || answer.Error.Code != requestFailed):
			fault = answer.Error.Message
		case answer.Error != nil:
		case strings.HasPrefix(method, "semanticTokens"):
			fault = faultOfRanges(editor.Text(name), tokenRanges(lsptest.Decode[glsp.SemanticTokens](t, answer.Result).Data))
		default:
			fault = faultOf(t, editor, name, lsptest.Decode[any](t, answer.Result))
		}
		if fault != "" {
			t.Fatalf("%s at %v: %s\n%s\nin\n%s", method, params["position"], fault, answer.Result, editor.Text(name))
		}
	}
}

// faultOfRanges demands that ranges lie in a text, in order and apart.
func faultOfRanges(text string, ranges []glsp.Range) string {
	last := 0
	for _, r := range ranges {
		for _, p := range []glsp.Position{r.Start, r.End} {
			offset := lsptest.OffsetOf(text, p)
			if offset < last || lsptest.PositionOf(text, offset) != p {
				return fmt.Sprintf("the range %v overlaps another, runs backwards or leaves the text", r)
			}
			last = offset
		}
	}
	return ""
}

// faultOf looks at all ranges and lists of edits in an answer, each in the file that it is about.
func faultOf(t *testing.T, editor *lsptest.Editor, name string, value any) (fault string) {
	rangeOf := func(value any) glsp.Range {
		encoded, _ := json.Marshal(value)
		return lsptest.Decode[glsp.Range](t, encoded)
	}
	list, _ := value.([]any)
	var edited []glsp.Range
	for _, item := range list {
		if edit, _ := item.(lsptest.Object); edit["newText"] != nil {
			edited = append(edited, rangeOf(edit["range"]))
		} else if edit["kind"] == "create" {
			return ""
		}
		fault += faultOf(t, editor, name, item)
	}
	object, _ := value.(lsptest.Object)
	if object["start"] != nil {
		edited = append(edited, rangeOf(object))
	}
	document, _ := object["textDocument"].(lsptest.Object)
	for key, member := range object {
		about := name
		for _, uri := range []any{object["uri"], object["targetUri"], document["uri"]} {
			if uri != nil && key != "originSelectionRange" {
				about = editor.Name(uri.(string))
			}
		}
		fault += faultOf(t, editor, about, member)
	}
	if edited != nil {
		fault += faultOfRanges(editor.Text(name), edited)
	}
	return fault
}
