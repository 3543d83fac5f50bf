package diag

import (
	"maps"
	"slices"
)

// A Code names a sort of mistake.
type Code string

// An Entry is a row of the table of codes.
type Entry struct {
	Code     Code
	Severity Severity
	// Summary is one line. Explanation says more, in whole sentences.
	Summary, Explanation string
	Example              Example
}

// An Example is a file that has the mistake, and the same file mended.
type Example struct {
	File, Wrong, Mended string
	// Beside is a file that the example needs, or has no name.
	Beside ExampleFile
}

// An ExampleFile is a file with its text.
type ExampleFile struct{ Name, Text string }

var table = map[Code]*Entry{}

func define(code Code, severity Severity, summary, explanation string, example Example) Code {
	table[code] = &Entry{code, severity, summary, explanation, example}
	return code
}

func (c Code) severity() Severity { return table[c].Severity }

// Table returns all entries, sorted by code.
func Table() []Entry {
	var entries []Entry
	for _, code := range slices.Sorted(maps.Keys(table)) {
		entries = append(entries, *table[code])
	}
	return entries
}
