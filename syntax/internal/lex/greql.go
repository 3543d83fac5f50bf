package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// greqlOperators lists a longer operator before its prefix.
var greqlOperators = [...]string{
	"<>--", "--<>", "-->", "<--", "<->", ":-)", "<-", "->", "--", "<>", "<=", ">=", "=~", ":=", "++", "..",
	"(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "@", "?", "!", "^", "|", "&", "=", "<", ">", "+", "-", "*", "/", "%",
}

// greql reads a token of GReQL, which has operators and strings of its own.
func (l *Lexer) greql(t *Token) {
	rest := l.Source[l.Offset:]
	switch r, size := utf8.DecodeRuneInString(rest); {
	case strings.HasPrefix(rest, "exists!"):
		t.Class, t.Symbol, l.Offset = Word, "exists!", l.Offset+len("exists!")
	case r == '_' || unicode.IsLetter(r):
		l.word(t)
	case strings.HasPrefix(rest, "0x") || strings.HasPrefix(rest, "0X"):
		t.Class, l.Offset = Number, len(l.Source)-len(strings.TrimLeft(rest[2:], "0123456789abcdefABCDEF"))
	case isDigit(rest[0]):
		t.Class, l.Offset = Number, numberEnd(l.Source, l.Offset)
	case r == '"' || r == '\'':
		l.greqlString(t)
	default:
		if t.Class, t.Symbol = Stray, greqlOperator(rest); t.Symbol != "" {
			t.Class, size = Operator, len(t.Symbol)
		}
		l.Offset += size
	}
}

func greqlOperator(s string) string {
	for _, symbol := range greqlOperators {
		if !strings.HasPrefix(s, symbol) {
			continue
		}
		if (symbol == "<-" || symbol == "--") && len(s) > 2 && isDigit(s[2]) {
			return symbol[:1] // the minus is the sign of a number
		}
		return symbol
	}
	return ""
}

// greqlString reads a string, which may run over several lines. No backslash in it is an error.
func (l *Lexer) greqlString(t *Token) {
	t.Class = String
	for s, i := l.Source, l.Offset+1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case s[l.Offset]:
			l.Offset = i + 1
			return
		}
	}
	l.Offset, t.Flags = len(l.Source), t.Flags|Unclosed
}

// Origins returns, for each byte of what Unescape makes of content and for its end, the offset in content that it comes from.
func Origins(content string) []int32 {
	origins := make([]int32, 0, len(content)+1)
	for i := 0; i < len(content); i++ {
		if content[i] != '\\' {
			origins = append(origins, int32(i))
			continue
		}
		r, size := escaped(content[i+1:])
		for range len(string(r)) {
			origins = append(origins, int32(i))
		}
		i += size
	}
	return append(origins, int32(len(content)))
}
