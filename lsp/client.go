package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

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

// newClient reads capabilities. One that is malformed counts as absent, and the error names it.
func newClient(encoded []byte) (*client, error) {
	capabilities, err := decode[protocol.ClientCapabilities](encoded)
	var object map[string]any
	if err != nil && json.Unmarshal(encoded, &object) == nil {
		dropped := dropMalformed(object, nil)
		if capabilities, err = capabilitiesIn(nil, object); err == nil && dropped != nil {
			err = fmt.Errorf("the value does not fit in %s", strings.Join(dropped, ", "))
		}
	}
	said := of(capabilities)
	c := &client{of(said.TextDocument), of(said.Workspace), of(said.Window), syntax.UTF16}
	if slices.Contains(of(said.General).PositionEncodings, protocol.PositionEncodingKindUTF8) {
		c.unit = syntax.Bytes
	}
	return c, err
}

// dropMalformed removes them from the capabilities at a path, and returns their names.
// It does not name [] and null, which clients in Lua and Lisp send for {} and false.
func dropMalformed(object map[string]any, path []string) (dropped []string) {
	for _, key := range slices.Sorted(maps.Keys(object)) {
		member, at := object[key], append(slices.Clip(path), key)
		_, err := capabilitiesIn(at, member)
		if inner, isObject := member.(map[string]any); err != nil && isObject {
			dropped = append(dropped, dropMalformed(inner, at)...)
			_, err = capabilitiesIn(at, inner)
		}
		if err == nil {
			continue
		}
		delete(object, key)
		if list, isList := member.([]any); member != nil && (!isList || len(list) > 0) {
			dropped = append(dropped, strings.Join(at, "."))
		}
	}
	return dropped
}

// capabilitiesIn decodes those that hold nothing but a value at a path.
func capabilitiesIn(path []string, value any) (*protocol.ClientCapabilities, error) {
	for _, key := range slices.Backward(path) {
		value = map[string]any{key: value}
	}
	encoded, _ := json.Marshal(value) // what was JSON is JSON again
	return decode[protocol.ClientCapabilities](encoded)
}
