package goodg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// checkPresence reports the rules that the meta grammar demands and the text lacks, unless damage may hide them.
func (c *checker) checkPresence() {
	if c.cutShort {
		return
	}
	if missing := c.missingInitial(); missing != nil && !c.unplaced {
		c.reportInitial(missing)
	}
	for _, g := range c.ordered {
		present := g.present()
		if len(present) < groupSize && !g.damaged && !c.hidden.Has(g.name) && !slices.ContainsFunc(present, func(r *rule) bool { return !r.sound() }) {
			c.reportGaps(g)
		}
	}
}

func (c *checker) missingInitial() (missing []*form) {
	for _, forms := range meta().slots[:formOf(descriptionRule).slot] {
		if c.initial[forms[0].name] == nil {
			missing = append(missing, forms[0])
		}
	}
	return missing
}

func (c *checker) initialRule(f *form) string {
	labels := make([]string, len(c.ordered))
	for i, g := range c.ordered {
		labels[i] = g.name
	}
	return generate(f.name, enumerationFillings(labels))
}

// A gap is some missing rules that belong right after a rule, or before all others if that is nil.
type gap struct {
	after *rule
	texts []string
}

// gaps returns the runs of missing rules in a row of slots.
func gaps(slots []*rule, write func(i int) string) (found []gap) {
	var after *rule
	for i, r := range slots {
		switch {
		case r != nil:
			after = r
		case i == 0 || slots[i-1] != nil:
			found = append(found, gap{after, []string{write(i)}})
		default:
			found[len(found)-1].texts = append(found[len(found)-1].texts, write(i))
		}
	}
	return found
}

// fill returns the edits that close gaps in a row of slots that starts at the given rule.
func (c *checker) fill(gaps []gap, first *rule) (edits []diag.Edit) {
	for _, g := range gaps {
		if text := strings.Join(g.texts, "\n"); g.after != nil {
			edits = append(edits, c.insertAfter(g.after, text))
		} else {
			edits = append(edits, c.insertBefore(first, text))
		}
	}
	return edits
}

func (c *checker) reportInitial(missing []*form) {
	var slots []*rule
	for _, forms := range meta().slots[:formOf(descriptionRule).slot] {
		slots = append(slots, c.initial[forms[0].name])
	}
	var first *rule
	var at syntax.Span
	if c.rules != nil {
		first = c.rules[0]
		at = c.rules[min(missing[0].slot, len(c.rules)-1)].left().Span()
	}
	var names []string
	for _, f := range missing {
		names = append(names, "the "+f.name)
	}
	c.file.Report(diag.MetaGrammar, at, "the grammar lacks %s; the meta grammar expects %s", diag.Join(names, "and"), diag.Excerpt(c.initialRule(missing[0]))).
		Offer("Add what is missing", c.fill(gaps(slots, func(i int) string { return c.initialRule(meta().slots[i][0]) }), first)...)
}

func (c *checker) reportGaps(g *group) {
	var names []string
	for offset, r := range g.rules {
		if forms := groupForms(offset); r == nil && len(forms) > 1 {
			names = append(names, "node description semantics")
		} else if r == nil {
			names = append(names, forms[0].name)
		}
	}
	found := gaps(g.rules[:], func(offset int) string { return c.groupRules(g.name, offset)[0] })
	at := g.first()
	if found[0].after != nil {
		at = found[0].after
	}
	edits := c.fill(found, g.first())
	if g.rules[0] == nil {
		edits = append(edits, c.enumerate(g.name)...)
	}
	c.file.Report(diag.MetaGrammar, at.left().Span(), "the group of %s lacks its %s; the meta grammar expects %s",
		g.name, diag.Join(names, "and"), diag.Excerpt(found[0].texts[0])).
		Offer("Add what is missing", edits...)
}

func groupForms(offset int) []*form { return meta().slots[formOf(descriptionRule).slot+offset] }

// groupRules returns the rules that could fill one slot of a label's group. An edge list has the edges that there are rules for.
func (c *checker) groupRules(name string, offset int) (texts []string) {
	for _, f := range groupForms(offset) {
		if f.name == edgeListRule {
			texts = append(texts, edgeList(name, c.leaving[name]))
		} else if f.name != printSetRule || c.leaving[name] == nil {
			texts = append(texts, groupRule(f.name, name))
		}
	}
	return texts
}

// expectedRules yields the rules that the grammar still lacks, whole.
func (c *checker) expectedRules(yield func(*index.Symbol) bool) {
	for _, text := range c.expectedTexts() {
		name, _, _ := strings.Cut(text, ": ")
		about := func() index.Description {
			return index.Description{Signature: text, Detail: text, Doc: "A rule that the meta grammar still expects."}
		}
		if !yield(&index.Symbol{Name: name, Kind: index.Snippet, Spelling: text, About: about}) {
			return
		}
	}
}

func (c *checker) expectedTexts() (texts []string) {
	for _, f := range c.missingInitial() {
		texts = append(texts, c.initialRule(f))
	}
	groups := slices.Clone(c.ordered)
	if enumeration := c.initial[enumerationRule]; enumeration != nil {
		for _, t := range enumeration.body.with(nodeLabel) {
			if c.groups[t.text] == nil && c.enumerated[t.text] == t && t.text != "" {
				groups = append(groups, &group{name: t.text})
			}
		}
	}
	for _, g := range groups {
		for offset, r := range g.rules {
			if r == nil {
				texts = append(texts, c.groupRules(g.name, offset)...)
			}
		}
	}
	for _, g := range c.ordered {
		for _, m := range g.mentions {
			for _, functional := range c.kinds(m.label) {
				if c.edgeRules[m.specification] == nil && !m.foreign && m.first == nil {
					texts = append(texts, m.rule(functional))
				}
			}
		}
	}
	return texts
}

// offerGroups offers to declare a node label, as printable and as not.
func (c *checker) offerGroups(d *diag.Diagnostic, name string) {
	if c.isEdgeLabel(name) {
		return
	}
	for _, content := range c.groupRules(name, formOf(edgeListRule).offset()) {
		kind := "non-printable"
		if content == groupRule(printSetRule, name) {
			kind = "printable"
		}
		d.Offer(fmt.Sprintf("Declare the %s node label %q", kind, name), c.addGroup(name, content)...)
	}
}
