package good

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// A place is where a label is used. Places can be joined into a set.
type place uint8

const (
	atStart place = 1 << iota
	atEdge
	atGoal
	atPrintSet
)

// needs returns what must stand at a place, and the sets that hold such labels.
func (p place) needs() (noun string, sets []label.Set) {
	switch p {
	case atStart:
		return label.NonPrintable.Noun(), []label.Set{label.NonPrintable}
	case atEdge:
		return "edge label", []label.Set{label.Functional, label.NonFunctional}
	case atGoal:
		return "node label", []label.Set{label.NonPrintable, label.Printable}
	}
	return label.Printable.Noun(), []label.Set{label.Printable}
}

// An unknown is the use of a label that is not declared.
type unknown struct {
	name       string
	diagnostic *diag.Diagnostic
}

// resolve returns the label that a name stands for, or reports why there is none that fits the place.
func (c *checker) resolve(name syntax.Node, at place, scope index.Scope) *label.Label {
	l := c.labels[name.Value()]
	noun, sets := at.needs()
	c.places[name.Value()] |= at
	switch misread := isMisread(name); {
	case l != nil && slices.Contains(sets, l.Set):
		c.file.Use(name, l.Symbol, scope)
		return l
	case l == nil:
		d := c.file.Unknown(name, scope, c.file.Unread.Or(misread || c.schema.Unread.Any), "there is no %s %q", noun, name.Value())
		c.unknown = append(c.unknown, unknown{name.Value(), d})
	case misread || c.contested[l.Name] || c.swapped(name):
		c.file.Use(name, l.Symbol, scope)
	default:
		c.file.WrongKind(name, l.Symbol, scope, l.Set.Noun(), noun)
	}
	return nil
}

// isMisread reports whether a syntax error may have put a name into the wrong place, or cut it short.
func isMisread(name syntax.Node) bool {
	n := name.Parent()
	if n.Kind() == syntax.ProductionEdge {
		return n.Broken() || n.Parent().First().Symbol() != "{"
	}
	return !n.Token("(").Exists() || !n.Token(",").Exists() && !n.Token(")").Exists()
}

// swapped reports whether a name is the second of a pair like (N, name), which is one mistake.
func (c *checker) swapped(name syntax.Node) bool {
	first := name.Parent().FirstPart()
	l := c.labels[first.Value()]
	return first != name && l != nil && l.Set.Kind() == index.VertexType
}

// checkUse reports the labels that lack a production or a print set, unless another mistake may be why.
func (c *checker) checkUse() {
	for _, t := range c.schema.Types {
		l := c.labels[t.Name]
		if l.Incomplete = c.contested[l.Name]; l.Incomplete || l.Set == label.NonPrintable {
			continue
		}
		if l.Set == label.Printable {
			c.checkPrintSet(l)
		}
		misspelling := c.misspelling(l.Name)
		hidden := c.lostEdges || c.file.Unread.Has(l.Name) || misspelling != "" || len(c.unknown) > mostCompared
		l.Incomplete = l.Set != label.Printable && (hidden || c.places[l.Name]&^atEdge != 0)
		if c.places[l.Name]&^atPrintSet != 0 {
			continue
		}
		if c.misspelt[misspelling] = true; !hidden {
			c.file.Report(diag.UnusedLabel, l.Symbol.Declaration.Span, "the %s %s occurs in no production", l.Set.Noun(), l.Name)
		}
	}
}

func (c *checker) checkPrintSet(l *label.Label) {
	if !c.printSets[l.Name].Exists() && !c.lostPrintSet && !c.file.Unread.Has(l.Name) {
		c.file.Report(diag.MissingPrintSet, l.Symbol.Declaration.Span,
			"the printable label %s has no print set; list one, or allow any with π(%s) = string", l.Name, l.Name).
			Offer("Allow any print label", c.anyPrintLabel(l.Name))
	}
}

// mostCompared is how many unknown names a label is compared with. With more, any label may be meant by one.
const mostCompared = 50

// misspelling returns the unknown name that may be meant as a label, or "".
func (c *checker) misspelling(name string) string {
	return near.Among(name, func(yield func(string) bool) {
		for i := 0; i < min(len(c.unknown), mostCompared) && yield(c.unknown[i].name); {
			i++
		}
	})
}
