package lsp

import (
	"sync/atomic"

	"go.lsp.dev/protocol"
)

// A refresher has the client ask again for what depends on other files.
type refresher struct {
	server *server
	client *client
	// due is set when a change may have altered what other documents show.
	due atomic.Bool
}

func (f *refresher) flush() {
	if !f.due.Swap(false) {
		return
	}
	workspace := f.client.workspace
	for method, supported := range map[string]*bool{
		protocol.MethodWorkspaceCodeLensRefresh:       of(workspace.CodeLens).RefreshSupport,
		protocol.MethodWorkspaceInlayHintRefresh:      of(workspace.InlayHint).RefreshSupport,
		protocol.MethodWorkspaceSemanticTokensRefresh: of(workspace.SemanticTokens).RefreshSupport,
	} {
		if of(supported) {
			go f.server.attempt(method, func() error { return f.server.tell(method, nil) })
		}
	}
}
