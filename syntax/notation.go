package syntax

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// A Notation is a language, by its file extension without the dot. That is also its language id in editors.
type Notation string

// The notations.
const (
	ER           Notation = "er"
	GRAL         Notation = "gral"
	TGraph       Notation = "tgraph"
	GOODSchema   Notation = "good"
	GOODGrammar  Notation = "goodg"
	GOODInstance Notation = "goodi"
	TG           Notation = "tg"
	PROGRES      Notation = "progres"
)

var grammars = map[Notation]*grammar{
	ER:           {(*parser).erStatement, (*parser).startsERStatement, semicolon, &erWords},
	GRAL:         {(*parser).gralStatement, (*parser).startsGRALStatement, semicolon, &gralWords},
	TGraph:       {(*parser).graphStatement, (*parser).startsGraphStatement, semicolon, &graphWords},
	GOODSchema:   {(*parser).goodStatement, (*parser).startsGOODStatement, []string{";", "."}, &goodWords},
	GOODGrammar:  {(*parser).ruleStatement, (*parser).startsRule, []string{"."}, &vocabulary{}},
	PROGRES:      {(*parser).schemeStatement, (*parser).startsSchemeStatement, semicolon, &progresWords},
	GOODInstance: {(*parser).instanceStatement, (*parser).startsInstanceStatement, semicolon, &vocabulary{keywords: []string{"schema"}}},
	TG:           &tgGrammar,
}

var semicolon = []string{";"}

// Notations returns all notations, sorted.
func Notations() []Notation { return slices.Sorted(maps.Keys(grammars)) }

// NotationOf returns the notation that the extension of a file names, in any letter case, or else "".
// A .tg file may have ".gz" after that.
func NotationOf(path string) Notation {
	if strings.HasSuffix(strings.ToLower(path), ".tg.gz") {
		return TG
	}
	notation := Notation(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if grammars[notation] == nil {
		return ""
	}
	return notation
}
