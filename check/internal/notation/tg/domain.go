package tg

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A builtInDomain is a word that names a domain, or makes one of others.
type builtInDomain struct {
	name, parameters, doc string
	domain                *schema.Domain
	kind                  value.Kind
	parts                 int
}

var builtInDomains = []builtInDomain{
	{name: "String", doc: "Text, in double quotes.", domain: schema.String},
	{name: "Integer", doc: "Whole numbers of 32 bits.", domain: schema.Int32},
	{name: "Long", doc: "Whole numbers of 64 bits.", domain: schema.Int},
	{name: "Double", doc: "Floating-point numbers of 64 bits, with NaN and Infinity.", domain: schema.Real},
	{name: "Boolean", doc: "t or f.", domain: schema.Bool},
	{name: "List", parameters: "<D>", doc: "Lists of values of D, written [a b].", kind: value.List, parts: 1},
	{name: "Set", parameters: "<D>", doc: "Sets of values of D, written {a b}.", kind: value.Set, parts: 1},
	{name: "Map", parameters: "<K, D>", doc: "Maps from K to D, written {k - a l - b}.", kind: value.Map, parts: 2},
}

// builtIn returns the built-in domain of a name that needs no parameters, or nil. A class may well be called Map.
func builtIn(name string) *builtInDomain {
	if b := builtInOrGeneric(name); b != nil && b.parts == 0 {
		return b
	}
	return nil
}

func builtInOrGeneric(name string) *builtInDomain {
	if i := slices.IndexFunc(builtInDomains, func(b builtInDomain) bool { return b.name == strings.TrimPrefix(name, ".") }); i >= 0 {
		return &builtInDomains[i]
	}
	return nil
}

func (b builtInDomain) symbol() *index.Symbol {
	symbol := &index.Symbol{Name: b.name, Kind: index.Domain, About: func() index.Description {
		return index.Description{Signature: b.name + b.parameters, Detail: "built-in domain", Doc: b.doc}
	}}
	if b.parts > 0 {
		symbol.Template = b.name + []string{1: "<$1>", 2: "<$1, $2>"}[b.parts]
	}
	return symbol
}

// spell writes a domain as a .tg file does.
func spell(d *schema.Domain) string {
	parts := make([]string, len(d.Parts))
	for i, part := range d.Parts {
		parts[i] = spell(part)
	}
	for _, b := range builtInDomains {
		switch {
		case b.domain == d:
			return b.name
		case b.parts > 0 && b.kind == d.Kind:
			return b.name + "<" + strings.Join(parts, ", ") + ">"
		}
	}
	return d.Name
}

// domain returns the domain that a Domain node stands for, which is Invalid after any error in it.
func (c *checker) domain(prefix string, n syntax.Node) *schema.Domain {
	name := n.FirstPart()
	var parts []*schema.Domain
	for part := name.NextPart(); part.Exists(); part = part.NextPart() {
		parts = append(parts, c.domain(prefix, part))
	}
	scope := index.Scopes(index.ScopeOf(builtInDomains, builtInDomain.symbol), c.scope(prefix, isKind(index.Domain)))
	found := builtInOrGeneric(name.Value())
	if own := c.symbols[locate(prefix, name.Value())]; found != nil && (found.parts == 0 || parts != nil || own == nil || own.Kind != index.Domain) {
		c.file.Use(name, found.symbol(), scope)
	} else if symbol := c.resolve(c.file, prefix, name, index.Domain, scope); symbol != nil {
		found = &builtInDomain{domain: c.schema.Domain(symbol.Name)}
	} else {
		return schema.Invalid
	}
	switch {
	case n.Broken() || slices.Contains(parts, schema.Invalid):
		return schema.Invalid
	case len(parts) != found.parts:
		c.file.Report(diag.Syntax, n.Span(), "%s takes %s in angle brackets, not %d", name.Value(), diag.Count(found.parts, "domain"), len(parts))
		return schema.Invalid
	case parts != nil:
		return schema.Of(found.kind, parts...)
	}
	return found.domain
}

func isKind(kind index.Kind) func(*index.Symbol) bool {
	return func(s *index.Symbol) bool { return s.Kind == kind }
}

// member makes the symbol of an attribute or a component, and reads its domain.
func (c *checker) member(prefix string, n syntax.Node) (*index.Symbol, *schema.Domain) {
	name, domain := n.FirstPart(), schema.Invalid
	symbol := c.declareWord(name, index.Attribute, n)
	// Without the colon, what stands in the place of the domain may be no domain at all.
	if n.Token(":").Exists() {
		domain = c.domain(prefix, name.NextPart())
	}
	symbol.About = func() index.Description {
		d := index.Description{Signature: diag.Excerpt(n.Text()), Detail: spell(domain), Doc: n.Doc()}
		if symbol.Parent != nil {
			d.Add("attribute of", symbol.Parent.Name)
		}
		return d
	}
	return symbol, domain
}

func (c *checker) components(s statement, record *schema.Domain) {
	for n := range s.Child(syntax.Body).Parts() {
		symbol, domain := c.member(s.prefix, n)
		record.Incomplete = record.Incomplete || record.Member(symbol.Name) != nil
		record.DeclareMember(c.file, symbol, domain)
		symbol.Veto = func(name string) error { return c.vetoComponent(record, symbol, name) }
		if written := n.Child(syntax.String); written.Exists() && !n.Broken() {
			c.file.Report(diag.Syntax, written.Span(), "a component of a record has no default; give one to the attribute that holds the record")
		}
	}
	c.layouts[record] = componentOrder(record, nil, "")
}

func (c *checker) attributes(s statement, t *schema.Type) {
	body := s.Child(syntax.Body)
	for n := range body.Parts() {
		symbol, domain := c.member(s.prefix, n)
		before := len(t.Own)
		a := t.DeclareAttribute(c.file, symbol, domain)
		t.LostAttribute = t.LostAttribute || len(t.Own) == before
		symbol.Veto = func(name string) error { return c.vetoAttribute(a, name) }
		if written := n.Child(syntax.String); written.Exists() && !n.Broken() {
			c.defaults = append(c.defaults, declared[*schema.Attribute]{statement{Node: written}, a})
		}
	}
	t.LostAttribute = t.LostAttribute || body.Broken() || s.Child(syntax.Skipped).Exists()
}
