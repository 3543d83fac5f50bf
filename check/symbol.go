package check

import (
	"cmp"
	"context"
	"errors"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

type (
	// A SymbolKind is the sort of a symbol, in words: "vertex type", "attribute", "constraint" and so on.
	SymbolKind = index.Kind
	// A Fact is a part of a Description: a Label, and Items that are code.
	Fact = index.Fact
)

// A Description is what there is to say about a symbol. All of it is plain text.
type Description struct {
	// Signature is the declaration in short, as code.
	Signature string
	// Detail is a few words, such as the type of a variable.
	Detail string
	// Hint is what an editor may show after the name where it is declared, such as derived values.
	Hint  string
	Doc   string
	Facts []Fact
	// Parameters are the parts of Signature that stand for arguments. The last may repeat.
	Parameters []string
}

// The kinds of symbols.
const (
	SchemaSymbol     = index.Schema
	PackageSymbol    = index.Package
	VertexTypeSymbol = index.VertexType
	EdgeTypeSymbol   = index.EdgeType
	DomainSymbol     = index.Domain
	LiteralSymbol    = index.Literal
	AttributeSymbol  = index.Attribute
	RoleSymbol       = index.Role
	PrintLabelSymbol = index.PrintLabel
	RuleSymbol       = index.Rule
	VertexSymbol     = index.Vertex
	EdgeSymbol       = index.Edge
	ConstraintSymbol = index.Constraint
	DefinitionSymbol = index.Definition
	PathSymbol       = index.Path
	VariableSymbol   = index.Variable
	ParameterSymbol  = index.Parameter
	BuiltInSymbol    = index.BuiltIn
	KeywordSymbol    = index.Keyword
	SnippetSymbol    = index.Snippet
	SchemaFileSymbol = index.SchemaFile
)

// A Symbol is something that has a name.
type Symbol struct {
	Name string
	Kind SymbolKind
	// Declaration is where the name is declared. It has no path for what is built in.
	Declaration Location
	// Extent is the whole declaration, in the same file.
	Extent syntax.Span

	symbol *index.Symbol
}

func exported(symbols ...*index.Symbol) []Symbol {
	result := make([]Symbol, 0, len(symbols))
	for _, s := range symbols {
		if s != nil {
			result = append(result, Symbol{s.Name, s.Kind, s.Declaration, s.Extent, s})
		}
	}
	return result
}

// Is reports whether two symbols are the same. Those that no file declares go by their names.
func (s Symbol) Is(other Symbol) bool {
	return s.Declaration == other.Declaration && s.Kind == other.Kind && (s.Declaration.Path != "" || s.Name == other.Name)
}

// Supertypes returns the direct supertypes of a type.
func (s Symbol) Supertypes() []Symbol { return exported(s.family().Supers...) }

// Subtypes returns the direct subtypes of a type.
func (s Symbol) Subtypes() []Symbol { return exported(s.family().Subs...) }

func (s Symbol) family() *index.Family { return cmp.Or(s.symbol.Family, &index.Family{}) }

// Parent returns the symbol that s belongs to, such as the type of an attribute, if there is one.
func (s Symbol) Parent() (Symbol, bool) {
	if s.symbol.Parent == nil {
		return Symbol{}, false
	}
	return exported(s.symbol.Parent)[0], true
}

// Veto returns why s cannot have another name, where its notation knows of a reason that no diagnostic would show.
// Given its own name, it tells whether s can be renamed at all.
func (s Symbol) Veto(name string) error {
	switch {
	case s.symbol.Fixed != "":
		return errors.New(s.symbol.Fixed)
	case s.symbol.Veto == nil || name == s.Name:
		return nil
	}
	return s.symbol.Veto(name)
}

func (s Symbol) isElement() bool { return s.Kind == VertexSymbol || s.Kind == EdgeSymbol }

// Describe returns the description of a symbol that was found in f.
func (f *File) Describe(ctx context.Context, s Symbol) (d Description, err error) {
	if !s.isElement() {
		return Description(s.symbol.Describe()), nil
	}
	err = f.withGraph(ctx, func(context.Context, *loaded) error {
		d = Description(s.symbol.Describe())
		return nil
	})
	return d, err
}
