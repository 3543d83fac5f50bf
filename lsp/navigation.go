package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
)

func init() {
	onRequest(protocol.MethodTextDocumentDefinition, definition, func(c *protocol.ServerCapabilities, _ *client) {
		c.DefinitionProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentReferences, references, func(c *protocol.ServerCapabilities, _ *client) {
		c.ReferencesProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentDocumentHighlight, highlights, func(c *protocol.ServerCapabilities, _ *client) {
		c.DocumentHighlightProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentDocumentLink, links, func(c *protocol.ServerCapabilities, _ *client) {
		c.DocumentLinkProvider = &protocol.DocumentLinkOptions{}
	})
	onRequest(protocol.MethodTextDocumentPrepareTypeHierarchy, prepareTypeHierarchy, func(c *protocol.ServerCapabilities, _ *client) {
		c.TypeHierarchyProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTypeHierarchySupertypes, relatives(check.Symbol.Supertypes))
	onRequest(protocol.MethodTypeHierarchySubtypes, relatives(check.Symbol.Subtypes))
}

func definition(ctx context.Context, r *request, params *protocol.DefinitionParams) (any, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	name, err := feature.Definition(ctx, file.File, offset)
	locations, links := []protocol.Location{}, []protocol.LocationLink{}
	for _, s := range name.Symbols {
		if target, found := r.location(s.Declaration); found {
			locations = append(locations, target)
			links = append(links, protocol.LocationLink{
				OriginSelectionRange: new(file.rangeOf(name.Span)), TargetURI: target.URI, TargetRange: r.extent(s), TargetSelectionRange: target.Range,
			})
		}
	}
	if of(of(r.client.textDocument.Definition).LinkSupport) {
		return links, err
	}
	return locations, err
}

// extent returns the range of the whole declaration of a symbol, whose file can be read.
func (r *request) extent(s check.Symbol) protocol.Range {
	location, _ := r.location(check.Location{Path: s.Declaration.Path, Span: feature.NewEntry(s).Extent})
	return location.Range
}

func references(ctx context.Context, r *request, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := r.fullProject(ctx).References(ctx, file.File, offset)
	var places []check.Location
	for _, uses := range found {
		for _, o := range uses.Occurrences {
			if params.Context.IncludeDeclaration || !o.Declares {
				places = append(places, check.Location{Path: uses.File.Path(), Span: o.Span})
			}
		}
	}
	return r.locations(places), err
}

func highlights(ctx context.Context, r *request, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := feature.Highlights(ctx, file.File, offset)
	converted := make([]protocol.DocumentHighlight, len(found))
	for i, o := range found {
		if converted[i] = (protocol.DocumentHighlight{Range: file.rangeOf(o.Span), Kind: protocol.DocumentHighlightKindRead}); o.Declares {
			converted[i].Kind = protocol.DocumentHighlightKindWrite
		}
	}
	return converted, err
}

func links(_ context.Context, r *request, params *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	file, err := r.open(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	span, found := feature.Link(file.File)
	if !found {
		return nil, nil
	}
	return []protocol.DocumentLink{{Range: file.rangeOf(span), Target: new(r.uriOf(file.Schema().Path()))}}, nil
}

func prepareTypeHierarchy(ctx context.Context, r *request, params *protocol.TypeHierarchyPrepareParams) (any, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	types, err := feature.TypesAt(ctx, file.File, offset)
	if len(types) == 0 {
		return nil, err
	}
	return r.hierarchyItems(types), err
}

type hierarchyParams struct {
	Item protocol.TypeHierarchyItem `json:"item"`
}

// relatives returns the handler for one direction of the hierarchy. Null means no such type, and [] no relatives.
func relatives(step func(check.Symbol) []check.Symbol) func(context.Context, *request, *hierarchyParams) (any, error) {
	return func(ctx context.Context, r *request, params *hierarchyParams) (any, error) {
		file, err := r.open(params.Item.URI)
		if err != nil {
			return nil, err
		}
		t, found, err := feature.TypeNamed(ctx, file.File, params.Item.Name)
		if !found {
			return nil, err
		}
		return r.hierarchyItems(step(t)), nil
	}
}

func (r *request) hierarchyItems(types []check.Symbol) (items []protocol.TypeHierarchyItem) {
	for _, t := range types {
		if at, found := r.location(t.Declaration); found {
			items = append(items, protocol.TypeHierarchyItem{Name: t.Name, Kind: outlineKind(t), URI: at.URI, Range: r.extent(t), SelectionRange: at.Range})
		}
	}
	return items
}
