package feature

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// Renamable returns the name at an offset, or why it cannot be renamed.
func Renamable(ctx context.Context, f *check.File, offset int) (check.Occurrence, error) {
	o, err := f.OccurrenceAt(ctx, offset)
	if err == nil && o.Symbols == nil {
		o, err = f.Hover(ctx, offset) // to tell a keyword from nothing
	}
	if err != nil {
		return o, err
	}
	if o.Symbols == nil {
		return o, errors.New("there is no declared name here")
	}
	switch s := o.Symbols[0]; {
	case s.Kind == check.KeywordSymbol || s.Kind == check.RuleSymbol:
		return o, errors.New("this is part of the notation, and no name")
	case s.Kind == check.PrintLabelSymbol:
		return o, fmt.Errorf("%q is a print label, which is a value and no name", s.Name)
	case s.Kind == check.SchemaFileSymbol:
		return o, errors.New("this is a path; rename the file itself, and the path follows")
	case !isDeclared(s):
		return o, fmt.Errorf("%s is built in", s.Name)
	case o.Indirect:
		return o, fmt.Errorf("this stands for %s, but is not its name; rename it where it is declared", s.Name)
	}
	return o, o.Symbols[0].Veto(o.Symbols[0].Name)
}

// Rename returns the changes that give the symbol at an offset another name, or why that would change a meaning.
func (p Project) Rename(ctx context.Context, f *check.File, offset int, written string) ([]Change, error) {
	at, err := Renamable(ctx, f, offset)
	if err != nil {
		return nil, err
	}
	r := renaming{Project: p, symbol: at.Symbols[0]}
	if r.name, err = readName(written, at.Verbatim); err != nil {
		return nil, err
	}
	if r.old = norm.NFC.String(strings.Trim(f.Text().Slice(at.Span), "`")); r.old == r.name {
		return nil, nil
	}
	changes, err := r.run(ctx, f, at.Symbols)
	if err != nil {
		return nil, fmt.Errorf("cannot rename %s to %s: %w", r.old, r.name, err)
	}
	return changes, nil
}

// readName returns the name that a user has typed. One that is more than words and dots must be in backquotes,
// so that a slip of the finger does not become a name. Within a longer word, a name may start with a digit.
func readName(written string, verbatim bool) (string, error) {
	name := norm.NFC.String(strings.TrimSpace(written))
	quoted := len(name) > 1 && name[0] == '`' && name[len(name)-1] == '`'
	if quoted {
		name = name[1 : len(name)-1]
	}
	isNoWord := func(s string) bool { return !syntax.IsWord(s) }
	switch {
	case strings.TrimSpace(name) == "":
		return "", errors.New("the new name is empty")
	case strings.ContainsFunc(name, func(r rune) bool { return r == '`' || !unicode.IsGraphic(r) }):
		return "", fmt.Errorf("%q is no name, which holds no backquote, line end or control character", name)
	case quoted, !slices.ContainsFunc(strings.Split(name, "."), isNoWord), verbatim && syntax.IsWord("_"+name):
		return name, nil
	}
	return "", fmt.Errorf(`%q is no name, which is a letter or "_", then letters, digits and "_"; if you mean it, write it in backquotes`, name)
}

// A renaming takes a symbol from its old name to a new one.
type renaming struct {
	Project
	symbol    check.Symbol
	old, name string
	files     []*check.File // all that can see the symbol
	uses      []Uses
	comments  map[*check.File][]syntax.Edit
}

func (r *renaming) run(ctx context.Context, f *check.File, symbols []check.Symbol) (changes []Change, err error) {
	if r.files, err = r.audience(ctx, f, r.symbol); err != nil {
		return nil, err
	}
	if err := r.gather(ctx, symbols); err != nil {
		return nil, err
	}
	if err := r.veto(); err != nil {
		return nil, err
	}
	if err := r.followInComments(ctx); err != nil {
		return nil, err
	}
	changes = r.changes(syntax.QuoteName(r.name))
	err = r.verify(ctx, changes)
	if _, differs := errors.AsType[difference](err); !differs {
		return changes, err
	}
	if errors.Is(err, errUnreadable) && syntax.QuoteName(r.name) == r.name {
		// The name is a keyword where it would stand.
		if changes = r.changes("`" + r.name + "`"); r.verify(ctx, changes) == nil {
			return changes, nil
		}
	}
	for _, uses := range r.uses {
		if i := slices.IndexFunc(uses.Occurrences, func(o check.Occurrence) bool { return o.Verbatim }); i >= 0 && !syntax.IsWord("_"+r.name) {
			return nil, fmt.Errorf("at %s it is part of a word or a string, which cannot take the backquotes that it needs", place(uses.File, uses.Occurrences[i].Span.Start))
		}
	}
	return nil, err
}

// gather finds the uses of some symbols, and of all others that share an occurrence with one of them.
func (r *renaming) gather(ctx context.Context, symbols []check.Symbol) (err error) {
	for known := 0; known < len(symbols); {
		if symbols, err = withLikes(ctx, r.files, symbols, func(a, b check.Symbol) bool { return areTwins(a, b) || meetInAType(a, b) }); err != nil {
			return err
		}
		if r.uses, err = usesOf(ctx, r.files, symbols); err != nil {
			return err
		}
		known = len(symbols)
		for _, uses := range r.uses {
			for _, o := range uses.Occurrences {
				for _, s := range o.Symbols {
					if !slices.ContainsFunc(symbols, s.Is) {
						symbols = append(symbols, s)
					}
				}
			}
		}
	}
	return nil
}

// veto says why some use must keep its name.
func (r *renaming) veto() error {
	for _, uses := range r.uses {
		for _, o := range uses.Occurrences {
			if uses.File.IsGzipped() {
				return fmt.Errorf("%s has the name too, and is gzipped; unpack it first", filepath.Base(uses.File.Path()))
			}
			if !o.Declares {
				continue
			}
			if err := o.Symbols[0].Veto(r.name); err != nil {
				return err
			}
		}
	}
	return nil
}

// meetInAType reports whether some type inherits two like attributes, which are then one to it.
func meetInAType(a, b check.Symbol) bool {
	ofA, _ := a.Parent()
	ofB, _ := b.Parent()
	if a.Kind != check.AttributeSymbol || !isType(ofA) || !isType(ofB) || ofA.Is(ofB) {
		return false
	}
	heirs := below(ofA, map[check.Location]bool{})
	for heir := range below(ofB, map[check.Location]bool{}) {
		if heirs[heir] {
			return true
		}
	}
	return false
}

// below adds the declarations of a type and of all its subtypes to a set.
func below(t check.Symbol, set map[check.Location]bool) map[check.Location]bool {
	if !set[t.Declaration] {
		set[t.Declaration] = true
		for _, sub := range t.Subtypes() {
			below(sub, set)
		}
	}
	return set
}

// changes writes the name at each use, with the given spelling where that is a token of its own.
func (r *renaming) changes(spelling string) (changes []Change) {
	for _, f := range r.files {
		edits := slices.Clone(r.comments[f])
		if i := slices.IndexFunc(r.uses, func(uses Uses) bool { return uses.File == f }); i >= 0 {
			for _, o := range r.uses[i].Occurrences {
				edit := syntax.Edit{Span: o.Span, Text: spelling}
				if o.Verbatim {
					edit.Text = r.name
				}
				if !o.Indirect {
					edits = append(edits, edit)
				}
			}
		}
		if len(edits) > 0 {
			changes = append(changes, newChange(f, edits))
		}
	}
	return changes
}

// place names a line for a message.
func place(f *check.File, offset int) string {
	return fmt.Sprintf("%s:%d", filepath.Base(f.Path()), lineOf(f.Text(), offset)+1)
}
