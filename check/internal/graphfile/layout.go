package graphfile

import (
	"slices"
	"sort"

	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/syntax"
)

const blockSize = 256

// A layout knows where each statement is. Statements lie in blocks, and know
// only their offset within the block, so an edit moves a block's worth of
// statements and the bases of the later blocks, and nothing else.
type layout struct {
	statements []statement // by number; an edit leaves those that it replaces behind
	blocks     []block     // in the order of the text
	bases      []int32     // by the number of a block
	origin     int         // where the first statement begins
}

type statement struct {
	block, end int32
	first      claim // of its declarations
	kind       syntax.Kind
}

type block struct {
	number int32
	// Its statements are those from first on, as in a text that was just loaded, or else those listed.
	first, count int32
	listed       []int32
}

func (b *block) len() int { return int(b.count) }

func (b *block) at(index int) int32 {
	if b.listed != nil {
		return b.listed[index]
	}
	return b.first + int32(index)
}

func (b *block) statements(from, to int) (statements []int32) {
	for index := from; index < to; index++ {
		statements = append(statements, b.at(index))
	}
	return statements
}

// A place is that of a statement in the order of the text.
type place struct{ block, index int }

func (l *layout) end(s int32) int { return int(l.bases[l.statements[s].block] + l.statements[s].end) }

func (l *layout) statementAt(p place) int32 { return l.blocks[p.block].at(p.index) }

// find returns the place of the first statement that ends at or after offset, or else of the last.
func (l *layout) find(offset int) place {
	b := sort.Search(len(l.blocks)-1, func(b int) bool {
		return l.end(l.statementAt(place{b, l.blocks[b].len() - 1})) >= offset
	})
	return place{b, sort.Search(l.blocks[b].len()-1, func(i int) bool { return l.end(l.statementAt(place{b, i})) >= offset })}
}

func (l *layout) placeOf(s int32) place {
	p := l.find(l.end(s))
	for l.statementAt(p) != s { // the last statement may be empty
		p, _ = l.next(p)
	}
	return p
}

func (l *layout) next(p place) (place, bool) {
	switch {
	case p.index+1 < l.blocks[p.block].len():
		return place{p.block, p.index + 1}, true
	case p.block+1 < len(l.blocks):
		return place{p.block + 1, 0}, true
	}
	return p, false
}

func (l *layout) previous(p place) (place, bool) {
	switch {
	case p.index > 0:
		return place{p.block, p.index - 1}, true
	case p.block > 0:
		return place{p.block - 1, l.blocks[p.block-1].len() - 1}, true
	}
	return p, false
}

// start returns where the statement at p begins, and the kind of the one before it.
func (l *layout) start(p place) (offset int, after syntax.Kind) {
	before, found := l.previous(p)
	if !found {
		return l.origin, 0
	}
	return l.end(l.statementAt(before)), l.statements[l.statementAt(before)].kind
}

// add numbers a statement that is in no block yet. Block 0 stands for that, with the base 0.
func (l *layout) add(end int, kind syntax.Kind) int32 {
	l.statements = graph.Push(l.statements, statement{end: int32(end), kind: kind})
	return int32(len(l.statements) - 1)
}

// cut puts statements that are in no block into new ones of about equal size: those listed, or with nil all there are.
func (l *layout) cut(listed []int32) (blocks []block) {
	total := len(listed)
	if listed == nil {
		total = len(l.statements)
	}
	for i, count := 0, (total+blockSize-1)/blockSize; i < count; i++ {
		from, to := i*total/count, (i+1)*total/count
		b := block{number: int32(len(l.bases)), first: int32(from), count: int32(to - from)}
		if listed != nil {
			b.listed = listed[from:to]
		}
		for index := range b.len() {
			l.statements[b.at(index)].block = b.number
		}
		l.bases, blocks = graph.Push(l.bases, 0), append(blocks, b)
	}
	return blocks
}

// replace puts new statements in the place of those from first to last, and moves the later ones by shift.
func (l *layout) replace(first, last place, statements []int32, shift int) {
	before, after := l.blocks[first.block].statements(0, first.index), l.blocks[last.block].statements(last.index+1, l.blocks[last.block].len())
	for _, s := range before {
		l.statements[s].end = int32(l.end(s))
	}
	for _, s := range after {
		l.statements[s].end = int32(l.end(s) + shift)
	}
	for _, later := range l.blocks[last.block+1:] {
		l.bases[later.number] += int32(shift)
	}
	l.blocks = slices.Replace(l.blocks, first.block, last.block+1, l.cut(slices.Concat(before, statements, after))...)
}
