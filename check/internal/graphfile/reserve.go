package graphfile

import (
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/huge"
	"github.com/goodlsp/goodlsp/syntax"
)

// reserve makes room for what samples from all over the text suggest, since growing the columns would double the peak of memory.
func (d *Document) reserve() {
	const samples, sampleSize, slack = 64, 512, 1.1
	var read, statements, vertices, edges, fields, names, letters int
	l := d.newLowering(true)
	for i := range samples {
		sought := (2*i + 1) * (d.text.Len() / (2 * samples))
		from := d.seamAfter(sought)
		if from >= d.text.Len() {
			break
		}
		read += max(from-sought-pieceSize, 0) // or a few statements after a long comment would stand for it too
		l.lower(from, syntax.Unknown, "", from+sampleSize)
		read += l.statements[len(l.statements)-1].end - from
		statements, vertices, edges, fields = statements+len(l.statements), vertices+len(l.vertices), edges+len(l.edges), fields+len(l.fields)
		for _, v := range l.vertices {
			names += len(v.Name.Text)
		}
		for _, field := range l.fields {
			letters += len(field.Value.Text())
		}
		if read > 2*samples*sampleSize {
			break // statements this long could be read again and again
		}
	}
	room := func(n int) int { return int(slack * float64(n) * float64(d.text.Len()) / float64(max(read, 1))) }
	d.reserveDeclarations(room(statements), room(vertices), room(edges))
	d.Graph.Reserve(room(vertices), room(edges), room(fields))
	if d.Graph.ReserveText(room(names), room(letters)); d.notation.CompareKeys != nil {
		d.keyNames.Reserve(room(vertices))
	}
}

func (d *Document) reserveDeclarations(statements, vertices, edges int) {
	d.statements, d.vertices, d.edges = huge.Grow(d.statements, statements), huge.Grow(d.vertices, vertices), huge.Grow(d.edges, edges)
	d.names.holders = huge.Grow(d.names.holders, vertices+1)
}

// reserveNumbered makes room for the elements that the text can hold, going by its punctuation. The head can only lower that.
func (d *Document) reserveNumbered(first *Lowering) {
	text := d.text.Slice(syntax.Span{Start: d.origin, End: d.text.Len()})
	statements := strings.Count(text, d.notation.Seam) + 1
	claimed := [2]int{}
	if first.head != nil {
		claimed = [2]int{max(first.head[0].Count.Number, 0), max(first.head[1].Count.Number, 0)}
	}
	vertices := min(claimed[0], statements)
	edges := min(claimed[1], statements-vertices)
	d.reserveDeclarations(min(statements, 2*(vertices+edges)+1), vertices, edges)
	letters := 0
	for _, field := range first.fields {
		letters += len(field.Value.Text())
	}
	room := func(n int) int { return min(n*vertices/max(len(first.elements), 1), len(text)/2) }
	d.Graph.Names.Appended = d.numberedVertex
	d.Graph.Reserve(vertices, edges, room(len(first.fields)))
	d.Graph.ReserveText(vertices*len("v"+strconv.Itoa(vertices)), room(letters+letters/2))
	d.numbering = &numbering{
		edgeNumbers: make([]int32, 0, edges), listed: make([]graph.Incidence, 0, 2*edges), listEnds: make([]int32, 0, vertices),
		numbered: numberTable{bound: 4 * statements, dense: make([]claim, 0, edges+1), sparse: map[int32]claim{}},
		vertices: numberTable{bound: 4 * statements, dense: make([]claim, 0, vertices+1), sparse: map[int32]claim{}},
	}
}
