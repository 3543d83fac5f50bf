package goodg

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
)

const groupSize = 4

// A group holds the node specific rules of one label. Those that are missing are nil.
type group struct {
	name  string
	rules [groupSize]*rule
	label *label.Label
	// mentions are the members of its edge list.
	mentions []mention
	// damaged is set if a rule that could not be placed may be one of the group's.
	damaged bool
}

// offset returns the place of a form within a group, which lies outside the group for any other form.
func (f *form) offset() int { return f.slot - formOf(descriptionRule).slot }

func (f *form) inGroup() bool { return f.section == formOf(descriptionRule).section }

// content returns the edge list or the print set.
func (g *group) content() *rule { return g.rules[formOf(edgeListRule).offset()] }

func (g *group) present() []*rule {
	return slices.DeleteFunc(slices.Clone(g.rules[:]), func(r *rule) bool { return r == nil })
}

func (g *group) first() *rule { return g.present()[0] }

// token returns the first token in the group that spells its label.
func (g *group) token() *token {
	for _, r := range g.present() {
		for _, t := range r.nodeLabels() {
			if t.text == g.name {
				return t
			}
		}
	}
	return &g.first().head.tokens[0]
}

// A slotOf is a slot of the meta grammar for one node label.
type slotOf struct {
	offset int
	label  string
}

// A placer sorts the node specific rules into groups.
type placer struct {
	*checker
	// claims counts the rules whose left side asks for each slot.
	claims map[slotOf]int
	open   *group
}

func (c *checker) placeRules() {
	p := &placer{checker: c, claims: map[slotOf]int{}}
	for _, r := range c.rules {
		if r.form.inGroup() && r.owner() != "" {
			p.claims[slotOf{r.form.offset(), r.owner()}]++
		}
		if r.begun() && r.form.offset() < 0 {
			c.placeInitial(r)
		}
	}
	for _, r := range c.rules {
		if r.begun() && r.form.inGroup() {
			p.place(r)
		}
		if isEdgeRule := r.is(edgeRule) && r.head.whole; !r.placed && !r.sound() && !isEdgeRule && p.open != nil {
			p.open.damaged = true
		}
	}
	c.placeEdgeRules()
	for _, r := range c.rules {
		if r.placed {
			c.last[r.form.section] = r
		}
		if !r.sound() {
			c.hide(r)
		}
	}
}

// hide notes that a damaged rule may be meant to be about any name in it.
func (c *checker) hide(r *rule) {
	c.unplaced = c.unplaced || !r.placed
	tokens := slices.Concat(r.head.tokens, r.body.tokens)
	if r.placed {
		tokens = r.body.tokens[r.body.reached:]
	}
	for _, t := range tokens {
		if t.class != mark && (!r.placed || r.node.Broken()) {
			c.hidden.Add(t.text)
			c.file.Unread.Add(t.text)
		}
	}
}

// claim returns the rule that holds a slot, given the one that held it so far. A sound rule ousts a damaged one.
func (c *checker) claim(holder, r *rule) *rule {
	switch {
	case holder == nil:
	case !r.sound():
		return holder
	case !holder.sound():
		holder.placed = false
	default:
		d := c.file.Report(diag.DuplicateName, r.left().Span(), "there is already a rule for %q; a non-terminal has exactly one", r.name()).
			Relate(c.file.At(holder.left().Span()), "the first rule for %q", r.name())
		if sameTokens(holder.body.tokens, r.body.tokens) {
			c.offer(d, "Remove the repeated rule", c.replace(r.node.Span(), ""))
		}
		return holder
	}
	r.placed = true
	return r
}

func sameTokens(a, b []token) bool {
	return slices.EqualFunc(a, b, func(a, b token) bool { return a.text == b.text })
}

func (c *checker) placeInitial(r *rule) {
	if !r.head.whole && r.body.reached == 0 {
		return
	}
	if c.initial[r.form.name] = c.claim(c.initial[r.form.name], r); !r.placed || !r.is(enumerationRule) {
		return
	}
	clear(c.enumerated)
	for _, t := range slices.Backward(r.body.with(nodeLabel)) {
		c.enumerated[t.text] = t
	}
}

func (p *placer) place(r *rule) {
	name := p.groupOfDescription(r)
	if !r.is(descriptionRule) {
		name = p.groupOf(r)
	}
	g := p.groups[name]
	if name == "" || g == nil && !r.sound() && !r.is(descriptionRule) && p.enumerated[name] == nil {
		return
	}
	if g == nil {
		g = &group{name: name}
		p.groups[name], p.ordered = g, append(p.ordered, g)
	}
	r.group, p.open = g, g
	g.rules[r.form.offset()] = p.claim(g.rules[r.form.offset()], r)
}

// follower returns the label of the rule that comes n places after a description, if it has the form that is due there.
func (p *placer) follower(r *rule, n int) string {
	if at := r.position + n; at < len(p.rules) && p.rules[at].form.offset() == n {
		return p.rules[at].owner()
	}
	return ""
}

// groupOfDescription returns the label whose group a description opens: its own, unless the rules after it show that to be a slip.
func (p *placer) groupOfDescription(r *rule) string {
	own, next := r.owner(), p.follower(r, 1)
	if !r.is(descriptionRule) || next == "" || next == own || p.claims[slotOf{0, next}] > 0 {
		return own
	}
	mentionsNext := slices.ContainsFunc(r.nodeLabels(), func(t *token) bool { return t.text == next })
	isSpare := p.enumerated[own] == nil || p.claims[slotOf{0, own}] > 1
	if mentionsNext || len(r.head.tokens) > 0 && isSpare && p.enumerated[next] != nil && p.follower(r, 2) == next {
		return next
	}
	return own
}

// groupOf returns the label of the group that a rule belongs to: the open one if the rule stands in for one of its own.
func (p *placer) groupOf(r *rule) string {
	own, offset := r.owner(), r.form.offset()
	if p.open == nil || p.open.rules[offset] != nil {
		return own
	}
	neededElsewhere := p.claims[slotOf{offset, own}] == 1 && (p.claims[slotOf{0, own}] > 0 || p.enumerated[own] != nil)
	if p.inWholeGroup(r) || p.claims[slotOf{offset, p.open.name}] == 0 && !neededElsewhere {
		return p.open.name
	}
	return own
}

// inWholeGroup reports whether a rule and its neighbours have the forms of a group, whatever their labels.
func (p *placer) inWholeGroup(r *rule) bool {
	start := r.position - r.form.offset()
	for offset := range groupSize {
		if at := start + offset; at < 0 || at >= len(p.rules) || p.rules[at].form.offset() != offset || !p.rules[at].begun() {
			return false
		}
	}
	return true
}
