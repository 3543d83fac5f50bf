package goodg

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/syntax"
)

// A ranked rule has its place in the order of the meta grammar: by section, group and slot.
type ranked struct {
	*rule
	rank [3]int
}

func (r ranked) compare(other ranked) int { return slices.Compare(r.rank[:], other.rank[:]) }

// checkOrder reports as few rules as possible for being out of place, and those that stand together only once.
func (c *checker) checkOrder() {
	var rules []ranked
	for _, r := range c.rules {
		if !r.placed || !r.sound() {
			continue
		}
		rank := [3]int{r.form.section, 0, r.form.slot}
		if r.group != nil {
			rank[1] = r.group.middle()
		}
		rules = append(rules, ranked{r, rank})
	}
	if slices.IsSortedFunc(rules, ranked.compare) {
		return
	}
	kept := longestOrdered(rules)
	var run []ranked
	runGoal, next := 0, 0
	for _, r := range rules {
		if next < len(kept) && kept[next].rule == r.rule {
			next++
			continue
		}
		goal := sort.Search(len(kept), func(i int) bool { return kept[i].compare(r) > 0 })
		if run != nil && (goal != runGoal || r.position != run[len(run)-1].position+1) {
			c.reportMisplaced(run, kept, runGoal)
			run = nil
		}
		run, runGoal = append(run, r), goal
	}
	c.reportMisplaced(run, kept, runGoal)
}

// middle returns the position of the group, which one stray rule does not change.
func (g *group) middle() int {
	rules := g.present()
	slices.SortFunc(rules, func(a, b *rule) int { return cmp.Compare(a.position, b.position) })
	return rules[len(rules)/2].position
}

// longestOrdered returns a longest subsequence that is in order, by patience sorting.
func longestOrdered(rules []ranked) []ranked {
	var tops []int
	before := make([]int, len(rules))
	for i, r := range rules {
		pile := sort.Search(len(tops), func(pile int) bool { return rules[tops[pile]].compare(r) > 0 })
		if pile > 0 {
			before[i] = tops[pile-1]
		}
		if pile == len(tops) {
			tops = append(tops, i)
		}
		tops[pile] = i
	}
	kept := make([]ranked, len(tops))
	for i, at := len(tops)-1, tops[len(tops)-1]; i >= 0; i, at = i-1, before[at] {
		kept[i] = rules[at]
	}
	return kept
}

// reportMisplaced reports neighbouring rules that all belong before kept[goal].
func (c *checker) reportMisplaced(run, kept []ranked, goal int) {
	first, side, anchor := run[0], "before", kept[0]
	if goal > 0 {
		side, anchor = "after", kept[goal-1]
	}
	more := ""
	if len(run) > 1 {
		more = ", with the " + diag.Count(len(run)-1, "rule") + " below it"
	}
	d := c.file.Report(diag.MetaGrammar, first.left().Span(), "the %s for %q is out of place%s; the meta grammar expects it %s the %s for %q",
		first.form.name, first.name(), more, side, anchor.form.name, anchor.name()).
		Relate(c.file.At(anchor.left().Span()), "it belongs %s this rule", side)
	d.Fixes = append(d.Fixes, diag.Fix{Title: "Move it into place", Edits: func() []diag.Edit {
		var texts []string
		for _, r := range slices.SortedStableFunc(slices.Values(run), ranked.compare) {
			span := c.extent(r.rule)
			texts = append(texts, strings.TrimSpace(c.tree.Root().Text()[span.Start:span.End]))
		}
		moved := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.Join(texts, "\n"))
		insertion := c.insertAfter(anchor.rule, moved)
		if goal == 0 {
			insertion = c.insertBefore(anchor.rule, moved)
		}
		return []diag.Edit{c.replace(c.extent(first.rule).To(c.extent(run[len(run)-1].rule)), ""), insertion}
	}})
}

// extent returns the span of a rule with the blank space and the comments that go with it.
func (c *checker) extent(r *rule) syntax.Span {
	span := syntax.Span{Start: r.node.Span().Start, End: c.end(r)}
	if r.position > 0 {
		span.Start = c.end(c.rules[r.position-1])
	}
	return span
}
