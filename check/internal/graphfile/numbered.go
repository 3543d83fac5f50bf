package graphfile

import (
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// In a numbered notation the elements are called v12 and e3. Each vertex lists its incidences
// by the numbers of the edges, and an edge's ends stand nowhere else. So the lists are stored as they
// come, and turned into the graph's own in place. The name of an edge takes no room but its number.

// An Element is a vertex or an edge that a statement declares by a number.
type Element struct {
	Kind value.Kind
	// Number is 0 if it is in error.
	Number int32
	Span   syntax.Span  // of the number
	Type   *schema.Type // nil if it is in error
	Values Values

	statement, listed int32 // its own, and where its incidences end
}

// A Listed is an incidence in the list of a vertex.
type Listed struct {
	// Number is that of an edge, and negative at its goal.
	Number int32
	Span   syntax.Span
}

// A Head is what a graph claims of its vertices and of its edges.
type Head [2]struct{ Highest, Count Claimed }

// A Claimed is a number in a Head. It is negative if it is in error.
type Claimed struct {
	Number int
	Span   syntax.Span
}

// side returns the place in a Head of a vertex or an edge.
func side(kind value.Kind) int { return int(kind - value.Vertex) }

// numberedFacts are those that a Lowering collects only for a numbered notation.
type numberedFacts struct {
	elements []Element
	listed   []Listed
	head     *Head
	unread   bool
}

// List adds an incidence to the vertex that is declared next.
func (l *Lowering) List(entry Listed) { l.listed = append(l.listed, entry) }

// Element declares a vertex or an edge.
func (l *Lowering) Element(e Element) {
	e.statement, e.listed = int32(len(l.statements)), int32(len(l.listed))
	l.elements = append(l.elements, e)
}

// Claim notes the head of the graph. Only the first counts.
func (l *Lowering) Claim(head *Head) {
	if l.head == nil {
		l.head = head
	}
}

// Lose says that a statement is so damaged that it may hide elements or incidences.
func (l *Lowering) Lose() { l.unread = true }

// A numbering is what a Document keeps for a numbered notation.
type numbering struct {
	head *Head
	// edgeNumbers holds the number of each edge, and numbered the first edge of each number.
	edgeNumbers []int32
	numbered    numberTable
	// vertices holds the first declaration of each number.
	vertices numberTable
	// listed holds all lists end to end, and listEnds where that of each declaration ends. Both go once the graph has them.
	listed   []graph.Incidence
	listEnds []int32

	tallies [2]tally
	unread  bool
	faults  []fault
	// misplaced is the first vertex that comes after an edge.
	misplaced claim
}

// A tally sums up the vertices or the edges.
type tally struct {
	count   int
	highest int32
	who     claim // has the highest number
	// excused is set if a mistake that is reported may be why one of them is missing.
	excused bool
}

// A numberTable maps numbers to claims. Only those below a bound, which the length of the text gives, lie in a slice.
type numberTable struct {
	bound  int
	dense  []claim
	sparse map[int32]claim
}

func (t *numberTable) get(number int32) claim {
	if int(number) < len(t.dense) {
		return t.dense[number]
	}
	return t.sparse[number]
}

func (t *numberTable) put(number int32, who claim) {
	if int(number) >= t.bound {
		t.sparse[number] = who
		return
	}
	for int(number) >= len(t.dense) {
		t.dense = graph.Push(t.dense, 0)
	}
	t.dense[number] = who
}

// storeNumbered adds the elements of some statements, the first of which is the document's statement of that number.
func (d *Document) storeNumbered(l *Lowering, first int32) {
	n, from := d.numbering, int32(0)
	if n.unread = n.unread || l.unread; n.head == nil {
		n.head = l.head
	}
	for i := range l.elements {
		e := &l.elements[i]
		s, t := first+e.statement, &n.tallies[side(e.Kind)]
		at, who := anchorAt(s, l.statements[e.statement].end, e.Span), claim(0)
		switch t.count++; {
		case e.Number == 0:
			t.excused = true
		case e.Kind == value.Vertex:
			who = d.storeVertex(l, e, at, l.listed[from:e.listed])
		default:
			who = d.storeEdge(l, e, at)
		}
		if from = e.listed; e.Number > t.highest {
			t.highest, t.who = e.Number, who
		}
	}
}

func (d *Document) storeVertex(l *Lowering, e *Element, at anchor, listed []Listed) claim {
	var buffer [12]byte
	n, who := d.numbering, vertexClaim(int32(len(d.vertices)))
	var name int32
	if first := n.vertices.get(e.Number); first != 0 {
		name = d.vertices[first.number()].name
	} else {
		name = d.Graph.Append(string(strconv.AppendInt(append(buffer[:0], 'v'), int64(e.Number), 10)))
		n.vertices.put(e.Number, who)
	}
	d.statements[at.statement].first = who
	d.vertices = graph.Push(d.vertices, vertexDeclaration{anchor: at, name: name, kind: typeID(e.Type), values: d.Graph.Store(l.Given(e.Values))})
	if d.names.add(name, who); d.names.holder(name) != who {
		n.tallies[side(value.Vertex)].excused, listed = true, nil
	}
	for _, entry := range listed {
		n.listed = graph.Push(n.listed, graph.Incidence(entry.Number))
	}
	if n.listEnds = graph.Push(n.listEnds, int32(len(n.listed))); len(d.edges) > 0 && n.misplaced == 0 {
		n.misplaced = who
	}
	return who
}

func (d *Document) storeEdge(l *Lowering, e *Element, at anchor) claim {
	n, id := d.numbering, d.Graph.NewEdge(0, 0, d.Graph.Store(l.Given(e.Values)))
	declaration := edgeDeclaration{anchor: at, kind: typeID(e.Type)}
	if n.numbered.get(e.Number) == 0 {
		n.numbered.put(e.Number, edgeClaim(id))
	} else {
		declaration.kind, n.tallies[side(value.Edge)].excused = schema.None, true
		n.faults = append(n.faults, fault{sort: numberTwice, who: edgeClaim(id)})
	}
	d.statements[at.statement].first = edgeClaim(id)
	d.edges, n.edgeNumbers = graph.Push(d.edges, declaration), graph.Push(n.edgeNumbers, e.Number)
	return edgeClaim(id)
}

// mayLack reports whether there is a known reason for a vertex or an edge to be missing, which is then no mistake of its own.
func (n *numbering) mayLack(kind value.Kind) bool {
	t := n.tallies[side(kind)]
	return n.unread || t.excused || n.head != nil && t.count < n.head[side(kind)].Count.Number
}

// split returns the number of the edge that an entry of a list names, and the way that it is taken.
func split(entry int32) (int32, schema.Direction) {
	if entry < 0 {
		return -entry, schema.In
	}
	return entry, schema.Out
}

// join gives the edges their ends and the vertices their order, and notes where the lists and the edges disagree.
func (d *Document) join() {
	n, g, from := d.numbering, d.Graph, int32(0)
	unknown := set{}
	g.StartLists(n.listed)
	for declaration, end := range n.listEnds {
		v := d.vertices[declaration].name
		for place, entry := range n.listed[from:end] {
			number, direction := split(int32(entry))
			who, f := n.numbered.get(number), fault{who: vertexClaim(int32(declaration)), entry: int32(place)}
			if i := graph.Incident(who.number(), direction); who != 0 && g.Far(i.Reverse()) == 0 {
				g.Enlist(v, i)
				continue
			}
			d.tally(d.brokenAt, v, true)
			if _, reported := unknown[number]; who != 0 {
				f.sort, d.edges[who.number()].kind = endTwice, schema.None
				n.faults = append(n.faults, f)
			} else if !reported && !n.mayLack(value.Edge) {
				f.sort, unknown[number] = noEdge, struct{}{}
				n.faults = append(n.faults, f)
			}
		}
		from = end
	}
	n.listed, n.listEnds = nil, nil
	d.findLooseEdges()
}

// findLooseEdges notes those that lack an end, unless they are in error already, as one is whose sign was lost.
func (d *Document) findLooseEdges() {
	n := d.numbering
	if n.mayLack(value.Vertex) {
		return
	}
	for e := range int32(len(d.edges)) {
		if d.edges[e].kind != schema.None && (d.Graph.Start(e) == 0 || d.Graph.Goal(e) == 0) {
			n.faults = append(n.faults, fault{sort: noEnd, who: edgeClaim(e)})
		}
	}
}

// numberedEdge returns the edge of a name such as "e3", or 0.
func (d *Document) numberedEdge(name string) claim {
	if d.numbering == nil {
		return 0
	}
	return d.numbering.numbered.get(numberIn(name, "e"))
}

// numberedVertex returns the vertex of a name such as "v12".
func (d *Document) numberedVertex(name string) (id int32, found bool) {
	if who := d.numbering.vertices.get(numberIn(name, "v")); who != 0 {
		return d.vertices[who.number()].name, true
	}
	return 0, false
}

// numberIn returns the number that follows the letter in a name, or 0, which no element has.
func numberIn(name, letter string) int32 {
	digits, found := strings.CutPrefix(name, letter)
	if number, err := strconv.ParseUint(digits, 10, 31); found && err == nil && digits[0] != '0' {
		return int32(number)
	}
	return 0
}

func edgeName(number int32) string { return "e" + strconv.Itoa(int(number)) }
