package lsp

import (
	"context"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/lsp/internal/feature"
)

func init() {
	onRequest(protocol.MethodTextDocumentPrepareRename, prepareRename)
	onRequest(protocol.MethodTextDocumentRename, rename, func(c *protocol.ServerCapabilities, client *client) {
		if c.RenameProvider = protocol.Boolean(true); of(of(client.textDocument.Rename).PrepareSupport) {
			c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
		}
	})
	onRequest(protocol.MethodWorkspaceWillRenameFiles, willRenameFiles, func(c *protocol.ServerCapabilities, _ *client) {
		operations := of(c.Workspace.FileOperations)
		operations.WillRename.Filters = []protocol.FileOperationFilter{
			{Scheme: new("file"), Pattern: protocol.FileOperationPattern{
				Glob: sourceGlob(), Matches: protocol.FileOperationPatternKindFile, Options: &protocol.FileOperationPatternOptions{IgnoreCase: new(true)},
			}},
			{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**", Matches: protocol.FileOperationPatternKindFolder}},
		}
		c.Workspace.FileOperations = &operations
	})
}

func prepareRename(ctx context.Context, r *request, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	name, err := feature.Renamable(ctx, file.File, offset)
	return &protocol.PrepareRenamePlaceholder{Range: file.rangeOf(name.Span), Placeholder: file.Text().Slice(name.Span)}, err
}

func rename(ctx context.Context, r *request, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	changes, err := r.fullProject(ctx).Rename(ctx, file.File, offset, params.NewName)
	if err != nil {
		return nil, err
	}
	return r.workspaceEdit(changes), nil
}

func willRenameFiles(ctx context.Context, r *request, params *protocol.RenameFilesParams) (*protocol.WorkspaceEdit, error) {
	path := func(written string) (string, bool) {
		u, err := uri.Parse(written)
		path, found := r.pathOf(u)
		return path, found && err == nil
	}
	var moves []feature.Move
	for _, file := range params.Files {
		from, exists := path(file.OldURI)
		if to, local := path(file.NewURI); exists && local {
			moves = append(moves, feature.Move{From: from, To: to})
		}
	}
	changes, err := r.fullProject(ctx).Follow(ctx, moves)
	if changes == nil || err != nil {
		return nil, err
	}
	return r.workspaceEdit(changes), nil
}
