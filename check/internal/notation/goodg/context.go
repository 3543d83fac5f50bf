package goodg

import (
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/internal/near"
)

// A condition is a context condition: what a grammar needs to denote a schema, beyond what the meta grammar can say.
type condition struct {
	code  diag.Code
	forms []string
	// demand says what must hold.
	demand string
	check  func(*checker, *rule)
}

// The first five are those of the paper's section 5.
var conditions = []condition{
	{diag.CCDescription, []string{descriptionRule}, "its three labels are the same", (*checker).ccDescription},
	{diag.CCIdentifier, []string{identifierRule, identifierListRule}, "all its labels are the same", (*checker).ccIdentifier},
	{diag.CCEdgeList, []string{edgeListRule}, "each edge specification starts with the label on the left", (*checker).ccEdgeList},
	{
		diag.CCGroup, []string{descriptionRule, edgeListRule, printSetRule, identifierRule, identifierListRule},
		"the four rules of a group are for one label", (*checker).ccGroup,
	},
	{diag.CCEndNode, []string{edgeRule}, "its end node has the last label of the left side", (*checker).ccEndNode},
	{diag.CCEdgeLabel, []string{edgeRule}, "its quoted edge label is the one on the left side", (*checker).ccEdgeLabel},
	{diag.CCEdgeKind, []string{edgeRule}, "an edge label is functional in all its rules or in none", (*checker).ccEdgeKind},
	{diag.CCEnumeration, []string{enumerationRule, descriptionRule}, "the enumerated labels are those that have a group", (*checker).ccEnumeration},
}

func (c *checker) checkConditions(r *rule) {
	if !r.placed || !r.sound() {
		return
	}
	for _, condition := range conditions {
		if r.is(condition.forms...) {
			condition.check(c, r)
		}
	}
}

// others returns the tokens that do not spell a label.
func others(tokens []*token, label string) []*token {
	return slices.DeleteFunc(slices.Clone(tokens), func(t *token) bool { return t.text == label })
}

// strays returns the labels of a rule that are not its group's, unless they all agree, which is for ccGroup.
func (r *rule) strays() []*token {
	labels := r.nodeLabels()
	if len(others(labels, r.owner())) == 0 {
		return nil
	}
	return others(labels, r.group.name)
}

// mend offers to write a label in place of some tokens.
func (c *checker) mend(d *diag.Diagnostic, label string, tokens ...*token) {
	edits := make([]diag.Edit, len(tokens))
	for i, t := range tokens {
		edits[i] = c.respell(t, label)
	}
	d.Offer(fmt.Sprintf("Change to %q", label), edits...)
}

func (c *checker) ccDescription(r *rule) {
	if wrong, name := r.strays(), r.group.name; len(wrong) > 0 {
		d := c.file.Report(diag.CCDescription, wrong[0].span(), "the description of %s must have the label %s all three times, not %s", name, name, wrong[0].text)
		c.mend(d, name, wrong...)
	}
}

func (c *checker) ccIdentifier(r *rule) {
	if wrong, name := r.strays(), r.group.name; len(wrong) > 0 {
		d := c.file.Report(diag.CCIdentifier, wrong[0].span(), "the %s of %s must have the label %s throughout, not %s", r.form.name, name, name, wrong[0].text)
		c.mend(d, name, wrong...)
	}
}

func (c *checker) ccEdgeList(r *rule) {
	for _, m := range r.group.mentions {
		if !m.foreign {
			continue
		}
		d := c.file.Report(diag.CCEdgeList, m.tokens[0].span(), "an edge in the rule for %s must start with %s, not %s", m.start, m.start, m.tokens[0].text)
		written := specification{m.tokens[0].text, m.label, m.goal}
		switch {
		case c.edgeRules[written] != nil && !c.mentioned[written]:
			// Either change would leave that rule unused.
			c.excused[c.edgeRules[written]] = true
		case m.first == nil && c.edgeRules[m.specification] != nil:
			c.mend(d, m.start, m.tokens[0])
		default:
			c.offer(d, fmt.Sprintf("Remove %q", written), c.removeMember(m.tokens[0]))
		}
	}
}

func (c *checker) ccGroup(r *rule) {
	name, written := r.group.name, r.owner()
	if written == name || !r.is(edgeListRule) && r.strays() != nil {
		return
	}
	wrong := r.nodeLabels()
	if r.is(edgeListRule) {
		wrong = wrong[:1]
		for _, m := range r.group.mentions {
			if m.tokens[0].text == written {
				wrong = append(wrong, m.tokens[0])
			}
		}
	}
	d := c.file.Report(diag.CCGroup, wrong[0].span(), "this rule stands in the group of %s, so it must be for %s, not %s", name, name, written).
		Relate(r.group.label.Symbol.Declaration, "the group of %s", name)
	c.mend(d, name, wrong...)
}

func (c *checker) ccEndNode(r *rule) {
	if wrong := others([]*token{r.body.with(nodeLabel)[0], &r.head.tokens[2]}, r.edge.goal); len(wrong) > 0 {
		d := c.file.Report(diag.CCEndNode, wrong[0].span(), "the edge rule for %q must end in %s, not %s", r.edge, r.edge.goal, wrong[0].text)
		c.mend(d, r.edge.goal, wrong...)
	}
}

func (c *checker) ccEdgeLabel(r *rule) {
	if wrong := others([]*token{r.body.with(edgeLabel)[0], &r.head.tokens[1]}, r.edge.label); len(wrong) > 0 {
		d := c.file.Report(diag.CCEdgeLabel, wrong[0].span(), "the edge rule for %q must have the edge label %q, not %q", r.edge, r.edge.label, wrong[0].text)
		c.mend(d, r.edge.label, wrong...)
	}
}

func (c *checker) ccEdgeKind(r *rule) {
	first := c.firstEdgeRule[r.edge.label]
	if first.isFunctional() == r.isFunctional() {
		return
	}
	// The end node description lies between `"label",` and `, ">"`.
	const afterLabel, beforeEnd = 3, 5
	tokens := r.body.tokens
	start := slices.IndexFunc(tokens, func(t token) bool { return t.role == edgeLabel }) + afterLabel
	span := tokens[start].node.Span().To(tokens[len(tokens)-beforeEnd].node.Span())
	d := c.file.Report(diag.CCEdgeKind, span, "%s is %s in the rule for %q, so it cannot be %s here",
		r.edge.label, kindOf(first.isFunctional()), first.edge, kindOf(r.isFunctional())).
		Relate(c.file.At(first.left().Span()), "the first rule with %s", r.edge.label)
	c.offer(d, "Make it "+kindOf(first.isFunctional()), c.replace(span, r.edge.fillings(first.isFunctional())[endNodeDescription]))
}

func kindOf(functional bool) string {
	if functional {
		return "functional"
	}
	return "non-functional"
}

// ccEnumeration checks both directions from the enumeration rule, so that a misspelt member is one mistake.
func (c *checker) ccEnumeration(r *rule) {
	const mostCompared = 200
	if !r.is(enumerationRule) {
		return
	}
	unlisted := slices.DeleteFunc(slices.Clone(c.ordered), func(g *group) bool { return c.enumerated[g.name] != nil })
	meant := map[string]bool{}
	for _, t := range r.body.with(nodeLabel) {
		if first := c.enumerated[t.text]; first != t {
			d := c.file.Report(diag.DuplicateName, t.span(), "%s is already enumerated", t.text).Relate(c.file.At(first.span()), "the first time")
			c.offer(d, "Remove the repeated member", c.removeMember(t))
		} else if c.groups[t.text] == nil {
			meant[c.lacksGroup(t, unlisted[:min(len(unlisted), mostCompared)])] = true
		}
	}
	for _, g := range unlisted {
		if opening := g.rules[0]; opening != nil && opening.sound() && !meant[g.name] {
			c.file.Report(diag.CCEnumeration, g.token().span(), `%s has a group of rules, but the rule for "node description" does not enumerate it`, g.name).
				Relate(c.file.At(r.left().Span()), "the enumeration").
				Offer("Enumerate "+g.name, c.enumerate(g.name)...)
		}
	}
}

// lacksGroup reports an enumerated label without a group, and returns the unlisted one that it may be meant to be.
func (c *checker) lacksGroup(t *token, unlisted []*group) (meant string) {
	if c.file.Unread.Add(t.text); c.cutShort || c.hidden.Has(t.text) {
		return ""
	}
	d := c.file.Report(diag.CCEnumeration, t.span(), "%s is enumerated, but has no group of rules", t.text)
	if meant = near.Among(t.text, names(index.ScopeOf(unlisted, func(g *group) *index.Symbol { return g.label.Symbol }))); meant != "" {
		d.Message += fmt.Sprintf("; did you mean %q?", meant)
		c.mend(d, meant, t)
		return meant
	}
	c.offerGroups(d, t.text)
	if !c.goals[t.text] {
		c.offer(d, "Remove it from the enumeration", c.removeMember(t))
	}
	return ""
}
