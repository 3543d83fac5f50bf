package lsp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A markup builds a text for people, in Markdown or plain. Whatever comes from a file stays text in it.
type markup struct {
	kind       protocol.MarkupKind
	paragraphs []string
}

// newMarkup starts a text in the first of the client's formats that we know.
func newMarkup(formats []protocol.MarkupKind) *markup {
	known := func(kind protocol.MarkupKind) bool {
		return kind == protocol.MarkupKindMarkdown || kind == protocol.MarkupKindPlainText
	}
	if i := slices.IndexFunc(formats, known); i >= 0 {
		return &markup{kind: formats[i]}
	}
	return &markup{kind: protocol.MarkupKindPlainText}
}

func (m *markup) isPlain() bool { return m.kind == protocol.MarkupKindPlainText }

func (m *markup) content() *protocol.MarkupContent {
	return &protocol.MarkupContent{Kind: m.kind, Value: strings.Join(m.paragraphs, "\n\n")}
}

// add appends a paragraph that is marked up already, unless it is empty.
func (m *markup) add(paragraph string) {
	if paragraph != "" {
		m.paragraphs = append(m.paragraphs, paragraph)
	}
}

// addBlock appends lines of code.
func (m *markup) addBlock(notation syntax.Notation, code string) {
	if code != "" && !m.isPlain() {
		fence := fenceFor(code, "```")
		code = fence + string(notation) + "\n" + code + "\n" + fence
	}
	m.add(code)
}

// addList appends a heading and its items, which are marked up already. It counts those that are too many.
func (m *markup) addList(heading string, items []string) {
	const mostItems, shortLine = 40, 80
	if more := len(items) - mostItems; more > 1 {
		items = append(items[:mostItems:mostItems], fmt.Sprintf("and %d more", more))
	}
	if heading = m.text(heading); !m.isPlain() {
		heading = "**" + heading + "**"
	}
	if line := strings.Join(items, ", "); len(items) == 1 || len(line) <= shortLine && strings.Count(line, " ") < len(items) {
		m.add(heading + ": " + line)
	} else {
		m.add(heading + ":\n- " + strings.Join(items, "\n- "))
	}
}

// addFacts appends those of a description.
func (m *markup) addFacts(facts []check.Fact) {
	for _, fact := range facts {
		items := make([]string, len(fact.Items))
		for i, item := range fact.Items {
			items[i] = m.code(item)
		}
		m.addList(fact.Label, items)
	}
}

// fenceFor returns a run of backquotes that code does not hold.
func fenceFor(code, fence string) string {
	for strings.Contains(code, fence) {
		fence += "`"
	}
	return fence
}

// code marks up a piece of code within a line.
func (m *markup) code(code string) string {
	if m.isPlain() {
		return code
	}
	code = strings.NewReplacer("\r", " ", "\n", " ").Replace(code)
	fence := fenceFor(code, "`")
	if len(fence) > 1 {
		code = " " + code + " "
	}
	return fence + code + fence
}

// text escapes what Markdown would take for markup.
func (m *markup) text(text string) string {
	if m.isPlain() {
		return text
	}
	var escaped strings.Builder
	runes, lineStart := []rune(text), true
	inWord := func(i int) bool {
		return 0 <= i && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	for i, r := range runes {
		if strings.ContainsRune("\\`*[]<>&|~$", r) || r == '_' && (!inWord(i-1) || !inWord(i+1)) || lineStart && strings.ContainsRune("#=-+", r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
		lineStart = r == '\n' || lineStart && unicode.IsSpace(r)
	}
	return escaped.String()
}

// nameFrom returns the path of a file, as it is seen from another.
func nameFrom(here, path string) string {
	if relative, err := filepath.Rel(filepath.Dir(here), path); err == nil {
		return filepath.ToSlash(relative)
	}
	return path
}
