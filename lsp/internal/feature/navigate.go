package feature

import (
	"context"
	"slices"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// nameAt returns the name at an offset. Its Symbols are empty if there is none, as on a keyword.
func nameAt(ctx context.Context, f *check.File, offset int) (check.Occurrence, error) {
	o, err := f.OccurrenceAt(ctx, offset)
	if o.Symbols != nil && (o.Symbols[0].Kind == check.KeywordSymbol || o.Symbols[0].Kind == check.RuleSymbol) {
		o = check.Occurrence{}
	}
	return o, err
}

func isDeclared(s check.Symbol) bool { return s.Declaration.Path != "" }

func isType(s check.Symbol) bool {
	return s.Kind == check.VertexTypeSymbol || s.Kind == check.EdgeTypeSymbol
}

func isElement(s check.Symbol) bool {
	return s.Kind == check.VertexSymbol || s.Kind == check.EdgeSymbol
}

func isVariable(s check.Symbol) bool {
	return s.Kind == check.VariableSymbol || s.Kind == check.ParameterSymbol
}

// Definition returns the name at an offset, with only those of its symbols that some file declares.
func Definition(ctx context.Context, f *check.File, offset int) (check.Occurrence, error) {
	o, err := nameAt(ctx, f, offset)
	o.Symbols = slices.DeleteFunc(o.Symbols, func(s check.Symbol) bool { return !isDeclared(s) })
	return o, err
}

// TypesAt returns the types that the name at an offset stands for.
func TypesAt(ctx context.Context, f *check.File, offset int) ([]check.Symbol, error) {
	o, err := Definition(ctx, f, offset)
	return slices.DeleteFunc(o.Symbols, func(s check.Symbol) bool { return !isType(s) }), err
}

// TypeNamed returns the type that f declares by a name.
func TypeNamed(ctx context.Context, f *check.File, name string) (t check.Symbol, found bool, err error) {
	err = declarations(ctx, f, func(s check.Symbol) bool {
		t, found = s, isType(s) && s.Name == name
		return !found
	})
	return t, found, err
}

// Highlights returns the occurrences in f of the name at an offset. In a large file, they are those near it.
func Highlights(ctx context.Context, f *check.File, offset int) (found []check.Occurrence, err error) {
	const reach = 128 << 10
	at, err := nameAt(ctx, f, offset)
	if at.Symbols == nil {
		return nil, err
	}
	near := syntax.Span{Start: max(offset-reach, 0), End: min(offset+reach, f.Text().Len())}
	err = occurrences(ctx, f, near, func(o check.Occurrence) bool {
		if slices.ContainsFunc(o.Symbols, func(s check.Symbol) bool { return slices.ContainsFunc(at.Symbols, s.Is) }) {
			found = append(found, o)
		}
		return true
	})
	return found, err
}

// Uses are the occurrences of some symbols in one file.
type Uses struct {
	File        *check.File
	Occurrences []check.Occurrence
}

// References returns the occurrences of the name at an offset, in all files that can see it.
func (p Project) References(ctx context.Context, f *check.File, offset int) ([]Uses, error) {
	at, err := nameAt(ctx, f, offset)
	if at.Symbols == nil {
		return nil, err
	}
	files, _ := p.audience(ctx, f, at.Symbols[0]) // what can be read is still worth showing
	symbols, err := withLikes(ctx, files, at.Symbols, areTwins)
	if err != nil {
		return nil, err
	}
	return usesOf(ctx, files, symbols)
}

// audience returns the files that can see a symbol which f uses.
func (p Project) audience(ctx context.Context, f *check.File, s check.Symbol) (files []*check.File, unreadable error) {
	if isElement(s) || isVariable(s) || s.Declaration.Path == f.Path() && !f.IsSchema() && s.Kind != check.ConstraintSymbol {
		return []*check.File{f}, nil
	}
	return p.bound(ctx, f)
}

func usesOf(ctx context.Context, files []*check.File, symbols []check.Symbol) (uses []Uses, err error) {
	for _, f := range files {
		found, err := f.References(ctx, symbols...)
		if err != nil {
			return nil, err
		}
		if found = slices.CompactFunc(found, func(a, b check.Occurrence) bool { return a.Span == b.Span }); len(found) > 0 {
			uses = append(uses, Uses{f, found})
		}
	}
	return uses, ctx.Err()
}

// withLikes adds to some symbols those of the same name and kind, in the schemas of some files, that go with one of them.
func withLikes(ctx context.Context, files []*check.File, symbols []check.Symbol, goesWith func(a, b check.Symbol) bool) ([]check.Symbol, error) {
	var likes []check.Symbol
	first, schemas := symbols[0], map[string]bool{}
	for _, f := range files {
		if schema := f.Schema(); schema != nil && !schemas[schema.Path()] && !isElement(first) && !isVariable(first) {
			schemas[schema.Path()] = true
			if err := declarations(ctx, schema, func(s check.Symbol) bool {
				if s.Name == first.Name && s.Kind == first.Kind {
					likes = append(likes, s)
				}
				return !isElement(s) // a graph follows its schema
			}); err != nil {
				return nil, err
			}
		}
	}
	for i := 0; i < len(symbols) && schemas[first.Declaration.Path]; i++ {
		for _, like := range likes {
			if goesWith(symbols[i], like) && !slices.ContainsFunc(symbols, like.Is) {
				symbols = append(symbols, like)
			}
		}
	}
	return symbols, nil
}

// areTwins reports whether two like symbols are one, written down in two schemas of one stem.
func areTwins(a, b check.Symbol) bool {
	ofA, _ := a.Parent()
	ofB, _ := b.Parent()
	return a.Declaration.Path != b.Declaration.Path && ofA.Name == ofB.Name
}

// declarations calls visit for each symbol that f declares, until it returns false.
func declarations(ctx context.Context, f *check.File, visit func(check.Symbol) bool) error {
	return occurrences(ctx, f, whole(f), func(o check.Occurrence) bool { return !o.Declares || visit(o.Symbols[0]) })
}
