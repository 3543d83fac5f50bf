// Package track records what evaluations read, so that a change to a graph
// finds the few that must run again. This is the first of the two phases of
// attribute evaluation in GRAS; the second is [Family.Sweep].
//
// A reader is one member of a [Family]: one instance of a constraint, say. It can
// come by an element only through a scan of an extent, an edge, another reader's
// result, or as its own subject. Each of these is invalidated when the element is
// added or removed, so nobody needs to record that an element exists, or its type.
package track

import (
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Log holds the reads of one constraint, or those of all derived attributes.
type Log struct {
	graph *graph.Graph
	// recording is false where nothing is to be incremental, and once the log has overflowed.
	recording bool
	entries   []entry
	capacity  int
	current   entry // who is reading

	families   []*Family
	attributes map[attribute]*Facet
	incidences []typed
	extents    []typed
	// Taint is read by whoever depends on which vertices are tainted.
	Taint Facet
}

// An entry says that a reader, in one of its runs, read something. Those of one thing form a list.
type entry struct {
	next, family, member int32
	run                  uint32
}

// A Facet is one aspect of all elements, such as an attribute, with the readers of each. The zero value has none.
type Facet struct{ heads []int32 }

type attribute struct {
	kind value.Kind
	key  schema.Key
}

type typed struct {
	types     *schema.TypeSet
	direction schema.Direction
	facet     *Facet
}

// New returns an empty log. One that does not record only helps to sweep.
func New(g *graph.Graph, recording bool) *Log {
	// Past this, the reads would outweigh the graph, and evaluating afresh is the lesser evil.
	capacity := min(24*g.Size()+1<<20, 1<<26)
	return &Log{graph: g, recording: recording, entries: make([]entry, 1), capacity: capacity, attributes: map[attribute]*Facet{}}
}

// Recording reports whether the log knows all that was read. If not, any change invalidates everything.
func (l *Log) Recording() bool { return l.recording }

// Attribute returns the facet of an attribute of vertices, of edges, or of the graph itself.
func (l *Log) Attribute(kind value.Kind, key schema.Key) *Facet {
	if l.attributes[attribute{kind, key}] == nil {
		l.attributes[attribute{kind, key}] = &Facet{}
	}
	return l.attributes[attribute{kind, key}]
}

// Incidences returns the facet of the edges of some types that lead from a vertex in a direction, and their order.
func (l *Log) Incidences(types *schema.TypeSet, d schema.Direction) *Facet {
	return find(&l.incidences, types, d)
}

// Extent returns the facet of which elements have some types. It is read as that of element 0.
func (l *Log) Extent(types *schema.TypeSet) *Facet { return find(&l.extents, types, 0) }

func find(list *[]typed, types *schema.TypeSet, d schema.Direction) *Facet {
	for _, known := range *list {
		if known.direction == d && known.types.Equal(types) {
			return known.facet
		}
	}
	*list = append(*list, typed{types, d, &Facet{}})
	return (*list)[len(*list)-1].facet
}

// Read notes that the current reader depends on a facet of an element.
func (l *Log) Read(f *Facet, id int32) {
	if l.recording {
		l.record(f, id)
	}
}

func (l *Log) record(f *Facet, id int32) {
	f.heads = Cover(f.heads, id)
	if l.current.next = l.entries[f.heads[id]].next; f.heads[id] != 0 && l.entries[f.heads[id]] == l.current {
		return
	}
	if len(l.entries) == l.capacity {
		l.recording, l.entries = false, nil
		return
	}
	l.current.next, f.heads[id] = f.heads[id], int32(len(l.entries))
	l.entries = graph.Push(l.entries, l.current)
}

// Cover returns a column that is long enough for an id.
func Cover[T any](column []T, id int32) []T {
	if int(id) < len(column) {
		return column
	}
	return append(column, make([]T, int(id)+1+len(column)/2-len(column))...)
}

// Fire invalidates those who have read a facet of an element.
func (l *Log) Fire(f *Facet, id int32) {
	if !l.recording || int(id) >= len(f.heads) {
		return
	}
	for at := f.heads[id]; at != 0; at = l.entries[at].next {
		if e := &l.entries[at]; l.families[e.family].run(e.member) == e.run {
			l.families[e.family].Invalidate(e.member)
		}
	}
	f.heads[id] = 0
}

// Apply invalidates those who have read what a change touches.
func (l *Log) Apply(c graph.Change) {
	id := c.Element.ID()
	switch c.Op {
	case graph.ValueChanged:
		if f := l.attributes[attribute{c.Element.Kind(), c.Key}]; f != nil {
			l.Fire(f, id)
		}
	case graph.Reordered:
		for _, known := range l.incidences {
			l.Fire(known.facet, id)
		}
	case graph.Tainted:
		l.Fire(&l.Taint, 0)
	case graph.Added, graph.Removed:
		l.comesOrGoes(c.Element, c.Type)
	}
}

func (l *Log) comesOrGoes(element value.Value, t schema.TypeID) {
	id := element.ID()
	for _, family := range l.families {
		if family.types != nil && family.types.Has(t) {
			family.Invalidate(id)
		}
	}
	for _, known := range l.extents {
		if known.types.Has(t) {
			l.Fire(known.facet, 0)
		}
	}
	for _, known := range l.incidences {
		if known.types.Has(t) {
			l.Fire(known.facet, l.graph.Far(graph.Incident(id, known.direction.Opposite())))
		}
	}
}
