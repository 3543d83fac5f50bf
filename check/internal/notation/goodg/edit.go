package goodg

import (
	"sort"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

func (c *checker) replace(span syntax.Span, text string) diag.Edit {
	return diag.Edit{Location: c.file.At(span), Text: text}
}

func (c *checker) insert(at int, text string) diag.Edit {
	return c.replace(syntax.Span{Start: at, End: at}, text)
}

// commentsFrom returns the comments that start at an offset or later.
func (c *checker) commentsFrom(offset int) []syntax.Comment {
	comments := c.tree.Comments
	return comments[sort.Search(len(comments), func(i int) bool { return comments[i].Span.Start >= offset }):]
}

// offer adds a fix, unless it would drop a comment.
func (c *checker) offer(d *diag.Diagnostic, title string, edit diag.Edit) {
	if later := c.commentsFrom(edit.Span.Start); len(later) == 0 || later[0].Span.Start >= edit.Span.End {
		d.Offer(title, edit)
	}
}

// end returns where a rule ends, with the comments that follow it on its line.
func (c *checker) end(r *rule) int {
	end := r.node.Span().End
	for _, comment := range c.commentsFrom(end) {
		if comment.OwnLine || comment.Span.Start >= r.node.Next().Span().Start {
			break
		}
		end = comment.Span.End
	}
	return end
}

func (c *checker) insertAfter(r *rule, rules string) diag.Edit { return c.insert(c.end(r), "\n"+rules) }

// insertBefore appends to a file that has no rules, for which r is nil.
func (c *checker) insertBefore(r *rule, rules string) diag.Edit {
	if r == nil {
		return c.file.Append(c.tree.Root(), rules)
	}
	return c.insert(r.node.Span().Start, rules+"\n")
}

// appendTo returns the edit that adds rules at the end of the section that holds a form.
func (c *checker) appendTo(f *form, rules string) diag.Edit {
	for section := f.section; section >= 0; section-- {
		if last := c.last[section]; last != nil {
			return c.insertAfter(last, rules)
		}
	}
	return c.insert(0, rules+"\n")
}

// respell returns the edit that writes a label in place of a name or a terminal.
func (c *checker) respell(t *token, label string) diag.Edit {
	if t.class == content {
		return c.replace(t.node.Span(), quote(label))
	}
	return c.replace(t.node.Span(), syntax.QuoteName(label))
}

// removeMember returns the edit that takes the non-terminal with a token out of a rule, with one separator.
func (c *checker) removeMember(t *token) diag.Edit {
	member := t.node.Parent()
	span, rule := member.Span(), member.Parent().Parent()
	separator := member.Next()
	if !separator.Exists() {
		separator = member.Parent().Next()
	}
	if separator.Symbol() != "." {
		span.End = separator.Next().Span().Start
		return c.replace(span, "")
	}
	for previous := range rule.All() {
		if symbol := previous.Symbol(); (symbol == "," || symbol == ";") && previous.Span().End <= member.Span().Start {
			span.Start = previous.Span().Start
		}
	}
	return c.replace(span, "")
}

// addMember returns the edit that adds a member at the end of a sound rule.
func (c *checker) addMember(r *rule, separator, member string) []diag.Edit {
	switch {
	case r == nil || !r.sound():
		return nil
	case len(r.body.tokens) == 0:
		return []diag.Edit{c.insert(r.node.Token(".").Span().Start, member)}
	}
	return []diag.Edit{c.insert(r.body.tokens[len(r.body.tokens)-1].node.Span().End, separator+member)}
}

func (c *checker) enumerate(name string) []diag.Edit {
	if c.enumerated[name] != nil {
		return nil
	}
	return c.addMember(c.initial[enumerationRule], "; ", descriptionMember(name))
}

// mention returns the edit that adds an edge to the list of its start, if that has one.
func (c *checker) mention(edge specification) []diag.Edit {
	if g := c.groups[edge.start]; g != nil && g.content() != nil && g.content().is(edgeListRule) {
		return c.addMember(g.content(), ", ", edge.written())
	}
	return nil
}

func (c *checker) addGroup(name, content string) []diag.Edit {
	return append(c.enumerate(name), c.appendTo(formOf(descriptionRule), wholeGroup(name, content)))
}

// declarer declares a label that another file uses. An edge label is non-functional, which allows every use.
func (c *checker) declarer(name string, kind value.Kind, start, goal *schema.Type) []diag.Edit {
	if kind == value.Vertex {
		return c.addGroup(name, edgeList(name, nil))
	}
	if start == nil || goal == nil {
		return nil
	}
	edge := specification{start.Name, name, goal.Name}
	edits := c.mention(edge)
	if edits == nil {
		return nil
	}
	return append(edits, c.appendTo(formOf(edgeRule), edge.rule(false)))
}
