package check

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// An Occurrence is a name in a text, and what it stands for.
type Occurrence struct {
	Span syntax.Span
	// Symbols has at least one. It has several where a name stands for each, as for like attributes of two subtypes.
	Symbols  []Symbol
	Declares bool
	// Verbatim is set if the span is part of a word or a string, where no backquotes can be put around a name.
	Verbatim bool
	// Indirect is set if the text stands for the symbol without being its name, as the number of a class does.
	Indirect bool
}

// A Part is a piece of a file with the names in it: all of a schema, or one statement of a graph.
type Part struct {
	// Tree is valid only until the next part is read.
	Tree        *syntax.Tree
	Occurrences []Occurrence
}

// Parts calls visit for each part that a span touches, in the order of the text, until it returns false.
// It must not ask anything else about f.
func (f *File) Parts(ctx context.Context, span syntax.Span, visit func(Part) bool) error {
	return f.statements(ctx, span, syntax.NoCursor, func(s graphfile.Statement) bool {
		return visit(Part{s.Tree, f.resolved(s, span)})
	})
}

// statements is Parts before export. With a cursor, it checks the text anew as syntax.Parse then reads it.
func (f *File) statements(ctx context.Context, span syntax.Span, cursor int, visit func(graphfile.Statement) bool) error {
	if start := f.graphStart(); start > 0 && span.Start < start {
		if !visit(f.beforeGraph(cursor)) || span.End < start {
			return nil
		}
	}
	return f.withGraph(ctx, func(ctx context.Context, l *loaded) error {
		return each(ctx, l.document.Statements(span, cursor), visit)
	})
}

// beforeGraph returns a schema or some constraints as one statement. With a cursor, it may leave out the occurrences of other lines.
func (f *File) beforeGraph(cursor int) graphfile.Statement {
	a := f.analysis()
	if cursor == syntax.NoCursor {
		return graphfile.Statement{Tree: a.tree, Occurrences: a.occurrences()}
	}
	// A cursor in a name seldom changes the parse. Then only its statement is read again, for the keywords that could stand there.
	var before syntax.Node
	for n := a.tree.Root().First(); n.Exists() && n.Span().Start <= cursor; before, n = n, n.Next() {
		if token := tokenAt(n, cursor); token.Kind() == syntax.Name && token.Text() != "" && f.frontEnd.combined == nil {
			again := syntax.NewReader(f.notation, f.text, before.Span().End, before.Kind(), cursor).Next()
			if again.Root().Span() == n.Span() && again.Root().Kind() == n.Kind() {
				return graphfile.Statement{Tree: again, Occurrences: a.occurrences()}
			}
		}
	}
	a = f.analyse(a.tree.Reparse(f.textBeforeGraph(), cursor), a.parent)
	// Sorting all occurrences would take a fifth of the time.
	line := f.text.Line(f.text.Position(cursor, syntax.Bytes).Line)
	var near index.File
	for _, o := range a.index.Occurrences {
		if o.Span.End >= line.Start && o.Span.Start <= line.End {
			near.Record(o)
		}
	}
	return graphfile.Statement{Tree: a.tree, Occurrences: near.SortedOccurrences()}
}

func each(ctx context.Context, statements iter.Seq[graphfile.Statement], visit func(graphfile.Statement) bool) error {
	for s := range statements {
		if ctx.Err() != nil || !visit(s) {
			break
		}
	}
	return ctx.Err()
}

// resolved returns the occurrences of a statement that touch a span and stand for something.
func (f *File) resolved(s graphfile.Statement, span syntax.Span) (found []Occurrence) {
	all := s.Occurrences[:sort.Search(len(s.Occurrences), func(i int) bool { return s.Occurrences[i].Span.Start > span.End })]
	if header, has := f.headerOccurrence(); has && s.Tree.Root().Span().Touches(header.Span.Start) && header.Span.Start <= span.End {
		all = append([]index.Occurrence{header}, all...)
	}
	for _, o := range all {
		if o.Symbol != nil && o.Span.End >= span.Start {
			found = append(found, Occurrence{o.Span, append(exported(o.Symbol), exported(o.Also...)...), o.Declares, o.Verbatim, o.Indirect})
		}
	}
	return found
}

// OccurrenceAt returns the innermost name that a cursor at offset touches. Its Symbols are empty if there is none.
func (f *File) OccurrenceAt(ctx context.Context, offset int) (found Occurrence, err error) {
	err = f.Parts(ctx, syntax.Span{Start: offset, End: offset}, func(p Part) bool {
		for _, o := range p.Occurrences {
			if found.Symbols == nil || isBetter(o, found, offset) {
				found = o
			}
		}
		return true
	})
	return found, err
}

// isBetter prefers a name to a keyword, then what the cursor is on to what it is behind, and then the shorter.
func isBetter(o, than Occurrence, offset int) bool {
	if a, b := o.Symbols[0].Kind == KeywordSymbol, than.Symbols[0].Kind == KeywordSymbol; a != b {
		return b
	}
	if a, b := offset < o.Span.End, offset < than.Span.End; a != b {
		return a
	}
	return o.Span.Len() < than.Span.Len()
}

// References returns the occurrences in f of any of some symbols, declarations included.
func (f *File) References(ctx context.Context, symbols ...Symbol) (found []Occurrence, err error) {
	whole := syntax.Span{End: f.text.Len()}
	wanted := func(s Symbol) bool { return slices.ContainsFunc(symbols, s.Is) }
	collect := func(s graphfile.Statement) bool {
		for _, o := range f.resolved(s, whole) {
			if slices.ContainsFunc(o.Symbols, wanted) {
				found = append(found, o)
			}
		}
		return true
	}
	switch {
	case len(symbols) != 1 || !symbols[0].isElement():
		err = f.statements(ctx, whole, syntax.NoCursor, collect)
	case symbols[0].Declaration.Path == f.path:
		err = f.withGraph(ctx, func(ctx context.Context, l *loaded) error {
			return each(ctx, l.document.Naming(symbols[0].Name), collect)
		})
	}
	return found, err
}

// Hover returns the symbol to describe at offset, which may be a keyword, and where it is written. Its Symbols are empty if there is none.
func (f *File) Hover(ctx context.Context, offset int) (found Occurrence, err error) {
	if found, err = f.OccurrenceAt(ctx, offset); err != nil {
		return found, err
	}
	err = f.Parts(ctx, syntax.Span{Start: offset, End: offset}, func(p Part) bool {
		token := p.Tree.Root().At(offset)
		if keyword := f.frontEnd.keyword(token.Symbol()); keyword != nil && token.Span().Touches(offset) &&
			(found.Symbols == nil || offset == found.Span.End && offset < token.Span().End) {
			found = Occurrence{Span: token.Span(), Symbols: exported(keyword)}
		}
		// Most words of a rule are labels, which would leave little to point at for the rule itself.
		for _, o := range p.Occurrences {
			if o.Symbols[0].Kind == RuleSymbol && !slices.Contains(found.Symbols, o.Symbols[0]) {
				found.Symbols = append(found.Symbols, o.Symbols[0])
			}
		}
		return true
	})
	return found, err
}
