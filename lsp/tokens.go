package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
	"github.com/goodlsp/goodlsp/syntax"
)

// tokenTypes is the legend: each of LSP's types, with the classes that have it.
var tokenTypes = []struct {
	name    string
	classes []feature.Class
}{
	{"namespace", []feature.Class{check.SchemaSymbol}},
	{"class", []feature.Class{check.VertexTypeSymbol}},
	{"interface", []feature.Class{check.EdgeTypeSymbol}},
	{"type", []feature.Class{check.DomainSymbol}},
	{"enumMember", []feature.Class{check.LiteralSymbol, check.PrintLabelSymbol}},
	{"property", []feature.Class{check.AttributeSymbol, check.RoleSymbol}},
	{"variable", []feature.Class{check.VertexSymbol, check.EdgeSymbol, check.VariableSymbol}},
	{"parameter", []feature.Class{check.ParameterSymbol}},
	{"function", []feature.Class{check.DefinitionSymbol, check.PathSymbol, check.BuiltInSymbol}},
	{"macro", []feature.Class{check.ConstraintSymbol}},
	{"keyword", []feature.Class{check.KeywordSymbol, check.RuleSymbol}},
	{"operator", []feature.Class{feature.OperatorClass}},
	{"string", []feature.Class{feature.StringClass, check.SchemaFileSymbol}},
	{"number", []feature.Class{feature.NumberClass}},
	{"comment", []feature.Class{feature.CommentClass}},
}

// The bits of the modifiers, in the order of the legend.
const (
	declarationBit = 1 << iota
	defaultLibraryBit
)

var tokenModifiers = []string{"declaration", "defaultLibrary"}

func init() {
	onRequest(protocol.MethodTextDocumentSemanticTokensFull, semanticTokens, func(c *protocol.ServerCapabilities, _ *client) {
		legend := protocol.SemanticTokensLegend{TokenModifiers: tokenModifiers}
		for _, t := range tokenTypes {
			legend.TokenTypes = append(legend.TokenTypes, t.name)
		}
		c.SemanticTokensProvider = &protocol.SemanticTokensOptions{Legend: legend, Range: protocol.Boolean(true), Full: protocol.Boolean(true)}
	})
	onRequest(protocol.MethodTextDocumentSemanticTokensRange, semanticTokens)
}

// tokenNumbers gives each class its place in the legend, unless the client has listed its types without that one.
func (c *client) tokenNumbers() map[feature.Class]uint32 {
	numbers, known := map[feature.Class]uint32{}, c.textDocument.SemanticTokens.TokenTypes
	for i, t := range tokenTypes {
		for _, class := range t.classes {
			if len(known) == 0 || slices.Contains(known, t.name) {
				numbers[class] = uint32(i)
			}
		}
	}
	return numbers
}

// modifierBits returns those of the modifiers, except where the client has listed its own without that one.
func (c *client) modifierBits() (bits uint32) {
	for i, name := range tokenModifiers {
		if known := c.textDocument.SemanticTokens.TokenModifiers; known == nil || slices.Contains(known, name) {
			bits |= 1 << i
		}
	}
	return bits
}

func semanticTokens(ctx context.Context, r *request, params *rangeParams) (*protocol.SemanticTokens, error) {
	file, span, err := r.within(params)
	if err != nil {
		return nil, err
	}
	numbers, bits, tokens := r.client.tokenNumbers(), r.client.modifierBits(), &protocol.SemanticTokens{Data: []uint32{}}
	cursor, last := tokenCursor{source: file}, protocol.Position{}
	return tokens, feature.Tokens(ctx, file.File, span, func(t feature.Token) {
		number, shown := numbers[t.Class]
		if !shown {
			return
		}
		start, end := cursor.moveTo(t.Span.Start), cursor.moveTo(t.Span.End)
		if start.Line != last.Line {
			last.Character = 0
		}
		modifiers := of(when[uint32](t.Declares, declarationBit)) | of(when[uint32](t.BuiltIn, defaultLibraryBit))
		tokens.Data = append(tokens.Data, start.Line-last.Line, start.Character-last.Character, end.Character-start.Character, number, modifiers&bits)
		last = start
	})
}

// A tokenCursor finds the positions of rising offsets. A large graph has millions, nearly all a few plain bytes apart.
type tokenCursor struct {
	source   *source
	offset   int
	position protocol.Position
}

func (c *tokenCursor) moveTo(offset int) protocol.Position {
	for _, b := range []byte(c.source.Text().Slice(syntax.Span{Start: c.offset, End: offset})) {
		if c.position.Character++; b == '\n' {
			c.position = protocol.Position{Line: c.position.Line + 1}
		} else if b == '\r' || b >= 0x80 {
			c.position = c.source.position(offset)
			break
		}
	}
	c.offset = offset
	return c.position
}
