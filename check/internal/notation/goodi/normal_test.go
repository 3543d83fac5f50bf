package goodi_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/good"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodi"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

type normalCase struct {
	name, before, normal string
	schema               *schema.Schema
}

func normalCases(t *testing.T) (cases []normalCase) {
	archive, err := txtar.ParseFile("testdata/normal.txtar")
	if err != nil {
		t.Fatal(err)
	}
	tree := syntax.Parse(syntax.GOODSchema, string(archive.Files[0].Data), syntax.NoCursor)
	family := good.Check(index.NewFile("family.good", tree), tree).Schema
	for pair := range slices.Chunk(archive.Files[1:], 2) {
		c := normalCase{pair[0].Name, string(pair[0].Data), string(pair[1].Data), family}
		if c.name == "unbound" {
			c.schema = nil
		}
		cases = append(cases, c)
	}
	return cases
}

func (c normalCase) normalize(t *testing.T, source string) string {
	t.Helper()
	normal, err := goodi.NormalForm(syntax.NewText(source), c.schema)
	if err != nil {
		t.Fatalf("%s: %v in\n%s", c.name, err, source)
	}
	return normal
}

func TestNormalForm(t *testing.T) {
	for _, c := range normalCases(t) {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			want := strings.ReplaceAll(c.normal, "\n", lineEnd)
			for _, source := range []string{strings.ReplaceAll(c.before, "\n", lineEnd), want} {
				if diff := cmp.Diff(want, c.normalize(t, source)); diff != "" {
					t.Errorf("%s (-want +got):\n%s", c.name, diff)
				}
			}
		}
	}
}

// withComments puts numbered comments between the tokens of an instance.
func withComments(source string, random *rand.Rand) string {
	gaps := []string{" // %d\n", "/* %d */", "\n// %d\n\n", "\n/* %d\n */"}
	var edits []syntax.Edit
	for n := range syntax.Parse(syntax.GOODInstance, source, syntax.NoCursor).Root().All() {
		if at := n.Span().Start; (n.IsToken() || n.Kind() == syntax.EOF) && random.IntN(5) == 0 {
			edits = append(edits, syntax.Edit{Span: syntax.Span{Start: at, End: at}, Text: fmt.Sprintf(gaps[random.IntN(len(gaps))], at)})
		}
	}
	return syntax.NewText(source).Apply(edits...).String()
}

// sortedComments leaves out the comments that silence, which may be repeated.
func sortedComments(source string) (all []string) {
	for _, comment := range syntax.Parse(syntax.GOODInstance, source, syntax.NoCursor).Comments {
		if comment.Directive() == nil {
			all = append(all, strings.Join(strings.Fields(comment.Text), " "))
		}
	}
	slices.Sort(all)
	return all
}

func TestNormalFormKeepsCommentsAndIsStable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range normalCases(t) {
		for range 200 {
			source := withComments(c.before, random)
			normal := c.normalize(t, source)
			if diff := cmp.Diff(sortedComments(source), sortedComments(normal)) + cmp.Diff(normal, c.normalize(t, normal)); diff != "" {
				t.Fatalf("%s:\n%s\n%s", c.name, source, diff)
			}
		}
	}
}

func TestNormalFormRefusesASyntaxError(t *testing.T) {
	_, err := goodi.NormalForm(syntax.NewText("[<P_b: []>, <P_a []>]"), nil)
	if _, found := errors.AsType[syntax.Error](err); !found {
		t.Errorf("got %v; want a syntax error", err)
	}
}
