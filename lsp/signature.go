package lsp

import (
	"context"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/lsp/internal/feature"
)

func init() {
	onRequest(protocol.MethodTextDocumentSignatureHelp, signatureHelp, func(c *protocol.ServerCapabilities, _ *client) {
		c.SignatureHelpProvider = &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}, RetriggerCharacters: []string{")"}}
	})
}

func signatureHelp(ctx context.Context, r *request, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := feature.SignatureAt(ctx, file.File, offset)
	if found == nil {
		return nil, err
	}
	signature := protocol.SignatureInformation{Label: found.Signature, Parameters: r.client.parameters(found.Signature, found.Parameters)}
	if found.Doc != "" {
		signature.Documentation = protocol.String(found.Doc)
	}
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{signature}, ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(found.Active)),
	}, err
}

// parameters labels them by their offsets where it can, since a client that searches for "e" finds it in "degree".
func (c *client) parameters(signature string, names []string) (parameters []protocol.ParameterInformation) {
	byOffset := of(of(of(of(c.textDocument.SignatureHelp).SignatureInformation).ParameterInformation).LabelOffsetSupport)
	// A label is no document, so its offsets count UTF-16 whatever the encoding of positions.
	column := func(offset int) uint32 { return uint32(len(utf16.Encode([]rune(signature[:offset])))) }
	end := strings.IndexByte(signature, '(') + 1
	for _, name := range names {
		var label protocol.ParameterInformationLabel = protocol.String(name)
		if i := strings.Index(signature[end:], name); byOffset && i >= 0 {
			label = protocol.ParameterInformationLabelTuple{column(end + i), column(end + i + len(name))}
			end += i + len(name)
		}
		parameters = append(parameters, protocol.ParameterInformation{Label: label})
	}
	return parameters
}
