package lsp

import (
	"io/fs"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A mapper counts in a text as the client does.
type mapper struct {
	text *syntax.Text
	unit syntax.Unit
}

// A source is a file as the client names it and counts in it.
type source struct {
	*check.File
	mapper
	uri uri.URI
}

// open returns the file that the client means by a URI. It need not be open in the editor.
func (r *request) open(u uri.URI) (*source, error) {
	if u == "" {
		return nil, invalidParams("the document's uri is missing")
	}
	path, found := r.pathOf(u)
	if !found {
		return nil, &fs.PathError{Op: "cannot read", Path: string(u), Err: fs.ErrNotExist}
	}
	return r.source(path)
}

// at returns the file and the offset of a cursor.
func (r *request) at(params protocol.TextDocumentPositionParams) (*source, int, error) {
	file, err := r.open(params.TextDocument.URI)
	if err != nil {
		return nil, 0, err
	}
	return file, file.offset(params.Position), nil
}

// rangeParams are those of a request about a range of a document, or without one, about all of it.
type rangeParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        *protocol.Range                 `json:"range"`
}

func (r *request) within(params *rangeParams) (*source, syntax.Span, error) {
	file, err := r.open(params.TextDocument.URI)
	switch {
	case err != nil:
		return nil, syntax.Span{}, err
	case params.Range == nil:
		return file, syntax.Span{End: file.Text().Len()}, nil
	}
	return file, file.span(*params.Range), nil
}

// source returns the file at a canonical path.
func (r *request) source(path string) (*source, error) {
	if known, found := r.sources.Load(path); found {
		return known.(*source), nil
	}
	file, err := r.snapshot.File(path)
	if err != nil {
		return nil, err
	}
	s := &source{file, mapper{file.Text(), r.client.unit}, r.uriOf(path)}
	r.sources.Store(path, s)
	return s, nil
}

// pathOf returns the canonical path for a URI, which need not exist. Only open documents have one outside the scheme file.
func (v *view) pathOf(u uri.URI) (path string, found bool) {
	if open := v.documents.byURI[u]; open != nil {
		return open.path, true
	}
	return v.spellings.path(u)
}

// uriOf returns the URI of a canonical path, as the client spells it.
func (v *view) uriOf(path string) uri.URI {
	if open := v.documents.byPath[path]; open != nil {
		return open.spelling
	}
	return v.spellings.uri(path)
}

func (m mapper) offset(p protocol.Position) int {
	return m.text.Offset(syntax.Position{Line: int(p.Line), Column: int(p.Character)}, m.unit)
}

func (m mapper) span(r protocol.Range) syntax.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return syntax.Span{Start: min(start, end), End: max(start, end)}
}

func (m mapper) position(offset int) protocol.Position {
	p := m.text.Position(offset, m.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func (m mapper) rangeOf(span syntax.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}

// textEdits converts edits, and gives them the line ends of the text.
func (m mapper) textEdits(edits []syntax.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, e := range edits {
		converted[i] = protocol.TextEdit{Range: m.rangeOf(e.Span), NewText: m.withLineEnds(e.Text)}
	}
	return converted
}

func (m mapper) withLineEnds(text string) string {
	if strings.Contains(text, "\n") {
		if lineEnd := m.text.LineEnd(); lineEnd != "\n" {
			text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\n", lineEnd)
		}
	}
	return text
}

// location converts a place in any file. It reports false for what is built in, or cannot be read.
func (r *request) location(at check.Location) (protocol.Location, bool) {
	if at.Path == "" {
		return protocol.Location{}, false
	}
	file, err := r.source(at.Path)
	if err != nil {
		return protocol.Location{}, false
	}
	return protocol.Location{URI: file.uri, Range: file.rangeOf(at.Span)}, true
}

func (r *request) locations(all []check.Location) []protocol.Location {
	converted := make([]protocol.Location, 0, len(all))
	for _, at := range all {
		if location, found := r.location(at); found {
			converted = append(converted, location)
		}
	}
	return converted
}
