package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// Respell returns the edits that write the GRAL of a tree in mathematical
// symbols, or else in ASCII. They change neither its meaning nor a comment.
// A declaration with a syntax error stays as it is.
func Respell(tree *Tree, symbols bool) []Edit {
	spell := inASCII
	if symbols {
		spell = inSymbols
	}
	var edits []Edit
	for statement := range tree.Root().Children() {
		if kind := statement.Kind(); kind != Constraint && kind != Define && kind != PathDecl || statement.Broken() {
			continue
		}
		for n := range statement.All() {
			if text := spell(n); text != "" && text != n.Text() {
				edits = append(edits, Edit{n.Span(), text})
			}
		}
	}
	return edits
}

// inSymbols returns what to write for n, or "" to leave it.
func inSymbols(n Node) string {
	switch ascii := n.Symbol(); {
	case n.Kind() == Set && n.First().Symbol() == "{" && strings.TrimFunc(n.Text()[1:], lex.IsSpace) == "}":
		return "∅"
	case ascii == "&":
		return bulletFor(n)
	case ascii == "==":
		return "="
	case ascii == "" || ascii == "-" || ascii != n.Text():
		return ""
	case ascii == "@":
		return spaced(n, "•") // "•{" would be a restriction
	default:
		for symbol, spelt := range Spellings() {
			if spelt == ascii {
				return symbol
			}
		}
		return ""
	}
}

// bulletFor returns "•" where that can open a restriction: right before the brace, and not right after an operand.
func bulletFor(ampersand Node) string {
	step := ampersand.Parent()
	for step.Parent().Kind() == Repeat {
		step = step.Parent()
	}
	sequence := step.Parent()
	if ampersand.Span().End < ampersand.Next().Span().Start || sequence.Parent().Kind() == Walk && sequence.First() == step {
		return ""
	}
	return "•"
}

// inASCII returns what to write for n, or "" to leave it.
func inASCII(n Node) string {
	ascii := n.Symbol()
	switch kind := n.Parent().Kind(); {
	case ascii == "" || ascii == n.Text():
		return ""
	case kind == Restriction:
		return "&"
	case kind == Arrow || kind == Set:
		return ascii
	case kind == Unary && ascii == "-":
		return blankBefore(n) + ascii
	default:
		return spaced(n, ascii)
	}
}

// spaced sets an operator apart from neighbours that it could fuse with.
func spaced(n Node, text string) string {
	if after, _ := utf8.DecodeRuneInString(n.tree.source[n.data().end:]); !lex.IsSpace(after) {
		return blankBefore(n) + text + " "
	}
	return blankBefore(n) + text
}

// blankBefore returns a blank unless one is there, or will be once the symbol before n is respelt too.
func blankBefore(n Node) string {
	before, _ := utf8.DecodeLastRuneInString(n.tree.source[:n.data().start])
	if n.data().start == 0 || lex.IsSpace(before) || strings.ContainsRune("([{¬•∧∨⇒⇔", before) {
		return ""
	}
	return " "
}
