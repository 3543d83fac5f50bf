package lsp_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/lsp"
)

// FuzzServe sends each line of its input as a message. The server must come through to the shutdown behind them.
func FuzzServe(f *testing.F) {
	const document = `"textDocument":{"uri":"untitled:1","languageId":"er","version":1,"text":"entity a { b: int; } constraint c: ∀ q: a • q.b > 0;"}`
	const place = `{"line":0,"character":46}`
	message := func(id, method, params string) string {
		return `{"jsonrpc":"2.0",` + id + `"method":"` + method + `","params":{` + params + "}}\n"
	}
	opened := message("", "textDocument/didOpen", document)
	for _, method := range requestsOfADocument {
		f.Add(opened + message(`"id":1,`, "textDocument/"+method, document+`,"position":`+place) + message("", "$/cancelRequest", `"id":2`))
	}
	f.Add(opened + message("", "textDocument/didChange", document+`,"contentChanges":[{"range":{"start":`+place+`,"end":`+place+`},"text":"\ud83d"}]`) +
		message("", "workspace/didChangeConfiguration", `"settings":{"goodlsp":{"budget":5}}`) + message("", "textDocument/didClose", document))
	f.Add("[]\n{\"id\":null}\n{\"jsonrpc\":\"2.0\",\"id\":1,\"error\":{\"code\":1}}\n\xff")

	// Exit would end the server early, and files would lead it out of the test.
	unsuitable := regexp.MustCompile(`(?i)exit|file|folders|schema|\\u00`)
	f.Fuzz(func(t *testing.T, lines string) {
		if unsuitable.MatchString(lines) {
			return
		}
		var in strings.Builder
		for line := range strings.Lines(message(`"id":0,`, "initialize", "") + lines + "\n" + message(`"id":0,`, "shutdown", "")) {
			in.WriteString(lsptest.Frame(line))
		}
		log := &bugLog{}
		if status := lsp.Serve(t.Context(), strings.NewReader(in.String()), io.Discard, lsp.Options{Log: log}); status != 0 {
			t.Errorf("the status is %d", status)
		}
		log.report(t)
	})
}
