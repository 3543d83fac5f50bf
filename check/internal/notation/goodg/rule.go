package goodg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/syntax"
)

// A rule is a statement of a schema grammar, with the form that it has or comes nearest to.
type rule struct {
	node       syntax.Node
	form       *form
	head, body derivation
	// position is the index among all rules.
	position int
	// placed is set if the rule fills a slot of the grammar. A duplicate does not, nor one that is damaged past knowing.
	placed   bool
	group    *group        // of a node specific rule
	edge     specification // that an edge rule is taken to be for
	miscased syntax.Node   // a keyword that is taken as if it were in lower case
}

// newRule derives a statement. The slot is the one that is likeliest, given the rule before it.
func (d *deriver) newRule(n syntax.Node, slot int) *rule {
	r, slots := &rule{node: n}, meta().slots
	head, body := d.sides(n)
	if d.fit(r, slot, head, body) || d.fitInLowerCase(r, slot, head, body) {
		return r
	}
	var nearest *form
	best := -1
	for i := range slots {
		for _, f := range slots[(slot+i)%len(slots)] {
			r.head, r.body = d.derive(f.head, head), d.derive(f.body, body)
			if likeness := r.likeness(i == 0); likeness > best {
				nearest, best = f, likeness
			}
		}
	}
	r.form, r.head, r.body = nearest, d.derive(nearest.head, head), d.derive(nearest.body, body)
	return r
}

// fit gives a rule the first form that derives both its sides, if there is one.
func (d *deriver) fit(r *rule, slot int, head, body []token) bool {
	slots := meta().slots
	for i := range slots {
		for _, r.form = range slots[(slot+i)%len(slots)] {
			if r.head = d.derive(r.form.head, head); !r.head.whole {
				continue
			}
			if r.body = d.derive(r.form.body, body); r.body.whole {
				return true
			}
		}
	}
	return false
}

// keywords are the names that the meta grammar spells out.
var keywords = []string{"instance", "node", "description", "list", predefinedIdentifier, predefinedString}

// fitInLowerCase is fit with one keyword in its right case. A label may be called "List", so each is tried alone.
func (d *deriver) fitInLowerCase(r *rule, slot int, head, body []token) bool {
	tries := 16 // so that the time stays linear
	for _, side := range [][]token{head, body} {
		for i, t := range side {
			if lower := strings.ToLower(t.text); t.class == word && lower != t.text && slices.Contains(keywords, lower) && tries > 0 {
				if side[i].text, tries = lower, tries-1; d.fit(r, slot, head, body) {
					r.miscased = t.node
					return true
				}
				side[i] = t
			}
		}
	}
	return false
}

// likeness says how near a rule comes to its form: by the tokens that fit, the more where they are telling.
func (r *rule) likeness(expectedHere bool) int {
	const telling = 2
	likeness := r.body.reached
	if r.body.whole && len(r.body.tokens) > 0 {
		likeness += telling
	}
	if expectedHere {
		likeness += telling
	}
	for _, t := range r.head.tokens {
		if r.head.whole {
			likeness += telling
		}
		if t.role != "" && t.fixed {
			likeness += telling
		}
	}
	return likeness
}

// sound reports whether the meta grammar derives the rule.
func (r *rule) sound() bool { return r.head.whole && r.body.whole && !r.node.Broken() }

// begun reports whether the rule has come past its left side.
func (r *rule) begun() bool {
	return r.node.Kind() == syntax.Rule && (len(r.body.tokens) > 0 || r.node.Token(":").Exists())
}

func (r *rule) is(forms ...string) bool { return slices.Contains(forms, r.form.name) }

func (r *rule) left() syntax.Node { return r.node.FirstPart() }

func (r *rule) name() string { return diag.Excerpt(r.left().Text()) }

// owner returns the node label that the left side names, if it has the right shape.
func (r *rule) owner() string {
	if !r.head.whole || !r.begun() {
		return ""
	}
	return r.head.tokens[0].text
}

func (r *rule) nodeLabels() []*token {
	return append(r.head.with(nodeLabel), r.body.with(nodeLabel)...)
}

func (r *rule) isFunctional() bool {
	return !slices.ContainsFunc(r.body.tokens, func(t token) bool { return t.role == endNodeList && t.text == "list" })
}

// checkShape reports the first place where a rule departs from its form.
func (c *checker) checkShape(r *rule) {
	if r.miscased.Exists() && !r.node.Broken() {
		c.file.Report(diag.MetaGrammar, r.miscased.Span(), "").Miscased(r.miscased.Value(), keywords...)
	}
	if r.sound() || r.node.Broken() {
		return
	}
	d, end := &r.body, "."
	if !r.head.whole {
		d, end = &r.head, ":"
	}
	found := r.node.Token(end)
	if d.reached < len(d.tokens) {
		found = d.tokens[d.reached].node
	}
	shown := found.Text()
	if found.Kind() != syntax.String {
		shown = fmt.Sprintf("%q", shown)
	}
	model := c.model(r)
	report := c.file.Report(diag.MetaGrammar, found.Span(), "the %s expects %s here, not %s; its form is %s",
		r.form.name, diag.Join(d.expectations(end), "or"), diag.Excerpt(shown), cmp.Or(model, sample(r.form.name)))
	if model != "" {
		c.offer(report, "Give the rule its form", c.replace(r.node.Span(), model))
	}
}

// expectations names what could have stood at the token that was reached.
func (d *derivation) expectations(end string) (names []string) {
	inTerminal := d.reached < len(d.tokens) && d.tokens[d.reached].class == content
	for _, it := range d.expected {
		name := `"` + it.literal + `"`
		switch {
		case it.predefined != "":
			name = diag.Article(it.owner)
		case it.literal == `"`:
			name = "a terminal"
		case inTerminal:
			name = "the terminal " + name
		case it.literal == ".":
			name = `"` + end + `"`
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// model returns the rule as the meta grammar derives it, if its labels leave no doubt about that.
func (c *checker) model(r *rule) string {
	switch {
	case !r.placed:
		return ""
	case r.is(startRule, listRule):
		return generate(r.form.name, nil)
	case r.is(descriptionRule, identifierRule, identifierListRule):
		return groupRule(r.form.name, r.group.name)
	case r.is(edgeRule) && c.mentioned[r.edge] && c.groups[r.edge.goal] != nil:
		functional, known := c.functional(r.edge.label)
		if !known {
			functional = !slices.ContainsFunc(r.body.tokens, func(t token) bool { return t.class == word && t.text == "list" })
		}
		return r.edge.rule(functional)
	}
	return ""
}

// sample writes a form with the paper's letters for labels.
func sample(form string) string {
	fill := specification{"L", "e", "M"}.fillings(true)
	if form != edgeRule {
		fill = labelFillings("L")
	}
	fill["description members"], fill["edges"], fill["print labels"] = "L description; M description", "L e M, L f N", `"a"; "b"`
	return strings.TrimSpace(generate(form, fill))
}
