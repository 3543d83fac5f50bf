package goodg

import (
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// Keywords are the two non-terminals that need no rule. The other fixed words are those of the meta grammar.
var Keywords = index.Keywords{
	predefinedIdentifier: {Signature: `P identifier: "P", "_", identifier.`, Doc: "Predefined: any name."},
	predefinedString:     {Signature: "N: string.", Doc: "Predefined: any print label."},
}

// reserveOccurrences saves the copying of a growing list, since nearly every second token is one.
func (c *checker) reserveOccurrences() {
	tokens := 0
	for _, r := range c.rules {
		tokens += len(r.head.tokens) + len(r.body.tokens)
	}
	c.file.Occurrences = slices.Grow(c.file.Occurrences, tokens*3/5)
}

// record notes what each name in a rule stands for, and what else could stand there.
func (c *checker) record(r *rule) {
	var symbol *index.Symbol
	if r.begun() {
		symbol = &index.Symbol{Name: r.left().Text(), Kind: index.Rule, Extent: r.node.Span(), About: r.describe}
		c.file.Record(index.Occurrence{Span: r.node.Span(), Symbol: symbol})
	}
	for _, d := range []*derivation{&r.head, &r.body} {
		for i := range d.tokens {
			if t := &d.tokens[i]; t.class == word || t.class == content && (t.role == nodeLabel || t.role == edgeLabel) {
				c.file.Record(c.occurrence(r, d, i, symbol))
			}
		}
	}
}

func (c *checker) occurrence(r *rule, d *derivation, i int, ruleSymbol *index.Symbol) index.Occurrence {
	t := &d.tokens[i]
	o := index.Occurrence{Span: t.span(), Verbatim: t.class == content, Scope: c.scope(r, d, i)}
	switch l := c.labels[t.text]; {
	case t.role != "" && t.fixed:
		if o.Symbol = ruleSymbol; d == &r.body && t.node.Parent().Text() == t.node.Text() {
			o.Symbol = Keywords.Symbol(t.text)
		}
	case t.role == nodeLabel && c.groups[t.text] != nil:
		o.Symbol = c.groups[t.text].label.Symbol
	case l != nil:
		o.Symbol = l.Symbol
	}
	o.Declares = o.Symbol != nil && o.Symbol.Declaration.Span == o.Span
	return o
}

// scope returns what may stand in place of a token.
func (c *checker) scope(r *rule, d *derivation, i int) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		switch {
		case d == &r.head && i == 0 && !r.begun():
			c.expectedRules(yield)
		case d == &r.body && r.is(edgeListRule, printSetRule) && len(d.tokens) == 1:
			// Nothing says yet whether the label is printable.
			index.Scopes(c.nodeScope(r, d, i), slices.Values([]*index.Symbol{Keywords.Symbol(predefinedString)}))(yield)
		default:
			c.expectedAt(r, d, i)(yield)
		}
	}
}

// expectedAt asks the meta grammar what may follow the tokens before the one at i.
func (c *checker) expectedAt(r *rule, d *derivation, i int) index.Scope {
	items := r.form.body
	if d == &r.head {
		items = r.form.head
	}
	before := new(deriver).derive(items, append(slices.Clone(d.tokens[:i]), token{}))
	var scopes []index.Scope
	seen := map[string]bool{}
	for _, it := range before.expected {
		key := it.literal
		if key == "" {
			key = it.owner
		}
		if before.reached < i || seen[key] {
			continue
		}
		switch seen[key] = true; {
		case key == nodeLabel:
			scopes = append(scopes, c.nodeScope(r, d, i))
		case key == edgeLabel && d == &r.body && r.is(edgeRule):
			scopes = append(scopes, c.only(r.edge.label))
		case key == edgeLabel:
			scopes = append(scopes, c.schema.KindScope(value.Edge))
		case syntax.IsWord(key):
			scopes = append(scopes, slices.Values([]*index.Symbol{{Name: key, Kind: index.Keyword, Spelling: key}}))
		}
	}
	return index.Scopes(scopes...)
}

// nodeScope yields the node labels that the context conditions allow in place of a token.
func (c *checker) nodeScope(r *rule, d *derivation, i int) index.Scope {
	switch {
	case d == &r.head || r.is(edgeListRule) && i > 0 && d.tokens[i-1].class == word:
		return c.schema.KindScope(value.Vertex)
	case r.is(enumerationRule):
		return index.ScopeOf(c.ordered, func(g *group) *index.Symbol {
			if listed := c.enumerated[g.name]; listed != nil && listed != &d.tokens[i] {
				return nil
			}
			return g.label.Symbol
		})
	case r.is(edgeRule):
		return c.only(r.edge.goal)
	case r.group != nil:
		return c.only(r.group.name)
	}
	return c.only(r.owner())
}

func (c *checker) only(name string) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		if l := c.labels[name]; l != nil {
			yield(l.Symbol)
		}
	}
}

// describe tells which meta rule derives a rule, and which context conditions hold for it.
func (r *rule) describe() index.Description {
	d := index.Description{Signature: gral.Shorten(r.form.node.Text()), Detail: r.form.name, Doc: r.form.node.Doc()}
	d.Add("meta rule", r.form.name)
	d.Add("form", sample(r.form.name))
	var demands []string
	for _, condition := range conditions {
		if r.is(condition.forms...) {
			demands = append(demands, fmt.Sprintf("%s: %s", condition.code, condition.demand))
		}
	}
	d.Add("context conditions", demands...)
	return d
}
