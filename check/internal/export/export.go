// Package export holds what the writers of all formats share: the models that they
// write, the list of what they leave out, and the steps that several of them take.
package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Source is what a writer is given. It has no structural errors.
type Source struct {
	*gral.Module
	// Notation, SchemaStem and Tree are those of the schema's file.
	Notation   syntax.Notation
	SchemaStem string
	Tree       *syntax.Tree
	// File, Stem and Text are those of the file that is written anew, which may be the same.
	File syntax.Notation
	Stem string
	Text *syntax.Text
	// Graph is nil where only the schema is written.
	Graph *graph.Graph
	// Value gives the value of an attribute, and computes a derived one.
	Value func(element value.Value, key schema.Key) value.Value
	// Docs holds the documentation of vertices and edges, and of the graph itself.
	Docs map[value.Value]string

	lost   []string
	counts map[string]int
}

// A Writer returns a source in its format, and tells the source what it leaves out.
type Writer func(*Source) string

// OfSchema makes a Writer of a function that writes nothing but types.
func OfSchema(write func(*schema.Schema) (text string, lost []string)) Writer {
	return func(s *Source) string {
		text, lost := write(s.Schema)
		for _, what := range lost {
			s.Lose("%s", what)
		}
		s.LoseDeclarations()
		return text
	}
}

// IsGOOD reports whether a notation is one of GOOD's schemas.
func IsGOOD(n syntax.Notation) bool { return n == syntax.GOODSchema || n == syntax.GOODGrammar }

// Lose notes something that is left out. What is noted again is counted.
func (s *Source) Lose(format string, args ...any) {
	what := fmt.Sprintf(format, args...)
	if s.counts == nil {
		s.counts = map[string]int{}
	}
	if s.counts[what]++; s.counts[what] == 1 {
		s.lost = append(s.lost, what)
	}
}

// Lost returns all that was left out.
func (s *Source) Lost() []string {
	lost := slices.Clone(s.lost)
	for i, what := range lost {
		if n := s.counts[what]; n > 1 {
			lost[i] = fmt.Sprintf("%s (%d times)", what, n)
		}
	}
	return lost
}

// LoseDeclarations notes the constraints, definitions and rules of the schema.
func (s *Source) LoseDeclarations() {
	for _, c := range s.Constraints {
		if c.Name != "" {
			s.Lose("the constraint %s", c.Name)
		} else {
			s.Lose("the constraint %s", diag.Excerpt(c.Node.Text()))
		}
	}
	for _, d := range s.Definitions {
		s.Lose("the %s %s", d.Symbol.Kind, d.Symbol.Name)
	}
	for _, r := range s.Rules {
		s.Lose("the rule that derives %s in %s", r.Attribute.Name, r.Attribute.Owner.Name)
	}
}

// LoseDefault notes that of an attribute.
func (s *Source) LoseDefault(a *schema.Attribute) {
	s.Lose("the default of %s in %s", a.Name, a.Owner.Name)
}

// LoseOrder notes each vertex whose incidences do not follow the order in which the edges are written.
func (s *Source) LoseOrder(compare func(a, b graph.Incidence) int) {
	var names []string
	for v := range s.Graph.InOrder(value.Vertex).All() {
		if !slices.IsSortedFunc(s.Incidences(v), compare) {
			names = append(names, s.Graph.Name(v))
		}
	}
	if names != nil {
		s.Lose("the incidence order of %s", diag.Join(names, "and"))
	}
}

// Incidences returns those of a vertex, without the ones of edges that edits have removed.
func (s *Source) Incidences(v value.Value) []graph.Incidence {
	return slices.DeleteFunc(slices.Clone(s.Graph.Incidences(v.ID())), func(i graph.Incidence) bool {
		return s.Graph.EdgeType(i.Edge()) == schema.None
	})
}

// Comment writes documentation as comment lines, each with its line end.
func Comment(doc, indent string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(doc)) {
		b.WriteString(strings.TrimRight(indent+"// "+line, " \n") + "\n")
	}
	return b.String()
}

// Names hands out names that differ from each other.
type Names map[string]bool

// Fresh takes a name, with a number after it if it is taken already.
func (n Names) Fresh(name string) string {
	fresh := name
	for i := 2; n[fresh]; i++ {
		fresh = fmt.Sprintf("%s_%d", name, i)
	}
	n[fresh] = true
	return fresh
}
