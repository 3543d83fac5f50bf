package check

import (
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A documented is a statement that has documentation.
type documented struct {
	span syntax.Span
	kind syntax.Kind
	doc  string
}

func (f *File) comments() ([]syntax.Comment, []documented) { return commentsOf(f.notation, f.text) }

func commentsOf(notation syntax.Notation, text *syntax.Text) (comments []syntax.Comment, statements []documented) {
	if s := text.String(); !strings.Contains(s, "//") && !strings.Contains(s, "/*") && !strings.Contains(s, "Comment") {
		return nil, nil
	}
	for reader := syntax.NewReader(notation, text, 0, 0, syntax.NoCursor); ; {
		tree := reader.Next()
		comments = append(comments, tree.Comments...)
		for n := range tree.Root().Parts() {
			if tree.Root().Kind() == syntax.CommentDecl && n.Kind() == syntax.String {
				comments = append(comments, syntax.Comment{Span: n.Span(), Text: n.Value()})
			}
		}
		if root := tree.Root(); root.Doc() != "" {
			statements = append(statements, documented{root.Span(), root.Kind(), root.Doc()})
		}
		if tree.Root().Kind() == syntax.EOF {
			return comments, statements
		}
	}
}

// elementDocs gives the documentation of each statement to its vertex, or else to its first edge.
func elementDocs(g *graph.Graph, statements []documented) map[value.Value]string {
	docs := map[value.Value]string{}
	if statements == nil {
		return docs
	}
	lists := []value.Value{g.InOrder(value.Vertex), g.InOrder(value.Edge)}
	for _, s := range statements {
		if s.kind == syntax.GraphValues {
			docs[value.WholeGraph] = s.doc
		}
		for _, list := range lists {
			i := sort.Search(list.Len(), func(i int) bool { return g.Source.Offset(list.At(i)) >= s.span.Start })
			if i < list.Len() && g.Source.Offset(list.At(i)) < s.span.End {
				docs[list.At(i)] = s.doc
				break
			}
		}
	}
	return docs
}

// loseComments notes those comments of f whose words are not among the comments of what was written.
func (f *File) loseComments(source *export.Source, comments []syntax.Comment, notation syntax.Notation, text string) {
	kept := map[string]int{}
	if frontEnds[notation] != nil && comments != nil {
		written, _ := commentsOf(notation, syntax.NewText(text))
		for _, c := range written {
			for _, line := range commentLines(c) {
				kept[line]++
			}
		}
	}
	var lines []string
	for _, c := range comments {
		lost := false
		for _, line := range commentLines(c) {
			kept[line]--
			lost = lost || kept[line] < 0
		}
		if lost {
			lines = append(lines, strconv.Itoa(f.text.Position(c.Span.Start, syntax.Bytes).Line+1))
		}
	}
	if lines = slices.Compact(lines); len(lines) == 1 {
		source.Lose("the comment on line %s", lines[0])
	} else if lines != nil {
		source.Lose("the comments on lines %s", diag.Join(lines, "and"))
	}
}

// commentLines returns the lines that say something, without comment marks.
func commentLines(c syntax.Comment) (lines []string) {
	for _, line := range strings.FieldsFunc(c.Text, func(r rune) bool { return r == '\r' || r == '\n' }) {
		if line = strings.TrimSpace(strings.Trim(line, "/* \t")); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}
