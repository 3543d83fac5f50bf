package feature_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
	"github.com/goodlsp/goodlsp/syntax"
)

// atLeast guards a property against holding only because nothing was tried.
func atLeast(t *testing.T, least int64, tried *atomic.Int64) {
	t.Helper()
	if t.Logf("tried %d", tried.Load()); tried.Load() < least {
		t.Errorf("tried %d, want at least %d", tried.Load(), least)
	}
}

func TestFormattingIsStableAndKeepsMeaning(t *testing.T) {
	var tried atomic.Int64
	inEachCase(t, func(w *world) {
		for _, f := range w.files {
			// Most test data is formatted already, so each line is also tried out of place.
			spoilt := syntax.NewText(strings.ReplaceAll(f.Text().String(), "\n", " \r\n \t"))
			for _, w := range []*world{w, w.in(w.Snapshot.With(map[string]*syntax.Text{f.Path(): spoilt}))} {
				if formats(w, w.file(f.Path())) {
					tried.Add(1)
				}
			}
		}
	})
	atLeast(t, 100, &tried)
}

func formats(w *world, f *check.File) bool {
	name := filepath.Base(f.Path())
	edits, err := feature.Format(f, whole(f))
	if err != nil {
		if !slices.ContainsFunc(w.check(f), func(d *check.Diagnostic) bool { return strings.Contains(err.Error(), d.Message) }) {
			w.t.Errorf("%s is refused for what is no diagnostic: %v", name, err)
		}
		return false
	}
	next := w.after(feature.Change{Path: f.Path(), Text: f.Text(), Edits: edits})
	formatted := next.file(f.Path())
	if want, _ := f.Format(); formatted.Text().String() != want {
		w.t.Errorf("%s: the edits do not give the formatted text:\n%s", name, cmp.Diff(want, formatted.Text().String()))
	}
	if again, err := feature.Format(formatted, whole(formatted)); len(again) > 0 || err != nil {
		w.t.Errorf("%s is not stable: %v, %v", name, again, err)
	}
	code := func(d *check.Diagnostic) string { return filepath.Base(d.Path) + " " + string(d.Code) }
	for what, diff := range map[string]string{
		"comments":    cmp.Diff(comments(f), comments(formatted)),
		"diagnostics": cmp.Diff(w.summary(f, code), next.summary(f, code)),
		"queries":     cmp.Diff(w.answers(f), next.answers(formatted)),
	} {
		if diff != "" {
			w.t.Errorf("formatting %s changes the %s:\n%s", name, what, diff)
		}
	}
	return true
}

func comments(f *check.File) (texts []string) {
	for _, c := range syntax.Parse(f.Notation(), f.Text().String(), syntax.NoCursor).Comments {
		texts = append(texts, strings.Join(strings.Fields(c.Text), " "))
	}
	slices.Sort(texts)
	return texts
}

// answers returns the values of the case's queries, and the size of each graph, where those share the schema of a file.
func (w *world) answers(around *check.File) (values []string) {
	ask := func(f *check.File, expression string) {
		if !f.SharesSchema(around) {
			return
		}
		answer, err := f.Query(w.t.Context(), expression)
		if err == nil && answer.Value != nil {
			values = append(values, expression+" = "+string(answer.Value.JSON))
		}
	}
	for _, q := range w.Queries {
		ask(w.file(filepath.Join(w.folder, q.File)), q.Expression)
	}
	for _, f := range w.files {
		if f.IsGraph() {
			ask(f, "(#nodes(), #edges())")
		}
	}
	return values
}

func TestEachQuickFixRemovesItsDiagnosticAndAddsNone(t *testing.T) {
	var tried atomic.Int64
	inEachCase(t, func(w *world) {
		for _, f := range w.files {
			tried.Add(tryFixes(w, f))
			if !strings.HasPrefix(w.Name, "example-") {
				continue
			}
			// The examples have no mistakes, so each name in turn is misspelt, and made unlike any other.
			for _, o := range names(w, f, false) {
				for _, e := range []syntax.Edit{{Span: syntax.Span{Start: o.Span.End, End: o.Span.End}, Text: "x"}, {Span: o.Span, Text: "Unheard"}} {
					if next := w.after(feature.Change{Path: f.Path(), Text: f.Text(), Edits: []syntax.Edit{e}}); len(next.check(next.file(f.Path()))) == 1 {
						tried.Add(tryFixes(next, next.file(f.Path())))
					}
				}
			}
		}
	})
	atLeast(t, 500, &tried)
}

func tryFixes(w *world, f *check.File) (tried int64) {
	const mostAlike = 12 // some cases have hundreds
	alike := map[check.Code]int{}
	for _, d := range w.check(f) {
		if alike[d.Code]++; alike[d.Code] > mostAlike {
			continue
		}
		actions, err := w.Fixes(w.t.Context(), f, d.Span, []*check.Diagnostic{d})
		if err != nil {
			w.t.Errorf("%s: the fixes for %q: %v", w.place(d.Location), d.Message, err)
		}
		for _, action := range actions {
			if action.Mends != nil {
				mends(w, f, action)
				tried++
			}
		}
	}
	return tried
}

// Broken parts are left out, so a fix may bring an element into its graph, or a constraint or a schema into force.
// What then shows was wrong before, and is no addition.
func isRevealed(d *check.Diagnostic, by *check.Diagnostic) bool {
	return by.Severity == check.Error && (d.Code == "constraint-violated" || d.Code == "cardinality" || by.Code == "no-schema")
}

func mends(w *world, f *check.File, action feature.Action) {
	next, d := w.after(action.Changes...), action.Mends
	type sort struct {
		path string
		code check.Code
	}
	surplus := map[sort]int{{d.Path, d.Code}: -1}
	for _, other := range w.diagnostics(f) {
		surplus[sort{other.Path, other.Code}]++
	}
	remaining := slices.DeleteFunc(next.diagnostics(f), func(other *check.Diagnostic) bool {
		return other.Code != d.Code && isRevealed(other, d)
	})
	for _, other := range remaining {
		surplus[sort{other.Path, other.Code}]--
	}
	for _, other := range remaining {
		if surplus[sort{other.Path, other.Code}] < 0 {
			w.t.Errorf("%s: %q for %q leaves or adds %s: %s [%s]", w.place(d.Location), action.Title, d.Message, next.place(other.Location), other.Message, other.Code)
		}
	}
	for _, c := range action.Changes {
		kept := comments(next.file(c.Path))
		for _, comment := range comments(w.file(c.Path)) {
			if d.Code != "syntax" && !slices.Contains(kept, comment) {
				w.t.Errorf("%s: %q drops the comment %s", w.place(d.Location), action.Title, comment)
			}
		}
	}
}

// excuse matches the refusals that a fresh name may get, which only text with a mistake gives.
var excuse = regexp.MustCompile(`a syntax error hides|which has this problem`)

func TestRenamingToAFreshNameKeepsTheDiagnostics(t *testing.T) {
	var tried atomic.Int64
	inEachCase(t, func(w *world) {
		for _, f := range w.files {
			const mostAlike = 25 // some cases have hundreds
			alike := map[check.SymbolKind]int{}
			for _, o := range names(w, f, true) {
				if alike[o.Symbols[0].Kind]++; alike[o.Symbols[0].Kind] <= mostAlike && renames(w, f, o) {
					tried.Add(1)
				}
			}
		}
	})
	atLeast(t, 500, &tried)
}

// names returns the declarations of names in f, or else their uses.
func names(w *world, f *check.File, declaring bool) (found []check.Occurrence) {
	err := f.Parts(w.t.Context(), whole(f), func(part check.Part) bool {
		for _, o := range part.Occurrences {
			if s := o.Symbols[0]; o.Declares == declaring && s.Declaration.Path != "" && s.Kind != check.PrintLabelSymbol && s.Kind != check.SchemaFileSymbol {
				found = append(found, o)
			}
		}
		return true
	})
	if err != nil {
		w.t.Fatal(err)
	}
	return found
}

func renames(w *world, f *check.File, o check.Occurrence) bool {
	const fresh = "Fresh9"
	at := w.place(check.Location{Path: f.Path(), Span: o.Span})
	changes, err := w.Rename(w.t.Context(), f, o.Span.Start, fresh)
	if err != nil {
		// A misspelling of the old name would become a mistake of another sort.
		misspelt := slices.ContainsFunc(w.diagnostics(f), func(d *check.Diagnostic) bool {
			return strings.Contains(d.Message, fmt.Sprintf("did you mean %q", o.Symbols[0].Name))
		})
		// With a duplicate gone, the uses that it has excused would become mistakes.
		duplicated := slices.ContainsFunc(w.diagnostics(f), func(d *check.Diagnostic) bool {
			return d.Code == "duplicate-name" && (w.place(d.Location) == at || len(d.Related) > 0 && w.place(d.Related[0].Location) == at)
		})
		if !misspelt && !duplicated && o.Symbols[0].Veto(fresh) == nil && (!excuse.MatchString(err.Error()) || len(w.diagnostics(f)) == 0) {
			w.t.Errorf("%s: %v", at, err)
		}
		return false
	}
	next := w.after(changes...)
	show := func(w *world) func(*check.Diagnostic) string {
		return func(d *check.Diagnostic) string { return fmt.Sprint(w.place(d.Location), " ", d.Code) }
	}
	// The order of a normal form goes by the names, so that alone may change.
	if diff := cmp.Diff(w.summary(f, show(w)), next.summary(f, show(next))); diff != "" {
		w.t.Errorf("%s: renaming %s changes the diagnostics:\n%s", at, o.Symbols[0].Name, diff)
	}
	if !slices.ContainsFunc(names(next, next.file(f.Path()), true), func(o check.Occurrence) bool { return strings.HasSuffix(o.Symbols[0].Name, fresh) }) {
		w.t.Errorf("%s: %s is not renamed", at, o.Symbols[0].Name)
	}
	return true
}
