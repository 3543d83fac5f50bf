package feature

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A difference is how a file would mean something else after a renaming.
type difference struct{ error }

func (d difference) Unwrap() error { return d.error }

var errUnreadable = errors.New("could no longer be read")

// verify tries the changes out. Each file must keep its static diagnostics, and each name what it stands for.
func (r *renaming) verify(ctx context.Context, changes []Change) error {
	trial, moves := r.try(changes)
	for _, f := range r.files {
		// A schema that is named through a link goes by that path in the symbols.
		if i := slices.IndexFunc(changes, func(c Change) bool { return f.Schema() != nil && c.Text == f.Schema().Text() }); i >= 0 {
			moves[f.Schema().Path()] = moves[changes[i].Path]
		}
	}
	// Schemas come first, since a clash is best explained where it is declared.
	for _, schemas := range []bool{true, false} {
		for _, f := range r.files {
			if f.IsSchema() != schemas {
				continue
			}
			after, err := trial.File(f.Path())
			if err == nil {
				err = sameDiagnostics(ctx, f, after, moves[f.Path()])
			}
			if err == nil {
				err = r.sameBindings(ctx, f, after, moves)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// sameDiagnostics leaves out mere information, such as that the new name sorts elsewhere in a normal form.
func sameDiagnostics(ctx context.Context, before, after *check.File, moved shift) error {
	lost, gained, err := compareDiagnostics(ctx, before, after, moved)
	isInfo := func(d *check.Diagnostic) bool { return d.Severity == check.Info }
	switch lost, gained = slices.DeleteFunc(lost, isInfo), slices.DeleteFunc(gained, isInfo); {
	case len(gained) > 0 && gained[0].Code == "syntax":
		return difference{fmt.Errorf("%s %w: %s", place(after, gained[0].Span.Start), errUnreadable, gained[0].Message)}
	case len(gained) > 0:
		return difference{fmt.Errorf("at %s, %s", place(after, gained[0].Span.Start), gained[0].Message)}
	case len(lost) > 0:
		return difference{fmt.Errorf("it would change the meaning of %s, which has this problem: %s", place(before, lost[0].Span.Start), lost[0].Message)}
	}
	return err
}

// A binding ties the start of a name to the start of a declaration.
type binding struct {
	start, declaredAt int
	declaredIn        string
	kind              check.SymbolKind
}

func (r *renaming) sameBindings(ctx context.Context, before, after *check.File, moves shifts) error {
	was, err := r.bindings(ctx, before, moves)
	if err != nil {
		return err
	}
	is, err := r.bindings(ctx, after, nil)
	if err != nil || slices.Equal(was, is) {
		return err
	}
	i := 0
	for i < min(len(was), len(is)) && was[i] == is[i] {
		i++
	}
	if i == len(is) || i < len(was) && was[i].start < is[i].start {
		return difference{fmt.Errorf("a name at %s would no longer stand for its %s", place(after, was[i].start), was[i].kind)}
	}
	other := fmt.Sprintf("another %s", is[i].kind)
	if declaring, err := r.Snapshot.File(is[i].declaredIn); err == nil {
		if declaring.Path() == after.Path() {
			other = fmt.Sprintf("the %s declared at %s", is[i].kind, place(after, is[i].declaredAt))
		} else {
			other = fmt.Sprintf("the %s declared in %s", is[i].kind, filepath.Base(declaring.Path()))
		}
	}
	return difference{fmt.Errorf("at %s, %s would stand for %s", place(after, is[i].start), r.name, other)}
}

// bindings lists those of a file, as they would be after some moves.
// It fails if the old name stands in text that cannot be parsed, where it would be left behind.
func (r *renaming) bindings(ctx context.Context, f *check.File, moves shifts) (all []binding, err error) {
	lost, own := -1, moves[f.Path()]
	err = f.Parts(ctx, whole(f), func(part check.Part) bool {
		for _, o := range part.Occurrences {
			for _, s := range o.Symbols {
				all = append(all, binding{own.of(o.Span.Start), moves[s.Declaration.Path].of(s.Declaration.Span.Start), s.Declaration.Path, s.Kind})
			}
		}
		lost = r.skippedUse(f, part.Tree)
		return lost < 0
	})
	if lost >= 0 {
		return nil, fmt.Errorf("a syntax error hides what %s stands for at %s; mend that first", r.old, place(f, lost))
	}
	return all, err
}

// skippedUse returns the offset of a name that recovery passed over and that may be the symbol's, or else -1.
func (r *renaming) skippedUse(f *check.File, tree *syntax.Tree) int {
	if len(tree.Errors) == 0 {
		return -1
	}
	owner, _ := r.symbol.Parent()
	for n := range tree.Root().All() {
		if kind := n.Parent().Kind(); n.Kind() != syntax.Name || kind != syntax.Skipped && kind != syntax.Unknown {
			continue
		}
		if n.Value() == r.symbol.Name && (!isVariable(r.symbol) || !isDeclared(owner) || within(point(lineOf(f.Text(), n.Span().Start)), lines(f.Text(), owner.Extent))) {
			return n.Span().Start
		}
	}
	return -1
}
