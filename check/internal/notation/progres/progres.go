// Package progres lowers the graph schemes of PROGRES, as Kiesel, Schürr and
// Westfechtel describe them for GRAS, to the schema model and to typed GRAL.
//
// A node class is an abstract vertex type, a path a named path of GRAL, and each
// rule for a derived attribute declares that attribute once more in its own type.
package progres

import (
	"fmt"
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

type checker struct {
	file   *index.File
	schema *schema.Schema
	module *gral.Module

	members []*member
	byModel map[*schema.Attribute]*member
	// goals holds the declared goal of each path.
	goals map[*gral.Definition]schema.End
	// vague holds the spans of the ends whose cardinality is in error, and does not tell a set from one vertex.
	vague map[syntax.Span]bool
	// lostPath is set if a path has lost its name, so that it could be any.
	lostPath bool
}

// Check returns the schema that a tree declares, within the module of its paths and rules.
func Check(f *index.File, tree *syntax.Tree) *gral.Module {
	s := schema.New()
	c := &checker{
		file: f, schema: s, module: gral.NewModule(s, nil),
		byModel: map[*schema.Attribute]*member{}, goals: map[*gral.Definition]schema.End{}, vague: map[syntax.Span]bool{},
	}
	s.Declarer = declarer(f, tree.Root())

	types := map[syntax.Node]*schema.Type{}
	for n := range tree.Root().Parts() {
		if kind, isType := typeKinds[n.Kind()]; isType {
			types[n] = c.declareType(n, kind)
		}
	}
	var bounds []func(start)
	for n := range tree.Root().Parts() {
		if n.Kind() == syntax.PathRule {
			bounds = append(bounds, c.declarePath(n))
		}
	}
	for n := range tree.Root().Parts() {
		if t := types[n]; t != nil {
			c.complete(n, t)
		}
	}
	s.Finish(f)
	c.inherit()
	c.module.Build(f, func(start start) {
		for _, m := range c.members {
			c.rule(m, start)
		}
		for _, bound := range bounds {
			bound(start)
		}
	})
	return c.module
}

// A start gives the builder for a declaration.
type start = func(*gral.Declaration) *gral.Builder

var typeKinds = map[syntax.Kind]index.Kind{syntax.NodeDecl: index.VertexType, syntax.EdgeDecl: index.EdgeType}

func (c *checker) declareType(n syntax.Node, kind index.Kind) *schema.Type {
	t := c.schema.DeclareType(c.file, c.file.Declare(n.FirstPart(), kind, n))
	t.Abstract = n.First().Symbol() == "node_class"
	t.Symbol.About = func() index.Description { return t.Describe(before(n, ";"), n.Doc()) }
	return t
}

// before returns a declaration up to one of its own tokens.
func before(n syntax.Node, symbol string) string {
	text := n.Text()
	if token := n.Token(symbol); token.Exists() {
		text = text[:token.Span().Start-n.Span().Start]
	}
	return diag.Excerpt(text)
}

func (c *checker) complete(n syntax.Node, t *schema.Type) {
	if t.Kind == value.Edge {
		link := c.link(n)
		t.Links = []*schema.Link{&link}
		return
	}
	supers := n.Child(syntax.Supers)
	// What the parser skipped in the heading may have named classes.
	t.Incomplete = supers.Broken() || n.Child(syntax.Skipped).Exists() && n.Child(syntax.Skipped).Next() == n.Token(";")
	classes := c.schema.Scope(func(other *schema.Type) bool {
		return other.Abstract && other != t && (t.ID == schema.None || !other.IsA(t))
	})
	for name := range supers.Parts() {
		t.AddSuper(c.file, name, c.class(name, classes))
	}
	for part := range n.Parts() {
		if kind := part.Kind(); kind == syntax.Intrinsic || kind == syntax.Derived || kind == syntax.Redef {
			c.declareMember(part, t)
		}
	}
}

func (c *checker) class(name syntax.Node, classes index.Scope) *schema.Type {
	switch t, symbol := c.schema.Type(name.Value()), c.symbol(name.Value()); {
	case t != nil && t.Abstract:
		c.file.Use(name, t.Symbol, classes)
		return t
	case t != nil && t.Kind == value.Vertex:
		c.file.WrongKind(name, symbol, classes, "node type", "node class")
	case symbol != nil:
		c.file.WrongKind(name, symbol, classes, string(symbol.Kind), "node class")
	default:
		c.file.Unknown(name, classes, c.file.Unread.Or(c.schema.Unread.Any), "there is no node class %q", name.Value()).
			Offer(fmt.Sprintf("Declare the node class %q", name.Value()),
				c.file.Append(name.Parent().Parent().Parent(), "node_class "+syntax.QuoteName(name.Value())+"; end;"))
	}
	return nil
}

// symbol returns that of the type or path of a name, or nil.
func (c *checker) symbol(name string) *index.Symbol {
	if d := c.module.Lookup(name); d != nil {
		return d.Symbol
	}
	return c.schema.Symbol(name)
}

// resolve is Schema.ResolveType for a scheme, in which the name may be that of a path.
func (c *checker) resolve(name syntax.Node, need schema.Need) *schema.Type {
	if d := c.module.Lookup(name.Value()); d != nil {
		c.file.WrongKind(name, d.Symbol, need.Scope, "path", schema.KindName(need.Kind)+" type")
		return nil
	}
	return c.schema.ResolveType(c.file, name, need)
}

// link reads the ends of an edge type or a path.
func (c *checker) link(n syntax.Node) schema.Link {
	start := n.Child(syntax.End)
	return schema.Link{Start: c.end(start), Goal: c.end(start.NextPart())}
}

func (c *checker) end(n syntax.Node) schema.End {
	name := n.FirstPart()
	end := schema.End{Type: c.resolve(name, c.schema.Need(value.Vertex)), Max: schema.Unbounded, Span: name.Span()}
	if !c.setBounds(&end, n.Child(syntax.Bounds)) || n.Parent().Broken() {
		c.vague[end.Span] = true
	}
	return end
}

// setBounds reads a cardinality, which may be absent, and reports whether it is sound.
func (c *checker) setBounds(end *schema.End, bounds syntax.Node) bool {
	if !bounds.Exists() || bounds.Broken() {
		return !bounds.Broken()
	}
	lower, _ := strconv.Atoi(bounds.FirstPart().Text()) // too many digits give the largest int
	upper := schema.Unbounded
	if second := bounds.FirstPart().NextPart(); second.Exists() {
		upper, _ = strconv.Atoi(second.Text())
	}
	end.SetBounds(c.file, bounds.Span(), lower, upper)
	return lower <= upper
}

// declarer returns the function that appends a missing type to the file.
func declarer(f *index.File, file syntax.Node) func(string, value.Kind, *schema.Type, *schema.Type) []diag.Edit {
	return func(name string, kind value.Kind, start, goal *schema.Type) []diag.Edit {
		line := "node_type " + syntax.QuoteName(name) + "; end;"
		if kind == value.Edge {
			if start == nil || goal == nil {
				return nil
			}
			line = fmt.Sprintf("edge_type %s: %s -> %s;", syntax.QuoteName(name), syntax.QuoteName(start.Name), syntax.QuoteName(goal.Name))
		}
		return []diag.Edit{f.Append(file, line)}
	}
}
