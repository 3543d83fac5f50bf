package syntax

import (
	"sort"
	"strings"
)

// A boundary is the state of a tree after one statement of a file.
type boundary struct {
	node, errors, comments, faults int32
	// furthest is how far the parser has looked so far. After a comment that nothing closes, that is to the end.
	furthest int32
}

// statements parses up to the end of the file, or until enough holds after one of them.
func (p *parser) statements(enough func() bool) {
	for t := p.tree; p.previous != EOF && !enough(); {
		if p.statement(); p.openComment {
			p.furthest = len(t.source)
		}
		t.boundaries = append(t.boundaries, boundary{int32(len(t.nodes) - 1), int32(len(t.Errors)), int32(len(t.Comments)), int32(p.faults), int32(p.furthest)})
	}
}

// Reparse returns what Parse would for another text, or with a cursor. It parses only the statements
// that the difference and the cursor can touch, and copies the others from t, which must come from Parse.
func (t *Tree) Reparse(source string, cursor int) *Tree {
	if t.cursor >= 0 {
		return Parse(t.notation, source, cursor)
	}
	_, changed := NewText(t.source).Difference(NewText(source))
	switch at := min(cursor, len(source)); {
	case cursor < 0:
	case source == t.source:
		changed = Span{at, at}
	default:
		changed = Span{min(changed.Start, at), max(changed.End, at)}
	}
	// How a token ends can depend on the rest of its line.
	line := strings.LastIndexAny(source[:changed.Start], "\r\n") + 1
	before := sort.Search(len(t.boundaries), func(i int) bool { return int(t.boundaries[i].furthest) >= line })
	// One more is read again, for the keywords that it has tried on the first token of the next.
	before = max(before-1, 0)

	const spareNodes = 64
	p := newParser(t.notation, source, cursor, len(t.nodes)+spareNodes)
	p.tree.boundaries, p.pending = make([]boundary, 0, len(t.boundaries)+1), make([]int32, 0, len(t.boundaries)+spareNodes)
	m, shift := p.open(), len(source)-len(t.source)
	if p.copyStatements(t, 0, before, 0); before > 0 {
		p.lexer.Offset = int(p.end)
		p.advance()
	}
	p.statements(func() bool {
		if last, found := t.match(p.tree, changed.End, shift); found {
			p.copyStatements(t, last+1, len(t.boundaries), int32(shift))
		}
		return p.previous == EOF
	})
	p.closeFile(m)
	return p.tree
}

// match finds the statement of t that the last one of a new tree repeats, wholly past the change. What follows it then reads as it did.
func (t *Tree) match(next *Tree, changeEnd, shift int) (statement int, found bool) {
	last := len(next.boundaries) - 1
	if last < 1 || next.statementEnd(last-1) <= changeEnd {
		return 0, false
	}
	statement = 1 + sort.Search(len(t.boundaries), func(i int) bool { return t.statementEnd(i)+shift >= next.statementEnd(last-1) })
	same := func(old, now int) bool {
		return t.statementEnd(old)+shift == next.statementEnd(now) && t.statementNode(old).kind == next.statementNode(now).kind
	}
	return statement, statement < len(t.boundaries) && same(statement-1, last-1) && same(statement, last)
}

func (t *Tree) statementNode(i int) *node { return &t.nodes[t.boundaries[i].node] }

func (t *Tree) statementEnd(i int) int { return int(t.statementNode(i).end) }

// copyStatements takes a range of the statements of another tree as parsed, moved by some bytes.
func (p *parser) copyStatements(old *Tree, first, end int, shift int32) {
	if first == end {
		return
	}
	t, from, to := p.tree, boundary{}, old.boundaries[end-1]
	if first > 0 {
		from = old.boundaries[first-1]
	}
	ids, errors, comments := int32(len(t.nodes)-1)-from.node, int32(len(t.Errors))-from.errors, int32(len(t.Comments))-from.comments
	t.nodes = append(t.nodes, old.nodes[from.node+1:to.node+1]...)
	if ids != 0 || shift != 0 {
		moveNodes(t.nodes[from.node+1+ids:], ids, shift)
	}
	for _, e := range old.Errors[from.errors:to.errors] {
		if e.Span = e.Span.Shift(int(shift)); e.Fix != nil {
			e.Fix = &Edit{e.Fix.Span.Shift(int(shift)), e.Fix.Text}
		}
		t.Errors = append(t.Errors, e)
	}
	for _, c := range old.Comments[from.comments:to.comments] {
		c.Span = c.Span.Shift(int(shift))
		c.Text = t.source[c.Span.Start:c.Span.End] // so that the old text can be collected
		t.Comments = append(t.Comments, c)
	}
	faults := int32(p.faults) - from.faults
	for _, b := range old.boundaries[first:end] {
		p.faults, p.furthest = int(b.faults+faults), max(p.furthest, int(b.furthest+shift))
		t.boundaries = append(t.boundaries, boundary{b.node + ids, b.errors + errors, b.comments + comments, b.faults + faults, int32(p.furthest)})
		p.pending = append(p.pending, b.node+ids)
	}
	last := &t.nodes[len(t.nodes)-1]
	p.end, p.previous = last.end, last.kind
}

func moveNodes(nodes []node, ids, shift int32) {
	for i := range nodes {
		n := &nodes[i]
		n.start, n.end, n.parent = n.start+shift, n.end+shift, n.parent+ids
		if n.first != 0 {
			n.first += ids
		}
		if n.next != 0 {
			n.next += ids
		}
	}
}
