package lsp

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
)

// mostDescribed bounds the candidates that come with their documentation. The others name their kind.
const mostDescribed = 100

func init() {
	onRequest(protocol.MethodTextDocumentCompletion, complete, func(c *protocol.ServerCapabilities, _ *client) {
		c.CompletionProvider = &protocol.CompletionOptions{TriggerCharacters: strings.Split(`.:({<->\"/`, "")}
	})
}

var completionKinds = map[check.SymbolKind]protocol.CompletionItemKind{
	check.SchemaSymbol:     protocol.CompletionItemKindModule,
	check.PackageSymbol:    protocol.CompletionItemKindModule,
	check.VertexTypeSymbol: protocol.CompletionItemKindClass,
	check.EdgeTypeSymbol:   protocol.CompletionItemKindInterface,
	check.DomainSymbol:     protocol.CompletionItemKindEnum,
	check.LiteralSymbol:    protocol.CompletionItemKindEnumMember,
	check.AttributeSymbol:  protocol.CompletionItemKindField,
	check.RoleSymbol:       protocol.CompletionItemKindProperty,
	check.PrintLabelSymbol: protocol.CompletionItemKindValue,
	check.RuleSymbol:       protocol.CompletionItemKindConstructor,
	check.VertexSymbol:     protocol.CompletionItemKindVariable,
	check.EdgeSymbol:       protocol.CompletionItemKindReference,
	check.ConstraintSymbol: protocol.CompletionItemKindMethod,
	check.DefinitionSymbol: protocol.CompletionItemKindFunction,
	check.PathSymbol:       protocol.CompletionItemKindFunction,
	check.VariableSymbol:   protocol.CompletionItemKindVariable,
	check.ParameterSymbol:  protocol.CompletionItemKindVariable,
	check.BuiltInSymbol:    protocol.CompletionItemKindFunction,
	check.KeywordSymbol:    protocol.CompletionItemKindKeyword,
	check.SnippetSymbol:    protocol.CompletionItemKindSnippet,
	check.SchemaFileSymbol: protocol.CompletionItemKindFile,
}

func complete(ctx context.Context, r *request, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := file.Complete(ctx, offset)
	if err != nil {
		return nil, err
	}
	abilities := of(r.client.textDocument.Completion)
	itemAbilities := of(abilities.CompletionItem)
	replaced, typed := file.rangeOf(found.Span), file.Text().Slice(found.Span)
	list := &protocol.CompletionList{IsIncomplete: found.Incomplete, Items: make([]protocol.CompletionItem, len(found.Candidates))}
	// One range for all makes a long list a third of the size.
	sharesRange := slices.Contains(of(abilities.CompletionList).ItemDefaults, "editRange")
	if sharesRange {
		list.ItemDefaults = &protocol.CompletionItemDefaults{EditRange: &replaced}
	}
	for i, candidate := range found.Candidates {
		item, text := &list.Items[i], candidate.Text
		if candidate.Template != "" && of(itemAbilities.SnippetSupport) {
			item.InsertTextFormat, text = protocol.InsertTextFormatSnippet, candidate.Template
		}
		item.Label, item.Kind = candidate.Name, completionKind(candidate.Kind, of(abilities.CompletionItemKind).ValueSet)
		if text = file.withLineEnds(text); !sharesRange {
			item.TextEdit = &protocol.TextEdit{Range: replaced, NewText: text}
		} else if text != item.Label {
			item.TextEditText.Set(text)
		}
		if filter := filterText(candidate, typed); filter != item.Label {
			item.FilterText.Set(filter)
		}
		item.SortText.Set(fmt.Sprintf("%04d", i))
		item.Detail.Set(string(candidate.Kind))
		if i < mostDescribed {
			describeCandidate(ctx, file, candidate, item, newMarkup(itemAbilities.DocumentationFormat))
		}
	}
	return list, ctx.Err()
}

// completionKind returns one that the client knows. If it names none, it has those of LSP's first version.
func completionKind(kind check.SymbolKind, known []protocol.CompletionItemKind) protocol.CompletionItemKind {
	if wanted := completionKinds[kind]; wanted <= protocol.CompletionItemKindReference || slices.Contains(known, wanted) {
		return wanted
	}
	return protocol.CompletionItemKindValue
}

// filterText returns what the client is to match against the typed text, which may begin with a quote.
func filterText(candidate check.Candidate, typed string) string {
	switch {
	case strings.HasPrefix(typed, "`") && !strings.HasPrefix(candidate.Text, "`"):
		return "`" + candidate.Text + "`"
	case strings.HasPrefix(typed, "`"), strings.HasPrefix(typed, `"`) && strings.HasPrefix(candidate.Text, `"`):
		return candidate.Text
	case strings.HasPrefix(typed, `"`):
		return `"` + candidate.Name + `"`
	}
	return candidate.Name
}

func describeCandidate(ctx context.Context, file *source, candidate check.Candidate, item *protocol.CompletionItem, doc *markup) {
	d, err := file.Describe(ctx, candidate.Symbol)
	if err != nil {
		return // the candidate is of use without it
	}
	if strings.HasPrefix(candidate.Name, `\`) {
		d.Detail = candidate.Text
	}
	item.Detail.Set(cmp.Or(d.Detail, string(candidate.Kind)))
	if d.Signature != candidate.Name {
		doc.addBlock(notationOf(candidate.Symbol, file), d.Signature)
	}
	switch doc.add(doc.text(d.Doc)); {
	case doc.paragraphs == nil:
	case doc.isPlain():
		item.Documentation = protocol.String(doc.content().Value)
	default:
		item.Documentation = doc.content()
	}
}
