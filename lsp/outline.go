package lsp

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
	"github.com/goodlsp/goodlsp/syntax"
)

func init() {
	onRequest(protocol.MethodTextDocumentDocumentSymbol, documentSymbols, func(c *protocol.ServerCapabilities, _ *client) {
		c.DocumentSymbolProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodWorkspaceSymbol, workspaceSymbols, func(c *protocol.ServerCapabilities, _ *client) {
		c.WorkspaceSymbolProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentFoldingRange, foldingRanges, func(c *protocol.ServerCapabilities, _ *client) {
		c.FoldingRangeProvider = protocol.Boolean(true)
	})
	onRequest(protocol.MethodTextDocumentSelectionRange, selectionRanges, func(c *protocol.ServerCapabilities, _ *client) {
		c.SelectionRangeProvider = protocol.Boolean(true)
	})
}

// outlineKinds keeps to those of the first LSP, which every client can show.
var outlineKinds = map[check.SymbolKind]protocol.SymbolKind{
	check.SchemaSymbol:     protocol.SymbolKindNamespace,
	check.VertexTypeSymbol: protocol.SymbolKindClass,
	check.EdgeTypeSymbol:   protocol.SymbolKindInterface,
	check.DomainSymbol:     protocol.SymbolKindEnum,
	check.LiteralSymbol:    protocol.SymbolKindConstant,
	check.AttributeSymbol:  protocol.SymbolKindField,
	check.RoleSymbol:       protocol.SymbolKindProperty,
	check.ConstraintSymbol: protocol.SymbolKindBoolean,
	check.DefinitionSymbol: protocol.SymbolKindFunction,
	check.PathSymbol:       protocol.SymbolKindMethod,
}

func outlineKind(s check.Symbol) protocol.SymbolKind {
	return cmp.Or(outlineKinds[s.Kind], protocol.SymbolKindVariable)
}

func documentSymbols(ctx context.Context, r *request, params *protocol.DocumentSymbolParams) (any, error) {
	file, err := r.open(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	entries, err := feature.Outline(ctx, file.File)
	if of(of(r.client.textDocument.DocumentSymbol).HierarchicalDocumentSymbolSupport) {
		return file.nestedSymbols(entries), err
	}
	return r.flatSymbols(entries), err
}

func (s *source) nestedSymbols(entries []*feature.Entry) (symbols []protocol.DocumentSymbol) {
	for _, e := range entries {
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: e.Name, Detail: when(e.Detail != "", e.Detail), Kind: outlineKind(e.Symbol),
			Range: s.rangeOf(e.Extent), SelectionRange: s.rangeOf(e.Declaration.Span), Children: s.nestedSymbols(e.Children),
		})
	}
	return symbols
}

func (r *request) flatSymbols(entries []*feature.Entry) (symbols []protocol.SymbolInformation) {
	for _, e := range entries {
		if at, found := r.location(e.Declaration); found {
			parent, _ := e.Parent()
			base := protocol.BaseSymbolInformation{Name: e.Name, Kind: outlineKind(e.Symbol), ContainerName: when(parent.Name != "", parent.Name)}
			symbols = append(append(symbols, protocol.SymbolInformation{BaseSymbolInformation: base, Location: at}), r.flatSymbols(e.Children)...)
		}
	}
	return symbols
}

func workspaceSymbols(ctx context.Context, r *request, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	entries, err := r.project(ctx).Search(ctx, params.Query)
	return r.flatSymbols(entries), err
}

func foldingRanges(ctx context.Context, r *request, params *protocol.FoldingRangeParams) (ranges []protocol.FoldingRange, err error) {
	const mostFolds = 5000
	file, err := r.open(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	can := of(r.client.textDocument.FoldingRange)
	folds, err := feature.Folds(ctx, file.File, min(cmp.Or(int(of(can.RangeLimit)), mostFolds), mostFolds))
	for _, fold := range folds {
		at := file.rangeOf(fold.Span)
		converted := protocol.FoldingRange{StartLine: at.Start.Line, EndLine: at.End.Line}
		lastLine := syntax.Span{Start: file.Text().Line(int(at.End.Line)).Start, End: fold.Span.End}
		switch {
		case !of(can.LineFoldingOnly):
			converted.StartCharacter, converted.EndCharacter = &at.Start.Character, &at.End.Character
		case fold.Closed && strings.TrimSpace(file.Text().Slice(lastLine)) == "":
			converted.EndLine--
		}
		if fold.Comment {
			converted.Kind = protocol.FoldingRangeKindComment
		}
		if converted.StartLine < converted.EndLine {
			ranges = append(ranges, converted)
		}
	}
	return ranges, err
}

func selectionRanges(ctx context.Context, r *request, params *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
	file, err := r.open(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	ranges := make([]*protocol.SelectionRange, len(params.Positions))
	for i, position := range params.Positions {
		spans, err := feature.Selections(ctx, file.File, file.offset(position))
		if err != nil {
			return nil, err
		}
		for _, span := range slices.Backward(spans) {
			ranges[i] = &protocol.SelectionRange{Range: file.rangeOf(span), Parent: ranges[i]}
		}
	}
	return ranges, nil
}
