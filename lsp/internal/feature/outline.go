package feature

import (
	"context"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// An Entry is a symbol in an outline. Its Extent holds its name and its children.
type Entry struct {
	check.Symbol
	Detail   string
	Children []*Entry
}

func isListed(s check.Symbol) bool {
	return !isVariable(s) && s.Kind != check.PrintLabelSymbol && strings.TrimSpace(s.Name) != ""
}

// NewEntry returns the entry for a symbol, without detail or children.
func NewEntry(s check.Symbol) *Entry {
	if !within(s.Declaration.Span, s.Extent) {
		s.Extent = s.Declaration.Span
	}
	return &Entry{Symbol: s}
}

// Outline returns the symbols that f declares, each below the one that it belongs to. Of a large graph it returns the first.
func Outline(ctx context.Context, f *check.File) (top []*Entry, err error) {
	const mostEntries, mostDetailed = 10_000, 1000
	var all []*Entry
	byDeclaration := map[check.Location]*Entry{}
	err = declarations(ctx, f, func(s check.Symbol) bool {
		if !isListed(s) {
			return true
		}
		entry := NewEntry(s)
		owner, _ := s.Parent()
		if parent := byDeclaration[owner.Declaration]; parent != nil && within(entry.Extent, parent.Extent) {
			parent.Children = append(parent.Children, entry)
		} else {
			top = append(top, entry)
		}
		byDeclaration[s.Declaration], all = entry, append(all, entry)
		return len(all) < mostEntries
	})
	for _, entry := range all {
		if err == nil && (len(all) <= mostDetailed || !isElement(entry.Symbol)) {
			var about check.Description
			about, err = f.Describe(ctx, entry.Symbol)
			entry.Detail = about.Detail
		}
	}
	return top, err
}

// Search returns the symbols of the project whose names match a query, the best matches first.
func (p Project) Search(ctx context.Context, query string) ([]*Entry, error) {
	const mostFound = 1000
	query = strings.ToLower(strings.TrimSpace(query))
	files, _ := p.files(ctx) // what can be read is still worth showing
	// Graphs come last, so that their many names do not crowd out those of a schema.
	files = append(slices.DeleteFunc(slices.Clone(files), (*check.File).IsGraph), slices.DeleteFunc(files, isNoGraph)...)
	var ranked [noMatch][]*Entry
	for _, f := range files {
		if err := declarations(ctx, f, func(s check.Symbol) bool {
			if rank := match(s.Name, query); rank != noMatch && isListed(s) && len(ranked[rank]) < mostFound {
				ranked[rank] = append(ranked[rank], NewEntry(s))
			}
			return len(ranked[prefixMatch]) < mostFound || query != ""
		}); err != nil {
			return nil, err
		}
	}
	found := slices.Concat(ranked[:]...)
	return found[:min(len(found), mostFound)], ctx.Err()
}

// How well a name matches a query.
const (
	exactMatch = iota
	prefixMatch
	innerMatch
	scatteredMatch
	noMatch
)

func match(name, query string) int {
	switch name = strings.ToLower(name); {
	case name == query:
		return exactMatch
	case strings.HasPrefix(name, query):
		return prefixMatch
	case strings.Contains(name, query):
		return innerMatch
	}
	for _, r := range query {
		var found bool
		if _, name, found = strings.Cut(name, string(r)); !found {
			return noMatch
		}
	}
	return scatteredMatch
}

// A Fold is text that an editor may hide. The line on which it starts stays in view.
type Fold struct {
	Span    syntax.Span
	Comment bool
	// Closed is set if a bracket follows, which had better stay in view too.
	Closed bool
}

// Folds returns the statements, brackets and comments that take several lines: one for each line at most, and most in all.
func Folds(ctx context.Context, f *check.File, most int) (folds []Fold, err error) {
	text, taken := f.Text(), map[int]bool{}
	add := func(fold Fold) {
		if numbers := lines(text, fold.Span); numbers.Len() > 0 && !taken[numbers.Start] {
			fold.Span.Start = max(fold.Span.Start, text.Line(numbers.Start).End)
			taken[numbers.Start], folds = true, append(folds, fold)
		}
	}
	err = statements(ctx, f, func(tree *syntax.Tree) bool {
		for _, span := range commentRuns(text, tree.Comments) {
			add(Fold{Span: span, Comment: true})
		}
		if root := tree.Root(); strings.ContainsAny(root.Text(), "\r\n") {
			add(statementFold(root))
			for n := range root.All() {
				if last := lastToken(n); !n.IsToken() && isOpener(n.First()) && isCloser(last) {
					add(Fold{Span: syntax.Span{Start: n.Span().Start, End: last.Span().Start}, Closed: true})
				}
			}
		}
		return len(folds) < most
	})
	slices.SortStableFunc(folds, func(a, b Fold) int { return a.Span.Start - b.Span.Start })
	return folds[:min(len(folds), most)], err
}

func statementFold(statement syntax.Node) Fold {
	if last := lastToken(statement); isCloser(last) {
		return Fold{Span: syntax.Span{Start: statement.Span().Start, End: last.Span().Start}, Closed: true}
	}
	return Fold{Span: statement.Span()}
}

// lastToken returns that of a node, apart from one that only ends a statement.
func lastToken(n syntax.Node) (last syntax.Node) {
	for child := range n.Children() {
		if symbol := child.Symbol(); child.Text() != "" && symbol != ";" && symbol != "." {
			last = child
		}
	}
	if last.Exists() && !last.IsToken() {
		return lastToken(last)
	}
	return last
}

func isOpener(n syntax.Node) bool { return slices.Contains([]string{"(", "[", "{"}, n.Symbol()) }

func isCloser(n syntax.Node) bool { return slices.Contains([]string{")", "]", "}"}, n.Symbol()) }

// commentRuns joins the comments that have neighbouring lines to themselves.
func commentRuns(text *syntax.Text, comments []syntax.Comment) (runs []syntax.Span) {
	for i, c := range comments {
		if i > 0 && c.OwnLine && comments[i-1].OwnLine && lineOf(text, c.Span.Start) == lineOf(text, comments[i-1].Span.End)+1 {
			runs[len(runs)-1].End = c.Span.End
		} else {
			runs = append(runs, c.Span)
		}
	}
	return runs
}

// Selections returns ever larger spans around an offset, up to the whole file.
func Selections(ctx context.Context, f *check.File, offset int) (spans []syntax.Span, err error) {
	grow := func(span syntax.Span) {
		if last := len(spans) - 1; span.Touches(offset) && span.Len() > 0 && (last < 0 || span != spans[last] && within(spans[last], span)) {
			spans = append(spans, span)
		}
	}
	err = f.Parts(ctx, point(offset), func(part check.Part) bool {
		innermost := part.Tree.Root().At(offset)
		for _, o := range part.Occurrences {
			if innermost.IsToken() && within(o.Span, innermost.Span()) {
				grow(o.Span)
			}
		}
		for _, c := range part.Tree.Comments {
			if c.Span.Start < offset {
				grow(c.Span)
			}
		}
		for n := innermost; n.Exists(); n = n.Parent() {
			grow(n.Span())
		}
		return true
	})
	if grow(whole(f)); spans == nil {
		spans = append(spans, point(offset))
	}
	return spans, err
}
