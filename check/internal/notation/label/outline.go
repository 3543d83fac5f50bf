package label

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// An Outline is as much of a schema as GOOD can hold, in the order in which it is written.
type Outline struct {
	// Labels holds the labels of each set, sorted by name.
	Labels map[Set][]*Entry
	// Lost names what was left out.
	Lost []string

	schema   *schema.Schema
	entries  map[string]*Entry
	reaching map[[2]*schema.Type]*Entry // by edge type and goal type
}

// An Entry is a label of an Outline.
type Entry struct {
	Name, Doc string
	Set       Set
	// Edges are the production of a non-printable label, sorted by edge label.
	Edges []Edge
	// Prints is the print set of a printable label, unless AnyPrint is set.
	Prints   []string
	AnyPrint bool
}

// An Edge is a pair in a production.
type Edge struct{ Label, Goal *Entry }

// NewOutline returns the outline of a schema in any notation.
func NewOutline(s *schema.Schema) *Outline {
	o := &Outline{Labels: map[Set][]*Entry{}, schema: s, entries: map[string]*Entry{}, reaching: map[[2]*schema.Type]*Entry{}}
	if s.Name != "" {
		o.Lose("the name %s of the schema", s.Name)
	}
	o.loseAttributes(s.Graph)
	for _, d := range s.Domains {
		o.Lose("the domain %s", d.Name)
	}
	starts := startTypes(s)
	for _, t := range s.Types {
		if t.Kind == value.Vertex && o.keeps(t) {
			o.addNode(t, starts[t])
		}
	}
	for _, t := range s.Types {
		if t.Kind == value.Edge && o.keeps(t) {
			o.addEdges(t)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.entries)) {
		e := o.entries[name]
		slices.SortFunc(e.Edges, func(a, b Edge) int { return strings.Compare(a.Label.Name, b.Label.Name) })
		o.Labels[e.Set] = append(o.Labels[e.Set], e)
	}
	return o
}

// NodeLabel returns the label of the vertices of a type.
func (o *Outline) NodeLabel(t *schema.Type) *Entry { return o.entries[t.Name] }

// EdgeLabel returns the label of the edges of type t that reach a vertex of the type goal.
func (o *Outline) EdgeLabel(t, goal *schema.Type) *Entry { return o.reaching[[2]*schema.Type{t, goal}] }

// Lose notes something that is left out.
func (o *Outline) Lose(format string, args ...any) {
	o.Lost = append(o.Lost, fmt.Sprintf(format, args...))
}

func (o *Outline) loseAttributes(t *schema.Type) {
	for _, a := range t.Own {
		o.Lose("the attribute %s of %s", a.Name, t.Name)
	}
}

// keeps reports whether a type has elements, and notes its place in the hierarchy as lost.
func (o *Outline) keeps(t *schema.Type) bool {
	if len(t.Supers) > 0 {
		o.Lose("that %s is a subtype of %s", t.Name, diag.Join(schema.Names(t.Supers), "and"))
	}
	if t.Abstract {
		o.Lose("the abstract type %s", t.Name)
		o.loseAttributes(t)
	}
	return !t.Abstract
}

func startTypes(s *schema.Schema) map[*schema.Type]bool {
	starts := map[*schema.Type]bool{}
	for _, t := range s.Types {
		for _, link := range t.Links {
			for _, start := range concrete(link.Start.Type) {
				starts[start] = true
			}
		}
	}
	return starts
}

// concrete returns t and the types below it, without the abstract ones.
func concrete(t *schema.Type) []*schema.Type {
	if t == nil {
		return nil
	}
	types, seen := []*schema.Type{t}, map[*schema.Type]bool{t: true}
	for i := 0; i < len(types); i++ {
		for _, sub := range types[i].Subs {
			if !seen[sub] {
				seen[sub], types = true, append(types, sub)
			}
		}
	}
	return slices.DeleteFunc(types, func(t *schema.Type) bool { return t.Abstract })
}

func (o *Outline) entry(name string, t *schema.Type, set Set) *Entry {
	if o.entries[name] == nil {
		o.entries[name] = &Entry{Name: name, Doc: t.Symbol.Documentation(), Set: set}
	}
	return o.entries[name]
}

func (o *Outline) addNode(t *schema.Type, startsEdges bool) {
	e := o.entry(t.Name, t, NonPrintable)
	if startsEdges || len(t.Own) != 1 || t.Own[0].Name != Print || t.Own[0].Domain.Kind != value.String {
		o.loseAttributes(t)
		return
	}
	domain := t.Own[0].Domain
	e.Set, e.AnyPrint = Printable, !domain.Enumerated()
	for _, member := range domain.Members {
		e.Prints = append(e.Prints, member.Name)
	}
	if t.Own[0].Default.Defined() || t.Own[0].Derived {
		o.Lose("the value that %s gives its attribute %s", t.Name, Print)
	}
}

func (o *Outline) addEdges(t *schema.Type) {
	o.loseAttributes(t)
	if t.Aggregation != schema.Plain {
		o.Lose("that %s joins a whole and its parts", t.Name)
	}
	if len(t.Links) == 0 {
		o.Lose("the edge label %s, which is in no production", t.Name)
	}
	for _, link := range t.Links {
		o.addLink(t, link)
	}
}

// addLink gives each subtype of the start the edge. A production has one end for an edge label, so each subtype of the goal needs its own.
func (o *Outline) addLink(t *schema.Type, link *schema.Link) {
	starts, goals := concrete(link.Start.Type), concrete(link.Goal.Type)
	if len(starts) == 0 || len(goals) == 0 {
		o.Lose("the edge type %s, since one of its ends can have no vertices", t.Name)
		return
	}
	set := NonFunctional
	if link.Goal.Max <= 1 {
		set = Functional
	}
	o.loseEnd(t, "start", link.Start, link.Start.Max == schema.Unbounded)
	o.loseEnd(t, "goal", link.Goal, link.Goal.Max == schema.Unbounded || link.Goal.Max == 1 && len(goals) == 1)
	var names []string
	for _, goal := range goals {
		name := t.Name
		if len(goals) > 1 {
			name = o.freeName(name + "_" + goal.Name)
		}
		names, o.reaching[[2]*schema.Type{t, goal}] = append(names, name), o.entry(name, t, set)
		for _, start := range starts {
			from := o.entries[start.Name]
			from.Edges = append(from.Edges, Edge{o.entry(name, t, set), o.entries[goal.Name]})
		}
	}
	if len(names) > 1 {
		o.Lose("the name %s, since an edge label has one end in a production; it becomes %s", t.Name, diag.Join(names, "and"))
	}
}

func (o *Outline) loseEnd(t *schema.Type, word string, end schema.End, keepsMax bool) {
	if end.Min > 0 || !keepsMax {
		o.Lose("the cardinality %s at the %s of %s", end.BoundsText("[", "]"), word, t.Name)
	}
	if end.Role != "" {
		o.Lose("the role %s of %s", end.Role, t.Name)
	}
}

func (o *Outline) freeName(name string) string {
	for o.entries[name] != nil || o.schema.Type(name) != nil {
		name += "_"
	}
	return name
}
