// Package goodg checks GOOD schema grammars, lowers them to the schema model, and writes them.
//
// The meta grammar is data, in meta.goodg. Each rule is derived from it by itself, so that
// a mistake stays within its rule. The rules are then placed in the slots that the meta
// grammar has for them, which shows what is repeated, missing or out of order. The context
// conditions compare the labels that the derivations found.
package goodg

import (
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

type checker struct {
	file   *index.File
	tree   *syntax.Tree
	schema *schema.Schema
	rules  []*rule

	// initial holds the rules that a grammar has once, by their form.
	initial map[string]*rule
	// enumerated holds the first member of the enumeration for each label.
	enumerated map[string]*token
	groups     map[string]*group
	// ordered holds the groups in the order of the text.
	ordered []*group
	// last holds the last rule that was placed in each section.
	last map[int]*rule

	edgeRules map[specification]*rule
	// firstEdgeRule holds the first sound rule for each edge label, which decides its kind.
	firstEdgeRule map[string]*rule
	mentioned     map[specification]bool
	// goals holds the end labels of the edge rules.
	goals map[string]bool
	// leaving holds the edge rules of each start label.
	leaving map[string][]specification
	// excused holds the edge rules that a mistake in an edge list keeps from being mentioned.
	excused map[*rule]bool

	labels map[string]*label.Label
	// hidden holds the names in rules that are too damaged to be placed.
	hidden index.Unread
	// unplaced is set if there is such a rule, and cutShort if the text ends within a rule.
	unplaced, cutShort bool
}

// Check returns the schema that a grammar denotes, within a module without declarations.
func Check(f *index.File, tree *syntax.Tree) *gral.Module {
	c := &checker{
		file: f, tree: tree, schema: schema.New(),
		initial: map[string]*rule{}, enumerated: map[string]*token{}, groups: map[string]*group{}, last: map[int]*rule{},
		edgeRules: map[specification]*rule{}, firstEdgeRule: map[string]*rule{}, mentioned: map[specification]bool{},
		goals: map[string]bool{}, leaving: map[string][]specification{}, excused: map[*rule]bool{}, labels: map[string]*label.Label{},
	}
	c.schema.Declarer = c.declarer
	c.deriveRules()
	c.placeRules()
	c.declareLabels()
	c.reserveOccurrences()
	for _, r := range c.rules {
		c.checkShape(r)
		c.checkConditions(r)
		c.record(r)
	}
	c.checkOrder()
	c.checkPresence()
	c.checkEdges()
	c.lower()
	c.schema.Finish(f)
	return gral.NewModule(c.schema, nil)
}

func (c *checker) deriveRules() {
	d, slot := &deriver{}, 0
	for n := range c.tree.Root().Parts() {
		if n.Kind() == syntax.EOF {
			break
		}
		r := d.newRule(n, slot)
		r.position, c.rules = len(c.rules), append(c.rules, r)
		if r.begun() {
			slot = min(r.form.slot+1, len(meta().slots)-1)
		}
		c.cutShort = !r.node.Token(".").Exists()
	}
}

// declareLabels declares a node label at the first rule of its group, and an edge label at its first edge rule.
func (c *checker) declareLabels() {
	for _, g := range c.ordered {
		set, first := label.NonPrintable, g.first()
		if content := g.content(); content != nil && content.is(printSetRule) {
			set = label.Printable
		}
		g.label = c.declare(g.name, set, first, g.token())
	}
	for _, r := range c.rules {
		name := r.edge.label
		if !r.placed || !r.is(edgeRule) || c.isEdgeLabel(name) {
			continue
		}
		set := label.NonFunctional
		if functional, _ := c.functional(name); functional {
			set = label.Functional
		}
		at := &r.head.tokens[1]
		if at.text != name {
			at = r.body.with(edgeLabel)[0]
		}
		c.declare(name, set, r, at)
	}
}

func (c *checker) isEdgeLabel(name string) bool {
	return c.labels[name] != nil && c.labels[name].Set.Kind() == index.EdgeType
}

func (c *checker) declare(name string, set label.Set, in *rule, at *token) *label.Label {
	symbol := &index.Symbol{Name: name, Kind: set.Kind(), Declaration: c.file.At(at.span()), Extent: in.node.Span()}
	c.labels[name] = label.Declare(c.file, c.schema, symbol, set, in.node.Doc)
	return c.labels[name]
}

// lower gives the labels their print sets and links, and marks what a mistake leaves open.
func (c *checker) lower() {
	for _, g := range c.ordered {
		content := g.content()
		g.label.Incomplete = content == nil || !content.sound() && len(content.body.tokens) == 0
		if content != nil && content.is(printSetRule) && content.body.with(anyPrintLabel) == nil {
			domain := g.label.Restrict()
			domain.Incomplete = !content.sound()
			for _, t := range content.body.with(printLabel) {
				label.DeclarePrint(c.file, domain, t.node, t.text)
			}
		}
	}
	for _, r := range c.rules {
		if r.placed && r.is(edgeRule) && c.isEdgeLabel(r.edge.label) {
			edge := c.labels[r.edge.label]
			if c.mentioned[r.edge] {
				edge.Link(c.nodeLabel(r.edge.start), c.nodeLabel(r.edge.goal))
			}
			edge.Incomplete = edge.Incomplete || !r.sound() || c.excused[r] || c.file.Unread.Has(edge.Name)
		}
	}
	c.schema.Unread.Any = c.schema.Unread.Any || c.cutShort
}

func (c *checker) nodeLabel(name string) *label.Label {
	if g := c.groups[name]; g != nil {
		return g.label
	}
	return nil
}
