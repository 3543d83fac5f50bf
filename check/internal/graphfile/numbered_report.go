package graphfile

import (
	"fmt"
	"strconv"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A fault is a place where numbers disagree.
type fault struct {
	sort  faultSort
	who   claim
	entry int32 // in the list of a vertex
}

type faultSort uint8

const (
	numberTwice faultSort = iota
	noEdge
	endTwice
	noEnd
)

func (r *reporter) findNumberFaults() {
	n := r.numbering
	if n == nil {
		return
	}
	for _, f := range n.faults {
		r.later(r.claimOffset(f.who), 1, func() { r.reportFault(f) })
	}
	if n.misplaced != 0 && !n.unread {
		r.file.Report(diag.Syntax, r.span(r.anchorOf(n.misplaced)), "all vertices come before the edges, but %s comes after %s", r.symbol(n.misplaced).Name, r.EdgeName(0))
	}
	if n.head != nil {
		r.reportHighest(value.Vertex)
		r.reportHighest(value.Edge)
		r.reportCounts()
	}
}

func (r *reporter) reportFault(f fault) {
	g, own := r.Graph, r.symbol(f.who)
	switch f.sort {
	case numberTwice:
		r.file.Duplicate(own, r.symbol(r.numberedEdge(own.Name)))
	case noEnd:
		number := r.numbering.edgeNumbers[f.who.number()]
		lacks := fmt.Sprintf("no ends: no vertex lists %d or -%d", number, number)
		if g.Start(f.who.number()) != 0 {
			lacks = fmt.Sprintf("no goal: no vertex lists -%d", number)
		} else if g.Goal(f.who.number()) != 0 {
			lacks = fmt.Sprintf("no start: no vertex lists %d", number)
		}
		r.file.Report(diag.Incidence, own.Declaration.Span, "%s has %s", own.Name, lacks)
	default:
		entry := r.reread(r.anchorOf(f.who).statement).listed[f.entry]
		number, direction := split(entry.Number)
		if f.sort == noEdge {
			r.file.Report(diag.UnknownName, entry.Span, "there is no edge %q", edgeName(number))
			return
		}
		first := graph.Vertex(g.Far(graph.Incident(r.numbering.numbered.get(number).number(), direction.Opposite())))
		verb := []string{schema.Out: "starts", schema.In: "ends"}[direction]
		r.file.Report(diag.Incidence, entry.Span, "%s already %s at %s", edgeName(number), verb, g.Name(first)).
			Witness(r.Location(first), g.Name(first)+" lists it first")
	}
}

func (r *reporter) reportHighest(kind value.Kind) {
	t, claimed := r.numbering.tallies[side(kind)], r.numbering.head[side(kind)].Highest
	if claimed.Number < 0 || int(t.highest) <= claimed.Number {
		return
	}
	highest := r.symbol(t.who)
	r.file.Report(diag.BadValue, claimed.Span, "the header allows %s numbers up to %d, but there is %s", schema.KindName(kind), claimed.Number, highest.Name).
		Witness(highest.Declaration, highest.Name+" has the highest number").
		Offer(fmt.Sprint("Change to ", t.highest), diag.Edit{Location: r.at(claimed.Span), Text: strconv.Itoa(int(t.highest))})
}

// reportCounts makes one diagnostic even if both counts are wrong, as they are in a file that was cut short.
func (r *reporter) reportCounts() {
	var claims, facts []string
	var edits []diag.Edit
	for _, kind := range []value.Kind{value.Vertex, value.Edge} {
		count, claimed := r.numbering.tallies[side(kind)].count, r.numbering.head[side(kind)].Count
		if claimed.Number >= 0 && claimed.Number != count {
			claims, facts = append(claims, diag.Count(claimed.Number, schema.KindName(kind))), append(facts, strconv.Itoa(count))
			edits = append(edits, diag.Edit{Location: r.at(claimed.Span), Text: strconv.Itoa(count)})
		}
	}
	if edits == nil || r.numbering.unread {
		return
	}
	d := r.file.Report(diag.BadValue, edits[0].Span.To(edits[len(edits)-1].Span), "the header counts %s, but the file has %s",
		diag.Join(claims, "and"), diag.Join(facts, "and"))
	if len(r.brokenAt) == 0 { // or else the elements are missing, and the header is right
		d.Offer("Count the elements anew", edits...)
	}
}

// numberedEnds returns an edge as if its own statement named its ends.
func (d *Document) numberedEnds(e int32) *Edge {
	g, span := d.Graph, d.span(d.edges[e].anchor)
	return &Edge{Start: Name{Text: g.Names.Name(g.Start(e)), Span: span}, Goal: Name{Text: g.Names.Name(g.Goal(e)), Span: span}, Type: g.Schema.Types[d.edges[e].kind]}
}
