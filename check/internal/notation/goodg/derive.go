package goodg

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/syntax"
)

type class uint8

const (
	mark    class = iota // punctuation, and the quotes of a terminal
	word                 // a name
	content              // what stands between the quotes of a terminal
)

// A token is a piece of a rule, as the meta grammar sees it.
type token struct {
	text string
	node syntax.Node
	// role is the meta rule that derived the token, if any did.
	role string
	// fixed is set if that meta rule spells the token out.
	fixed bool
	class class
}

func appendTokens(tokens []token, n syntax.Node) []token {
	for leaf := range n.All() {
		switch {
		case leaf.Kind() == syntax.String:
			text, _ := terminal(leaf)
			quote := token{text: `"`, node: leaf}
			tokens = append(tokens, quote, token{text: text, class: content, node: leaf}, quote)
		case leaf.Kind() == syntax.Name:
			tokens = append(tokens, token{text: leaf.Value(), class: word, node: leaf})
		case leaf.IsToken():
			tokens = append(tokens, token{text: leaf.Text(), node: leaf})
		}
	}
	return tokens
}

// terminal returns the content of a String, and its span, without the blanks around it. One that is written as an escape counts.
func terminal(n syntax.Node) (string, syntax.Span) {
	raw := n.Text()
	_, opening := utf8.DecodeRuneInString(raw)
	if raw = raw[opening:]; !n.Broken() {
		_, closing := utf8.DecodeLastRuneInString(raw)
		raw = raw[:len(raw)-closing]
	}
	rest := strings.TrimLeftFunc(raw, unicode.IsSpace)
	kept := strings.TrimRightFunc(rest, unicode.IsSpace)
	start := n.Span().Start + opening + len(raw) - len(rest)
	text := n.Value()
	if len(kept) < len(raw) {
		runes := []rune(text)
		first := min(utf8.RuneCountInString(raw[:len(raw)-len(rest)]), len(runes))
		text = string(runes[first:max(len(runes)-utf8.RuneCountInString(rest[len(kept):]), first)])
	}
	return text, syntax.Span{Start: start, End: start + len(kept)}
}

// span returns where a name stands, or a terminal's content.
func (t *token) span() syntax.Span {
	if t.class == content {
		_, span := terminal(t.node)
		return span
	}
	return t.node.Span()
}

// A derivation is how far some items derive some tokens.
type derivation struct {
	tokens []token
	// whole is set if all tokens were derived. If not, expected holds what could have stood at the one that was reached.
	whole    bool
	reached  int
	expected []*item
}

// A remainder is what is left to derive: items, and then the remainder of the meta rules around them.
type remainder struct {
	items []item
	outer int // one more than its index in the deriver's remainders, or 0
}

type choice struct {
	remainder
	at int
}

// A deriver holds the derivation under way, and keeps its memory for the next.
type deriver struct {
	derivation
	choices    []choice
	remainders []remainder
	buffer     []token
}

// sides returns the tokens before and after the colon of a rule.
func (d *deriver) sides(rule syntax.Node) (head, body []token) {
	tokens, colon := d.buffer[:0], 0
	for child := range rule.Children() {
		if child.Symbol() != ":" && child.Symbol() != "." {
			tokens = appendTokens(tokens, child)
		}
		if child.Kind() == syntax.NonTerminal {
			colon = len(tokens)
		}
	}
	d.buffer, tokens = tokens, slices.Clone(tokens)
	return tokens[:colon:colon], tokens[colon:]
}

// derive tries the alternatives depth first, and gives each token its role. Those of the meta
// grammar part ways within a few tokens, so the time is linear.
func (d *deriver) derive(items []item, tokens []token) derivation {
	for i := range tokens {
		tokens[i].role = ""
	}
	d.derivation, d.remainders = derivation{tokens: tokens, expected: d.expected[:0]}, d.remainders[:0]
	for d.choices = append(d.choices[:0], choice{remainder: remainder{items: items}}); len(d.choices) > 0; {
		c := d.choices[len(d.choices)-1]
		d.choices = d.choices[:len(d.choices)-1]
		if d.follow(c) {
			return derivation{tokens: tokens, whole: true, reached: len(tokens)}
		}
	}
	return derivation{tokens: tokens, reached: d.reached, expected: slices.Clone(d.expected)}
}

// endOfSide is what is expected when the items are used up.
var endOfSide = &item{literal: "."}

// follow reports whether a choice derives all tokens. It stops at a meta rule, whose alternatives become choices.
func (d *deriver) follow(c choice) bool {
	for {
		for len(c.items) == 0 && c.outer > 0 {
			c.remainder = d.remainders[c.outer-1]
		}
		if len(c.items) == 0 {
			d.miss(c.at, endOfSide)
			return c.at == len(d.tokens)
		}
		it := &c.items[0]
		if c.items = c.items[1:]; it.rule != nil {
			d.expand(c, it.rule)
			return false
		}
		size, fits := it.match(d.tokens[c.at:])
		if !fits {
			d.miss(c.at, it)
			return false
		}
		for ; size > 0; size-- {
			d.tokens[c.at].role, d.tokens[c.at].fixed = it.owner, it.literal != ""
			c.at++
		}
	}
}

func (d *deriver) expand(c choice, r *metaRule) {
	if len(c.items) > 0 {
		d.remainders = append(d.remainders, c.remainder)
		c.outer = len(d.remainders)
	}
	for _, alternative := range slices.Backward(r.alternatives) {
		d.choices = append(d.choices, choice{remainder{alternative, c.outer}, c.at})
	}
}

func (d *derivation) miss(at int, expected *item) {
	if at > d.reached {
		d.reached, d.expected = at, d.expected[:0]
	}
	if at == d.reached {
		d.expected = append(d.expected, expected)
	}
}

// match returns how many tokens an item that is no meta rule derives, if it fits.
func (it *item) match(tokens []token) (size int, fits bool) {
	switch {
	case it.text != "":
		return 0, true
	case len(tokens) == 0:
		return 0, false
	case it.predefined == predefinedString:
		return 3, tokens[0].class == mark && tokens[0].node.Kind() == syntax.String
	case it.predefined == predefinedIdentifier:
		return 1, tokens[0].class != mark
	}
	return 1, tokens[0].text == it.literal && (tokens[0].class != word || syntax.IsWord(it.literal))
}

// with returns the tokens that a meta rule derived, other than punctuation.
func (d *derivation) with(role string) (found []*token) {
	for i := range d.tokens {
		if t := &d.tokens[i]; t.role == role && t.class != mark {
			found = append(found, t)
		}
	}
	return found
}
