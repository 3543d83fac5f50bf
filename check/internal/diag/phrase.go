package diag

import (
	"fmt"
	"strings"
)

// Article returns a noun with "a" or "an" before it.
func Article(noun string) string {
	vowels := "aeioAEIO"
	if len(noun) <= 2 && noun == strings.ToUpper(noun) {
		vowels = "AEFHILMNORSX" // a label such as N or SP is spelt out
	}
	if noun != "" && strings.ContainsRune(vowels, rune(noun[0])) {
		return "an " + noun
	}
	return "a " + noun
}

// Count returns a number with its noun, in the plural where that is needed.
func Count(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "vertex"):
		return fmt.Sprintf("%d %sices", n, strings.TrimSuffix(noun, "ex"))
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Join lists words as prose does, "a, b or c", and cuts a long list short.
func Join(words []string, conjunction string) string {
	const most = 6
	if len(words) > most {
		words = append(words[:most-1:most-1], fmt.Sprintf("%d more", len(words)-most+1))
	}
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Excerpt returns source text on one line, and short enough for a message.
func Excerpt(text string) string {
	const longest = 120
	line := strings.Join(strings.Fields(text[:min(len(text), 16*longest)]), " ")
	if short := fmt.Sprintf("%.*s", longest, line); short != line {
		return short + "…"
	}
	return line
}
