package lsptest

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// record keeps the latest diagnostics of each file.
func (e *Editor) record(message Message) bool {
	if message.Method != "textDocument/publishDiagnostics" {
		return false
	}
	var params protocol.PublishDiagnosticsParams
	var codes struct{ Diagnostics []struct{ Code any } }
	if json.Unmarshal(message.Params, &params) != nil || json.Unmarshal(message.Params, &codes) != nil || params.Diagnostics == nil {
		e.t.Errorf("malformed diagnostics: %s", message.Params)
	}
	// glsp's IntegerOrString decodes into a copy of itself.
	for i, d := range codes.Diagnostics {
		params.Diagnostics[i].Code = &protocol.IntegerOrString{Value: d.Code}
	}
	const remembered = 100
	e.published[params.URI], e.order = params, append(e.order[max(len(e.order)-remembered, 0):], params.URI)
	return true
}

// Diagnostics waits for those of a file: for an open one, those of its present version.
func (e *Editor) Diagnostics(name string) []protocol.Diagnostic {
	e.t.Helper()
	return e.AwaitDiagnostics(name, "any diagnostics", func([]protocol.Diagnostic) bool { return true })
}

// AwaitDiagnostics is Diagnostics, but waits on until they fit.
func (e *Editor) AwaitDiagnostics(name, what string, fit func([]protocol.Diagnostic) bool) (found []protocol.Diagnostic) {
	e.t.Helper()
	e.until(func() string {
		last, _ := json.Marshal(e.published[e.URI(name)])
		return fmt.Sprintf("%s in %s; the last were %.2000s", what, name, last)
	}, func() bool {
		last, has := e.published[e.URI(name)]
		if open := e.documents[name]; open != nil {
			has = last.Version != nil && int(*last.Version) == open.version
		}
		found = last.Diagnostics
		return has && fit(found)
	})
	return found
}

// Expect waits until the diagnostics of a file have just these codes, in this order.
func (e *Editor) Expect(name string, codes ...string) []protocol.Diagnostic {
	e.t.Helper()
	return e.AwaitDiagnostics(name, fmt.Sprint("the codes ", codes), func(found []protocol.Diagnostic) bool {
		return slices.EqualFunc(found, codes, func(d protocol.Diagnostic, code string) bool { return d.Code.Value == code })
	})
}

// AwaitAll waits until the diagnostics of all files fit, which are given by URI. Those that are empty are left out.
func (e *Editor) AwaitAll(difference func(map[string][]protocol.Diagnostic) string) {
	e.t.Helper()
	var last string
	e.until(func() string { return "other diagnostics:\n" + last }, func() bool {
		all := map[string][]protocol.Diagnostic{}
		for uri, params := range e.published {
			all[uri] = params.Diagnostics
		}
		maps.DeleteFunc(all, func(_ string, found []protocol.Diagnostic) bool { return len(found) == 0 })
		last = difference(all)
		return last == ""
	})
}

// Published returns the names of the files that have got diagnostics since the last call, in their order.
func (e *Editor) Published() (names []string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, uri := range e.order {
		names = append(names, e.Name(uri))
	}
	e.order = nil
	return names
}

// Forget drops the messages that nobody has taken, and the files that have no diagnostics.
func (e *Editor) Forget() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.inbox = nil
	maps.DeleteFunc(e.published, func(_ string, last protocol.PublishDiagnosticsParams) bool { return len(last.Diagnostics) == 0 })
}
