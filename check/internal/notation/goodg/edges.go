package goodg

import (
	"fmt"
	"iter"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A specification is an edge specification: the non-terminal of an edge rule.
type specification struct{ start, label, goal string }

func (s specification) String() string { return s.start + " " + s.label + " " + s.goal }

// A mention is a member of an edge list. Its specification starts with the label of the group, whatever is written.
type mention struct {
	specification
	tokens [3]*token
	// foreign is set if it is written with another start.
	foreign bool
	// first is the earlier mention of the same edge label in the list, if there is one.
	first *token
}

func (c *checker) readEdgeList(g *group) {
	r := g.content()
	if r == nil || !r.is(edgeListRule) {
		return
	}
	nodes, edges := r.body.with(nodeLabel), r.body.with(edgeLabel)
	for i := range len(nodes) / 2 {
		start, goal := nodes[2*i], nodes[2*i+1]
		g.mentions = append(g.mentions, mention{
			specification: specification{g.name, edges[i].text, goal.text}, tokens: [3]*token{start, edges[i], goal},
			foreign: start.text != g.name && start.text != r.owner(),
		})
	}
	firsts := map[string]*token{}
	for _, foreign := range []bool{false, true} {
		for i := range g.mentions {
			if m := &g.mentions[i]; m.foreign == foreign {
				if m.first = firsts[m.label]; m.first == nil {
					firsts[m.label] = m.tokens[1]
				}
				c.mentioned[m.specification] = true
			}
		}
	}
}

func (c *checker) placeEdgeRules() {
	for _, g := range c.ordered {
		c.readEdgeList(g)
	}
	var rules []*rule
	claims := map[specification]int{}
	for _, r := range c.rules {
		if r.is(edgeRule) && r.owner() != "" && r.head.tokens[1].text != "" {
			r.edge = specification{r.owner(), r.head.tokens[1].text, r.head.tokens[2].text}
			claims[r.edge]++
			rules = append(rules, r)
		}
	}
	for _, r := range rules {
		if r.sound() && (!c.mentioned[r.edge] || claims[r.edge] > 1) {
			// Where the two sides disagree, the edge list tells which of them has the slip.
			right := specification{r.edge.start, r.body.with(edgeLabel)[0].text, r.body.with(nodeLabel)[0].text}
			if c.mentioned[right] && claims[right] == 0 {
				r.edge = right
			}
		}
		c.edgeRules[r.edge] = c.claim(c.edgeRules[r.edge], r)
		if r.placed && r.sound() && c.firstEdgeRule[r.edge.label] == nil {
			c.firstEdgeRule[r.edge.label] = r
		}
		if c.goals[r.edge.goal] = true; r.placed {
			c.leaving[r.edge.start] = append(c.leaving[r.edge.start], r.edge)
		}
	}
}

// functional returns the kind of an edge label, if a rule has settled it.
func (c *checker) functional(label string) (functional, known bool) {
	first := c.firstEdgeRule[label]
	return first != nil && first.isFunctional(), first != nil
}

// checkEdges matches the edge lists with the edge rules.
func (c *checker) checkEdges() {
	// spare holds each rule that no list mentions under the three specifications that lack one of its labels.
	spare := map[specification]*rule{}
	for r := range c.placedEdgeRules() {
		for _, key := range r.edge.partial() {
			if !c.mentioned[r.edge] && spare[key] == nil {
				spare[key] = r
			}
		}
	}
	goals := map[specification]*token{}
	for _, g := range c.ordered {
		for _, m := range g.mentions {
			if goals[m.specification] = m.tokens[2]; g.content().sound() && !m.foreign {
				c.checkMention(m, spare)
			}
		}
	}
	for r := range c.placedEdgeRules() {
		c.checkEdgeRule(r, goals[r.edge])
	}
}

func (c *checker) placedEdgeRules() iter.Seq[*rule] {
	return func(yield func(*rule) bool) {
		for _, r := range c.rules {
			if r.placed && r.is(edgeRule) && !yield(r) {
				return
			}
		}
	}
}

func (s specification) partial() []specification {
	return []specification{{s.start, s.label, ""}, {s.start, "", s.goal}, {"", s.label, s.goal}}
}

func (c *checker) checkMention(m mention, spare map[specification]*rule) {
	if m.first != nil {
		c.file.Report(diag.DuplicateEdge, m.tokens[1].span(), "the rule for %s already has the edge label %s; it can lead to only one node label", m.start, m.label).
			Relate(c.file.At(m.first.span()), "the first %s edge", m.label)
		return
	}
	if c.edgeRules[m.specification] != nil {
		return
	}
	if c.file.Unread.Add(m.label); c.cutShort || c.hidden.Has(m.label) {
		return
	}
	d := c.file.Report(diag.UnknownName, m.tokens[0].span().To(m.tokens[2].span()), "there is no edge rule for %q", m.specification)
	for _, key := range m.partial() {
		if r := spare[key]; r != nil && !c.excused[r] && (r.edge.start == m.start || c.groups[r.edge.start] == nil) {
			c.suggestRule(d, m, r)
			return
		}
	}
	if c.groups[m.goal] == nil || c.groups[m.label] != nil {
		return
	}
	for _, functional := range c.kinds(m.label) {
		d.Offer(fmt.Sprintf("Add the %s edge rule", kindOf(functional)), c.appendTo(formOf(edgeRule), m.rule(functional)))
	}
}

// suggestRule takes a mention without a rule, and a rule without a mention that differs in one label, as one mistake.
func (c *checker) suggestRule(d *diag.Diagnostic, m mention, r *rule) {
	c.excused[r] = true
	d.Relate(c.file.At(r.left().Span()), "no edge list mentions the rule for %q", r.edge)
	if r.edge.start != m.start {
		d.Message += fmt.Sprintf("; the rule for %q may be meant to start with %s", r.edge, m.start)
		c.mend(d, m.start, &r.head.tokens[0])
		return
	}
	isTaken := func(other mention) bool { return other.label == r.edge.label }
	if r.edge.label == m.label || !slices.ContainsFunc(c.groups[m.start].mentions, isTaken) {
		d.Suggest(r.edge.String(), r.edge.written())
	}
}

// kinds returns whether a new rule for an edge label may be functional, or not, or either.
func (c *checker) kinds(label string) []bool {
	if functional, known := c.functional(label); known {
		return []bool{functional}
	}
	return []bool{true, false}
}

// checkEdgeRule checks that a rule has an end and a use. The token is its end label in the edge list, if that mentions it.
func (c *checker) checkEdgeRule(r *rule, listed *token) {
	start := c.groups[r.edge.start]
	if start != nil && (start.content() == nil || !start.content().sound()) || start == nil && c.isPending(r.edge.start) {
		c.excused[r] = true
	}
	switch {
	case !r.sound():
	case c.groups[r.edge.goal] == nil && !c.isPending(r.edge.goal):
		c.unknownGoal(r, listed)
	case !c.mentioned[r.edge] && !c.excused[r]:
		d := c.file.Report(diag.UnusedRule, r.left().Span(), "no edge list mentions %q, so no instance can have this edge", r.edge)
		if start != nil && !slices.ContainsFunc(start.mentions, func(m mention) bool { return m.label == r.edge.label }) {
			d.Offer("Add it to the rule for "+start.name, c.mention(r.edge)...)
		}
		c.offer(d, "Remove the rule", c.replace(r.node.Span(), ""))
	}
}

// isPending reports whether the lack of a group for a label is reported elsewhere, or may follow from damage.
func (c *checker) isPending(name string) bool { return c.enumerated[name] != nil || c.hidden.Has(name) }

func (c *checker) unknownGoal(r *rule, listed *token) {
	name := r.edge.goal
	c.file.Unread.Add(name)
	spellings := slices.DeleteFunc([]*token{&r.head.tokens[2], r.body.with(nodeLabel)[0], listed}, func(t *token) bool { return t == nil || t.text != name })
	d := c.file.Report(diag.UnknownName, spellings[0].span(), "there is no node label %q: it has no group of rules", name)
	if listed == nil {
		return
	}
	// A near name has to be written in all three places at once.
	if c.file.Suggest(d, name, c.schema.KindScope(value.Vertex)); d.Fixes != nil {
		spelling := d.Fixes[0].Edits()[0].Text
		d.Fixes = nil
		for symbol := range c.schema.KindScope(value.Vertex) {
			if symbol.Written() == spelling && c.edgeRules[specification{r.edge.start, r.edge.label, symbol.Name}] == nil {
				c.mend(d, symbol.Name, spellings...)
			}
		}
	}
	c.offerGroups(d, name)
}

func names(scope index.Scope) iter.Seq[string] {
	return func(yield func(string) bool) {
		for symbol := range scope {
			if !yield(symbol.Name) {
				return
			}
		}
	}
}
