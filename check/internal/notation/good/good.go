// Package good lowers GOOD schemas in the paper's set notation to the schema model, and writes them.
package good

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

type checker struct {
	file   *index.File
	root   syntax.Node
	schema *schema.Schema

	labels map[string]*label.Label
	// contested holds the labels that were declared twice, whose uses may mean either declaration.
	contested map[string]bool
	// statements holds the first statement for each label set, and for "P".
	statements map[string]syntax.Node
	// productions and printSets hold the first for each label.
	productions, printSets map[string]syntax.Node
	// places holds, for each name, where it is used.
	places  map[string]place
	unknown []unknown
	// misspelt holds the unknown names that are taken to mean a label that is unused otherwise.
	misspelt map[string]bool
	// lostEdges is set if damage may hide a pair of a production, and lostPrintSet if it may hide a print set.
	lostEdges, lostPrintSet bool
}

// Check returns the schema that a tree specifies, within a module without declarations.
func Check(f *index.File, tree *syntax.Tree) *gral.Module {
	c := &checker{
		file: f, root: tree.Root(), schema: schema.New(),
		labels: map[string]*label.Label{}, contested: map[string]bool{}, places: map[string]place{}, misspelt: map[string]bool{},
		statements: map[string]syntax.Node{}, productions: map[string]syntax.Node{}, printSets: map[string]syntax.Node{},
	}
	c.schema.Declarer = c.declarer
	for n := range c.root.Parts() {
		c.collect(n)
	}
	for n := range c.root.Parts() {
		switch n.Kind() {
		case syntax.Productions:
			for production := range n.FirstPart().Parts() {
				c.production(production, n == c.statements["P"])
			}
		case syntax.PrintSet:
			c.printSet(n)
		default:
		}
	}
	c.checkUse()
	c.offerDeclarations()
	c.schema.Finish(f)
	return gral.NewModule(c.schema, nil)
}

// collect declares the labels of a statement, and notes what it is about.
func (c *checker) collect(n syntax.Node) {
	switch n.Kind() {
	case syntax.LabelSet:
		c.labelSet(n)
	case syntax.Productions:
		c.claimStatement("P", n)
		c.lostEdges = c.lostEdges || n.FirstPart().Broken()
		for production := range n.FirstPart().Parts() {
			keepFirst(c.productions, production)
		}
	case syntax.PrintSet:
		keepFirst(c.printSets, n)
	case syntax.Unknown:
		c.lostEdges = c.lostEdges || !c.statements["P"].Exists()
	default:
	}
	if cutShort := n.NextPart().Kind() == syntax.EOF && !n.Token(";").Exists() && !n.Token(".").Exists(); cutShort {
		c.lostPrintSet, c.lostEdges = true, c.lostEdges || !c.statements["P"].Exists()
	}
}

func keepFirst(firsts map[string]syntax.Node, n syntax.Node) {
	if name := n.FirstPart().Value(); !firsts[name].Exists() {
		firsts[name] = n
	}
}

// claimStatement reports whether n is the first statement for a set, and if not, says so.
func (c *checker) claimStatement(set string, n syntax.Node) bool {
	first, repeated := c.statements[set]
	if !repeated {
		c.statements[set] = n
	} else if n.Token("=").Exists() {
		c.file.Report(diag.DuplicateName, n.First().Span(), "%s is already given; put all its members into one statement", set).
			Relate(c.file.At(first.First().Span()), "the first statement for %s", set)
	}
	return !repeated
}

func (c *checker) labelSet(n syntax.Node) {
	set, names := label.Set(n.First().Symbol()), n.FirstPart()
	isFirst := c.claimStatement(string(set), n)
	c.schema.Unread.Any = c.schema.Unread.Any || lacksMember(names)
	for name := range names.Parts() {
		first := c.labels[name.Value()]
		switch {
		case first == nil:
			l := label.Declare(c.file, c.schema, c.file.Declare(name, set.Kind(), name), set, func() string { return documentation(name) })
			if l.ID != schema.None {
				c.labels[l.Name] = l
			}
		case isFirst || first.Set != set:
			c.contested[first.Name] = first.Set != set
			c.file.Report(diag.DuplicateName, name.Span(), "%q is already declared, as %s", first.Name, diag.Article(first.Set.Noun())).
				Relate(first.Symbol.Declaration, "the first declaration of %s", first.Name)
			fallthrough
		default:
			c.file.Use(name, first.Symbol, nil)
		}
	}
}

// lacksMember reports whether a set has no member between its brace or a comma, and a comma or the end of the text.
func lacksMember(set syntax.Node) bool {
	awaited := true
	for child := range set.Children() {
		if awaited && child.Symbol() == "," {
			return true
		}
		awaited = child.Symbol() == "," || child.Symbol() == "{"
	}
	return awaited
}

// documentation returns the comment above a label, or else above a statement that declares only this label.
func documentation(name syntax.Node) string {
	set := name.Parent()
	if doc := name.Doc(); doc != "" || set.FirstPart() != name || name.NextPart().Exists() {
		return doc
	}
	return set.Parent().Doc()
}

func (c *checker) production(n syntax.Node, inFirstStatement bool) {
	name := n.FirstPart()
	start := c.resolve(name, atStart, c.lacking(c.productions, label.NonPrintable, name))
	first := c.productions[name.Value()]
	if first != n && inFirstStatement && !n.Broken() && !first.Broken() {
		c.file.Report(diag.DuplicateProduction, name.Span(), "%s already has a production; put all its edges into one", name.Value()).
			Relate(c.file.At(first.FirstPart().Span()), "the first production of %s", name.Value())
	}
	pairs := map[string]syntax.Node{}
	for pair := range name.NextPart().Parts() {
		keepFirst(pairs, pair)
	}
	for pair := range name.NextPart().Parts() {
		c.edge(pair, start, pairs)
	}
}

// lacking yields the labels of a set that have no entry yet, and the one that name stands for.
func (c *checker) lacking(entries map[string]syntax.Node, set label.Set, name syntax.Node) index.Scope {
	return c.schema.Scope(func(t *schema.Type) bool {
		return c.labels[t.Name].Set == set && (!entries[t.Name].Exists() || t.Name == name.Value())
	})
}

func (c *checker) edge(pair syntax.Node, start *label.Label, pairs map[string]syntax.Node) {
	name := pair.FirstPart()
	edge := c.resolve(name, atEdge, index.Scopes(c.lacking(pairs, label.Functional, name), c.lacking(pairs, label.NonFunctional, name)))
	goal := c.resolve(name.NextPart(), atGoal, c.schema.Scope(func(t *schema.Type) bool { return t.Symbol.Kind == index.VertexType }))
	if first := pairs[name.Value()]; first != pair && !pair.Parent().Broken() {
		c.file.Report(diag.DuplicateEdge, name.Span(), "this production already has the edge label %s; it can lead to only one node label", name.Value()).
			Relate(c.file.At(first.Span()), "the first %s edge", name.Value())
	}
	if edge != nil {
		edge.Link(start, goal)
	}
}

func (c *checker) printSet(n syntax.Node) {
	name, prints := n.FirstPart(), n.Child(syntax.Set)
	l := c.resolve(name, atPrintSet, c.lacking(c.printSets, label.Printable, name))
	c.lostPrintSet = c.lostPrintSet || c.labels[name.Value()] == nil
	first := c.printSets[name.Value()]
	if first != n && !name.Broken() {
		c.file.Report(diag.DuplicateName, name.Span(), "π(%s) is already given; put all its print labels into one statement", name.Value()).
			Relate(c.file.At(first.FirstPart().Span()), "the first π(%s)", name.Value())
	}
	domain := schema.Strings("π(" + name.Value() + ")")
	switch {
	case l == nil:
	case first != n:
		l.Own[0].Domain = schema.String // either statement may be the one that is meant
	case prints.Exists():
		domain = l.Restrict()
	}
	domain.Incomplete = n.Broken()
	for written := range prints.Parts() {
		label.DeclarePrint(c.file, domain, written, written.Value())
	}
}
