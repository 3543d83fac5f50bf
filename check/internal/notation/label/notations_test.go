package label_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/er"
	"github.com/goodlsp/goodlsp/check/internal/notation/good"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodg"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

var frontEnds = map[syntax.Notation]func(*index.File, *syntax.Tree) *gral.Module{
	syntax.GOODSchema: good.Check, syntax.GOODGrammar: goodg.Check, syntax.ER: er.Check,
}

var families = []string{"family.good", "family.goodg"}

func checkAt(name, text string, cursor int) (*index.File, *schema.Schema) {
	tree := syntax.Parse(syntax.NotationOf(name), text, cursor)
	f := index.NewFile(name, tree)
	s := frontEnds[syntax.NotationOf(name)](f, tree).Schema
	diag.Sort(f.Diagnostics)
	f.SortedOccurrences()
	return f, s
}

func check(name, text string) (*index.File, *schema.Schema) {
	return checkAt(name, text, syntax.NoCursor)
}

// schemas returns the GOOD schemas in the archives that match a pattern.
func schemas(tb testing.TB, pattern string) map[string]string {
	paths, _ := filepath.Glob("../../../../testdata/" + pattern + ".txtar")
	files := map[string]string{}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		for _, file := range archive.Files {
			if n := syntax.NotationOf(file.Name); n == syntax.GOODSchema || n == syntax.GOODGrammar {
				files[file.Name] = string(file.Data)
			}
		}
	}
	if len(files) == 0 {
		tb.Fatal("no schemas in " + pattern)
	}
	return files
}

func messages(f *index.File) string {
	var b strings.Builder
	for _, d := range f.Diagnostics {
		fmt.Fprintf(&b, "\n  %s [%s]", d.Message, d.Code)
	}
	return b.String()
}

func apply(text string, edits []diag.Edit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b diag.Edit) int { return a.Span.Start - b.Span.Start })
	for _, e := range slices.Backward(edits) {
		text = text[:e.Span.Start] + e.Text + text[e.Span.End:]
	}
	return text
}

func tokens(name, text string) (nodes []syntax.Node) {
	for n := range syntax.Parse(syntax.NotationOf(name), text, syntax.NoCursor).Root().All() {
		if n.IsToken() {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func without(text string, n syntax.Node) string {
	return text[:n.Span().Start] + " " + text[n.Span().End:]
}

func TestADeletedTokenIsOneMistake(t *testing.T) {
	for _, name := range families {
		text := schemas(t, "good-paper")[name]
		for _, n := range tokens(name, text) {
			f, _ := check(name, without(text, n))
			// A label whose declaration is gone without a trace is unknown at each use.
			undeclared := !slices.ContainsFunc(f.Diagnostics, func(d *diag.Diagnostic) bool { return !strings.Contains(d.Message, `label "`+n.Text()) })
			if len(f.Diagnostics) > 1 && !undeclared {
				t.Errorf("%s without %s at %d:%s", name, n.Text(), n.Span().Start, messages(f))
			}
		}
	}
}

func TestACutWithinAStatementIsOneMistake(t *testing.T) {
	for _, name := range families {
		text := schemas(t, "good-paper")[name]
		for end := range text {
			f, _ := check(name, text[:end])
			if cut := slices.ContainsFunc(f.Diagnostics, func(d *diag.Diagnostic) bool { return d.Code == diag.Syntax }); cut && len(f.Diagnostics) > 1 {
				t.Errorf("%s up to %q:%s", name, text[max(end-30, 0):end], messages(f))
			}
		}
	}
}

func checkFixes(t *testing.T, name, text string) (tried int) {
	f, _ := check(name, text)
	for _, d := range f.Diagnostics {
		for _, fix := range d.Fixes {
			mended := apply(text, fix.Edits())
			if after, _ := check(name, mended); d.Code != diag.Syntax && len(after.Diagnostics) >= len(f.Diagnostics) {
				t.Errorf("%s: %q turns%s\ninto%s\nin\n%s", name, fix.Title, messages(f), messages(after), mended)
			}
			tried++
		}
	}
	return tried
}

func TestFixesMend(t *testing.T) {
	tried := 0
	for name, text := range schemas(t, "good-*") {
		tried += checkFixes(t, name, text)
	}
	for _, name := range families {
		text := schemas(t, "good-paper")[name]
		for _, n := range tokens(name, text) {
			tried += checkFixes(t, name, without(text, n))
		}
		for line := range strings.Lines(text) {
			tried += checkFixes(t, name, strings.Replace(text, line, "", 1))
		}
	}
	if tried < 100 {
		t.Errorf("only %d fixes were offered", tried)
	}
}

func TestDeclarer(t *testing.T) {
	for _, name := range families {
		text := schemas(t, "good-paper")[name]
		_, s := check(name, text)
		text = apply(text, s.Declarer("Pet", value.Vertex, nil, nil))
		for _, start := range []string{"P", "Pet"} {
			_, s = check(name, text)
			text = apply(text, s.Declarer("likes"+start, value.Edge, s.Type(start), s.Type("Pet")))
			if f, s := check(name, text); len(f.Diagnostics) > 0 || !s.Type("likes"+start).Allows(s.Type(start), s.Type("Pet")) {
				t.Errorf("%s:%s\n%s", name, messages(f), text)
			}
		}
		if edits := s.Declarer("next", value.Edge, s.Type("N"), s.Type("P")); edits != nil {
			t.Errorf("%s: an edge from a printable label is declared by %v", name, edits)
		}
	}
}

func TestEachLabelIsAnOccurrence(t *testing.T) {
	for _, name := range families {
		text := schemas(t, "good-paper")[name]
		f, s := check(name, text)
		for _, label := range s.Types {
			var edits []diag.Edit
			declarations := 0
			for _, o := range f.Occurrences {
				if o.Symbol == label.Symbol {
					edits = append(edits, diag.Edit{Location: f.At(o.Span), Text: "node"})
				}
				if o.Symbol == label.Symbol && o.Declares {
					declarations++
				}
			}
			if after, renamed := check(name, apply(text, edits)); len(after.Diagnostics) > 0 || renamed.Type("node") == nil || declarations != 1 {
				t.Errorf("%s: %s has %d declarations, and renaming it gives:%s", name, label.Name, declarations, messages(after))
			}
		}
	}
}

func TestScopes(t *testing.T) {
	files := schemas(t, "good-paper")
	for _, c := range []struct{ file, old, typed, want string }{
		{"family.good", "(name, N)", "(|", "name member"},
		{"family.good", "(name, N)", "(name, |)", "P SP N"},
		{"family.good", "(SP, {(member, P)})", "(|)", "SP"},
		{"family.good", "π(N)", "π(|)", "N"},
		{"family.goodg", `SP identifier: "SP", "_", identifier.`, "|", `SP identifier: "SP", "_", identifier.`},
		{"family.goodg", `SP identifier: "SP", "_", identifier.`, "SP |", "identifier"},
		{"family.goodg", "SP: SP member P.", "S|", "SP: SP member P."},
		{"family.goodg", `P name N: ; "<", "name", N identifier, ">".`, "|", `P name N: ; "<", "name", N identifier, ">". P name N: ; "<", "name", "[", N identifier list, "]", ">".`},
		{"family.goodg", "P name N.", "|.", "P"},
		{"family.goodg", "P name N.", "P |.", "children name member"},
		{"family.goodg", "P name N.", "P name |", "N P SP"},
		{"family.goodg", "SP description.", "|.", "SP"},
		{"family.goodg", `"name", N identifier, ">".`, `"name", |`, "N"},
		{"family.goodg", `"name", N identifier, ">".`, `"name", N |`, "identifier"},
		{"family.goodg", `"name"`, `"|"`, "name"},
	} {
		before, after, _ := strings.Cut(strings.Replace(files[c.file], c.old, c.typed, 1), "|")
		f, _ := checkAt(c.file, before+after, len(before))
		var offered []string
		for _, o := range f.Occurrences {
			if o.Span.Touches(len(before)) && o.Scope != nil && offered == nil {
				for symbol := range o.Scope {
					offered = append(offered, symbol.Written())
				}
			}
		}
		if got := strings.Join(offered, " "); got != c.want {
			t.Errorf("%s at %q: got %q, want %q", c.file, c.typed, got, c.want)
		}
	}
}

func TestHoverOnARule(t *testing.T) {
	text := schemas(t, "good-paper")["family.goodg"]
	f, _ := check("family.goodg", text)
	at := slices.IndexFunc(f.Occurrences, func(o index.Occurrence) bool { return o.Span.Touches(strings.Index(text, `; "<", "name"`)) })
	got := fmt.Sprint(f.Occurrences[at].Symbol.Describe())
	for _, want := range []string{"edge rule: edge specification", "cc-end-node", "cc-edge-label", "cc-edge-kind"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %s", want, got)
		}
	}
}

func FuzzCheck(f *testing.F) {
	files := schemas(f, "good-*")
	for _, name := range slices.Sorted(maps.Keys(files)) {
		f.Add(files[name], len(files[name])/2)
	}
	f.Fuzz(func(_ *testing.T, text string, cursor int) {
		for _, name := range families {
			file, _ := checkAt(name, text, min(max(cursor, syntax.NoCursor), len(text)))
			for _, d := range file.Diagnostics {
				for _, fix := range d.Fixes {
					apply(text, fix.Edits())
				}
			}
			for _, o := range file.Occurrences {
				if o.Symbol != nil {
					o.Symbol.Describe()
				}
				if o.Scope != nil {
					_ = slices.Collect(o.Scope)
				}
			}
		}
	})
}
