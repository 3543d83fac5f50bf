package check

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// mostCandidates bounds a completion. Past it, only what matches the typed text is offered.
const mostCandidates = 1000

// A Completion is what may be typed at some place.
type Completion struct {
	// Span is what a candidate replaces. It touches the cursor.
	Span       syntax.Span
	Candidates []Candidate // the likeliest first
	// Incomplete is set if typing on may bring up other candidates.
	Incomplete bool
}

// A Candidate is one thing that may be typed.
type Candidate struct {
	Symbol
	// Text is what to type. Template is the same in LSP's snippet syntax, with places to fill in, or "".
	Text, Template string
}

// Complete returns what may stand at offset, and nothing else. The text may be half typed.
func (f *File) Complete(ctx context.Context, offset int) (c Completion, err error) {
	err = f.statements(ctx, syntax.Span{Start: offset, End: offset}, offset, func(s graphfile.Statement) bool {
		c = f.complete(s, offset)
		return c.Candidates == nil
	})
	return c, err
}

func (f *File) complete(s graphfile.Statement, offset int) Completion {
	token := tokenAt(s.Tree.Root(), offset)
	inComment := slices.ContainsFunc(s.Tree.Comments, func(c syntax.Comment) bool {
		return c.Span.Start < offset && (offset < c.Span.End || offset == c.Span.End && !strings.HasSuffix(c.Text, "*/"))
	})
	switch {
	case inComment || !token.Exists() || inCardinality(token):
		return Completion{}
	case token.Kind() == syntax.String && token.Parent().Kind() == syntax.Header:
		return f.completeHeader(token, offset)
	case token.Kind() == syntax.String && f.notation == syntax.TG:
		return f.completeWithin(s, offset)
	case token.Kind() != syntax.String && f.text.Slice(syntax.Span{Start: token.Span().Start - 1, End: token.Span().Start}) == `\`:
		if c := f.completeSymbol(token.Span(), offset); c.Candidates != nil {
			return c
		}
	}
	span := token.Span()
	if token.Kind() == syntax.String && token.Broken() {
		span.End = offset // it has swallowed the rest of its line
	}
	if token.Kind() == syntax.String {
		return f.collect(span, offset, scopeAt(s, span, index.Scopes()))
	}
	return f.collect(span, offset, scopeAt(s, span, f.expected(s.Tree, offset)))
}

// inCardinality reports whether a word stands within bounds, where only numbers may.
func inCardinality(token syntax.Node) bool {
	around := token.Parent().Parent().Kind()
	return token.Parent().Kind() == syntax.Skipped && (around == syntax.Bounds || around == syntax.Multiplicity)
}

// tokenAt returns the word or string that the cursor touches, which is one without text if the parser supplied it.
func tokenAt(root syntax.Node, offset int) syntax.Node {
	var found syntax.Node
	for child := root.First(); child.Exists() && child.Span().Start <= offset; child = child.Next() {
		switch span := child.Span(); {
		case !span.Touches(offset) || child.Kind() == syntax.Operator || child.Kind() == syntax.Number || child.Kind() == syntax.Stray:
		case child.Kind() == syntax.String:
			if span.Start < offset && (offset < span.End || child.Broken()) {
				return child
			}
		case !child.IsToken():
			if inner := tokenAt(child, offset); inner.Exists() && (!found.Exists() || found.Text() == "" && inner.Text() != "") {
				found = inner
			}
		case !found.Exists() && (child.Text() != "" || !child.Broken()):
			found = child
		}
	}
	return found
}

// expected yields the keywords that the parser would take at the cursor.
func (f *File) expected(tree *syntax.Tree, offset int) index.Scope {
	return index.ScopeOf(tree.Expected, func(word string) *index.Symbol {
		if combined := f.frontEnd.combined; !syntax.IsWord(word) || combined != nil && !combined.admits(word, tree.Root(), offset, f.IsGraph()) {
			return nil
		}
		return f.frontEnd.keyword(word)
	})
}

// scopeAt joins what the checker would take in the place of a token, and the keywords.
func scopeAt(s graphfile.Statement, token syntax.Span, keywords index.Scope) index.Scope {
	// The parts that are missing after a new name stand at the same offset as it does.
	if slices.ContainsFunc(s.Occurrences, func(o index.Occurrence) bool { return o.Span == token && o.Declares && o.Scope == nil && !o.Verbatim }) {
		return keywords
	}
	for _, o := range s.Occurrences {
		if o.Scope == nil || o.Span.Start < token.Start || o.Span.Start > token.End || o.Span.Start == token.End && token.Len() > 0 && !o.Verbatim {
			continue
		}
		if o.OrKeyword {
			return index.Scopes(o.Scope, keywords)
		}
		return o.Scope
	}
	return keywords
}

func (f *File) collect(span syntax.Span, offset int, scope index.Scope) Completion {
	c, typed, seen := Completion{Span: span}, f.text.Slice(syntax.Span{Start: span.Start, End: offset}), map[[2]string]bool{}
	differs := func(candidate Candidate) bool { return !fuzzyMatch(candidate.Text, typed) }
	for symbol := range scope {
		key := [2]string{symbol.Written(), symbol.Qualified} // a vertex class and an edge class may have one number
		if c.Incomplete && !fuzzyMatch(symbol.Written(), typed) || seen[key] || symbol.Name == "" {
			continue
		}
		if len(c.Candidates) == mostCandidates {
			c.Incomplete = true
			if c.Candidates = slices.DeleteFunc(c.Candidates, differs); len(c.Candidates) == mostCandidates {
				break
			}
		}
		seen[key] = true
		c.Candidates = append(c.Candidates, Candidate{exported(symbol)[0], symbol.Written(), symbol.Template})
	}
	return c
}

// fuzzyMatch reports whether text has the typed characters in their order, in any letter case.
func fuzzyMatch(text, typed string) bool {
	for _, r := range text {
		if wanted, size := utf8.DecodeRuneInString(typed); unicode.ToLower(r) == unicode.ToLower(wanted) {
			typed = typed[size:]
		}
	}
	return typed == ""
}

func (f *File) completeHeader(token syntax.Node, offset int) Completion {
	_, quote := utf8.DecodeRuneInString(token.Text())
	span := syntax.Span{Start: token.Span().Start + quote, End: offset}
	typed := f.text.Slice(span)
	if _, closing := utf8.DecodeLastRuneInString(token.Text()); !token.Broken() {
		span.End = token.Span().End - closing
	}
	return f.collect(span, offset, index.ScopeOver(f.schemaFiles(typed[:strings.LastIndexByte(typed, '/')+1], true), func(s *index.Symbol) *index.Symbol {
		s.Spelling = s.Spelling[1 : len(s.Spelling)-1]
		return s
	}))
}

// completeWithin goes by the occurrences alone, since the tree of a .tg file does not reach into the string of a constraint or a default.
func (f *File) completeWithin(s graphfile.Statement, offset int) Completion {
	for _, o := range s.Occurrences {
		if o.Scope != nil && o.Span.Touches(offset) {
			return f.collect(o.Span, offset, o.Scope)
		}
	}
	return Completion{}
}

// texNames are the names that TeX has for our symbols. The ASCII spellings that are words work too.
var texNames = [][2]string{
	{"forall", "∀"}, {"exists", "∃"}, {"exists1", "∃₁"}, {"bullet", "•"}, {"neg", "¬"}, {"lnot", "¬"}, {"not", "¬"},
	{"land", "∧"}, {"wedge", "∧"}, {"and", "∧"}, {"lor", "∨"}, {"vee", "∨"}, {"or", "∨"},
	{"implies", "⇒"}, {"Rightarrow", "⇒"}, {"iff", "⇔"}, {"Leftrightarrow", "⇔"}, {"neq", "≠"}, {"leq", "≤"}, {"geq", "≥"},
	{"in", "∈"}, {"notin", "∉"}, {"subseteq", "⊆"}, {"subset", "⊂"}, {"cup", "∪"}, {"union", "∪"}, {"cap", "∩"}, {"inter", "∩"},
	{"setminus", "∖"}, {"emptyset", "∅"}, {"to", "→"}, {"rightarrow", "→"}, {"gets", "←"}, {"leftarrow", "←"},
	{"rightleftarrows", "⇄"}, {"leftrightarrow", "↔"}, {"pi", "π"},
}

// completeSymbol offers the symbols of the notation for a word after a backslash.
func (f *File) completeSymbol(word syntax.Span, offset int) Completion {
	c, typed := Completion{Span: syntax.Span{Start: word.Start - 1, End: word.End}}, f.text.Slice(syntax.Span{Start: word.Start, End: offset})
	ascii := map[string]string{"π": "pi"}
	maps.Insert(ascii, syntax.Spellings())
	for _, pair := range texNames {
		if symbol := f.frontEnd.keyword(ascii[pair[1]]); symbol != nil && strings.HasPrefix(pair[0], typed) {
			symbol.Name = `\` + pair[0]
			c.Candidates = append(c.Candidates, Candidate{Symbol: exported(symbol)[0], Text: pair[1]})
		}
	}
	return c
}
