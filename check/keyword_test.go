package check_test

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// keywordsIn returns the keywords that are spelt with letters, also those of GReQL and the predefined names of a grammar.
func keywordsIn(notation syntax.Notation, root syntax.Node) (found []syntax.Node) {
	for n := range root.All() {
		switch {
		case n.Kind() == syntax.Keyword && unicode.IsLetter(rune(n.Text()[0])):
			found = append(found, n)
		case n.Kind() == syntax.Name && notation == syntax.GOODGrammar && isPredefined(n):
			found = append(found, n)
		case n.Kind() == syntax.ClassConstraint:
			found = append(found, keywordsIn(notation, syntax.ParseGReQL(n.FirstPart().NextPart()).Root())...)
		}
	}
	return found
}

// isPredefined reports whether a name ends a rule as "string" or "identifier", which may be labels elsewhere.
func isPredefined(n syntax.Node) bool {
	member := n.Parent()
	return (member.Text() == "string" || member.Text() == "identifier") && member.Parent().Kind() == syntax.Alternative && !member.Next().Exists()
}

// Each keyword in each valid file of the cases is written in other letter cases. That must give one diagnostic, which has its spelling.
func TestAKeywordInTheWrongCaseIsNamed(t *testing.T) {
	for _, c := range marker.Cases(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			folder, workspace := c.Unpack(t), check.NewWorkspace(check.Options{Incremental: true})
			tried := map[string]bool{}
			for _, path := range workspace.Find(folder).Files {
				if file := open(t, workspace, path); len(diagnose(t, file)) == 0 {
					miscase(t, workspace, file, tried)
					workspace.SetBuffer(path, "", file.Text())
				}
			}
		})
	}
}

// miscase tries each keyword once for each node that it stands in, and each that follows it.
func miscase(t *testing.T, workspace *check.Workspace, file *check.File, tried map[string]bool) {
	t.Helper()
	text := file.Text()
	for _, keyword := range keywordsIn(file.Notation(), syntax.Parse(file.Notation(), text.String(), syntax.NoCursor).Root()) {
		word, parent := keyword.Text(), keyword.Parent()
		for _, wrong := range []string{strings.ToUpper(word), strings.ToLower(word), strings.ToUpper(word[:1]) + word[1:]} {
			place := string([]rune{rune(parent.Kind()), rune(parent.Parent().Kind()), rune(keyword.Next().Kind())}) + wrong + string(file.Notation())
			if wrong == word || tried[place] || word[0] > unicode.MaxASCII {
				continue
			}
			tried[place] = true
			found, report := damaged(t, workspace, file, syntax.Edit{Span: keyword.Span(), Text: wrong})
			if len(found) > 1 || len(found) == 1 && !strings.Contains(found[0].Message, `"`+word+`"`) {
				line := text.Position(keyword.Span().Start, syntax.Bytes).Line
				t.Errorf("%s:%d: %s in %s%s", filepath.Base(file.Path()), line+1, wrong, text.Slice(text.Line(line)), report)
			}
		}
	}
}
