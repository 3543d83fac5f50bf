// Package label relates the labels of GOOD to the schema model, for both of its schema notations.
//
// A node label is a vertex type, and a printable one has the string attribute
// "print". An edge label is an edge type with a link for each production that has it.
package label

import (
	"fmt"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Set is one of the four disjoint sets of labels, by the paper's name for it.
type Set string

// The sets of labels.
const (
	NonPrintable  Set = "NPOL"
	Printable     Set = "POL"
	Functional    Set = "FEL"
	NonFunctional Set = "NFEL"
)

// Sets lists the sets in the paper's order.
var Sets = []Set{NonPrintable, Printable, Functional, NonFunctional}

// Noun returns what a label of the set is called.
func (s Set) Noun() string {
	switch s {
	case NonPrintable:
		return "non-printable node label"
	case Printable:
		return "printable node label"
	case Functional:
		return "functional edge label"
	}
	return "non-functional edge label"
}

// Kind returns the kind of the symbols of the set.
func (s Set) Kind() index.Kind {
	if s == Functional || s == NonFunctional {
		return index.EdgeType
	}
	return index.VertexType
}

// A Label is a type, with the set that it is in.
type Label struct {
	*schema.Type
	Set Set
}

// Print is the attribute that holds the print label of a printable node.
const Print = "print"

// SpellPrint writes a print label as an instance does, in quotes only where it needs them.
func SpellPrint(text string) string {
	if syntax.IsWord(text) || syntax.IsNumber(text) {
		return text
	}
	return syntax.QuoteString(text)
}

// Declare adds the label that a symbol stands for. Its documentation is worked out only when asked.
func Declare(f *index.File, s *schema.Schema, symbol *index.Symbol, set Set, doc func() string) *Label {
	l := &Label{s.DeclareType(f, symbol), set}
	symbol.Doc, symbol.About = doc, func() index.Description { return l.describe(doc()) }
	if set == Printable {
		attribute := l.DeclareAttribute(f, &index.Symbol{Name: Print, Kind: index.Attribute}, schema.String)
		attribute.Symbol.About = func() index.Description { return attribute.Describe("The print label of the node.") }
	}
	return l
}

func (l *Label) describe(doc string) index.Description {
	const mostPrints = 20
	d := l.Describe(fmt.Sprintf("%s ∈ %s", syntax.QuoteName(l.Name), l.Set), doc)
	d.Detail = l.Set.Noun()
	var ends, prints []string
	for _, link := range l.Links {
		if link.Start.Type != nil && link.Goal.Type != nil {
			ends = append(ends, link.Start.Type.Name+" -> "+link.Goal.Type.Name)
		}
	}
	d.Add("leads", ends...)
	if l.Set == Printable {
		members := l.Own[0].Domain.Members
		for _, member := range members[:min(len(members), mostPrints)] {
			prints = append(prints, syntax.QuoteString(member.Name))
		}
		if len(members) > mostPrints {
			prints = append(prints, "…")
		}
	}
	d.Add("print labels", prints...)
	return d
}

// Link lets edges with the label l lead from one node label to another. An end that is in error is nil.
func (l *Label) Link(start, goal *Label) {
	link := &schema.Link{Start: start.end(), Goal: goal.end()}
	if l.Set == Functional {
		link.Goal.Max = 1
	}
	l.Links = append(l.Links, link)
}

func (l *Label) end() schema.End {
	if l == nil {
		return schema.End{Max: schema.Unbounded}
	}
	return schema.End{Type: l.Type, Max: schema.Unbounded, Span: l.Symbol.Declaration.Span}
}

// Restrict makes a printable label allow only the print labels that DeclarePrint will add to the domain it returns.
func (l *Label) Restrict() *schema.Domain {
	l.Own[0].Domain = schema.Strings("π(" + l.Name + ")")
	return l.Own[0].Domain
}

// DeclarePrint adds a print label, which a String stands for, to a print set.
func DeclarePrint(f *index.File, set *schema.Domain, written syntax.Node, text string) {
	symbol := &index.Symbol{Name: text, Kind: index.PrintLabel, Declaration: f.At(written.Span()), Extent: written.Span(), Spelling: SpellPrint(text)}
	symbol.About = func() index.Description {
		return index.Description{Signature: syntax.QuoteString(text) + " ∈ " + set.Name, Detail: set.Name, Doc: written.Doc()}
	}
	f.Record(index.Occurrence{Span: written.Span(), Symbol: symbol, Declares: true})
	set.DeclareMember(f, symbol, nil)
}

// SetOf returns the set of a type of a GOOD schema.
func SetOf(t *schema.Type) Set {
	switch {
	case t.Kind == value.Vertex && t.Attribute(Print) != nil:
		return Printable
	case t.Kind == value.Vertex:
		return NonPrintable
	case len(t.Links) > 0 && t.Links[0].Goal.Max == 1:
		return Functional
	}
	return NonFunctional
}
