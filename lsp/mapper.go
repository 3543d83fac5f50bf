package lsp

import (
	"io/fs"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A source is a file as the client names it and counts in it.
type source struct {
	*check.File
	uri uri.URI
	// version is nil unless the file is open.
	version *int32
	unit    syntax.Unit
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

// source returns the file at a canonical path.
func (r *request) source(path string) (*source, error) {
	if known, found := r.sources.Load(path); found {
		return known.(*source), nil
	}
	file, err := r.snapshot.File(path)
	if err != nil {
		return nil, err
	}
	s := &source{File: file, uri: r.uriOf(path), unit: r.client.unit}
	if open := r.documents.byPath[path]; open != nil {
		s.version = &open.version
	}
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

func (s *source) offset(p protocol.Position) int {
	return s.Text().Offset(syntax.Position{Line: int(p.Line), Column: int(p.Character)}, s.unit)
}

func (s *source) span(r protocol.Range) syntax.Span {
	start, end := s.offset(r.Start), s.offset(r.End)
	return syntax.Span{Start: min(start, end), End: max(start, end)}
}

func (s *source) position(offset int) protocol.Position {
	p := s.Text().Position(offset, s.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func (s *source) rangeOf(span syntax.Span) protocol.Range {
	return protocol.Range{Start: s.position(span.Start), End: s.position(span.End)}
}

// textEdit returns the edit that puts text in the place of a span, with the line ends of the file.
func (s *source) textEdit(span syntax.Span, text string) protocol.TextEdit {
	return protocol.TextEdit{Range: s.rangeOf(span), NewText: s.withLineEnds(text)}
}

func (s *source) withLineEnds(text string) string {
	if strings.Contains(text, "\n") {
		if lineEnd := s.Text().LineEnd(); lineEnd != "\n" {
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

// workspaceEdit converts edits to any files, and ties them to the versions of the open ones if the client takes that.
func (r *request) workspaceEdit(edits []check.Edit) (*protocol.WorkspaceEdit, error) {
	byPath := map[string][]check.Edit{}
	for _, edit := range edits {
		byPath[edit.Path] = append(byPath[edit.Path], edit)
	}
	result := &protocol.WorkspaceEdit{}
	versioned := of(of(r.client.workspace.WorkspaceEdit).DocumentChanges)
	if !versioned {
		result.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		file, err := r.source(path)
		if err != nil {
			return nil, err
		}
		document := &protocol.TextDocumentEdit{}
		document.TextDocument.URI, document.TextDocument.Version = file.uri, file.version
		for _, edit := range byPath[path] {
			if converted := file.textEdit(edit.Span, edit.Text); versioned {
				document.Edits = append(document.Edits, &converted)
			} else {
				result.Changes[file.uri] = append(result.Changes[file.uri], converted)
			}
		}
		if versioned {
			result.DocumentChanges = append(result.DocumentChanges, document)
		}
	}
	return result, nil
}
