package feature

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// An Action is a quick fix or a refactoring.
type Action struct {
	Title string
	// Mends is the diagnostic of a quick fix, and nil for a refactoring.
	Mends     *check.Diagnostic
	Preferred bool
	Changes   []Change
	// Refusal says why a refactoring cannot be done here. It then has no changes.
	Refusal string
}

func newChange(f *check.File, edits []syntax.Edit) Change {
	slices.SortStableFunc(edits, func(a, b syntax.Edit) int { return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End) })
	return Change{f.Path(), f.Text(), edits}
}

// Fixes returns the quick fixes for those of the diagnostics of f that a span touches.
func (p Project) Fixes(ctx context.Context, f *check.File, span syntax.Span, diagnostics []*check.Diagnostic) (actions []Action, err error) {
	const mostMended = 50
	mended := 0
	for _, d := range diagnostics {
		if !touch(d.Span, span) || d.Fixes == nil && !canSilence(d.Silencer) {
			continue
		}
		if mended++; mended > mostMended || ctx.Err() != nil {
			break
		}
		offered, err := p.fixesOf(ctx, f, d)
		if actions = append(actions, offered...); err != nil {
			return nil, err
		}
		if canSilence(d.Silencer) {
			edit, err := silence(ctx, f, d)
			if err != nil {
				return nil, err
			}
			actions = append(actions, Action{Title: fmt.Sprintf("Silence %s on this line", d.Silencer), Mends: d, Changes: []Change{newChange(f, []syntax.Edit{edit})}})
		}
	}
	return actions, ctx.Err()
}

func (p Project) fixesOf(ctx context.Context, f *check.File, d *check.Diagnostic) (actions []Action, err error) {
	for i, fix := range d.Fixes {
		isNearName := i == 0 && strings.Contains(d.Message, "did you mean")
		// Of several ways to declare something, none is the likeliest.
		action := Action{Title: fix.Title, Mends: d, Preferred: isNearName || len(d.Fixes) == 1, Changes: p.group(fix.Edits())}
		if action.Changes == nil {
			continue
		}
		// A declaration may not fit the uses of its name, nor a near name its place. That is a first step, but no quick fix.
		// What shows once a text can be read at all was wrong before.
		if d.Code != "syntax" && d.Code != "no-schema" && d.Severity == check.Error {
			added, err := p.added(ctx, f, action.Changes)
			if err != nil {
				return nil, err
			}
			if isNearName {
				added = slices.DeleteFunc(added, func(other *check.Diagnostic) bool { return other.Path != d.Path || !touch(other.Span, d.Span) })
			}
			if len(added) > 0 {
				action = Action{Title: fmt.Sprintf("%s (leaves %s to mend)", fix.Title, count(len(added), "place")), Changes: action.Changes}
			}
		}
		actions = append(actions, action)
	}
	return actions, nil
}

// added returns the static diagnostics that some changes would add to the files around f, other than very large ones.
// A cardinality does not count, since an element cannot have its edges before it is there.
func (p Project) added(ctx context.Context, f *check.File, changes []Change) (added []*check.Diagnostic, err error) {
	const mostTried = 256 << 10
	trial, moves := p.try(changes)
	files, _ := p.bound(ctx, f) // a file that cannot be read shows no diagnostics
	for _, before := range slices.DeleteFunc(files, func(f *check.File) bool { return f.Text().Len() > mostTried }) {
		after, err := trial.File(before.Path())
		if err != nil {
			return nil, err
		}
		_, gained, err := compareDiagnostics(ctx, before, after, moves[before.Path()])
		if err != nil {
			return nil, err
		}
		added = append(added, slices.DeleteFunc(gained, func(d *check.Diagnostic) bool { return d.Code == "cardinality" })...)
	}
	return added, nil
}

// group sorts edits by file. It returns none if one of the files cannot be read.
func (p Project) group(edits []check.Edit) (changes []Change) {
	var paths []string
	byPath := map[string][]syntax.Edit{}
	for _, e := range edits {
		if byPath[e.Path] == nil {
			paths = append(paths, e.Path)
		}
		byPath[e.Path] = append(byPath[e.Path], syntax.Edit{Span: e.Span, Text: e.Text})
	}
	for _, path := range paths {
		f, err := p.Snapshot.File(path)
		if err != nil {
			return nil
		}
		changes = append(changes, newChange(f, byPath[path]))
	}
	return changes
}

// Respellings returns the refactorings between ASCII and symbols: of the declarations in a selection, or without one, of the file.
func Respellings(ctx context.Context, f *check.File, selection syntax.Span) (actions []Action, err error) {
	err = f.Parts(ctx, point(selection.Start), func(part check.Part) bool {
		reach, where := whole(f), "this file"
		if selection.Len() > 0 {
			reach, where = selection, "the selected declarations"
			for statement := range part.Tree.Root().Children() {
				if span := statement.Span(); span.Start < selection.End && selection.Start < span.End {
					reach = syntax.Span{Start: min(reach.Start, span.Start), End: max(reach.End, span.End)}
				}
			}
		}
		for i, spelling := range []string{"symbols", "ASCII"} {
			edits := slices.DeleteFunc(syntax.Respell(part.Tree, i == 0), func(e syntax.Edit) bool { return !within(e.Span, reach) })
			if len(edits) > 0 {
				actions = append(actions, Action{Title: fmt.Sprintf("Write %s in %s", where, spelling), Changes: []Change{newChange(f, edits)}})
			}
		}
		return false
	})
	return actions, err
}

// counterparts pairs the notations that say the same in two ways.
var counterparts = map[syntax.Notation]syntax.Notation{syntax.GOODSchema: syntax.GOODGrammar, syntax.GOODGrammar: syntax.GOODSchema}

// Conversions returns the refactoring that creates the counterpart of f beside it, if f can have one.
func (p Project) Conversions(ctx context.Context, f *check.File) []Action {
	format := string(counterparts[f.Notation()])
	if format == "" || !filepath.IsAbs(f.Path()) {
		return nil
	}
	path := strings.TrimSuffix(f.Path(), filepath.Ext(f.Path())) + "." + format
	action := Action{Title: "Convert to " + filepath.Base(path)}
	if _, err := p.Snapshot.File(path); !errors.Is(err, fs.ErrNotExist) {
		action.Refusal = filepath.Base(path) + " exists already, and what it holds would be lost"
	} else if converted, err := f.Convert(ctx, format); err != nil {
		action.Refusal = err.Error()
	} else {
		action.Changes = []Change{{Path: path, Edits: []syntax.Edit{{Text: converted.Text}}}}
	}
	return []Action{action}
}
