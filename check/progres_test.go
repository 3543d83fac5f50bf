package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// openLast writes the files of an archive, and opens the last.
func openLast(t *testing.T, archive string) *check.File {
	t.Helper()
	c := marker.Parse("", archive)
	return open(t, check.NewWorkspace(check.Options{}), filepath.Join(c.Unpack(t), c.Files[len(c.Files)-1].Name))
}

func hypertextScheme(t *testing.T) string {
	t.Helper()
	source, err := os.ReadFile(filepath.Join(marker.Root(), "examples", "hypertext", "hypertext.progres"))
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func TestDamagedSchemesHaveFewDiagnostics(t *testing.T) {
	source := hypertextScheme(t)
	for token := range syntax.Parse(syntax.PROGRES, source, syntax.NoCursor).Root().All() {
		if !token.IsToken() {
			continue
		}
		before, after := source[:token.Span().Start], source[token.Span().End:]
		// A prefix lacks the later declarations, whose names are rightly unknown.
		prefix := slices.DeleteFunc(diagnose(t, openLast(t, "-- s.progres --\n"+before)), func(d *check.Diagnostic) bool { return d.Code == "unknown-name" })
		for _, found := range [][]*check.Diagnostic{prefix, diagnose(t, openLast(t, "-- s.progres --\n"+before+" "+after))} {
			if len(found) > 1 {
				t.Errorf("without %q after %q: %s; and %s", token.Text(), before[max(len(before)-30, 0):], found[0].Message, found[1].Message)
			}
		}
	}
}

func TestLongChainsAndWideFansOfDerivedValues(t *testing.T) {
	const size = 200_000
	var archive strings.Builder
	archive.WriteString(`-- s.progres --
node_type Root; derived Count : integer = card(self.Has.Rest); end;
node_type Item; derived Rest : integer = [ self.Next.Rest + 1 | 0 ]; end;
edge_type Next: Item -> Item [0:1];
edge_type Has: Root -> Item;
-- g.tgraph --
root: Root; v0: Item;
`)
	for i := 1; i < size; i++ {
		fmt.Fprintf(&archive, "v%d: Item; v%d -Next-> v%[1]d;\n", i, i-1)
		if i%4 == 0 { // each is missing when the root first asks, and none needs another
			fmt.Fprintf(&archive, "w%d: Item; root -Has-> w%[1]d;\n", i)
		}
	}
	archive.WriteString("root -Has-> v0;")
	if got, want := ask(t, openLast(t, archive.String()), "[v0.Rest, root.Count]"), fmt.Sprintf("[%d, 2]", size-1); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCompletionInSchemes(t *testing.T) {
	for _, c := range []struct{ text, yes, none string }{
		{"‸", "node_class", "intrinsic"},
		{"node_type T ‸", "instance_of", "is_a"},
		{"node_type T instance_of ‸", "INNER", "Section"},
		{"node_type T; ‸ end;", "derived", "path"},
		{"node_type T; intrinsic X : ‸", "integer", "int"},
		{"node_type T instance_of INNER; redef derived ‸", "Number", "Name"},
		{"node_type T instance_of INNER; redef derived Number = ‸", "self", "Name"},
		{"node_type T instance_of INNER; redef derived Number = self.‸", "Father", "Authors"},
		{"node_type T instance_of INNER; redef derived Number = self.Father.‸; end;", "Position", "Contents"},
		{"node_type T instance_of INNER; redef derived Number = self.Con‸; end;", "Contains", "Contents"},
		{"path P: Book -> OBJECT = -‸", "Contains", "Precedes"},
		{"path P: Book -> OBJECT = -Contains-> & <-‸- end;", "Precedes", "Father"},
		{"path P: Book -> OBJECT = ‸", "Parts", "Father"},
		{"path P: Book -> OBJECT = ‸ end;", "valid", "P"},
		{"path P: Book -> OBJECT = valid (self.‸) end;", "Publisher", "Number"},
	} {
		before, after, _ := strings.Cut(hypertextScheme(t)+c.text, "‸")
		completion, err := openLast(t, "-- s.progres --\n"+before+after).Complete(t.Context(), len(before))
		var texts []string
		for _, candidate := range completion.Candidates {
			texts = append(texts, candidate.Text)
		}
		if err != nil || !slices.Contains(texts, c.yes) || slices.Contains(texts, c.none) {
			t.Errorf("%s offers %v, %v; want %s and no %s", c.text, texts, err, c.yes, c.none)
		}
	}
}

func TestRedefIsTheSymbolThatItRedefines(t *testing.T) {
	source := hypertextScheme(t)
	file := openLast(t, "-- s.progres --\n"+source)
	redef, err := file.OccurrenceAt(t.Context(), strings.Index(source, `Number = "A"`))
	if err != nil || len(redef.Symbols) != 1 || redef.Symbols[0].Declaration.Span.Start != strings.Index(source, "Number : string") {
		t.Fatalf("the redef stands for %+v, %v", redef, err)
	}
	if references, err := file.References(t.Context(), redef.Symbols...); err != nil || len(references) != strings.Count(source, "Number") {
		t.Errorf("got %d references, %v; want %d", len(references), err, strings.Count(source, "Number"))
	}
}
