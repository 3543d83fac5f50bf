package lsp

import (
	"encoding/json"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/syntax"
)

// A client is what an editor has said that it can do. Read the parts that may be nil through of:
//
//	snippets := of(of(of(c.textDocument.Completion).CompletionItem).SnippetSupport)
type client struct {
	textDocument protocol.TextDocumentClientCapabilities
	workspace    protocol.WorkspaceClientCapabilities
	window       protocol.WindowClientCapabilities
	// unit is what a column counts.
	unit syntax.Unit
}

// of returns what p points to, or else the zero value.
func of[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

// newClient reads capabilities. If they are malformed, it says so, and returns the defaults.
func newClient(encoded []byte) (*client, error) {
	capabilities, err := decode[protocol.ClientCapabilities](encoded)
	if err != nil {
		capabilities, err = decode[protocol.ClientCapabilities](withoutEmptyLists(encoded))
	}
	said := of(capabilities)
	c := &client{of(said.TextDocument), of(said.Workspace), of(said.Window), syntax.UTF16}
	if slices.Contains(of(said.General).PositionEncodings, protocol.PositionEncodingKindUTF8) {
		c.unit = syntax.Bytes
	}
	return c, err
}

// withoutEmptyLists drops the members of objects that are [] or null, which clients in Lua and Lisp send for {} and false.
func withoutEmptyLists(encoded []byte) []byte {
	var prune func(value any)
	prune = func(value any) {
		object, _ := value.(map[string]any)
		for key, member := range object {
			if list, isList := member.([]any); member == nil || isList && len(list) == 0 {
				delete(object, key)
			}
			prune(member)
		}
	}
	var object map[string]any
	if json.Unmarshal(encoded, &object) != nil {
		return nil
	}
	prune(object)
	pruned, _ := json.Marshal(object) // what was JSON is JSON again
	return pruned
}
