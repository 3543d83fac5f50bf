package lsp

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/lsp/internal/feature"
	"github.com/goodlsp/goodlsp/syntax"
)

// applyEditCommand takes a WorkspaceEdit, for the clients whose code actions are only commands.
const applyEditCommand = "goodlsp.applyEdit"

func init() { onCommand(applyEditCommand, applyEdit) }

func (c *client) appliesEdits() bool { return of(c.workspace.ApplyEdit) }

func (c *client) createsFiles() bool {
	can := of(c.workspace.WorkspaceEdit)
	return of(can.DocumentChanges) && slices.Contains(can.ResourceOperations, protocol.ResourceOperationKindCreate)
}

// applyEdit waits as long as the request lasts, since the client may ask its user first.
func applyEdit(ctx context.Context, r *request, edit *protocol.LSPAny) (any, error) {
	if !r.client.appliesEdits() {
		return nil, errors.New("this editor has not said that it takes workspace/applyEdit")
	}
	answer, err := ask[*protocol.ApplyWorkspaceEditResult](ctx, r.server, protocol.MethodWorkspaceApplyEdit, map[string]any{"edit": edit})
	if answer != nil && !answer.Applied {
		return nil, errors.New("the edit was not made: " + cmp.Or(of(answer.FailureReason), "the editor gives no reason"))
	}
	return nil, err
}

// workspaceEdit converts changes, and ties them to the versions of the open files if the client takes that.
// The client must be able to create files if one of them does.
func (r *request) workspaceEdit(changes []feature.Change) *protocol.WorkspaceEdit {
	result, versioned := &protocol.WorkspaceEdit{}, of(of(r.client.workspace.WorkspaceEdit).DocumentChanges)
	if !versioned {
		result.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	for _, c := range changes {
		u, document := r.uriOf(c.Path), &protocol.TextDocumentEdit{}
		if document.TextDocument.URI = u; c.Text == nil {
			c.Text = syntax.NewText("")
			result.DocumentChanges = append(result.DocumentChanges, &protocol.CreateFile{Kind: "create", URI: u})
		} else if open := r.documents.byPath[c.Path]; open != nil {
			document.TextDocument.Version = &open.version
		}
		edits := mapper{c.Text, r.client.unit}.textEdits(c.Edits)
		if !versioned {
			result.Changes[u] = edits
			continue
		}
		for i := range edits {
			document.Edits = append(document.Edits, &edits[i])
		}
		result.DocumentChanges = append(result.DocumentChanges, document)
	}
	return result
}
