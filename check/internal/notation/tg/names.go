package tg

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A model is a schema with what only its own graph needs to know of it. It does not change after Check.
type model struct {
	schema  *schema.Schema
	version string
	// symbols holds the classes and domains, and packages the packages, by where they lie.
	symbols  map[place]*index.Symbol
	packages map[string]*index.Symbol
	classes  map[place]*schema.Type
	// homes lists the packages that have something of each simple name.
	homes map[string][]string
	// numbers holds the classes of version 3.
	numbers map[classNumber]*schema.Type
	// slots holds the attributes of each class, and layouts the members of each record, in the order of their values.
	slots   map[*schema.Type][]*schema.Attribute
	layouts map[*schema.Domain][]int
	// misnumbered is set if the classes are not numbered as the version says.
	misnumbered bool
	// damaged is set if the schema has a syntax error.
	damaged bool
}

// A place is a qualified name in two parts, which is looked up without joining them.
type place struct{ home, simple string }

type classNumber struct {
	kind   value.Kind
	number int
}

func newModel() *model {
	return &model{
		schema: schema.New(), symbols: map[place]*index.Symbol{}, packages: map[string]*index.Symbol{}, homes: map[string][]string{},
		classes: map[place]*schema.Type{}, numbers: map[classNumber]*schema.Type{}, slots: map[*schema.Type][]*schema.Attribute{}, layouts: map[*schema.Domain][]int{},
	}
}

// locate returns the place that a name stands for within a package.
func locate(prefix, name string) place {
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		return place{name[:dot], name[dot+1:]}
	}
	return place{prefix, name}
}

func (p place) String() string {
	if p.home == "" || p.simple == "" {
		return p.simple
	}
	return p.home + "." + p.simple
}

// within writes the shortest name that stands for p within a package.
func (p place) within(prefix string) string {
	if p.home == prefix {
		return p.simple
	}
	return p.home + "." + p.simple
}

func qualify(prefix, name string) string { return locate(prefix, name).String() }

// announce notes a qualified name before anything is declared, so that it is known which simple names are unique.
func (c *checker) announce(qualified string) {
	at := locate("", qualified)
	if !slices.Contains(c.homes[at.simple], at.home) {
		c.homes[at.simple] = append(c.homes[at.simple], at.home)
	}
	c.packageSymbol(at.home)
}

// packageSymbol returns the symbol of a package, which is new, like those around it, if need be.
func (c *checker) packageSymbol(name string) *index.Symbol {
	for outer := name; outer != "" && c.packages[outer] == nil; outer = locate("", outer).home {
		symbol := &index.Symbol{Name: outer, Kind: index.Package, Spelling: outer, Fixed: "a package cannot be renamed, as its name is a part of many others"}
		symbol.About = func() index.Description {
			return index.Description{Signature: "Package " + symbol.Name, Detail: string(index.Package), Doc: c.doc(symbol, syntax.Node{})}
		}
		c.packages[outer] = symbol
	}
	return c.packages[name]
}

// declarePackage takes the first statement that opens a package for its declaration.
func (c *checker) declarePackage(n syntax.Node) {
	name := n.FirstPart()
	if !name.Exists() {
		return
	}
	symbol := c.packageSymbol(name.Value())
	use := c.file.Use(name, symbol, c.packageScope())
	if symbol != nil && symbol.Declaration.Path == "" {
		symbol.Declaration, symbol.Extent, use.Declares = c.file.At(name.Span()), n.Span(), true
	}
	if slices.Contains(strings.Split(name.Value(), "."), "") && name.Text() != "" {
		c.file.Report(diag.Syntax, name.Span(), "%q is no name of a package, which is words with single dots between them", name.Value())
	}
}

// declareName makes the symbol of a class or a domain. Its name has the package only if another has the same simple name.
func (c *checker) declareName(s statement, kind index.Kind) *index.Symbol {
	name := s.Child(syntax.Name)
	at, span := locate(s.prefix, name.Value()), index.SimpleSpan(name)
	symbol := &index.Symbol{Name: at.simple, Qualified: at.String(), Kind: kind, Declaration: c.file.At(span), Extent: s.Span(), Veto: vetoName}
	switch {
	case at.simple == "" && name.Text() != "":
		c.file.Report(diag.Syntax, name.Span(), "expected a name after %q", name.Text())
	case at.simple == "":
	default:
		c.file.Record(index.Occurrence{Span: span, Symbol: symbol, Declares: true, Verbatim: true})
	}
	if len(c.homes[at.simple]) > 1 {
		symbol.Name = symbol.Qualified
	}
	if first := c.symbols[at]; first == nil && at.simple != "" {
		c.symbols[at] = symbol
	} else if first != nil && (first.Kind == index.Schema || kind == index.Schema) {
		c.file.Duplicate(symbol, first) // the schema reports the others
	}
	return symbol
}

// scope yields the classes and domains that fit, spelt as they must be within a package, those of that package first.
func (m *model) scope(prefix string, fits func(*index.Symbol) bool) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		all := index.Scopes(
			m.schema.Scope(func(*schema.Type) bool { return true }),
			index.ScopeOf(m.schema.Domains, func(d *schema.Domain) *index.Symbol { return d.Symbol }),
			slices.Values([]*index.Symbol{m.schema.Graph.Symbol}),
		)
		for _, own := range []bool{true, false} {
			for symbol := range all {
				if symbol == nil || !fits(symbol) {
					continue
				}
				at, spelt := locate("", symbol.Qualified), *symbol
				if spelt.Spelling = at.within(prefix); (at.home == prefix) == own && !yield(&spelt) {
					return
				}
			}
		}
	}
}

func (m *model) packageScope() index.Scope {
	return func(yield func(*index.Symbol) bool) {
		for _, name := range slices.Sorted(maps.Keys(m.packages)) {
			if !yield(m.packages[name]) {
				return
			}
		}
	}
}

// resolve returns the class or domain that a name stands for within a package, or reports why there is none.
func (m *model) resolve(f *index.File, prefix string, name syntax.Node, kind index.Kind, scope index.Scope) *index.Symbol {
	symbol, what := m.symbols[locate(prefix, name.Value())], nouns[kind]
	switch {
	case symbol == nil:
		if d := m.unknown(f, prefix, name, what, scope); d != nil && kind == index.VertexType && !f.Bulk {
			d.Offer(fmt.Sprintf("Declare the vertex class %q", name.Value()), m.schema.Declarer(qualify(prefix, name.Value()), value.Vertex, nil, nil)...)
		}
	case symbol.Kind != kind:
		f.WrongKind(name, symbol, scope, nouns[symbol.Kind], what)
		return nil
	default:
		use(f, name, symbol, scope)
	}
	return symbol
}

// use records an occurrence. Here no name can stand in backquotes.
func use(f *index.File, name syntax.Node, symbol *index.Symbol, scope index.Scope) {
	f.Use(name, symbol, scope).Verbatim = true
}

var nouns = map[index.Kind]string{
	index.VertexType: "vertex class", index.EdgeType: "edge class", index.Schema: "graph class", index.Domain: "domain",
}

// unknown reports a name that is not declared. It returns nil where that follows from another error.
func (m *model) unknown(f *index.File, prefix string, name syntax.Node, what string, scope index.Scope) *diag.Diagnostic {
	at := locate(prefix, name.Value())
	if name.Broken() {
		return nil
	}
	f.Use(name, nil, scope)
	hides := func(word string) bool { return word != "" && (m.schema.Unread.Has(word) || f.Unread.Has(word)) }
	if name.Text() == "" || hides(at.simple) || hides(at.home) || hides(at.String()) {
		return nil
	}
	d := f.Report(diag.UnknownName, name.Span(), "there is no %s %q", what, name.Value())
	if at.home != "" && at.simple == name.Value() {
		d.Message += " in the package " + at.home
	}
	if homes := m.homes[at.simple]; len(homes) > 0 {
		spelling := place{homes[0], at.simple}.within(prefix)
		d.Suggest(spelling, spelling)
	} else {
		f.Suggest(d, at.simple, scope)
	}
	return d
}

func vetoWord(name string) error {
	if !syntax.IsWord(name) {
		return fmt.Errorf("a name in a .tg file is one word of letters, digits and underscores, which %q is not", name)
	}
	return nil
}

func vetoName(name string) error {
	if builtIn(name) != nil {
		return fmt.Errorf("%s is a built-in domain", name)
	}
	return vetoWord(name)
}
