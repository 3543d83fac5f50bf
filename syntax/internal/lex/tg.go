package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// tgToken reads a token of JGraLab's files. There a name holds its dots, a number its sign, and every operator is one character.
func (l *Lexer) tgToken(t *Token) {
	rest := l.Source[l.Offset:]
	switch c := rest[0]; c {
	case ';', '<', '>', '(', ')', '{', '}', ':', '[', ']', ',', '=', '*':
		t.Class, t.Symbol = Operator, rest[:1]
		l.Offset++
	case '-', '+', '.':
		l.tgSign(t, rest)
	default:
		l.tgOther(t, rest)
	}
}

func (l *Lexer) tgSign(t *Token, rest string) {
	switch {
	case len(rest) > 1 && isDigit(rest[1]) || rest[0] != '.' && strings.HasPrefix(rest[1:], "Infinity"):
		l.tgNumber(t)
	case rest[0] == '.':
		l.dottedWord(t)
	default:
		t.Class, t.Symbol = Operator, rest[:1]
		l.Offset++
	}
}

func (l *Lexer) tgOther(t *Token, rest string) {
	if isDigit(rest[0]) {
		l.tgNumber(t)
		return
	}
	switch r, size := utf8.DecodeRuneInString(rest); {
	case asciiLetters[rest[0]] || unicode.IsLetter(r):
		l.dottedWord(t)
	case isQuote(r):
		l.string(t, size)
	default:
		l.stray(t, size)
	}
}

// tgNumber takes all that hangs together, so that "12x" is one wrong number and not two values.
func (l *Lexer) tgNumber(t *Token) {
	s, i := l.Source, l.Offset+1
	for ; i < len(s); i++ {
		if c := s[i]; !isDigit(c) && !asciiLetters[c] && c != '.' && (c != '-' && c != '+' || s[i-1] != 'e' && s[i-1] != 'E') {
			break
		}
	}
	t.Class, l.Offset = Number, i
}

func (l *Lexer) dottedWord(t *Token) {
	start := l.Offset
	for l.word(t); l.Offset < len(l.Source) && l.Source[l.Offset] == '.'; l.word(t) {
		l.Offset++
	}
	t.Symbol = l.Source[start:l.Offset]
}
