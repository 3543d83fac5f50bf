package lsptest

import (
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// Cursor marks a place within a piece of text.
const Cursor = "‸"

// Text returns that of an open document, or else that on disk.
func (e *Editor) Text(name string) string {
	e.t.Helper()
	if open := e.documents[name]; open != nil {
		return open.text
	}
	data, err := os.ReadFile(e.Path(name))
	if err != nil {
		e.t.Fatal(err)
	}
	return string(data)
}

// Open opens files with what is on disk.
func (e *Editor) Open(names ...string) {
	e.t.Helper()
	for _, name := range names {
		e.OpenText(name, strings.TrimPrefix(path.Ext(name), "."), e.Text(name))
	}
}

// OpenText opens a document that need not be on disk.
func (e *Editor) OpenText(name, language, text string) {
	e.documents[name] = &document{text, 1}
	e.mu.Lock()
	if last, has := e.published[e.URI(name)]; has {
		last.Version = nil
		e.published[e.URI(name)] = last
	}
	e.mu.Unlock()
	e.Notify("textDocument/didOpen", Object{"textDocument": protocol.TextDocumentItem{URI: e.URI(name), LanguageID: language, Version: 1, Text: text}})
}

// Close closes a document without saving it.
func (e *Editor) Close(name string) {
	delete(e.documents, name)
	e.Notify("textDocument/didClose", e.Document(name))
}

// Edit puts text in the place of the bytes from start to end of an open document.
func (e *Editor) Edit(name string, start, end int, text string) {
	before := e.documents[name].text
	at := protocol.Range{Start: PositionOf(before, start), End: PositionOf(before, end)}
	e.Change(name, before[:start]+text+before[end:], Object{"range": at, "text": text})
}

// Replace edits the first place in an open document that holds old.
func (e *Editor) Replace(name, old, text string) {
	e.t.Helper()
	start := e.Offset(name, old)
	e.Edit(name, start, start+len(old), text)
}

// SetText replaces all of an open document.
func (e *Editor) SetText(name, text string) { e.Change(name, text, Object{"text": text}) }

// Change sends any content changes, which are to give the text after.
func (e *Editor) Change(name, after string, changes ...Object) {
	open := e.documents[name]
	open.text, open.version = after, open.version+1
	e.Notify("textDocument/didChange", Object{"textDocument": Object{"uri": e.URI(name), "version": open.version}, "contentChanges": changes})
}

// Offset finds the first place in a file that holds a piece of text. It returns where that starts, or where its Cursor is.
func (e *Editor) Offset(name, piece string) int {
	e.t.Helper()
	start := strings.Index(e.Text(name), strings.Replace(piece, Cursor, "", 1))
	if start < 0 {
		e.t.Fatalf("%s does not hold %q", name, piece)
	}
	return start + max(strings.Index(piece, Cursor), 0)
}

// Document returns the parameters of a request about a file.
func (e *Editor) Document(name string) Object {
	return Object{"textDocument": Object{"uri": e.URI(name)}}
}

// At returns the parameters of a request about the place that Offset finds.
func (e *Editor) At(name, piece string) Object {
	e.t.Helper()
	return e.AtOffset(name, e.Offset(name, piece))
}

// AtOffset returns the parameters of a request about a place.
func (e *Editor) AtOffset(name string, offset int) Object {
	params := e.Document(name)
	params["position"] = PositionOf(e.Text(name), offset)
	return params
}

// Slice returns the text in a range of a file.
func (e *Editor) Slice(name string, r protocol.Range) string {
	text := e.Text(name)
	return text[OffsetOf(text, r.Start):OffsetOf(text, r.End)]
}

// endsLine reports whether the byte at an offset is the last of a line end.
func endsLine(text string, offset int) bool {
	return text[offset] == '\n' || text[offset] == '\r' && !strings.HasPrefix(text[offset:], "\r\n")
}

// PositionOf returns the position of an offset.
func PositionOf(text string, offset int) (p protocol.Position) {
	for i, r := range text[:offset] {
		if p.Character += uint32(utf16.RuneLen(r)); endsLine(text, i) {
			p.Line, p.Character = p.Line+1, 0
		}
	}
	return p
}

// OffsetOf returns the offset of a position. One past the end of its line means that end.
func OffsetOf(text string, p protocol.Position) int {
	var at protocol.Position
	for i, r := range text {
		if at.Line == p.Line && (at.Character >= p.Character || r == '\r' || r == '\n') {
			return i
		}
		if at.Character += uint32(utf16.RuneLen(r)); endsLine(text, i) {
			at.Line, at.Character = at.Line+1, 0
		}
	}
	return len(text)
}

// Apply returns a text with edits made, which all refer to it as it was.
func Apply(text string, edits ...protocol.TextEdit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b protocol.TextEdit) int {
		return OffsetOf(text, a.Range.Start) - OffsetOf(text, b.Range.Start)
	})
	var result strings.Builder
	done := 0
	for _, edit := range edits {
		result.WriteString(text[done:OffsetOf(text, edit.Range.Start)])
		result.WriteString(edit.NewText)
		done = OffsetOf(text, edit.Range.End)
	}
	return result.String() + text[done:]
}
