package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
)

// showLocationsCommand takes a URI, a position and some locations.
const showLocationsCommand = "goodlsp.showLocations"

func init() {
	onRequest(protocol.MethodTextDocumentInlayHint, inlayHints, func(c *protocol.ServerCapabilities, _ *client) {
		c.InlayHintProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentCodeLens, codeLenses, func(c *protocol.ServerCapabilities, _ *client) {
		c.CodeLensProvider = &protocol.CodeLensOptions{}
	})
	commands[showLocationsCommand] = command{arguments: 3, handle: typed(showLocations)}
}

func inlayHints(ctx context.Context, r *request, params *rangeParams) ([]protocol.InlayHint, error) {
	file, span, err := r.within(params)
	if err != nil {
		return nil, err
	}
	hints, err := unlessSlow(ctx, r, taskKey{"hints", check.Location{Path: file.Path(), Span: span}}, func(ctx context.Context) ([]feature.Hint, error) {
		return feature.Hints(ctx, file.File, span)
	})
	converted := make([]protocol.InlayHint, len(hints))
	for i, hint := range hints {
		converted[i] = protocol.InlayHint{Position: file.position(hint.Offset), Label: protocol.String(hint.Text), PaddingLeft: when(!hint.IsType, true)}
		if hint.IsType {
			converted[i].Kind = protocol.InlayHintKindType
		}
	}
	return converted, err
}

func codeLenses(ctx context.Context, r *request, params *protocol.CodeLensParams) (converted []protocol.CodeLens, err error) {
	file, err := r.open(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	// Counts do not wait for constraints.
	for i, find := range []func(feature.Project, context.Context, *check.File) ([]feature.Lens, error){feature.Project.TypeLenses, feature.Project.ConstraintLenses} {
		lenses, err := unlessSlow(ctx, r, taskKey{fmt.Sprint("lenses ", i), check.Location{Path: file.Path()}}, func(ctx context.Context) ([]feature.Lens, error) {
			return find(r.project(ctx), ctx, file.File)
		})
		if err != nil {
			return nil, err
		}
		for _, lens := range lenses {
			at := protocol.Range{Start: file.position(lens.Span.Start)}
			at.End = file.position(min(lens.Span.End, file.Text().Line(int(at.Start.Line)).End))
			command, err := newCommand(lens.Title, showLocationsCommand, file.uri, at.Start, r.locations(lens.Locations))
			if err != nil {
				return nil, err
			}
			converted = append(converted, protocol.CodeLens{Range: at, Command: command})
		}
	}
	return converted, nil
}

func newCommand(title, name string, arguments ...any) (protocol.Command, error) {
	c := protocol.Command{Title: title, Command: name}
	for _, argument := range arguments {
		encoded, err := protocol.Marshal(argument)
		if err != nil {
			return c, err
		}
		c.Arguments = append(c.Arguments, encoded)
	}
	return c, nil
}

// spelledLocation keeps its URI as a string, since decoding a uri.URI loses the client's spelling.
type spelledLocation struct {
	URI   string         `json:"uri"`
	Range protocol.Range `json:"range"`
}

// showLocations serves the clients that have no list of their own to show them in.
func showLocations(ctx context.Context, r *request, locations *[]spelledLocation) (any, error) {
	if len(*locations) == 0 {
		return nil, nil
	}
	first := (*locations)[0]
	if of(r.client.window.ShowDocument).Support {
		params := map[string]any{"uri": first.URI, "takeFocus": true, "selection": first.Range}
		if shown, err := ask[*protocol.ShowDocumentResult](ctx, r.server, protocol.MethodWindowShowDocument, params); shown == nil || shown.Success {
			return nil, err
		}
	}
	message := fmt.Sprintf("goodlsp: see line %d of %s", first.Range.Start.Line+1, first.URI)
	r.server.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: protocol.MessageTypeInfo, Message: message})
	return nil, nil
}
