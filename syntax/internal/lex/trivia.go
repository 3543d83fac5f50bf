package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func (l *Lexer) skipTrivia() (flags Flags) {
	for {
		flags |= l.SkipSpace()
		if l.Offset >= len(l.Source) || l.Source[l.Offset] != '/' {
			return flags
		}
		start := l.Offset
		if found, _ := l.SkipComment(); !found {
			return flags
		}
		flags |= AfterComment
		if strings.ContainsAny(l.Source[start:l.Offset], "\r\n") {
			flags |= AfterLineEnd
		}
	}
}

// SkipSpace moves past white space, and returns AfterLineEnd if a line ends in it.
func (l *Lexer) SkipSpace() (flags Flags) {
	s, i := l.Source, l.Offset
	for i < len(s) {
		c, size := s[i], 1
		if c > ' ' && c < utf8.RuneSelf {
			break
		}
		if c == '\n' || c == '\r' {
			flags = AfterLineEnd
		} else if c != ' ' {
			var r rune
			if r, size = utf8.DecodeRuneInString(s[i:]); !IsSpace(r) {
				break
			}
		}
		i += size
	}
	l.Offset = i
	return flags
}

// IsSpace reports whether r is white space. The spaces without width count, as they come with pasted text.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200B' || r == '\u2060' || r == '\uFEFF'
}

// SkipComment moves past a comment, if one starts here. A "/*" that nothing
// closes ends with its line, so that typing one does not hide the rest of the file.
func (l *Lexer) SkipComment() (found, closed bool) {
	rest := l.Source[l.Offset:]
	block := strings.HasPrefix(rest, "/*")
	if !block && !strings.HasPrefix(rest, "//") {
		return false, false
	}
	if block && !l.NoCommentEnd {
		if end := strings.Index(rest[2:], "*/"); end >= 0 {
			l.Offset += end + len("/**/")
			return true, true
		}
		l.NoCommentEnd = true
	}
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	l.Offset += len(rest)
	return true, !block
}

// InComment reports whether what is typed at an offset of the gap between two tokens would be part of a comment.
func InComment(gap string, offset int) bool {
	l := Lexer{Source: gap}
	for l.SkipSpace(); l.Offset < offset; l.SkipSpace() {
		block := strings.HasPrefix(l.Source[l.Offset:], "/*")
		found, closed := l.SkipComment()
		if !found || offset < l.Offset || offset == l.Offset && (!block || !closed) {
			return found
		}
	}
	return false
}
