// Package near finds the word that a misspelt one was meant to be.
package near

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// longest keeps the comparison, which is quadratic, away from text that is no name.
const longest = 200

// Among returns the candidate that is nearest to word, the first of equals, or "" if none is near.
// Letter case is free, and about one character in three may differ.
func Among(word string, candidates iter.Seq[string]) string {
	if word == "" || len(word) > longest {
		return ""
	}
	lower, length := strings.ToLower(word), utf8.RuneCountInString(word)
	best, least := "", min((length+1)/3, 3)+1
	for candidate := range candidates {
		if gap := utf8.RuneCountInString(candidate) - length; candidate == word || gap >= least || -gap >= least {
			continue
		}
		if d := distance(lower, strings.ToLower(candidate)); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// WrongCase is the message for a keyword that is written in another letter case.
func WrongCase(keyword, written string) string {
	return fmt.Sprintf("keywords are case-sensitive: write %q, not %q", keyword, written)
}

// Variants yields the words that are one edit away from word, as far as ASCII goes. Looking them
// up finds a near name among millions, where Among would have to read them all.
func Variants(word string) iter.Seq[string] {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	return func(yield func(string) bool) {
		for i := 0; i <= len(word) && len(word) <= longest; i++ {
			front, back, rest := word[:i], word[i:], word[min(i+1, len(word)):]
			if !yield(front+rest) || len(back) > 1 && !yield(front+back[1:2]+back[:1]+back[2:]) {
				return
			}
			for j := range len(alphabet) {
				if !yield(front+alphabet[j:j+1]+back) || !yield(front+alphabet[j:j+1]+rest) {
					return
				}
			}
		}
	}
}

// distance counts the edits from a to b, with two neighbours swapped as one.
func distance(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && len(a) == len(b) {
		for i := 1; i < len(a); i++ {
			if a[i-1] != b[i-1] {
				if a[i-1] == b[i] && a[i] == b[i-1] && a[i+1:] == b[i+1:] {
					return 1
				}
				break
			}
		}
	}
	return d
}
