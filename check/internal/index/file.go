package index

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// mostSuggestions bounds the searches for a near name in one file, each of which reads a whole scope.
const mostSuggestions = 200

// A File collects the diagnostics and occurrences that a checker finds.
type File struct {
	Path        string
	Diagnostics []*diag.Diagnostic
	Occurrences []Occurrence
	// Unread holds the names that a syntax error may have kept from being declared.
	Unread Unread
	// Bulk is set for a pass over a whole graph, which keeps no occurrences and looks for no near names.
	Bulk bool

	suggestions int
	spare       []Symbol // allocated ahead, since a keystroke in a schema makes thousands
	discarded   Occurrence
}

// NewFile returns a File that holds the syntax errors of a tree.
func NewFile(path string, tree *syntax.Tree) *File {
	const bytesPerName = 8
	f := &File{Path: path, Occurrences: make([]Occurrence, 0, min(tree.Root().Span().Len()/bytesPerName, 1<<20))}
	f.AddErrors(tree)
	for name := range SkippedNames(tree.Root()) {
		f.Unread.Add(name.Value())
	}
	return f
}

// AddErrors reports the syntax errors of a tree.
func (f *File) AddErrors(tree *syntax.Tree) {
	for _, e := range tree.Errors {
		f.Diagnostics = append(f.Diagnostics, diag.FromSyntax(f.Path, e))
	}
}

// ErrorAt returns the syntax error that spans just n, for a checker that knows more to reword. Without one, what it returns is not reported.
func (f *File) ErrorAt(n syntax.Node) *diag.Diagnostic {
	const latest = 1000 // so that many errors take no quadratic time
	for _, d := range slices.Backward(f.Diagnostics[max(len(f.Diagnostics)-latest, 0):]) {
		if d.Code == diag.Syntax && d.Span == n.Span() {
			return d
		}
	}
	return &diag.Diagnostic{}
}

// At returns the location of a span of f.
func (f *File) At(span syntax.Span) diag.Location { return diag.Location{Path: f.Path, Span: span} }

// Report adds a diagnostic, and returns it for related places and fixes.
func (f *File) Report(code diag.Code, span syntax.Span, format string, args ...any) *diag.Diagnostic {
	d := diag.New(code, f.At(span), format, args...)
	f.Diagnostics = append(f.Diagnostics, d)
	return d
}

// Record adds an occurrence. The pointer is valid until the next one.
func (f *File) Record(o Occurrence) *Occurrence {
	if f.Bulk {
		return &f.discarded
	}
	f.Occurrences = append(f.Occurrences, o)
	return &f.Occurrences[len(f.Occurrences)-1]
}

// Declare makes the symbol for a name in its declaration.
func (f *File) Declare(name syntax.Node, kind Kind, declaration syntax.Node) *Symbol {
	if len(f.spare) == 0 {
		f.spare = make([]Symbol, min(4+len(f.Occurrences), 128))
	}
	symbol := &f.spare[0]
	symbol.Name, symbol.Kind, symbol.Declaration, symbol.Extent = name.Value(), kind, f.At(name.Span()), declaration.Span()
	symbol.node, f.spare = declaration, f.spare[1:]
	if symbol.Name != "" {
		f.Record(Occurrence{Span: name.Span(), Symbol: symbol, Declares: true})
	} else if name.Exists() && !name.Broken() {
		f.Record(Occurrence{Span: name.Span(), Declares: true}) // the cursor, where a name is to be made up
	}
	return symbol
}

// Use notes that a name stands for symbol, which may be nil, and what else could stand there.
func (f *File) Use(name syntax.Node, symbol *Symbol, scope Scope) *Occurrence {
	o := Occurrence{Span: name.Span(), Symbol: symbol, Scope: scope}
	if symbol != nil && symbol.Qualified != "" && name.Kind() == syntax.Name {
		if simple := SimpleSpan(name); simple != o.Span {
			o.Span, o.Verbatim = simple, true
		}
	}
	return f.Record(o)
}

// SimpleSpan returns where a name is written without its package, if it has one.
func SimpleSpan(name syntax.Node) syntax.Span {
	span, text := name.Span(), name.Text()
	if dot := strings.LastIndexByte(text, '.'); dot >= 0 {
		return syntax.Span{Start: span.Start + dot + 1, End: span.Start + len(strings.TrimSuffix(text, "`"))}
	}
	return span
}

// Unknown reports a name that is not declared, and suggests a near one from its scope. It reports
// nothing for a name that is missing or may stand in unread text, but returns a diagnostic all the same.
func (f *File) Unknown(name syntax.Node, scope Scope, unread Unread, format string, args ...any) *diag.Diagnostic {
	f.Use(name, nil, scope)
	if name.Broken() || unread.Has(name.Value()) {
		return &diag.Diagnostic{}
	}
	return f.Suggest(f.Report(diag.UnknownName, name.Span(), format, args...), name.Value(), scope)
}

// Suggest adds "did you mean" to a diagnostic at a misspelt word, if the scope has a near name.
func (f *File) Suggest(d *diag.Diagnostic, word string, scope Scope) *diag.Diagnostic {
	if f.suggestions++; f.Bulk || scope == nil || f.suggestions > mostSuggestions {
		return d
	}
	symbols := slices.Collect(scope)
	name := near.Among(word, func(yield func(string) bool) {
		for i := 0; i < len(symbols) && yield(symbols[i].Name); {
			i++
		}
	})
	if i := slices.IndexFunc(symbols, func(s *Symbol) bool { return s.Name == name }); name != "" {
		d.Suggest(name, symbols[i].Written())
	}
	return d
}

// WrongKind reports a name that stands for symbol, where something else is needed.
func (f *File) WrongKind(name syntax.Node, symbol *Symbol, scope Scope, is, needed string) *diag.Diagnostic {
	f.Use(name, symbol, scope)
	return f.Report(diag.WrongKind, name.Span(), "%s is %s, but %s is needed here", symbol.Name, diag.Article(is), diag.Article(needed)).
		Relate(symbol.Declaration, "%s is declared here", symbol.Name)
}

// Duplicate reports the later of two symbols with one name.
func (f *File) Duplicate(later, first *Symbol) *diag.Diagnostic {
	return f.Report(diag.DuplicateName, later.Declaration.Span, "%q is already declared, as %s", later.Name, diag.Article(string(first.Kind))).
		Relate(first.Declaration, "the first declaration of %s", first.Name)
}

// SortedOccurrences returns them by position. Checking alone does not need that.
func (f *File) SortedOccurrences() []Occurrence {
	slices.SortStableFunc(f.Occurrences, func(a, b Occurrence) int { return a.Span.Start - b.Span.Start })
	return f.Occurrences
}

// Append returns the edit that adds a line at the end of a file, given its File node.
func (f *File) Append(file syntax.Node, line string) diag.Edit {
	end, text := file.Span().End, file.Text()
	if text != "" && !strings.HasSuffix(text, "\n") && !strings.HasSuffix(text, "\r") {
		line = "\n" + line
	}
	return diag.Edit{Location: f.At(syntax.Span{Start: end, End: end}), Text: line + "\n"}
}
