// Package er lowers ER specifications to the schema model.
package er

import (
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

type checker struct {
	file     *index.File
	schema   *schema.Schema
	domains  *schema.DomainReader
	entities index.Scope

	types    []declared[*schema.Type]
	records  []declared[*schema.Domain]
	defaults []declared[*schema.Attribute]
}

type declared[T any] struct {
	node  syntax.Node
	model T
}

// Check returns the schema that a tree specifies, within the module of its GRAL declarations.
func Check(f *index.File, tree *syntax.Tree) *gral.Module {
	s := schema.New()
	c := &checker{file: f, schema: s, domains: s.Reader(f, false), entities: s.KindScope(value.Vertex)}
	s.Declarer = declarer(f, tree.Root())
	c.reserve(tree.Root())

	for n := range tree.Root().Parts() {
		c.declare(n)
	}
	for _, record := range c.records {
		c.components(record.node, record.model)
	}
	for _, t := range c.types {
		c.supers(t.node, t.model)
		c.ends(t.node, t.model)
		c.attributes(t.node, t.model)
	}
	for _, d := range c.defaults {
		d.model.Default = schema.ReadValue(f, d.node, d.model.Domain)
	}
	s.Finish(f)
	return gral.Read(f, tree.Root(), s, nil)
}

func (c *checker) reserve(file syntax.Node) {
	types, attributes := 0, 0
	for n := range file.Parts() {
		if body := n.Child(syntax.Body); body.Exists() {
			types++
			for range body.Parts() {
				attributes++
			}
		}
	}
	c.schema.Reserve(types, attributes)
	c.types = make([]declared[*schema.Type], 0, types)
}

func (c *checker) declare(n syntax.Node) {
	switch n.Kind() {
	case syntax.Spec:
		c.declareSpec(n)
	case syntax.DomainDecl:
		c.declareDomain(n)
	case syntax.Entity:
		c.declareType(n, index.VertexType)
	case syntax.Relation:
		c.declareType(n, index.EdgeType)
	default:
	}
}

func (c *checker) declareSpec(n syntax.Node) {
	graph, symbol := c.schema.Graph, c.file.Declare(n.FirstPart(), index.Schema, n)
	if graph.Symbol != nil {
		c.file.Report(diag.DuplicateName, n.First().Span().To(symbol.Declaration.Span), "there is already a spec, %s", graph.Symbol.Name).
			Relate(graph.Symbol.Declaration, "the first spec")
		return
	}
	c.schema.Name, graph.Symbol = symbol.Name, symbol
	symbol.About = func() index.Description { return graph.Describe(heading(n), n.Doc()) }
	c.types = append(c.types, declared[*schema.Type]{n, graph})
}

var aggregations = map[string]schema.Aggregation{"aggregation": schema.Shared, "composition": schema.Composite}

func (c *checker) declareType(n syntax.Node, kind index.Kind) {
	t, keyword := c.schema.DeclareType(c.file, c.file.Declare(n.FirstPart(), kind, n)), n.First()
	if t.Abstract = keyword.Symbol() == "abstract"; t.Abstract {
		keyword = keyword.Next()
	}
	t.Aggregation = aggregations[keyword.Symbol()]
	t.Symbol.About = func() index.Description { return t.Describe(heading(n), n.Doc()) }
	c.types = append(c.types, declared[*schema.Type]{n, t})
}

// heading returns a declaration up to its body.
func heading(n syntax.Node) string {
	return diag.Excerpt(n.Text()[:max(n.Child(syntax.Body).Span().Start-n.Span().Start, 0)])
}

func (c *checker) declareDomain(n syntax.Node) {
	definition, kind := n.FirstPart().NextPart(), value.Damaged
	switch definition.Kind() {
	case syntax.Enum:
		kind = value.Enum
	case syntax.Body:
		kind = value.Record
	default:
	}
	d := c.schema.DeclareDomain(c.file, c.file.Declare(n.FirstPart(), index.Domain, n), kind)
	d.Incomplete = definition.Broken()
	d.Symbol.About = func() index.Description {
		return index.Description{Signature: gral.Shorten(n.Text()), Detail: definition.First().Text(), Doc: n.Doc()}
	}
	if kind == value.Record {
		c.records = append(c.records, declared[*schema.Domain]{definition, d})
		return
	}
	for name := range definition.Parts() {
		literal := c.file.Declare(name, index.Literal, name)
		literal.About = func() index.Description {
			return index.Description{Signature: literal.Name + ": " + d.Name, Detail: d.Name, Doc: name.Doc()}
		}
		c.schema.DeclareLiteral(c.file, d, literal)
	}
}

func (c *checker) components(body syntax.Node, record *schema.Domain) {
	for n := range body.Parts() {
		name := n.FirstPart()
		symbol, domain := c.file.Declare(name, index.Attribute, n), c.domains.Read(name.NextPart())
		symbol.About = func() index.Description {
			return index.Description{Signature: symbol.Name + ": " + domain.String(), Detail: domain.String(), Doc: n.Doc()}
		}
		if symbol.Name != "" {
			record.DeclareMember(c.file, symbol, domain)
		}
		if written := name.NextPart().NextPart(); written.Exists() && !n.Broken() {
			c.file.Report(diag.Syntax, written.Span(), "a component of a record has no default; give one to the attribute that holds the record")
		}
	}
}

func (c *checker) supers(n syntax.Node, t *schema.Type) {
	supers := n.Child(syntax.Supers)
	// What the parser skipped before the body may have named supertypes.
	t.Incomplete = supers.Broken() || n.Child(syntax.Body).First().Kind() == syntax.Skipped
	if !supers.Exists() {
		return
	}
	need := schema.Need{Kind: t.Kind, Scope: c.schema.Scope(func(other *schema.Type) bool {
		return other.Kind == t.Kind && other != t && (t.ID == schema.None || !other.IsA(t))
	})}
	for name := range supers.Parts() {
		t.AddSuper(c.file, name, c.schema.ResolveType(c.file, name, need))
	}
}

func (c *checker) ends(n syntax.Node, t *schema.Type) {
	if t.Kind != value.Edge {
		return
	}
	start := n.Child(syntax.End)
	t.Links = []*schema.Link{{Start: c.end(start, t, schema.In), Goal: c.end(start.NextPart(), t, schema.Out)}}
}

// endScope yields the entities that the super-relationships of t allow at the end that a direction leads to.
func (c *checker) endScope(t *schema.Type, d schema.Direction) index.Scope {
	if len(t.Supers) == 0 {
		return c.entities
	}
	return c.schema.Scope(func(entity *schema.Type) bool {
		for _, super := range t.Supers {
			for _, link := range super.Links {
				if _, end := link.Ends(d); end.Type != nil && !entity.IsA(end.Type) {
					return false
				}
			}
		}
		return entity.Kind == value.Vertex
	})
}

func (c *checker) end(n syntax.Node, t *schema.Type, d schema.Direction) schema.End {
	name, need := n.FirstPart(), schema.Need{Kind: value.Vertex, Scope: c.endScope(t, d)}
	end := schema.End{Type: c.schema.ResolveType(c.file, name, need), Max: schema.Unbounded, Span: name.Span()}
	if bounds := n.Child(syntax.Bounds); bounds.FirstPart().Exists() && !bounds.Broken() {
		lower := number(bounds.FirstPart())
		upper := lower
		if second := bounds.FirstPart().NextPart(); second.Exists() {
			upper = number(second)
		} else if bounds.Token("*").Exists() {
			upper = schema.Unbounded
		}
		end.SetBounds(c.file, bounds.Span(), lower, upper)
	}
	if role := n.Child(syntax.Role); role.Exists() {
		symbol := c.file.Declare(role.FirstPart(), index.Role, role)
		end.Role, symbol.Parent = symbol.Name, t.Symbol
		symbol.About = func() index.Description {
			return index.Description{Signature: diag.Excerpt(n.Text()), Detail: name.Value(), Doc: "An end of " + t.Name + "."}
		}
	}
	return end
}

// number reads a bound. One with too many digits is as good as unbounded.
func number(n syntax.Node) int {
	bound, _ := strconv.Atoi(n.Text())
	return bound
}

func (c *checker) attributes(declaration syntax.Node, t *schema.Type) {
	for n := range declaration.Child(syntax.Body).Parts() {
		name := n.FirstPart()
		domain := schema.Invalid
		// After a lost word, what stands in the place of the domain may be no domain at all.
		if written := name.NextPart(); !name.Broken() {
			domain = c.domains.Read(written)
		}
		a := t.DeclareAttribute(c.file, c.file.Declare(name, index.Attribute, n), domain)
		a.Symbol.About = func() index.Description { return a.Describe(n.Doc()) }
		if written := name.NextPart().NextPart(); written.Exists() {
			c.defaults = append(c.defaults, declared[*schema.Attribute]{written, a})
		}
	}
}

// declarer returns the function that appends a missing type to the file.
func declarer(f *index.File, file syntax.Node) func(string, value.Kind, *schema.Type, *schema.Type) []diag.Edit {
	return func(name string, kind value.Kind, start, goal *schema.Type) []diag.Edit {
		words := []string{"entity", syntax.QuoteName(name)}
		if kind == value.Edge {
			if start == nil || goal == nil {
				return nil
			}
			words = []string{"relationship", words[1] + ":", syntax.QuoteName(start.Name), "->", syntax.QuoteName(goal.Name)}
		}
		return []diag.Edit{f.Append(file, strings.Join(words, " ")+";")}
	}
}
