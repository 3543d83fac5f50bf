package check

import (
	"github.com/goodlsp/goodlsp/check/internal/delta"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/er"
	"github.com/goodlsp/goodlsp/check/internal/notation/good"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodg"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodi"
	"github.com/goodlsp/goodlsp/check/internal/notation/progres"
	"github.com/goodlsp/goodlsp/check/internal/notation/tg"
	"github.com/goodlsp/goodlsp/check/internal/notation/tgraph"
	"github.com/goodlsp/goodlsp/syntax"
)

// A frontEnd is all that the workspace knows of a notation. One with neither a schema nor a graph holds constraints.
type frontEnd struct {
	schema func(*index.File, *syntax.Tree) *gral.Module
	graph  *graphfile.Notation
	// combined stands for both in a notation whose files hold a schema, and maybe a graph after it.
	combined *combined
	// patcher is nil if deltas cannot be applied to its graphs.
	patcher *delta.Patcher
	// takes lists the notations that its schema may have, if not all will do.
	takes    []syntax.Notation
	keywords []index.Keywords
}

// A combined front end reads the graph in a way that depends on the schema before it.
type combined struct {
	// graphStart returns the length of a text that has no graph.
	graphStart func(*syntax.Text) int
	schemaName func(*syntax.Text) string
	check      func(f *index.File, schema *syntax.Tree, hasGraph bool) (*gral.Module, *graphfile.Notation)
	// admits reports whether a keyword belongs to the part of the file that an offset lies in.
	admits func(keyword string, root syntax.Node, offset int, hasGraph bool) bool
}

var frontEnds = map[syntax.Notation]*frontEnd{
	syntax.GOODSchema:   {schema: good.Check, keywords: []index.Keywords{good.Keywords}},
	syntax.GOODGrammar:  {schema: goodg.Check, keywords: []index.Keywords{goodg.Keywords}},
	syntax.ER:           {schema: er.Check, keywords: []index.Keywords{er.Keywords, gral.Keywords}},
	syntax.PROGRES:      {schema: progres.Check, keywords: []index.Keywords{progres.Keywords}},
	syntax.GRAL:         {keywords: []index.Keywords{gral.Keywords}},
	syntax.TG:           {combined: &combined{tg.GraphStart, tg.SchemaName, tg.Check, tg.Admits}, keywords: []index.Keywords{tg.Keywords}},
	syntax.TGraph:       {graph: tgraph.Notation, patcher: tgraph.Patcher, keywords: []index.Keywords{tgraph.Keywords}},
	syntax.GOODInstance: {graph: goodi.Notation, patcher: goodi.Patcher, keywords: []index.Keywords{goodi.Keywords}, takes: []syntax.Notation{syntax.GOODSchema, syntax.GOODGrammar}},
}

// preferred lists the notations of schemas. Among files of one stem, the earlier one counts.
var preferred = []syntax.Notation{syntax.GOODSchema, syntax.GOODGrammar, syntax.ER, syntax.PROGRES, syntax.TG}

func (e *frontEnd) keyword(word string) *index.Symbol {
	for _, keywords := range e.keywords {
		if symbol := keywords.Symbol(word); symbol != nil {
			return symbol
		}
	}
	return nil
}
