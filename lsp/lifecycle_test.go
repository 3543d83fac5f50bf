package lsp_test

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

const (
	requestCancelled = -32800
	contentModified  = -32801
	requestFailed    = -32803
)

func expectCode(t *testing.T, answer lsptest.Message, code int) {
	t.Helper()
	if answer.Error == nil || answer.Error.Code != code {
		t.Errorf("want the error %d, got %+v and %s", code, answer.Error, answer.Result)
	}
}

func TestLifecycle(t *testing.T) {
	e := lsptest.Launch(t, lsptest.Options{})
	expectCode(t, e.Call("textDocument/hover", nil), -32002)
	expectCode(t, e.Call("shutdown", nil), -32002)
	expectCode(t, e.Call("initialize", []int{1}), -32602)
	e.OpenText("untitled:early", "er", "entity")
	e.Initialize(lsptest.Options{Params: lsptest.Object{"initializationOptions": nil, "workspaceFolders": nil, "rootPath": nil}})
	if result := lsptest.Decode[protocol.InitializeResult](t, e.Initialized); result.ServerInfo.Name != "goodlsp" || result.Capabilities.CompletionProvider == nil {
		t.Errorf("initialize gives %s", e.Initialized)
	}
	expectCode(t, e.Call("initialize", lsptest.Object{}), -32600)
	expectCode(t, e.Call("no/such", nil), -32601)
	if answer := e.Call("shutdown", nil); string(answer.Result) != "null" {
		t.Errorf("shutdown gives %+v", answer)
	}
	expectCode(t, e.Call("textDocument/hover", nil), -32600)
	if e.Notify("exit", nil); e.Status() != 0 {
		t.Error("exit after shutdown must give 0")
	}
}

func TestEndsWithoutShutdown(t *testing.T) {
	for name, end := range map[string]func(*lsptest.Editor){
		"exit":           func(e *lsptest.Editor) { e.Notify("exit", nil) },
		"end of input":   (*lsptest.Editor).Hangup,
		"half a message": func(e *lsptest.Editor) { e.Write("Content-Length: 100\r\n\r\n{"); e.Hangup() },
	} {
		e := lsptest.Start(t, lsptest.Options{})
		if end(e); e.Status() != 1 {
			t.Errorf("%s must give 1", name)
		}
	}
}

func TestEndsWithItsClient(t *testing.T) {
	// This process stands in for the editor: it runs until its input ends.
	editor := lsptest.Launch(t, lsptest.Options{})
	byFlag := lsptest.Start(t, lsptest.Options{Args: []string{"--clientProcessId=" + strconv.Itoa(editor.ProcessID)}})
	byParams := lsptest.Start(t, lsptest.Options{Params: lsptest.Object{"processId": editor.ProcessID}})
	other := lsptest.Start(t, lsptest.Options{Params: lsptest.Object{"processId": os.Getpid()}})
	if editor.Hangup(); byFlag.Status() != 1 || byParams.Status() != 1 {
		t.Error("the end of the client must give 1")
	}
	expectCode(t, other.Call("no/such", nil), -32601)
}

func TestBadMessagesCostOnlyThemselves(t *testing.T) {
	frame := lsptest.Frame
	notification := func(method, params string) string {
		return frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
	}
	e := lsptest.Start(t, lsptest.Options{Capabilities: `{"textDocument": {"hover": []}, "workspace": [], "window": null}`})
	e.OpenText("untitled:1", "er", "entity blob;")
	for _, bad := range []struct {
		input string
		code  int
	}{
		{"garbage\r\n\r\n\x00\xff", 0},
		{strings.Repeat("x", 1<<20), 0},
		{"Content-Length: many\r\n\r\n{}", -32700},
		{"Content-Length: -1\r\n\r\n", -32700},
		{"Content-Length: 99999999999\r\n\r\n{}", -32700},
		{"Content-Length: 2\r\n\r\n{\"a\": 1}", -32700},
		{frame(""), -32700},
		{frame(`{"jsonrpc":"2.0","id":`), -32700},
		{frame(strings.Repeat("[", 1<<22)), -32700},
		{frame(`[{"jsonrpc":"2.0","id":1,"method":"shutdown"}]`), -32600},
		{frame(`7`), -32600},
		{frame(`{"jsonrpc":"2.0","id":"x","method":7}`), -32600},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":{"position":"here"}}`), -32602},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"textDocument/hover"}`), -32602},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":{"a":` + strings.Repeat("[", 1<<24) + strings.Repeat("]", 1<<24) + `}}`), -32602},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"workspace/executeCommand","params":{"command":"none"}}`), -32602},
		{frame(`{"jsonrpc":"2.0","id":4711,"result":1}`), 0},
		{notification("no/such", "1"), 0},
		{notification("$/cancelRequest", `{"id":{}}`), 0},
		{notification("textDocument/didOpen", `null`), 0},
		{notification("textDocument/didChange", `{"textDocument":{"uri":"untitled:1"},"contentChanges":7}`), 0},
		{notification("textDocument/didClose", `{"textDocument":{"uri":"untitled:2"}}`), 0},
		{notification("workspace/didChangeConfiguration", `{"settings":null}`), 0},
		{"Content-Type: application/vscode-jsonrpc; charset=latin1\r\n" + frame(`{"jsonrpc":"2.0","id":"x","method":"shutdown"}`), -32600},
		{"Content-Type: application/vscode-jsonrpc; charset=utf8\r\n" + frame(`{"jsonrpc":"2.0","id":"x","method":"$/none"}`), -32601},
		{"Content-Type: application/vscode-jsonrpc; charset=\"UTF-8\"\r\n" + frame(`{"jsonrpc":"2.0","id":"x","method":"$/none"}`), -32601},
		{"Content-Type: application/vscode-jsonrpc\n" + strings.ToLower(notification("initialized", "{}")), 0},
	} {
		e.Write(bad.input)
		if got := hoverText(e, e.At("untitled:1", "blob")); got != "entity blob" {
			t.Errorf("after %.80q the hover is %q", bad.input, got)
		}
		if bad.code != 0 {
			expectCode(t, e.Take(fmt.Sprintf("an error for %.80q", bad.input), func(m lsptest.Message) bool { return m.Error != nil }), bad.code)
		}
	}
}
