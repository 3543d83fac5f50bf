package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

func init() {
	onCommand("goodlsp.diagram", drawDiagram)
	onCommand("goodlsp.query", runQuery)
	onCommand("goodlsp.graphs", listGraphs)
}

type (
	diagramParams struct {
		URI      uri.URI            `json:"uri"`
		Position *protocol.Position `json:"position"`
	}
	diagramResult struct {
		Title    string           `json:"title"`
		DOT      string           `json:"dot"`
		Note     string           `json:"note,omitzero"`
		Elements []diagramElement `json:"elements"`
	}
	diagramElement struct {
		ID       string             `json:"id"`
		Name     string             `json:"name"`
		State    string             `json:"state,omitzero"`
		Location *protocol.Location `json:"location,omitzero"`
	}
)

func drawDiagram(ctx context.Context, r *request, params *diagramParams) (*diagramResult, error) {
	file, err := r.open(params.URI)
	if err != nil {
		return nil, err
	}
	offset := syntax.NoCursor
	if params.Position != nil {
		offset = file.offset(*params.Position)
	}
	drawn, err := file.Diagram(ctx, offset)
	if err != nil {
		return nil, fmt.Errorf("there is nothing to draw: %w", err)
	}
	result := &diagramResult{drawn.Title, drawn.DOT, drawn.Note, make([]diagramElement, len(drawn.Elements))}
	for i, e := range drawn.Elements {
		result.Elements[i] = diagramElement{e.ID, e.Name, e.State, r.firstLocation(e.Location)}
	}
	return result, nil
}

// firstLocation converts the first of some places, or returns nil if there is none that can be shown.
func (r *request) firstLocation(places ...check.Location) *protocol.Location {
	if len(places) > 0 {
		if location, found := r.location(places[0]); found {
			return &location
		}
	}
	return nil
}

type (
	queryParams struct {
		URI        uri.URI `json:"uri"`
		Expression string  `json:"expression"`
	}
	queryResult struct {
		Graph uri.URI         `json:"graph"`
		Text  string          `json:"text"`
		Value json.RawMessage `json:"value"`
		Items []queryItem     `json:"items"`
		Marks []string        `json:"marks"`
	}
	queryItem struct {
		Text     string             `json:"text"`
		Location *protocol.Location `json:"location,omitzero"`
	}
)

func runQuery(ctx context.Context, r *request, params *queryParams) (*queryResult, error) {
	file, err := r.open(params.URI)
	if err != nil {
		return nil, err
	}
	answer, err := file.Query(ctx, params.Expression)
	if err != nil {
		return nil, fmt.Errorf("this file cannot be queried: %w", err)
	}
	for _, d := range answer.Diagnostics {
		if d.Severity == check.Error {
			return nil, errors.New(d.Message)
		}
	}
	v := answer.Value
	result := &queryResult{Graph: file.uri, Text: v.Text, Value: v.JSON, Items: []queryItem{}, Marks: append([]string{}, v.Marks...)}
	for _, item := range v.Items {
		result.Items = append(result.Items, queryItem{item.Text, r.firstLocation(item.Elements...)})
	}
	if v.Omitted > 0 {
		result.Items = append(result.Items, queryItem{Text: fmt.Sprintf("… and %d more", v.Omitted)})
	}
	return result, nil
}

// listGraphs returns the graphs that a schema or a file of constraints applies to.
func listGraphs(ctx context.Context, r *request, params *protocol.TextDocumentIdentifier) ([]uri.URI, error) {
	file, err := r.open(params.URI)
	if err != nil {
		return nil, err
	}
	var graphs []*check.File
	if project := r.project(ctx); file.IsSchema() || file.IsGraph() {
		graphs = project.Graphs(ctx, file.File)
	} else {
		graphs = project.Constrained(ctx, file.File, file.Path())
	}
	uris := make([]uri.URI, len(graphs))
	for i, graph := range graphs {
		uris[i] = r.uriOf(graph.Path())
	}
	return uris, ctx.Err()
}
