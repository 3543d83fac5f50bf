package syntax

import (
	"fmt"
	"iter"
	"strings"
	"unicode"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// IsWord reports whether a name can be written without backquotes where no word is reserved.
func IsWord(name string) bool { return lex.Only(name) == lex.Word }

// IsNumber reports whether s is a number as the notations write it, with a minus or without.
func IsNumber(s string) bool { return lex.Only(strings.TrimPrefix(s, "-")) == lex.Number }

// QuoteName writes a name so that it reads as one everywhere: in backquotes if it is no word, or one that GRAL reserves.
func QuoteName(name string) string {
	if IsWord(name) && !isReserved(name) {
		return name
	}
	return "`" + name + "`"
}

// QuoteString writes a string with JSON's escapes, which it uses only for what would not be seen.
func QuoteString(s string) string {
	var quoted strings.Builder
	quoted.WriteByte('"')
	for _, r := range s {
		if i := strings.IndexRune("\"\\\b\f\n\r\t", r); i >= 0 {
			quoted.WriteByte('\\')
			quoted.WriteByte(`"\bfnrt`[i])
		} else if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			fmt.Fprintf(&quoted, `\u%04x`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	quoted.WriteByte('"')
	return quoted.String()
}

// Spellings yields each mathematical symbol with its ASCII spelling. Of two symbols for one spelling, the usual comes first.
func Spellings() iter.Seq2[string, string] {
	return func(yield func(symbol, ascii string) bool) {
		for _, spelling := range lex.Spellings {
			if !yield(spelling.Symbol, spelling.ASCII) {
				return
			}
		}
	}
}
