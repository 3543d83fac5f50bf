package syntax_test

import (
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/syntax"
	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

const beforeQuery = "TGraph 2; Schema a.B;\nGraphClass G [\"message\" "

// parseQuery parses a string with its quotes as the predicate of a constraint. The tree is nil if it is no sound string.
func parseQuery(quoted string, cursor int) (tree *syntax.Tree, file string) {
	file = beforeQuery + quoted + "];"
	for n := range syntax.Parse(syntax.TG, file, cursor).Root().All() {
		if n.Kind() == syntax.String && n.Span().Start == len(beforeQuery) && !n.Broken() {
			return syntax.ParseGReQL(n), file
		}
	}
	return nil, file
}

// grouped writes a tree with ‹ and › around each node that has several children.
func grouped(n syntax.Node) string {
	if n.IsToken() {
		return n.Text()
	}
	var children []string
	for child := range n.Children() {
		if child.Kind() != syntax.EOF {
			children = append(children, grouped(child))
		}
	}
	if len(children) == 1 {
		return children[0]
	}
	return "‹" + strings.Join(children, " ") + "›"
}

var greqlGroupings = map[string]string{
	"a or b xor c and d":               "‹a or ‹b xor ‹c and d›››",
	"not a = b":                        "‹‹not a› = b›",
	"a = b <> c < d":                   "‹a = ‹b <> ‹c < d›››",
	"a - b ++ c * -d % 0x1F":           "‹a - b ++ ‹c * ‹- d› % 0x1F››",
	"a<-1":                             "‹a < ‹- 1››",
	"a ? b : c ? d : e":                "‹a ? b : ‹c ? d : e››",
	"exists! x, y : V, c(), z : E @ b": "‹exists! ‹‹x , y : V› , ‹c ‹( )›› , ‹z : E›› @ b›",
	"f(x where x := 1, y)":             "‹f ‹( ‹x where ‹x := 1›› , y )››",
	"f(--> w)":                         "‹f ‹( ‹--> w› )››",
	"f (-->)* w":                       "‹f ‹‹( --> )› *› w›",
	"f{A}(v)":                          "‹f ‹{ A }› ‹( v )››",
	"v {A} & <>--":                     "‹v ‹‹‹{ A }› &› <>--››",
	"v[0] [--<>] | <->^T":              "‹‹v [ 0 ]› ‹‹[ --<> ]› | ‹<-> ^ T›››",
	"V{^a.B!}":                         "‹V ‹{ ‹^ ‹a . B› !› }››",
	"v --e-> w":                        "‹v ‹-- e ->› w›",
	"x.end // c\n + 'it\\'s' /* \" */": "‹‹x . end› + 'it\\'s'›",
}

func TestGReQLGrouping(t *testing.T) {
	for query, want := range greqlGroupings {
		tree, _ := parseQuery(syntax.QuoteString(query), syntax.NoCursor)
		if got := grouped(tree.Root()); got != want || len(tree.Errors) > 0 {
			t.Errorf("%s is %s with the errors %v, want %s", query, got, tree.Errors, want)
		}
	}
}

func TestGReQLErrorsLieInTheFile(t *testing.T) {
	for quoted, want := range map[string]string{
		`"\"\u00e9\ud83d\ude00\" =\n\tV{A]"`: `]`,
		`"1 + \"a\" \"b\\\\\""`:              `\"b\\\\\"`,
		`"a \u00a7 b"`:                       `\u00a7`,
		`"x = 'open"`:                        `'open`,
		`"from x : V reportSet x"`:           `x`,
	} {
		tree, file := parseQuery(quoted, syntax.NoCursor)
		if len(tree.Errors) != 1 || file[tree.Errors[0].Span.Start:tree.Errors[0].Span.End] != want {
			t.Errorf("%s has the errors %+v, want one at %s", quoted, tree.Errors, want)
		}
	}
}

func TestGReQLNestingLimit(t *testing.T) {
	for _, c := range [][4]string{
		{"", "(", "1", ")"}, {"", "f(", "1", ")"}, {"", "a[", "1", "]"}, {"", "", "a", ".b"}, {"", "not ", "a", ""},
		{"", "a = ", "a", ""}, {"", "a ? b : ", "c", ""}, {"", "forall x : V @ ", "a", ""}, {"", "let x := 1 in ", "a", ""},
		{"", "a where a := ", "1", ""}, {"", "from x : V report ", "x", " end"}, {"", "on g : ", "a", ""},
		{"", "v -->{@ ", "a", "}"}, {"v ", "", "-->", "*"}, {"v ", "[", "-->", "]"}, {"v ", "(--> ", "-->", ")"},
	} {
		for _, depth := range []int{syntax.MaxDepth, syntax.MaxDepth + 2} {
			tree, _ := parseQuery(`"`+c[0]+strings.Repeat(c[1], depth)+c[2]+strings.Repeat(c[3], depth)+`"`, syntax.NoCursor)
			if tooDeep := len(tree.Errors) == 1 && tree.Errors[0].Cause == syntax.TooDeep; tooDeep != (depth > syntax.MaxDepth) || !tooDeep && len(tree.Errors) > 0 {
				t.Errorf("%q at depth %d: %+v", c, depth, tree.Errors)
			}
		}
	}
}

// FuzzGReQL checks that the tokens are in order, and that each lies where the file has its text.
func FuzzGReQL(f *testing.F) {
	for query := range greqlGroupings {
		f.Add(syntax.QuoteString(query), len(beforeQuery)+3)
	}
	f.Add(`"import a.*; using x: from y : x with y = \"\u00e9\" reportMap y -> rec(a: list(1..2)) end store as z"`, syntax.NoCursor)
	f.Fuzz(func(t *testing.T, quoted string, cursor int) {
		tree, file := parseQuery(quoted, cursor)
		if tree == nil {
			return
		}
		offset := len(beforeQuery)
		for n := range tree.Root().All() {
			if span := n.Span(); n.IsToken() && n.Text() != "" {
				if text, _ := lex.Unescape(file[span.Start:span.End]); span.Start < offset || text != n.Text() {
					t.Fatalf("%q is at %v, where %q has %q", n.Text(), span, file, text)
				}
				offset = span.End
			}
		}
		for _, e := range tree.Errors {
			if e.Span.Start <= len(beforeQuery) || e.Span.Len() < 0 || e.Span.End >= len(file) {
				t.Fatalf("%+v lies outside the string in %q", e, file)
			}
		}
	})
}
