package lsp_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	glsp "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

// A question is a line of an archive, which gathers its answer.
type question struct {
	*lsptest.Editor
	t                     *testing.T
	file, place, argument string
	answer                []string
}

func (q *question) say(format string, args ...any) {
	q.answer = append(q.answer, strings.TrimRight(strings.NewReplacer("\n", `\n`, "\r", `\r`).Replace(fmt.Sprintf(format, args...)), " "))
}

// params holds all that any request takes.
func (q *question) params() lsptest.Object {
	text, start := q.Text(q.file), 0
	end := len(text)
	if q.place != "" {
		first := strings.Index(q.place, lsptest.Cursor)
		last := strings.LastIndex(q.place, lsptest.Cursor)
		start = q.Offset(q.file, strings.ReplaceAll(q.place, lsptest.Cursor, "")) + max(first, 0)
		end = start + max(last-first-len(lsptest.Cursor), 0)
	}
	params := q.AtOffset(q.file, start)
	params["range"] = glsp.Range{Start: lsptest.PositionOf(text, start), End: lsptest.PositionOf(text, end)}
	params["positions"], params["newName"] = []any{params["position"]}, q.argument
	params["context"] = lsptest.Object{"includeDeclaration": q.argument != "uses", "diagnostics": []any{}, "triggerKind": 1, "isRetrigger": false}
	return params
}

// inquire decodes an answer. If there is an error instead, it says so.
func inquire[R any](q *question, method string, params any) (result R) {
	answer := q.Call(method, params)
	if answer.Error != nil {
		q.say("error: %s", answer.Error.Message)
		return result
	}
	return lsptest.Decode[R](q.t, answer.Result)
}

func each[T any](method string, show func(*question, T)) func(*question) {
	return func(q *question) {
		for _, item := range inquire[[]T](q, "textDocument/"+method, q.params()) {
			show(q, item)
		}
	}
}

// at writes a place as its line and its text.
func (q *question) at(uri string, r glsp.Range) string {
	return fmt.Sprintf("%s:%d:%d %s", q.Name(uri), r.Start.Line+1, r.Start.Character+1, q.Slice(q.Name(uri), r))
}

var questions = map[string]func(*question){
	"definition": each("definition", func(q *question, l struct {
		glsp.Location
		glsp.LocationLink
	}) {
		if l.URI != "" {
			q.say("%s", q.at(l.URI, l.Range))
		} else {
			q.say("%s -> %s", q.Slice(q.file, *l.OriginSelectionRange), q.at(l.TargetURI, l.TargetSelectionRange))
		}
	}),
	"references": each("references", func(q *question, l glsp.Location) { q.say("%s", q.at(l.URI, l.Range)) }),
	"highlights": each("documentHighlight", func(q *question, h glsp.DocumentHighlight) {
		q.say("%s %s", q.at(q.URI(q.file), h.Range), []string{2: "read", 3: "write"}[*h.Kind])
	}),
	"links":   each("documentLink", func(q *question, l glsp.DocumentLink) { q.say("%s -> %s", q.Slice(q.file, l.Range), q.Name(*l.Target)) }),
	"symbols": each("documentSymbol", func(q *question, s anySymbol) { q.saySymbol(s, "") }),
	"search": func(q *question) {
		for _, s := range inquire[[]anySymbol](q, "workspace/symbol", lsptest.Object{"query": q.file}) {
			q.saySymbol(s, "")
		}
	},
	"folds": each("foldingRange", func(q *question, f glsp.FoldingRange) {
		if f.StartCharacter == nil {
			q.say("lines %d to %d", f.StartLine+1, f.EndLine+1)
			return
		}
		q.say("%s", q.at(q.URI(q.file), glsp.Range{Start: glsp.Position{Line: f.StartLine, Character: *f.StartCharacter}, End: glsp.Position{Line: f.EndLine, Character: *f.EndCharacter}}))
	}),
	"selections": each("selectionRange", func(q *question, s *glsp.SelectionRange) {
		for ; s != nil; s = s.Parent {
			q.say("%.60s", q.Slice(q.file, s.Range))
		}
	}),
	"hierarchy": each("prepareTypeHierarchy", func(q *question, item json.RawMessage) {
		for _, method := range []string{"supertypes", "subtypes"} {
			for _, relative := range inquire[[]glsp.CallHierarchyItem](q, "typeHierarchy/"+method, lsptest.Object{"item": item}) {
				q.say("%s: %s", method, q.at(relative.URI, relative.SelectionRange))
			}
		}
	}),
	"hints": each("inlayHint", func(q *question, h struct {
		Position glsp.Position
		Label    string
	}) {
		q.say("%s«%s»", q.Slice(q.file, glsp.Range{Start: glsp.Position{Line: h.Position.Line}, End: h.Position}), h.Label)
	}),
	"lenses": each("codeLens", func(q *question, l struct {
		Range   glsp.Range
		Command rawCommand
	}) {
		q.say("%s: %s", q.Slice(q.file, l.Range), l.Command.Title)
		for _, to := range lsptest.Decode[[]glsp.Location](q.t, l.Command.Arguments[2]) {
			q.say("  %s", q.at(to.URI, to.Range))
		}
	}),
	"actions":   each("codeAction", (*question).sayAction),
	"tokens":    (*question).sayTokens,
	"signature": (*question).saySignature,
	"prepare": func(q *question) {
		if found := inquire[*glsp.RangeWithPlaceholder](q, "textDocument/prepareRename", q.params()); found != nil {
			q.say("%s as %s", q.at(q.URI(q.file), found.Range), found.Placeholder)
		}
	},
	"rename": func(q *question) { q.sayEdit(inquire[anyEdit](q, "textDocument/rename", q.params()), "") },
	"move": func(q *question) {
		files := []glsp.FileRename{{OldURI: q.URI(q.file), NewURI: q.URI(q.place)}}
		q.sayEdit(inquire[anyEdit](q, "workspace/willRenameFiles", lsptest.Object{"files": files}), "")
	},
	"format": func(q *question) {
		method, params := "textDocument/rangeFormatting", q.params()
		if q.place == "" {
			method, params = "textDocument/formatting", q.Document(q.file)
		}
		for _, e := range inquire[[]glsp.TextEdit](q, method, params) {
			q.say("%d:%d %q -> %q", e.Range.Start.Line+1, e.Range.Start.Character+1, q.Slice(q.file, e.Range), e.NewText)
		}
	},
}

type anySymbol struct {
	Name, Detail, ContainerName string
	Kind                        int
	Location                    *glsp.Location
	Children                    []anySymbol
}

func (q *question) saySymbol(s anySymbol, indent string) {
	if s.Location != nil {
		q.say("%s (%d) %s", q.at(s.Location.URI, s.Location.Range), s.Kind, s.ContainerName)
		return
	}
	q.say("%s%s (%d) %s", indent, s.Name, s.Kind, s.Detail)
	for _, child := range s.Children {
		q.saySymbol(child, indent+"  ")
	}
}

type anyEdit struct {
	Changes         map[string][]glsp.TextEdit
	DocumentChanges []struct {
		Kind, URI    string
		TextDocument struct{ URI string }
		Edits        []glsp.TextEdit
	}
}

// sayEdit shows the lines that an edit brings.
func (q *question) sayEdit(edit anyEdit, indent string) {
	edits, created := map[string][]glsp.TextEdit{}, map[string]bool{}
	if maps.Copy(edits, edit.Changes); edit.Changes != nil {
		q.say("%swithout versions", indent)
	}
	for _, change := range edit.DocumentChanges {
		if change.Kind == "create" {
			created[change.URI] = true
		} else {
			edits[change.TextDocument.URI] = change.Edits
		}
	}
	for _, uri := range slices.Sorted(maps.Keys(edits)) {
		var before string
		if !created[uri] {
			before = q.Text(q.Name(uri))
		}
		old := strings.Split(before, "\n")
		for i, line := range strings.Split(lsptest.Apply(before, edits[uri]...), "\n") {
			if !slices.Contains(old, line) {
				q.say("%s%s:%d %s", indent, q.Name(uri), i+1, line)
			}
		}
	}
}

type rawCommand struct {
	Title     string            `json:"title"`
	Command   string            `json:"command"`
	Arguments []json.RawMessage `json:"arguments"`
}

func (q *question) sayAction(action struct {
	rawCommand
	Kind        string
	IsPreferred bool
	Disabled    struct{ Reason string }
	Edit        anyEdit
},
) {
	if action.Command != "" {
		inquire[any](q, "workspace/executeCommand", action.rawCommand)
		request := q.Sent("workspace/applyEdit")
		action.Kind, action.Edit = "command", lsptest.Decode[struct{ Edit anyEdit }](q.t, request).Edit
	}
	if action.IsPreferred {
		action.Kind += ", preferred"
	}
	q.say("%s (%s) %s", action.Title, action.Kind, action.Disabled.Reason)
	q.sayEdit(action.Edit, "  ")
}

// tokenRanges decodes semantic tokens.
func tokenRanges(data []uint32) (ranges []glsp.Range) {
	var at glsp.Position
	for token := range slices.Chunk(data, 5) {
		if at.Line += token[0]; token[0] > 0 {
			at.Character = 0
		}
		at.Character += token[1]
		ranges = append(ranges, glsp.Range{Start: at, End: glsp.Position{Line: at.Line, Character: at.Character + token[2]}})
	}
	return ranges
}

func (q *question) sayTokens() {
	legend := lsptest.Decode[struct {
		Capabilities struct {
			SemanticTokensProvider struct{ Legend glsp.SemanticTokensLegend }
		}
	}](q.t, q.Initialized).Capabilities.SemanticTokensProvider.Legend
	method, params := "textDocument/semanticTokens/range", q.params()
	if q.place == "" {
		method, params = "textDocument/semanticTokens/full", q.Document(q.file)
	}
	data, lines := inquire[glsp.SemanticTokens](q, method, params).Data, map[uint32][]string{}
	for i, r := range tokenRanges(data) {
		word := q.Slice(q.file, r) + "·" + legend.TokenTypes[data[5*i+3]]
		for bit, modifier := range legend.TokenModifiers {
			if data[5*i+4]>>bit&1 == 1 {
				word += "." + modifier
			}
		}
		lines[r.Start.Line] = append(lines[r.Start.Line], word)
	}
	for _, line := range slices.Sorted(maps.Keys(lines)) {
		q.say("%s", strings.Join(lines[line], " "))
	}
}

func (q *question) saySignature() {
	help := inquire[struct {
		ActiveParameter int
		Signatures      []struct {
			Label      string
			Parameters []struct{ Label json.RawMessage }
		}
	}](q, "textDocument/signatureHelp", q.params())
	for _, s := range help.Signatures {
		if help.ActiveParameter >= len(s.Parameters) {
			q.say("%s", s.Label)
		} else if label := s.Parameters[help.ActiveParameter].Label; label[0] == '"' {
			q.say("%s at %s", s.Label, label)
		} else {
			at, runes := lsptest.Decode[[2]int](q.t, label), []rune(s.Label)
			q.say("%s«%s»%s", string(runes[:at[0]]), string(runes[at[0]:at[1]]), string(runes[at[1]:]))
		}
	}
}
