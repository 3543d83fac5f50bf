package index

import "strings"

// Keywords are the words and operators of a notation, by their ASCII spelling.
type Keywords map[string]KeywordEntry

// A KeywordEntry is what hover and completion say about a keyword.
type KeywordEntry struct {
	Signature, Doc string
	// Template is what completion inserts, in LSP's snippet syntax, or "" for the bare word.
	Template string
}

// Symbol returns the symbol for a keyword, or nil if it has no entry.
func (k Keywords) Symbol(word string) *Symbol {
	entry, found := k[word]
	if !found {
		return nil
	}
	return &Symbol{Name: word, Kind: Keyword, Spelling: word, Template: entry.Template, About: func() Description {
		return Description{Signature: entry.Signature, Detail: string(Keyword), Doc: entry.Doc}
	}}
}

var snippetEscapes = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`)

// Literally returns a text as a template that inserts just that.
func Literally(text string) string { return snippetEscapes.Replace(text) }
