// Package index records what each name in a file stands for, and what else could stand there.
//
// Every checker resolves its names through a [File]. Definition, references,
// rename, hover, semantic tokens, completion and "did you mean" all read what
// that leaves behind, and so know nothing of any notation.
package index

import (
	"iter"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Kind is the sort of a symbol, in the words of messages.
type Kind string

// The kinds of symbols.
const (
	Schema     Kind = "schema"
	Package    Kind = "package"
	VertexType Kind = "vertex type"
	EdgeType   Kind = "edge type"
	Domain     Kind = "domain"
	Literal    Kind = "enum literal"
	Attribute  Kind = "attribute"
	Role       Kind = "role"
	PrintLabel Kind = "print label"
	Rule       Kind = "rule"
	Vertex     Kind = "vertex"
	Edge       Kind = "edge"
	Constraint Kind = "constraint"
	Definition Kind = "definition"
	Path       Kind = "path"
	Variable   Kind = "variable"
	Parameter  Kind = "parameter"
	BuiltIn    Kind = "built-in"
	Keyword    Kind = "keyword"
	Snippet    Kind = "snippet"
	SchemaFile Kind = "schema file"
)

// A Symbol is something that has a name. Two symbols are the same if their Declaration is.
type Symbol struct {
	Name string
	// Qualified is the name with its package, in a notation that has packages. Name is the same where the simple one is ambiguous.
	Qualified string
	Kind      Kind
	// Declaration is where the name is declared. It has no path for what is built in.
	Declaration diag.Location
	// Extent is the whole declaration, in the same file.
	Extent syntax.Span
	// Parent is the symbol whose declaration holds this one's, if any.
	Parent *Symbol
	// Family is nil except for a type with supertypes or subtypes.
	Family *Family
	// Spelling is what to type for the symbol, if that is not its name.
	Spelling string
	// Template is what completion inserts where the editor knows snippets, in LSP's snippet syntax.
	Template string
	// About works out the description, only when asked. It may be nil.
	About func() Description
	// Fixed says why the symbol cannot be renamed at all, if it cannot.
	Fixed string
	// Veto says why the symbol cannot be given another name, if that would change a meaning. It may be nil.
	Veto func(name string) error
	// Doc works out the documentation, where that is not the comment above the declaration. It may be nil.
	Doc func() string

	node syntax.Node
}

// A Family holds the direct supertypes and subtypes of a type.
type Family struct{ Supers, Subs []*Symbol }

// Derive makes s a direct subtype of another.
func (s *Symbol) Derive(super *Symbol) {
	for _, member := range []*Symbol{s, super} {
		if member.Family == nil {
			member.Family = &Family{}
		}
	}
	s.Family.Supers, super.Family.Subs = append(s.Family.Supers, super), append(super.Family.Subs, s)
}

// A Description is what there is to say about a symbol. See check.Description, which has the same fields.
type Description struct {
	Signature, Detail, Hint, Doc string
	Facts                        []Fact
	Parameters                   []string
}

// A Fact is a heading and a list of pieces of code, such as "attributes" and their declarations.
type Fact struct {
	Label string
	Items []string
}

// Add appends a fact, unless it has no items.
func (d *Description) Add(label string, items ...string) {
	if len(items) > 0 {
		d.Facts = append(d.Facts, Fact{label, items})
	}
}

// Describe returns the description of s.
func (s *Symbol) Describe() Description {
	if s.About == nil {
		return Description{Signature: s.Name, Detail: string(s.Kind)}
	}
	return s.About()
}

// Documentation returns that of s, which may be nil.
func (s *Symbol) Documentation() string {
	switch {
	case s == nil:
		return ""
	case s.Doc == nil:
		return s.node.Doc()
	}
	return s.Doc()
}

// Written returns what to type for s.
func (s *Symbol) Written() string {
	if s.Spelling != "" {
		return s.Spelling
	}
	return syntax.QuoteName(s.Name)
}

// A Scope yields the symbols that may stand at some place, the likeliest first.
type Scope = iter.Seq[*Symbol]

// Scopes yields all of several scopes in turn.
func Scopes(scopes ...Scope) Scope {
	return func(yield func(*Symbol) bool) {
		for _, scope := range scopes {
			for symbol := range scope {
				if !yield(symbol) {
					return
				}
			}
		}
	}
}

// ScopeOf yields the symbols that pick returns for the items, leaving out nil.
func ScopeOf[T any](items []T, pick func(T) *Symbol) Scope {
	return ScopeOver(slices.Values(items), pick)
}

// ScopeOver is ScopeOf for a sequence.
func ScopeOver[T any](items iter.Seq[T], pick func(T) *Symbol) Scope {
	return func(yield func(*Symbol) bool) {
		for item := range items {
			if symbol := pick(item); symbol != nil && !yield(symbol) {
				return
			}
		}
	}
}

// An Occurrence is a name in a text.
type Occurrence struct {
	Span syntax.Span
	// Symbol is nil if the name could not be resolved.
	Symbol *Symbol
	// Also holds the other symbols that the name stands for, such as the attributes of one name in two subtypes.
	Also []*Symbol
	// Scope is what may stand here. It is nil where a name is made up.
	Scope Scope
	// OrKeyword is set if the keywords that the parser would take may stand here too, as at the start of an expression.
	OrKeyword bool
	Declares  bool
	// Verbatim is set if the span is part of a word or a string, where no backquotes can be put around a name.
	Verbatim bool
	// Indirect is set if the text stands for the symbol without being its name, so that rename must leave it.
	Indirect bool
}
