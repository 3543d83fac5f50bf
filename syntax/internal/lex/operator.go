package lex

import (
	"strings"
	"unicode/utf8"
)

// A Spelling is a mathematical symbol and what is typed for it in ASCII.
type Spelling struct{ Symbol, ASCII string }

// Spellings lists the symbols, a longer one before its prefix, and the usual one first among synonyms.
var Spellings = []Spelling{
	{"∀", "forall"}, {"∃₁", "exists1"}, {"∃", "exists"}, {"•", "@"},
	{"¬", "not"}, {"∧", "and"}, {"∨", "or"}, {"⇒", "=>"}, {"⇔", "<=>"},
	{"≠", "!="}, {"≤", "<="}, {"≥", ">="},
	{"∈", "in"}, {"∉", "notin"}, {"⊆", "subseteq"}, {"⊂", "subset"},
	{"∪", "union"}, {"∩", "inter"}, {"∖", `\`}, {"∅", "{}"},
	{"→", "-->"}, {"←", "<--"}, {"⇄", "<->"}, {"↔", "<->"},
	// What typesetting makes of the above.
	{"⦁", "@"}, {"∙", "@"}, {"−", "-"}, {"⟹", "=>"}, {"⟺", "<=>"}, {"⟶", "-->"}, {"⟵", "<--"},
}

// operator returns the ASCII spelling and the size of the operator that starts s, if there is one.
func operator(s string) (symbol string, size int) {
	var longer []string
	switch s[0] {
	case ';', ',', '(', ')', '[', ']', '{', '}', '+', '*', '/', '#', '@', '|', '&', '?', '^', '\\':
	case '-':
		longer = []string{"->", "-->"}
	case '<':
		longer = []string{"<=>", "<--", "<->", "<="}
	case '=':
		longer = []string{"=>", "=="}
	case '>':
		longer = []string{">="}
	case ':':
		longer = []string{":="}
	case '.':
		longer = []string{".."}
	default:
		return rareOperator(s)
	}
	for _, symbol := range longer {
		if len(s) > 1 && s[1] == symbol[1] && strings.HasPrefix(s, symbol) {
			return symbol, len(symbol)
		}
	}
	return s[:1], 1
}

func rareOperator(s string) (symbol string, size int) {
	if strings.HasPrefix(s, "!=") {
		return "!=", 2
	}
	if s[0] >= utf8.RuneSelf {
		for _, spelling := range Spellings {
			if strings.HasPrefix(s, spelling.Symbol) {
				return spelling.ASCII, len(spelling.Symbol)
			}
		}
	}
	return "", 0
}

// Symbol returns the ASCII spelling of an operator, and any other text as it is.
func Symbol(text string) string {
	if text != "" && text[0] >= utf8.RuneSelf {
		if symbol, size := rareOperator(text); size == len(text) {
			return symbol
		}
	}
	return text
}
