// Package tg lowers JGraLab's .tg files: a schema, and maybe a graph after it.
//
// The schema is checked from its tree, like any other. The graph is streamed through
// package graphfile, by a notation that is made for that schema, since an element
// names its class by a number or within a package, and gives its values without names.
package tg

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/greql"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// GraphStart returns where the graph of a text begins, or the length of a text that has none.
// The bare word Graph may yet become GraphClass, and does not count. A vertex does, so that
// a damaged Graph statement does not make a schema of the elements.
func GraphStart(text *syntax.Text) int {
	for reader := syntax.NewReader(syntax.TG, text, 0, 0, syntax.NoCursor); ; {
		switch n := reader.Next().Root(); {
		case n.Kind() == syntax.GraphHead && n.FirstPart().Kind() == syntax.String, n.Kind() == syntax.NumberedVertex:
			return n.Span().Start
		case n.Kind() == syntax.EOF:
			return text.Len()
		}
	}
}

// SchemaName returns the name that a text gives its schema, or "".
func SchemaName(text *syntax.Text) string {
	reader := syntax.NewReader(syntax.TG, text, 0, 0, syntax.NoCursor)
	if reader.Next().Root().Kind() == syntax.FormatVersion {
		if n := reader.Next().Root(); n.Kind() == syntax.SchemaName {
			return n.FirstPart().Value()
		}
	}
	return ""
}

type checker struct {
	*model
	file *index.File
	// hasGraph is set if elements follow, whose values depend on the order of names.
	hasGraph bool

	types    []declared[*schema.Type]
	records  []declared[*schema.Domain]
	defaults []declared[*schema.Attribute]
	docs     map[*index.Symbol][]string
}

// A statement is one of the schema, with the package that its simple names lie in.
type statement struct {
	syntax.Node
	prefix string
}

type declared[T any] struct {
	statement
	model T
}

// Check returns the schema that a tree specifies, within the module of its constraints,
// and the reader of the graph that starts where the tree ends.
func Check(f *index.File, tree *syntax.Tree, hasGraph bool) (*gral.Module, *graphfile.Notation) {
	c := &checker{model: newModel(), file: f, hasGraph: hasGraph, docs: map[*index.Symbol][]string{}}
	c.damaged = tree.Root().Broken()
	c.checkOutline(tree.Root())
	statements := c.statements(tree.Root())
	c.schema.Declarer = c.declarer(tree.Root(), statements)
	for _, s := range statements {
		c.declare(s)
	}
	for _, record := range c.records {
		c.components(record.statement, record.model)
	}
	for _, class := range c.types {
		c.supers(class.statement, class.model)
		c.ends(class.statement, class.model)
		c.attributes(class.statement, class.model)
	}
	for _, d := range c.defaults {
		d.model.Default = c.readDefault(f, d.Node, d.model.Domain)
	}
	for _, s := range statements {
		c.comment(s)
	}
	c.checkInheritance()
	c.schema.Finish(f)
	c.checkRoles()
	c.arrange()
	module := gral.NewModule(c.schema, nil)
	greql.Check(f, module, c.constraints())
	return module, c.notation(tree.Root().Span().End)
}

// constraints returns those of all classes. Each speaks of the whole graph, whichever class it stands on.
func (c *checker) constraints() (constraints []greql.Constraint) {
	for _, class := range c.types {
		for n := range class.Parts() {
			if message := n.FirstPart(); n.Kind() == syntax.ClassConstraint && !n.Broken() {
				constraints = append(constraints, greql.Constraint{Node: n, Message: message, Predicate: message.NextPart(), Query: message.NextPart().NextPart()})
			}
		}
	}
	return constraints
}

// statements gives each statement its package, and notes all names that are declared.
func (c *checker) statements(file syntax.Node) (statements []statement) {
	prefix := ""
	for n := range file.Parts() {
		switch n.Kind() {
		case syntax.PackageDecl:
			prefix = n.FirstPart().Value()
			c.declarePackage(n)
		case syntax.GraphClass:
			c.announce(n.Child(syntax.Name).Value())
		case syntax.EnumDomain, syntax.RecordDomain, syntax.VertexClass, syntax.EdgeClass:
			c.announce(qualify(prefix, n.Child(syntax.Name).Value()))
		case syntax.Unknown:
			// It may be the older format, or a package that has lost its keyword, so that any name may lie elsewhere.
			if first := n.First(); first.Kind() == syntax.Stray || first.First().Kind() == syntax.Name && !first.First().Next().Exists() {
				c.schema.Unread.Any = true
			}
		default:
		}
		statements = append(statements, statement{n, prefix})
	}
	return statements
}

var opening = []struct {
	kind    syntax.Kind
	example string
}{
	{syntax.FormatVersion, `"TGraph 2;"`}, {syntax.SchemaName, `"Schema package.Name;"`}, {syntax.GraphClass, `"GraphClass Name;"`},
}

// checkOutline reports the first statement that is missing or out of place.
func (c *checker) checkOutline(file syntax.Node) {
	next := 0
	for n := range file.Parts() {
		switch kind := n.Kind(); {
		case next < len(opening) && kind == opening[next].kind:
			next++
		case kind == syntax.CommentDecl && next > 1:
		case next < len(opening):
			if !c.damaged {
				c.file.Report(diag.Syntax, headOf(n), "expected %s here; a .tg file begins with TGraph, Schema and GraphClass", opening[next].example)
			}
			return
		case n.Broken():
		case kind == syntax.FormatVersion || kind == syntax.SchemaName || kind == syntax.GraphClass:
			c.file.Report(diag.DuplicateName, headOf(n), "a .tg file has only one %s statement", n.First().Text())
		case kind == syntax.NumberedEdge && !c.damaged:
			c.file.Report(diag.Syntax, headOf(n), "an element must come after the Graph statement")
			return
		}
	}
}

// headOf returns where the first token of a statement is.
func headOf(n syntax.Node) syntax.Span {
	if n.First().Exists() {
		return n.First().Span()
	}
	return n.Span()
}
