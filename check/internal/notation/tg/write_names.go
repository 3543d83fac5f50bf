package tg

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// A speller holds the names that JGraLab takes in the place of a schema's own: words in ASCII,
// where that of a class or a domain starts with a capital, and that of a package with a small letter.
type speller struct {
	schemaName, graphClass string
	// places is for classes and domains, constants for those of enums, and words for all other names.
	places           map[string]place
	constants, words map[string]string
}

func newSpeller(s *export.Source, types []*schema.Type) *speller {
	qualified, constants, words := map[string]string{}, map[string]bool{}, map[string]bool{}
	for _, d := range s.Schema.Domains {
		qualified[d.QualifiedName()] = d.Name
		for _, m := range d.Members {
			if m.Domain == nil {
				constants[m.Name] = true
			} else {
				words[m.Name] = true
			}
		}
	}
	for _, t := range append(slices.Clip(types), s.Schema.Graph) {
		if t != s.Schema.Graph {
			qualified[t.QualifiedName()] = t.Name
		}
		for _, a := range t.Own {
			words[a.Name] = true
		}
		for _, link := range t.Links {
			words[link.Start.Role], words[link.Goal.Role] = true, true
		}
	}
	delete(words, "")
	taken := export.Names{"Graph": true, "Vertex": true, "Edge": true, "String": true, "Integer": true, "Long": true, "Double": true, "Boolean": true}
	sp := &speller{
		places: map[string]place{}, words: respell(s, words, export.Names{}, asciiWord),
		constants: respell(s, constants, export.Names{"n": true, "u": true}, asciiWord),
	}
	for name, spelt := range respell(s, qualified, taken, className) {
		sp.places[qualified[name]] = locate("", spelt)
	}
	sp.nameSchema(s, taken)
	return sp
}

// respell gives each name a spelling of its own. Those that can stay as they are come first.
func respell[V any](s *export.Source, names map[string]V, taken export.Names, spell func(string) string) map[string]string {
	spelt, sorted := map[string]string{}, slices.Sorted(maps.Keys(names))
	for _, name := range sorted {
		if s.Notation == syntax.TG || spell(name) == name && !taken[name] {
			spelt[name], taken[name] = name, true
		}
	}
	var changes []string
	for _, name := range sorted {
		if spelt[name] == "" {
			spelt[name] = taken.Fresh(spell(name))
			changes = append(changes, name+" becomes "+spelt[name])
		}
	}
	if changes != nil {
		s.Lose("names that JGraLab does not take: %s", strings.Join(changes, ", "))
	}
	return spelt
}

func (sp *speller) nameSchema(s *export.Source, taken export.Names) {
	if s.Notation == syntax.TG {
		sp.schemaName, sp.graphClass = s.Schema.Name, s.Schema.Graph.Symbol.Qualified
		return
	}
	at := locate("", className(cmp.Or(s.Schema.Name, s.SchemaStem)))
	at.home = cmp.Or(at.home, "model")
	if sp.schemaName = at.String(); s.Schema.Name != "" && sp.schemaName != s.Schema.Name {
		s.Lose("the name %s of the schema, which becomes %s", s.Schema.Name, sp.schemaName)
	}
	sp.graphClass = taken.Fresh(at.simple + "Graph")
}

func className(qualified string) string {
	parts := strings.Split(qualified, ".")
	for i, part := range parts {
		part = strings.Trim(asciiWord(part), "_")
		if part == "" || !unicode.IsLetter(rune(part[0])) {
			part = "x" + part
		}
		if parts[i] = strings.ToLower(part[:1]) + part[1:]; i == len(parts)-1 {
			parts[i] = strings.ToUpper(part[:1]) + part[1:]
		}
	}
	return strings.Join(parts, ".")
}

// asciiWord drops accents, and puts "_" for anything else that is no letter or digit of ASCII.
func asciiWord(name string) string {
	word := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsMark(r):
			return -1
		case r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r):
			return '_'
		}
		return r
	}, norm.NFD.String(name))
	if !syntax.IsWord(word) {
		return "x" + word
	}
	return word
}
