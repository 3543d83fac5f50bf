// Package lex cuts text into tokens. All notations share it.
package lex

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Class is the sort of a token.
type Class uint8

// The classes of tokens.
const (
	End        Class = iota // the end of the text
	Word                    // a name or a keyword; the parser decides which
	QuotedName              // a name in backquotes
	Number
	String
	Operator
	Stray // characters that no token can hold
)

// Flags say what precedes a token, and what is special about it.
type Flags uint8

// The flags of a token.
const (
	AfterLineEnd Flags = 1 << iota
	AfterComment
	Unclosed // a string or a quoted name that its line ends
	Escaped  // a string with a backslash
	Wide     // a word that is not all ASCII
	Joined   // a keyword or an arrow that the parser has made of several tokens
	Mended   // text that the parser has taken for the token that was meant
)

// A Token is a run of text with a meaning of its own.
type Token struct {
	// Symbol is the text of a word, or the ASCII spelling of an operator.
	Symbol     string
	Start, End int32
	Class      Class
	Flags      Flags
}

// A Lexer reads tokens from Source. A copy of it looks ahead.
type Lexer struct {
	Source string
	Offset int
	// NoCommentEnd is set once a "/*" has been met that nothing in Source closes.
	NoCommentEnd bool
	// TG selects the tokens of JGraLab's files.
	TG bool
	// GReQL is set for the text of a constraint in a .tg file.
	GReQL bool
}

// Next reads one token into t, past white space and comments.
func (l *Lexer) Next(t *Token) {
	t.Flags, t.Symbol = l.skipTrivia(), ""
	s, start := l.Source, l.Offset
	switch {
	case start >= len(s):
		t.Class = End
	case l.TG:
		l.tgToken(t)
	case l.GReQL:
		l.greql(t)
	case asciiLetters[s[start]]:
		l.word(t)
	case isDigit(s[start]):
		t.Class, l.Offset = Number, numberEnd(s, start)
	default:
		l.other(t)
	}
	t.Start, t.End = int32(start), int32(l.Offset)
}

func (l *Lexer) other(t *Token) {
	rest := l.Source[l.Offset:]
	if symbol, size := operator(rest); size > 0 {
		t.Class, t.Symbol = Operator, symbol
		l.Offset += size
		return
	}
	switch r, size := utf8.DecodeRuneInString(rest); {
	case isQuote(r):
		l.string(t, size)
	case r == '`':
		l.quotedName(t)
	case unicode.IsLetter(r):
		l.word(t)
	default:
		l.stray(t, size)
	}
}

var colourCode = regexp.MustCompile(`^\x1b\[[0-9;]{0,20}[A-Za-z]`)

// stray reads a character of the given size, or all of a terminal's colour code.
func (l *Lexer) stray(t *Token, size int) {
	t.Class = Stray
	l.Offset += max(size, len(colourCode.FindString(l.Source[l.Offset:])))
}

func (l *Lexer) word(t *Token) {
	s, i := l.Source, l.Offset
	for i < len(s) {
		if c := s[i]; asciiLetters[c] || isDigit(c) {
			i++
			continue
		} else if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if !continuesName(r) {
			break
		}
		t.Flags |= Wide
		i += size
	}
	t.Class, t.Symbol, l.Offset = Word, s[l.Offset:i], i
}

func (l *Lexer) quotedName(t *Token) {
	rest := l.Source[l.Offset+1:]
	end := strings.IndexAny(rest, "`\r\n")
	switch {
	case end < 0:
		end, t.Flags = len(rest), t.Flags|Unclosed
	case rest[end] == '`':
		end++
	default:
		t.Flags |= Unclosed
	}
	t.Class, t.Flags = QuotedName, t.Flags|Wide
	l.Offset += 1 + end
}

func numberEnd(s string, i int) int {
	i = digitsEnd(s, i)
	if i+1 < len(s) && s[i] == '.' && isDigit(s[i+1]) {
		i = digitsEnd(s, i+1)
	}
	if i+1 < len(s) && (s[i] == 'e' || s[i] == 'E') {
		first := i + 1
		if s[first] == '+' || s[first] == '-' {
			first++
		}
		if end := digitsEnd(s, first); end > first {
			return end
		}
	}
	return i
}

func digitsEnd(s string, i int) int {
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return i
}

func isDigit(c byte) bool { return c-'0' <= 9 }

var asciiLetters = func() (letters [256]bool) {
	for c := range 26 {
		letters['a'+c], letters['A'+c] = true, true
	}
	letters['_'] = true
	return letters
}()

func continuesName(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsMark(r) || unicode.IsDigit(r)
}

// Only returns the class of the one token that is all of s, or else End.
func Only(s string) Class {
	l, t := Lexer{Source: s}, Token{}
	if l.Next(&t); t.Start > 0 || int(t.End) < len(s) {
		return End
	}
	return t.Class
}

// Fuse reports whether two tokens would read as something else without a blank between them.
// Two minus signs count, since a third character can make them an arrow.
func Fuse(a, b string, tg bool) bool {
	if a == "-" && b == "-" {
		return true
	}
	l, t := Lexer{Source: a + b, TG: tg}, Token{}
	for l.Next(&t); int(t.End) < len(a); { // a may be joined
		l.Next(&t)
	}
	return int(t.Start) < len(a) && int(t.End) != len(a)
}
