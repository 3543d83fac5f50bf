package syntax

import (
	"strings"
	"sync"
)

// NoCursor stands for the cursor where no completion is asked for.
const NoCursor = -1

// Parse returns the tree of a whole file. The root is a File, and its last child an EOF.
//
// With a cursor that touches no word and is in no comment, the text is read as if
// a name without text stood there, which is what completion needs to know what may be typed.
func Parse(notation Notation, source string, cursor int) *Tree {
	p := newParser(notation, source, cursor, likelyNodes(source))
	m := p.open()
	p.statements(func() bool { return false })
	p.closeFile(m)
	return p.tree
}

// ParseExpression returns the tree of one GRAL expression. The root is a File with the expression as its first part.
func ParseExpression(source string, cursor int) *Tree {
	p := newParser(GRAL, source, cursor, likelyNodes(source))
	p.forgiving((*parser).query)
	return p.tree
}

// query = expression [ ";" ] .
func (p *parser) query() {
	m := p.open()
	p.expression()
	p.resume()
	if p.eat(";"); !p.atEnd() {
		p.fail("an operator or the end of the expression")
		rest := p.open()
		for !p.atEnd() {
			p.skipToken()
		}
		p.close(rest, Skipped)
	}
	p.eof(p.open())
	p.closeFile(m)
}

// closeFile makes the root, which spans all of the text.
func (p *parser) closeFile(m mark) {
	p.close(m, File)
	p.tree.Root().data().start = 0
}

func likelyNodes(source string) int {
	const bytesPerNode = 2
	return min(len(source)/bytesPerNode, 1<<22) + 16
}

func newParser(notation Notation, source string, cursor, nodes int) *parser {
	p := &parser{grammar: grammars[notation], tree: &Tree{notation: notation, nodes: make([]node, 0, nodes)}}
	p.start(source, 0, cursor)
	return p
}

// A Reader parses a text statement by statement, and keeps only the last one.
// Graphs are read this way, since a tree of millions of elements would not pay.
//
// A statement reaches from the end of the one before it to its own last token.
// How it parses depends on the kind of that statement, on the text up to
// Lookahead tokens past its end, and on later text only after an UnclosedComment.
type Reader struct {
	parser
	text   *Text
	cursor int
	// lastLine is where the last line of the window starts.
	lastLine int
	// closedLater tells whether a comment that is open in the window ends after it.
	closedLater func() bool
}

// Lookahead is how many tokens past its end can change how a statement with an error is read. For any other it is one.
const Lookahead = 6

// firstWindow is how much of an edited text a Reader takes at first; most read only a statement or two.
const firstWindow = 1 << 10

// NewReader returns a reader whose first statement starts at offset, after one
// of the given kind, which is 0 at the start of the text. For the cursor see [Parse].
func NewReader(notation Notation, text *Text, offset int, after Kind, cursor int) *Reader {
	r := &Reader{parser: parser{grammar: grammars[notation], tree: &Tree{}, previous: after}, text: text, cursor: cursor}
	size := firstWindow
	if text.whole != "" {
		size = text.Len()
	}
	r.window(offset, size)
	return r
}

func (r *Reader) window(offset, size int) {
	r.start(r.text.Slice(Span{offset, offset + size}), offset, r.cursor)
	if offset+size < r.text.Len() { // else it is not needed, and the search would cost each reader a whole line
		r.lastLine = strings.LastIndexAny(r.tree.source, "\r\n") + 1
	}
	r.closedLater = sync.OnceValue(func() bool { return r.text.closesComment(offset + size - 1) })
}

// Next parses one statement, which is the root of the tree. The last one is an EOF.
// The tree is valid until the next call.
func (r *Reader) Next() *Tree {
	const longestWindow = 1 << 20
	offset, after := r.tree.base+int(r.end), r.previous
	for {
		r.clear()
		r.statement()
		if !r.needsMoreText() {
			return r.tree
		}
		read := r.tree.base + len(r.tree.source) - offset
		r.previous = after
		r.window(offset, 2*read+min(2*len(r.tree.source), longestWindow))
	}
}

// needsMoreText reports whether the statement might read otherwise with the text after the window.
func (r *Reader) needsMoreText() bool {
	if r.tree.base+len(r.tree.source) == r.text.Len() {
		return false
	}
	// How a token ends can depend on the rest of its line.
	return r.furthest >= r.lastLine || r.openComment && r.closedLater()
}
