package schema

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A builtInDomain is a word that names a domain, or makes one of others.
type builtInDomain struct {
	symbol *index.Symbol
	domain *Domain
	kind   value.Kind
	parts  int
}

func newBuiltInDomain(name, signature, doc string, domain *Domain, kind value.Kind, parts int) builtInDomain {
	symbol := &index.Symbol{Name: name, Kind: index.Domain, About: func() index.Description {
		return index.Description{Signature: signature, Detail: "built-in domain", Doc: doc}
	}}
	if parts > 0 {
		symbol.Template = name + []string{1: "<$1>", 2: "<$1, $2>"}[parts]
	}
	return builtInDomain{symbol, domain, kind, parts}
}

var builtInDomains = []builtInDomain{
	newBuiltInDomain("string", "string", "Text, in double quotes and with JSON's escapes.", String, value.String, 0),
	newBuiltInDomain("int", "int", "Whole numbers of 64 bits.", Int, value.Int, 0),
	newBuiltInDomain("real", "real", "Floating-point numbers of 64 bits. An int fits too.", Real, value.Real, 0),
	newBuiltInDomain("bool", "bool", "true or false.", Bool, value.Bool, 0),
	newBuiltInDomain("set", "set<D>", "Sets of values of D, written {a, b}.", nil, value.Set, 1),
	newBuiltInDomain("list", "list<D>", "Lists of values of D, written [a, b] and indexed from 1.", nil, value.List, 1),
	newBuiltInDomain("map", "map<K, D>", "Maps from K to D, written {k: v}.", nil, value.Map, 2),
}

// otherLanguages holds what people bring along for our domains, which is too far off for "did you mean".
var otherLanguages = map[string]string{
	"integer": "int", "Integer": "int", "long": "int", "Long": "int", "boolean": "bool", "Boolean": "bool",
	"float": "real", "double": "real", "Double": "real", "number": "real", "str": "string", "text": "string",
}

// A DomainReader resolves the domains that an ER specification or a GRAL parameter writes.
type DomainReader struct {
	schema   *Schema
	file     *index.File
	elements bool
	scope    index.Scope
}

// Reader returns a reader for the domains in f. With elements, a type stands for its vertices or edges.
func (s *Schema) Reader(f *index.File, elements bool) *DomainReader {
	return &DomainReader{s, f, elements, func(yield func(*index.Symbol) bool) {
		index.Scopes(
			s.Scope(func(*Type) bool { return elements }),
			index.ScopeOf(builtInDomains, func(b builtInDomain) *index.Symbol { return b.symbol }),
			index.ScopeOf(s.Domains, func(d *Domain) *index.Symbol { return d.Symbol }),
		)(yield)
	}}
}

// Read returns the domain that a Domain node stands for, which is Invalid after any error in it.
func (r *DomainReader) Read(n syntax.Node) *Domain {
	name := n.FirstPart()
	var parts []*Domain
	for part := name.NextPart(); part.Exists(); part = part.NextPart() {
		parts = append(parts, r.Read(part))
	}
	found := r.lookup(name, len(parts) > 0)
	switch {
	case found.symbol == nil || n.Broken() || slices.Contains(parts, Invalid):
		return Invalid
	case len(parts) != found.parts:
		r.file.Report(diag.Syntax, n.Span(), "%s takes %s in angle brackets, not %d", name.Value(), diag.Count(found.parts, "domain"), len(parts))
		return Invalid
	case found.parts > 0:
		return Of(found.kind, parts...)
	}
	return found.domain
}

func (r *DomainReader) lookup(name syntax.Node, hasParts bool) (found builtInDomain) {
	s, word := r.schema, name.Value()
	if i := slices.IndexFunc(builtInDomains, func(b builtInDomain) bool { return b.symbol.Name == name.Text() }); i >= 0 {
		found = builtInDomains[i]
	}
	if found.symbol == nil || found.parts > 0 && !hasParts {
		if d := s.Domain(word); d != nil {
			found = builtInDomain{symbol: d.Symbol, domain: d}
			if d.Kind == value.Damaged {
				found.domain = Invalid
			}
		} else if t := s.Type(word); t != nil && r.elements {
			found = builtInDomain{symbol: t.Symbol, domain: Elements(t.Kind, t.Below())}
		}
	}
	switch other := s.Symbol(word); {
	case found.symbol != nil:
		r.file.Use(name, found.symbol, r.scope)
	case other != nil:
		r.file.WrongKind(name, other, r.scope, string(other.Kind), "domain")
	default:
		r.unknown(name)
	}
	return found
}

func (r *DomainReader) unknown(name syntax.Node) {
	needed := "domain"
	if r.elements {
		needed = "type or domain"
	}
	unread := r.schema.unread(r.file)
	if attribute := name.Parent().Parent(); attribute.Kind() == syntax.Attribute && !attribute.Token(":").Exists() {
		unread = unread.Or(true) // in "Gauge g" it is the name of the attribute
	}
	d := r.file.Unknown(name, r.scope, unread, "there is no %s %q", needed, name.Value())
	if ours := otherLanguages[name.Value()]; ours != "" && d.Fixes == nil {
		d.Suggest(ours, ours)
	}
}
