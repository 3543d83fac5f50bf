package lsp

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/syntax"
)

// A document is one version of a text that is open in the editor.
type document struct {
	// uri is in normal form, and spelling is how the client wrote it.
	uri, spelling uri.URI
	path          string
	// notation is empty if the text is none of ours.
	notation syntax.Notation
	version  int32
	text     *syntax.Text
}

// isChecked reports whether a document gets diagnostics. Nobody can mend an old revision.
func (d *document) isChecked() bool {
	return d.notation != "" && !strings.HasPrefix(string(d.uri), "git:")
}

// documents holds the open ones. Its maps are replaced, never changed.
type documents struct {
	byURI map[uri.URI]*document
	// byPath holds the one that was edited last, where links lead two to one file.
	byPath map[string]*document
}

func (d documents) with(open *document) documents {
	next := documents{map[uri.URI]*document{}, map[string]*document{}}
	maps.Copy(next.byURI, d.byURI)
	maps.Copy(next.byPath, d.byPath)
	next.byURI[open.uri], next.byPath[open.path] = open, open
	return next
}

func (d documents) without(closed *document) documents {
	next := documents{maps.Clone(d.byURI), maps.Clone(d.byPath)}
	delete(next.byURI, closed.uri)
	delete(next.byPath, closed.path)
	for _, other := range next.byURI {
		if other.path == closed.path {
			next.byPath[other.path] = other
		}
	}
	return next
}

type (
	// openParams keeps the URI as a string, since decoding a uri.URI loses the client's spelling.
	openParams struct {
		Document struct {
			URI      string `json:"uri"`
			Language string `json:"languageId"`
			Version  int32  `json:"version"`
			Text     string `json:"text"`
		} `json:"textDocument"`
	}
	// editParams takes any numbers for a position, since to drop a change would spoil all later ones.
	editParams struct {
		Document protocol.VersionedTextDocumentIdentifier `json:"textDocument"`
		Changes  []struct {
			Range *struct {
				Start editPosition `json:"start"`
				End   editPosition `json:"end"`
			} `json:"range"`
			Text string `json:"text"`
		} `json:"contentChanges"`
	}
	editPosition struct {
		Line   int `json:"line"`
		Column int `json:"character"`
	}
)

func init() {
	onNotification(protocol.MethodTextDocumentDidOpen, (*server).opened, func(c *protocol.ServerCapabilities, _ *client) {
		c.TextDocumentSync = &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)}
	})
	onNotification(protocol.MethodTextDocumentDidChange, (*server).edited)
	onNotification(protocol.MethodTextDocumentDidClose, (*server).closed)
}

func textOf(s string) *syntax.Text { return syntax.NewText(strings.ToValidUTF8(s, "\uFFFD")) }

func (s *server) opened(params *openParams) error {
	given := params.Document
	u, err := uri.ParseStrict(given.URI)
	if err != nil {
		return fmt.Errorf("%q is no URI: %w", given.URI, err)
	}
	path, local := s.view.spellings.path(u)
	open := &document{uri: u, spelling: uri.URI(given.URI), path: path, version: given.Version, text: textOf(given.Text)}
	if language := syntax.Notation(given.Language); slices.Contains(syntax.Notations(), language) {
		open.notation = language
	}
	if local {
		open.notation = cmp.Or(syntax.NotationOf(path), open.notation)
		s.view.spellings.learnFile(path, given.URI)
	} else {
		open.notation, open.path = cmp.Or(open.notation, syntax.NotationOf(u.Path())), string(u)
		if s.workspace.Canonical(open.path) != open.path {
			open.path = "buffer:" + open.path
		}
	}
	s.workspace.SetBuffer(open.path, open.notation, open.text)
	if local && open.isChecked() {
		s.survey.visit(filepath.Dir(path))
	}
	s.advanceTo(s.view.documents.with(open), change{edited: open.path, listings: []string{filepath.Dir(open.path)}})
	return nil
}

func (s *server) document(u uri.URI) (*document, error) {
	if open := s.view.documents.byURI[u]; open != nil {
		return open, nil
	}
	return nil, fmt.Errorf("%q is not open", u)
}

func (s *server) edited(params *editParams) error {
	before, err := s.document(params.Document.URI)
	if err != nil {
		return err
	}
	after, unit := *before, s.view.client.unit
	after.version = params.Document.Version
	for _, c := range params.Changes {
		if c.Range == nil {
			after.text = textOf(c.Text)
			continue
		}
		start, end := after.text.Offset(syntax.Position(c.Range.Start), unit), after.text.Offset(syntax.Position(c.Range.End), unit)
		span := syntax.Span{Start: min(start, end), End: max(start, end)}
		after.text = after.text.Apply(syntax.Edit{Span: span, Text: strings.ToValidUTF8(c.Text, "\uFFFD")})
	}
	s.workspace.SetBuffer(after.path, after.notation, after.text)
	s.advanceTo(s.view.documents.with(&after), change{edited: after.path})
	return nil
}

func (s *server) closed(params *protocol.DidCloseTextDocumentParams) error {
	closed, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	left := s.view.documents.without(closed)
	if other := left.byPath[closed.path]; other != nil {
		s.workspace.SetBuffer(other.path, other.notation, other.text)
	} else {
		s.workspace.CloseBuffer(closed.path)
	}
	s.advanceTo(left, change{edited: closed.path, listings: []string{filepath.Dir(closed.path)}})
	return nil
}
