package greql

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// A className is the name of a class as it is written.
type className struct {
	text string
	// whole includes the package, and simple does not.
	whole, simple syntax.Span
}

func nameOf(n syntax.Node) className {
	var name className
	for part := range n.Parts() {
		name.text, name.simple = name.text+"."+part.Value(), part.Span()
	}
	name.text, name.whole = name.text[1:], n.Span().To(name.simple)
	return name
}

// split returns the package of a qualified name with its dot, and the rest.
func split(qualified string) (prefix, simple string) {
	dot := strings.LastIndexByte(qualified, '.')
	return qualified[:dot+1], qualified[dot+1:]
}

func (r *reader) addImport(n syntax.Node) {
	name := nameOf(n)
	if !n.Token("*").Exists() {
		if t := r.class(name, value.Undefined, nil); t != nil {
			r.imports = append(r.imports, t.QualifiedName())
		} else {
			r.lostImport = true
		}
		return
	}
	r.imports = append(r.imports, name.text+".")
	use := index.Occurrence{Span: name.whole, Scope: r.packageScope()}
	for symbol := range use.Scope {
		if symbol.Name == name.text {
			use.Symbol = symbol
		}
	}
	if r.File.Record(use); use.Symbol == nil {
		r.Break()
		if r.lostImport = true; !r.Schema.Unread.Has(name.text) {
			r.File.Suggest(r.File.Report(diag.UnknownName, name.whole, "there is no package %q", name.text), name.text, use.Scope)
		}
	}
}

// packageScope yields the packages that only the name of a class brings about, and then those that are declared.
func (r *reader) packageScope() index.Scope {
	return index.Scopes(index.ScopeOf(r.Schema.Types, func(t *schema.Type) *index.Symbol {
		prefix, _ := split(t.QualifiedName())
		return &index.Symbol{Name: strings.TrimSuffix(prefix, "."), Kind: index.Package, Spelling: strings.TrimSuffix(prefix, ".")}
	}), r.declared(index.Package))
}

// declared yields the symbols of a kind that the schema's file declares.
func (r *reader) declared(kind index.Kind) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		for _, o := range r.File.Occurrences {
			if o.Declares && o.Symbol != nil && o.Symbol.Kind == kind && !yield(o.Symbol) {
				return
			}
		}
	}
}

// spelling returns the shortest name of a class here.
func (r *reader) spelling(t *schema.Type) string {
	if _, simple := split(t.QualifiedName()); r.find(simple) == t {
		return simple
	}
	return t.QualifiedName()
}

// find returns the class of a name, which is absolute unless it is imported, or nil.
func (r *reader) find(name string) *schema.Type {
	candidates := []string{name}
	for _, imported := range r.imports {
		if prefix, simple := split(imported); !strings.Contains(name, ".") && (simple == "" || simple == name) {
			candidates = append(candidates, prefix+name)
		}
	}
	for _, candidate := range candidates {
		if t := r.Schema.Type(candidate); t != nil && t.QualifiedName() == candidate {
			return t
		}
	}
	return nil
}

// classScope yields the classes that fit, spelt as they must be after the prefix that is already there.
func (r *reader) classScope(prefix string, fits func(*schema.Type) bool) index.Scope {
	return index.ScopeOf(r.Schema.Types, func(t *schema.Type) *index.Symbol {
		rest, within := strings.CutPrefix(t.QualifiedName(), prefix)
		if !within || !fits(t) {
			return nil
		}
		if prefix == "" {
			rest = r.spelling(t)
		}
		return spelt(t.Symbol, rest)
	})
}

// class resolves a name to a class of a kind, or with Undefined of either. Others, which may be nil, is what else may stand there.
func (r *reader) class(name className, kind value.Kind, others index.Scope) *schema.Type {
	fits := func(t *schema.Type) bool { return kind == value.Undefined || t.Kind == kind }
	prefix, _ := split(name.text)
	use, t := index.Occurrence{Span: name.simple, Scope: r.classScope(prefix, fits)}, r.find(name.text)
	if others != nil && prefix == "" {
		use.Scope = index.Scopes(use.Scope, others)
	}
	if t != nil {
		use.Symbol = t.Symbol
	}
	r.File.Record(use)
	switch {
	case t == nil:
		r.unknownClass(name, kind, fits)
	case !fits(t):
		r.File.Report(diag.WrongKind, name.whole, "%s is %s, but %s is needed here", t.Name, diag.Article(classNoun(t.Kind)), diag.Article(classNoun(kind))).
			Relate(t.Symbol.Declaration, "%s is declared here", t.Name)
	default:
		return t
	}
	r.Break()
	return nil
}

func classNoun(kind value.Kind) string {
	if kind == value.Undefined {
		return "class"
	}
	return schema.KindName(kind) + " class"
}

// unknownClass suggests the class whose simple name is nearest, since the package is what is most often wrong.
func (r *reader) unknownClass(name className, kind value.Kind, fits func(*schema.Type) bool) {
	_, simple := split(name.text)
	if r.lostImport && simple == name.text || r.Schema.Unread.Has(simple) || r.Schema.Unread.Has(name.text) {
		return
	}
	d := r.File.Report(diag.UnknownName, name.whole, "there is no %s %q", classNoun(kind), name.text)
	classes := slices.DeleteFunc(slices.Clone(r.Schema.Types), func(t *schema.Type) bool { return !fits(t) })
	names := make([]string, len(classes))
	for i, t := range classes {
		_, names[i] = split(t.QualifiedName())
	}
	i := slices.Index(names, simple)
	if i < 0 {
		i = slices.Index(names, near.Among(simple, slices.Values(names)))
	}
	if i >= 0 {
		d.Suggest(r.spelling(classes[i]), r.spelling(classes[i]))
	}
}

// types returns the classes of a kind that a filter allows, which is all if it is absent. After an error it returns nil.
func (r *reader) types(filter syntax.Node, kind value.Kind) *schema.TypeSet {
	return r.allowed(terms(filter), kind, nil)
}

func terms(filter syntax.Node) []syntax.Node {
	return slices.DeleteFunc(parts(filter), func(n syntax.Node) bool { return n.Kind() != syntax.ClassTerm })
}

// allowed returns the classes that some term names, or all if none does, less those that a term forbids.
func (r *reader) allowed(terms []syntax.Node, kind value.Kind, others index.Scope) *schema.TypeSet {
	named, forbidden, anyNamed, sound := r.Schema.NoTypes(), r.Schema.NoTypes(), false, true
	for _, term := range terms {
		switch types := r.term(term, kind, others); {
		case types == nil:
			sound = false
		case term.Token("^").Exists():
			forbidden = forbidden.Union(types)
		default:
			named, anyNamed = named.Union(types), true
		}
	}
	if !sound {
		return nil
	}
	return r.Schema.TypesWhere(func(t *schema.Type) bool {
		return (kind == value.Undefined || t.Kind == kind) && (!anyNamed || named.Has(t.ID)) && !forbidden.Has(t.ID)
	})
}

// roots are the classes that JGraLab puts above all others.
var roots = map[string]value.Kind{"Vertex": value.Vertex, "Edge": value.Edge}

func (r *reader) term(n syntax.Node, kind value.Kind, others index.Scope) *schema.TypeSet {
	name, exact := nameOf(n.FirstPart()), n.Token("!").Exists()
	if root, is := roots[name.text]; is && (root == kind || kind == value.Undefined) && r.find(name.text) == nil {
		return r.Schema.TypesWhere(func(t *schema.Type) bool { return t.Kind == root && !exact })
	}
	t := r.class(name, kind, others)
	switch {
	case t == nil:
		return nil
	case t.Below().Incomplete():
		r.Break()
	}
	if exact {
		return r.Schema.TypesWhere(func(other *schema.Type) bool { return other == t })
	}
	return t.Below()
}
