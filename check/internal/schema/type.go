package schema

import (
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A TypeID is the index of a type in its schema.
type TypeID int32

// None is the type of what is no part of a schema or graph.
const None TypeID = -1

// A Type is a vertex type or an edge type. The graph itself has one too, for its attributes.
type Type struct {
	ID       TypeID
	Name     string
	Kind     value.Kind // Vertex, Edge or Graph
	Symbol   *index.Symbol
	Abstract bool
	// Supers and Subs are the direct ones. Finish works out Subs.
	Supers, Subs []*Type
	// Own holds the attributes that the type declares itself.
	Own []*Attribute
	// Links are the pairs of ends that an edge type allows. Only in GOOD is there more than one.
	Links       []*Link
	Aggregation Aggregation
	// Whole is the direction that leads from the whole to its part, in an aggregation.
	Whole Direction
	// Incomplete is set if an error hides a supertype or an end, of this type or one above it.
	// Nothing is then reported that could follow from that, and its elements are left out.
	Incomplete bool
	// LostAttribute is set if an attribute of this type, or of one above it, has lost its name.
	LostAttribute bool

	schema     *Schema
	lineage    lineage
	attributes *heritage[*Attribute]
	bounds     *heritage[Bound]
	// linksFrom finds the links by their start where there are many, as of a GOOD label in each production.
	linksFrom map[*Type][]*Link
	below     atomic.Pointer[TypeSet]
}

// A Direction is the way an edge is taken from a vertex.
type Direction uint8

// The directions.
const (
	Out Direction = iota // from start to goal
	In
)

// Opposite returns the other direction.
func (d Direction) Opposite() Direction { return d ^ 1 }

// An Aggregation says whether an edge joins a whole and its part.
type Aggregation uint8

// The sorts of aggregation.
const (
	Plain Aggregation = iota
	Shared
	Composite // a vertex is the part of at most one such edge
)

// A Link is a start and a goal.
type Link struct{ Start, Goal End }

// Ends returns the end that a walk in a direction comes from, and the one that it goes to.
func (l *Link) Ends(d Direction) (from, to *End) {
	if d == Out {
		return &l.Start, &l.Goal
	}
	return &l.Goal, &l.Start
}

// Unbounded is the upper bound "*".
const Unbounded = math.MaxInt

// An End is one side of a Link. Its bounds look across: they count the edges at a vertex of the other end.
type End struct {
	Type     *Type // nil if it is in error
	Min, Max int
	Role     string
	Span     syntax.Span // of the type's name
}

// SetBounds gives an end its cardinality, unless no number could meet it.
func (e *End) SetBounds(f *index.File, span syntax.Span, lower, upper int) {
	if lower == Unbounded { // what too many digits are read as
		f.Report(diag.BadCardinality, span, "the lower bound is more than any graph can hold")
		return
	}
	if lower > upper {
		f.Report(diag.BadCardinality, span, "the lower bound %d exceeds the upper bound %d", lower, upper)
		return
	}
	e.Min, e.Max = lower, upper
}

// A Bound limits the edges of a type, subtypes included, at each vertex of another.
type Bound struct {
	Edge      TypeID
	Direction Direction
	Min, Max  int
	// Of is the type that the edge type names as this end.
	Of TypeID
}

// An Attribute is declared by a type, and inherited by those below it.
type Attribute struct {
	Name    string
	Key     Key
	Domain  *Domain
	Owner   *Type
	Symbol  *index.Symbol
	Default value.Value
	// Derived is set if a rule computes the value.
	Derived bool
}

// DeclareAttribute adds an attribute to t. If t declares the name already, it is no part of t.
func (t *Type) DeclareAttribute(f *index.File, symbol *index.Symbol, domain *Domain) *Attribute {
	s, a := t.schema, take(&t.schema.spareAttributes)
	a.Name, a.Domain, a.Owner, a.Symbol = symbol.Name, domain, t, symbol
	if symbol.Parent = t.Symbol; a.Name == "" {
		t.LostAttribute = true
		return a
	}
	key, known := s.keys[a.Name]
	if !known {
		key = Key(len(s.byKey))
		s.keys[a.Name], s.byKey = key, append(s.byKey, nil)
	}
	for i := 0; known && i < len(t.Own); i++ {
		if t.Own[i].Key == key {
			f.Duplicate(symbol, t.Own[i].Symbol)
			return a
		}
	}
	a.Key, t.Own = key, append(t.Own, a)
	if t.ID != None || t == s.Graph {
		s.byKey[key] = append(s.byKey[key], a)
	} else {
		f.Unread.Add(a.Name) // its uses are no mistake of their own
	}
	return a
}

// Attribute returns the attribute of a name that t has, the nearest if it has several, or nil.
func (t *Type) Attribute(name string) *Attribute {
	if h := t.attributes; h != nil {
		for _, a := range h.items[:min(len(h.items), few)] {
			if a.Name == name {
				return a
			}
		}
	}
	if key, known := t.schema.keys[name]; known {
		return t.AttributeOf(key)
	}
	return nil
}

// few is up to how many attributes a search through all of them is the fastest way.
const few = 8

// AttributeOf is Attribute for a key. It searches what t has, or else who declares the
// name, so that neither a long chain of types nor a name that all types have is slow.
func (t *Type) AttributeOf(key Key) (nearest *Attribute) {
	if key < 0 {
		return nil
	}
	declarations, looked := t.schema.byKey[key], 0
	for h := t.attributes; h != nil; h = h.rest {
		if looked += len(h.items); looked > few*len(declarations) && t.Kind != value.Graph {
			for _, a := range declarations {
				if a.Owner.Kind == t.Kind && t.IsA(a.Owner) && (nearest == nil || a.Owner.lineage.rank > nearest.Owner.lineage.rank) {
					nearest = a
				}
			}
			return nearest
		}
		for _, a := range h.items {
			if a.Key == key {
				return a
			}
		}
	}
	return nil
}

// Declarations yields every attribute that t declares or inherits, a nearer one first. A name may come up twice.
func (t *Type) Declarations() iter.Seq[*Attribute] { return t.attributes.all() }

// Attributes returns the attribute that holds for each name, those of supertypes first.
func (t *Type) Attributes() []*Attribute {
	var attributes []*Attribute
	seen := map[Key]bool{}
	for a := range t.Declarations() {
		if !seen[a.Key] {
			seen[a.Key], attributes = true, append(attributes, a)
		}
	}
	sortByOwner(attributes, 1)
	return attributes
}

// MayInheritLike is false if t surely has no other attribute with the name of a. It spares the walk up a long chain of types.
func (t *Type) MayInheritLike(a *Attribute) bool {
	declarations := t.schema.byKey[a.Key]
	return t.ID == None || len(declarations) > few ||
		slices.ContainsFunc(declarations, func(other *Attribute) bool { return other != a && t.IsA(other.Owner) })
}

// Rival returns an attribute of t with the name of a but another domain, or nil.
func (t *Type) Rival(a *Attribute) *Attribute {
	if t.schema.contested[a.Key] && t.MayInheritLike(a) {
		for other := range t.Declarations() {
			if other.Key == a.Key && !other.Domain.Same(a.Domain) {
				return other
			}
		}
	}
	return nil
}

// RivalRule returns an attribute of t with the name of a, its nearest, that a does not override, if either is derived.
// Nothing then says which of the two gives the value.
func (t *Type) RivalRule(a *Attribute) *Attribute {
	if a.Owner != t && t.MayInheritLike(a) {
		for other := range t.Declarations() {
			if other.Key == a.Key && (a.Derived || other.Derived) && !a.Owner.IsA(other.Owner) {
				return other
			}
		}
	}
	return nil
}

// Bounds yields the cardinalities that hold at a vertex of type t.
func (t *Type) Bounds() iter.Seq[Bound] { return t.bounds.all() }

// LinksNear returns some of the links of t, among which are all that may leave a vertex of a type.
func (t *Type) LinksNear(start *Type) []*Link {
	if t.linksFrom != nil {
		return t.linksFrom[start]
	}
	return t.Links
}

// Allows reports whether an edge of type t may lead from a vertex of one type to one of another.
func (t *Type) Allows(start, goal *Type) bool {
	for _, link := range t.LinksNear(start) {
		if start.IsA(link.Start.Type) && goal.IsA(link.Goal.Type) {
			return true
		}
	}
	return false
}

// Leads returns the types at the far end of edges of type t, taken in a direction from
// a vertex of type from, or from any if that is nil.
func (t *Type) Leads(from *Type, d Direction) (far []*Type) {
	for _, link := range t.Links {
		if near, to := link.Ends(d); to.Type != nil && (from == nil || from.IsA(near.Type)) {
			far = append(far, to.Type)
		}
	}
	return far
}

// Value returns t as a value of GRAL.
func (t *Type) Value() value.Value { return value.OfName(value.Type, int(t.ID), &t.Name) }

// AddSuper makes super, which a name stands for, a supertype of t. It is nil if the name is in error.
func (t *Type) AddSuper(f *index.File, name syntax.Node, super *Type) {
	switch {
	case super == nil:
		t.Incomplete = true
	case slices.Contains(t.Supers, super):
		f.Report(diag.DuplicateName, name.Span(), "%s is already a supertype of %s", super.Name, t.Name)
	default:
		t.Supers = append(t.Supers, super)
	}
}
