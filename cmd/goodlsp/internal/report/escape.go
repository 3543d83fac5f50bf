package report

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Escape writes out the characters that a terminal would obey rather than show, as in "\x1b".
func Escape(s string) string {
	if isPlain(s) {
		return s
	}
	var shown strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r == utf8.RuneError && size == 1 {
			shown.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			shown.WriteString(s[:size])
		}
		s = s[size:]
	}
	return shown.String()
}

// EscapeLines is Escape for a text whose line ends and tabs are its layout.
func EscapeLines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i], _ = expand(line, 0)
	}
	return strings.Join(lines, "\n")
}

// isPlain reports whether s is all printable ASCII.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// width returns how many cells of a terminal an escaped text takes.
func width(s string) int {
	if isPlain(s) {
		return len(s)
	}
	return uniseg.StringWidth(s)
}
