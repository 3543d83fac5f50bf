package lex

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

// string reads a string whose opening quote has the given size. Curly quotes may
// stand inside straight ones and never close them, so no string depends on the text after it.
func (l *Lexer) string(t *Token, quoteSize int) {
	t.Class = String
	s, i := l.Source, l.Offset+quoteSize
	for i < len(s) && s[i] != '\n' && s[i] != '\r' {
		r, size := rune(s[i]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(s[i:])
		}
		i += size
		switch {
		case r == '\\' && i < len(s) && s[i] != '\n' && s[i] != '\r':
			_, size = utf8.DecodeRuneInString(s[i:])
			i, t.Flags = i+size, t.Flags|Escaped
		case r == '"' || quoteSize > 1 && isQuote(r):
			l.Offset = i
			return
		}
	}
	l.Offset, t.Flags = i, t.Flags|Unclosed
}

// Content returns what stands between the quotes of a string or a quoted name.
func Content(text string, flags Flags) string {
	_, open := utf8.DecodeRuneInString(text)
	if text = text[open:]; flags&Unclosed == 0 {
		_, closing := utf8.DecodeLastRuneInString(text)
		return text[:len(text)-closing]
	}
	return text
}

// Unescape resolves JSON's escapes. bad is the offset of the first that is none, or -1.
func Unescape(content string) (value string, bad int) {
	var resolved strings.Builder
	bad = -1
	for rest := content; ; {
		plain, escape, found := strings.Cut(rest, `\`)
		if resolved.WriteString(plain); !found {
			return resolved.String(), bad
		}
		r, size := escaped(escape)
		if size == 0 && bad < 0 {
			bad = len(content) - len(escape) - 1
		}
		resolved.WriteRune(r)
		rest = escape[size:]
	}
}

// escaped reads what follows a backslash. Its size is 0 if that is no escape.
func escaped(s string) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(s)
	if i := strings.IndexRune(`bfnrt`, r); i >= 0 {
		return rune("\b\f\n\r\t"[i]), 1
	}
	if r == '\\' || r == '/' || isQuote(r) {
		return r, size
	}
	first, ok := codeUnit(s)
	if !ok {
		return '\\', 0
	}
	if rest, more := strings.CutPrefix(s[5:], `\`); more {
		second, _ := codeUnit(rest)
		if pair := utf16.DecodeRune(first, second); pair != utf8.RuneError {
			return pair, 11
		}
	}
	return first, 5
}

func codeUnit(s string) (rune, bool) {
	if len(s) < 5 || s[0] != 'u' {
		return 0, false
	}
	unit, err := strconv.ParseUint(s[1:5], 16, 16)
	return rune(unit), err == nil
}
