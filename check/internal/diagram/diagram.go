// Package diagram draws schemas and graphs in the conventions of their papers, and writes the drawings
// as DOT, Mermaid and GraphML.
//
// GOOD has boxes for non-printable labels and circles for printable ones, and single- and double-headed
// arrows for functional and non-functional edges. Any other schema is an entity-relationship diagram.
package diagram

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Diagram is a drawing, before it is laid out.
type Diagram struct {
	Nodes []*Node
	Edges []*Edge
	// Fields are the values of the graph itself.
	Fields []Field
	// Note says what is shown, if that is not all.
	Note string

	// classes is set for an entity-relationship diagram.
	classes bool
	// brief is set for a screen, where long texts are cut short.
	brief bool
}

// A State says what part an element has in a mistake.
type State string

// The states. An element without one has no part in any.
const (
	offender State = "offender"
	witness  State = "witness"
)

// An Element is a vertex, an edge, a type or a domain.
type Element struct {
	ID, Name string
	State    State
	Location diag.Location
	// Type is that of a vertex or edge, and else the sort of the declaration.
	Type   string
	Fields []Field
	// heading and lines are its text in a picture.
	heading string
	lines   []string
}

// A Field is a piece of data about an element, for a format that is no picture.
type Field struct {
	Name  string
	Value value.Value
}

// A Node is a box or a circle.
type Node struct {
	Element
	shape shape
	// remark is a word about the heading.
	remark   string
	abstract bool
}

type shape uint8

const (
	box shape = iota
	rounded
	circle
	aside // a domain, or the graph itself
)

// An Edge is an arrow between two nodes.
type Edge struct {
	Element
	start, goal end
	// isA is set for the arrow from a type to its supertype.
	isA bool
	// many is set for a non-functional edge of GOOD.
	many bool
}

type end struct {
	node, bounds, role string
	// whole says whether this is the whole of an aggregation.
	whole schema.Aggregation
}

// ID returns the id of a vertex or edge.
func ID(element value.Value) string {
	if element.Kind() == value.Edge {
		return "e" + strconv.Itoa(int(element.ID()))
	}
	return "v" + strconv.Itoa(int(element.ID()))
}

// A View is what a screen should show.
type View struct {
	// Offset is where the cursor is, or -1. Line is the line that it is on.
	Offset int
	Line   syntax.Span
	// Diagnostics are those of the file that is drawn.
	Diagnostics []*diag.Diagnostic
}

// Draw returns the diagram of the graph of a source, or else of its schema. Without a view, nothing is left out for being too much.
func Draw(s *export.Source, view *View) *Diagram {
	d := &Diagram{brief: view != nil}
	if s.Graph != nil {
		d.drawGraph(s, view)
	} else {
		d.drawSchema(s, view)
	}
	return d
}

// Writer returns the writer of a format for whole diagrams.
func Writer(write func(*Diagram, *export.Source) string) export.Writer {
	return func(s *export.Source) string {
		if s.Graph == nil {
			s.LoseDeclarations()
		} else if s.LoseOrder(s.Graph.CompareByText); s.File == s.Notation {
			s.Lose("the schema, since the graph is drawn")
		}
		return write(Draw(s, nil), s)
	}
}

func isPrintable(s *export.Source, t *schema.Type) bool {
	return export.IsGOOD(s.Notation) && label.SetOf(t) == label.Printable
}

func isMany(s *export.Source, t *schema.Type) bool {
	return export.IsGOOD(s.Notation) && label.SetOf(t) == label.NonFunctional
}

// fit returns the lines that there is room for.
func (d *Diagram) fit(lines []string, most int) []string {
	const widest = 40
	if !d.brief {
		return lines
	}
	if len(lines) > most {
		lines = append(lines[:most-1], fmt.Sprintf("… %d more", len(lines)-most+1))
	}
	for i, line := range lines {
		if short := fmt.Sprintf("%.*s", widest, line); short != line {
			lines[i] = short + "…"
		}
	}
	return lines
}

// visible writes what would not be seen, or what XML cannot hold, as an escape.
func visible(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) || !isXML(r) || r == '\u2028' || r == '\u2029' {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isXML(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && r != 0xFFFE && r != 0xFFFF
}
