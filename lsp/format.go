package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/lsp/internal/feature"
)

func init() {
	onRequest(protocol.MethodTextDocumentFormatting, format, func(c *protocol.ServerCapabilities, _ *client) {
		c.DocumentFormattingProvider, c.DocumentRangeFormattingProvider = protocol.Boolean(true), protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentRangeFormatting, format)
}

func format(_ context.Context, r *request, params *rangeParams) ([]protocol.TextEdit, error) {
	file, span, err := r.within(params)
	if err != nil {
		return nil, err
	}
	edits, err := feature.Format(file.File, span)
	return file.textEdits(edits), err
}
