package goodg

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/goodlsp/goodlsp/syntax"
)

//go:embed meta.goodg
var metaText string

// The meta rules that derive one whole rule each.
const (
	startRule          = "start rule"
	listRule           = "node description list rule"
	enumerationRule    = "node enumeration rule"
	descriptionRule    = "node description syntax"
	edgeListRule       = "non-printable node description rule"
	printSetRule       = "printable node description rule"
	identifierRule     = "identifier rule"
	identifierListRule = "identifier list rule"
	edgeRule           = "edge rule"
)

// The meta rules that give a token its meaning.
const (
	nodeLabel     = "node label"
	edgeLabel     = "edge label"
	printLabel    = "print label"
	anyPrintLabel = "any print label"
	endNodeList   = "end node list"
)

// The non-terminals that every grammar may use without a rule.
const (
	predefinedIdentifier = "identifier"
	predefinedString     = "string"
)

// A metaRule is a rule of the meta grammar.
type metaRule struct {
	name         string
	node         syntax.Node
	alternatives [][]item
}

// An item is a meta rule to expand, a predefined non-terminal, or a part of a terminal.
type item struct {
	rule       *metaRule
	predefined string
	literal    string
	// text is a terminal as it is written. It matches nothing; each of its tokens follows as a literal.
	text string
	// owner is the meta rule that the item stands in.
	owner string
}

// A form is a meta rule that derives one whole rule.
type form struct {
	*metaRule
	head, body []item
	// section is the member of "schema grammar" that derives the form, and slot its place among all forms.
	// Forms that are alternatives of each other share a slot.
	section, slot int
}

type metaGrammar struct {
	rules map[string]*metaRule
	// slots lists the forms in the order in which a grammar has them.
	slots [][]*form
	forms map[string]*form
}

var meta = sync.OnceValue(func() *metaGrammar {
	g := &metaGrammar{rules: map[string]*metaRule{}, forms: map[string]*form{}}
	var rules []*metaRule
	for n := range syntax.Parse(syntax.GOODGrammar, metaText, syntax.NoCursor).Root().Parts() {
		if n.Kind() == syntax.Rule {
			r := &metaRule{name: nonTerminal(n.FirstPart()), node: n}
			g.rules[r.name], rules = r, append(rules, r)
		}
	}
	for _, r := range rules {
		for alternative := r.node.FirstPart().NextPart(); alternative.Exists(); alternative = alternative.NextPart() {
			r.alternatives = append(r.alternatives, g.items(r.name, alternative))
		}
	}
	for section, member := range rules[0].alternatives[0] {
		g.findForms(member.rule, section)
	}
	return g
})

func nonTerminal(n syntax.Node) string {
	var words []string
	for name := range n.Parts() {
		words = append(words, name.Value())
	}
	return strings.Join(words, " ")
}

func (g *metaGrammar) items(owner string, alternative syntax.Node) (items []item) {
	tokens := regexp.MustCompile(`\w+|\S`)
	for member := range alternative.Parts() {
		if member.Kind() == syntax.NonTerminal {
			if name := nonTerminal(member); g.rules[name] != nil {
				items = append(items, item{rule: g.rules[name], owner: owner})
			} else {
				items = append(items, item{predefined: name, owner: owner})
			}
			continue
		}
		items = append(items, item{text: member.Value()})
		for _, literal := range tokens.FindAllString(member.Value(), -1) {
			items = append(items, item{literal: literal, owner: owner})
		}
	}
	return items
}

// findForms numbers the forms that r derives, in their order.
func (g *metaGrammar) findForms(r *metaRule, section int) {
	if colonOf(r) >= 0 {
		g.addSlot(section, r)
		return
	}
	var choices []*metaRule
	for _, alternative := range r.alternatives {
		for _, member := range alternative {
			if len(alternative) == 1 {
				choices = append(choices, member.rule)
			} else if member.rule != r {
				g.findForms(member.rule, section)
			}
		}
	}
	if choices != nil {
		g.addSlot(section, choices...)
	}
}

func colonOf(r *metaRule) int {
	return slices.IndexFunc(r.alternatives[0], func(it item) bool { return it.text == ": " })
}

func (g *metaGrammar) addSlot(section int, rules ...*metaRule) {
	const terminalSize = 2 // of ": " and ".": the text and one token
	var forms []*form
	for _, r := range rules {
		items, colon := r.alternatives[0], colonOf(r)
		g.forms[r.name] = &form{r, items[:colon], items[colon+terminalSize : len(items)-terminalSize], section, len(g.slots)}
		forms = append(forms, g.forms[r.name])
	}
	g.slots = append(g.slots, forms)
}

func formOf(name string) *form { return meta().forms[name] }

// fillings say what to write for some meta rules. Any other is written as its first alternative.
type fillings map[string]string

// generate writes what a meta rule derives.
func generate(name string, fill fillings) string {
	if text, found := fill[name]; found {
		return text
	}
	var b strings.Builder
	for _, it := range meta().rules[name].alternatives[0] {
		if b.WriteString(it.text); it.rule != nil {
			b.WriteString(generate(it.rule.name, fill))
		}
	}
	return b.String()
}
