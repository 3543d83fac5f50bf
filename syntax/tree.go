package syntax

import (
	"iter"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// A Tree is the parse of a file, or of one statement of a graph.
type Tree struct {
	Errors   []Error
	Comments []Comment
	// Expected lists the keywords that may stand at the cursor. Only parsing with a cursor fills it.
	Expected []string

	source string
	base   int    // the offset of source in its file
	nodes  []node // children before their parent; the first is no node
	cursor int32  // in source, or -1
	words  *vocabulary
	// origins holds the offset from base of each byte of source, if that is the value of a string.
	origins []int32
	// notation and boundaries are what Reparse needs.
	notation   Notation
	boundaries []boundary
}

type node struct {
	start, end          int32
	first, next, parent int32
	kind                Kind
	flags               lex.Flags
	broken              bool
}

// An Error is a place where the text departs from its grammar.
type Error struct {
	Span    Span
	Message string
	Cause   Cause
	Fix     *Edit // what mends it, where that is plain
}

// Error returns the message.
func (e Error) Error() string { return e.Message }

// A Cause is the sort of an Error.
type Cause uint8

// The causes of errors.
const (
	Malformed       Cause = iota
	TooDeep               // nesting passes MaxDepth
	UnclosedComment       // any later "*/" changes how the text reads
)

// Root returns the node that holds all others.
func (t *Tree) Root() Node { return t.node(int32(len(t.nodes) - 1)) }

func (t *Tree) node(id int32) Node {
	if id == 0 {
		return Node{}
	}
	return Node{t, id}
}

// A Node is a token or an inner node of a Tree. The zero Node stands for one
// that is absent: it has no kind, no text and no children.
type Node struct {
	tree *Tree
	id   int32
}

var absent node

func (n Node) data() *node {
	if n.id == 0 {
		return &absent
	}
	return &n.tree.nodes[n.id]
}

// Exists reports whether n is not the zero Node.
func (n Node) Exists() bool { return n.id != 0 }

// Kind returns the sort of n.
func (n Node) Kind() Kind { return n.data().kind }

// IsToken reports whether n is a leaf.
func (n Node) IsToken() bool { return n.Exists() && n.Kind() <= Stray }

// Broken reports whether there is a syntax error within n.
func (n Node) Broken() bool { return n.data().broken }

// Span returns the range from the first token of n to its last.
func (n Node) Span() Span {
	if n.id == 0 {
		return Span{}
	}
	return n.tree.place(Span{int(n.data().start), int(n.data().end)})
}

// place returns where a span of the source lies in the file.
func (t *Tree) place(s Span) Span {
	if t.origins != nil {
		s = Span{int(t.origins[s.Start]), int(t.origins[s.End])}
	}
	return s.Shift(t.base)
}

// Text returns the source of n.
func (n Node) Text() string {
	if n.id == 0 {
		return ""
	}
	return n.tree.source[n.data().start:n.data().end]
}

// Symbol returns the ASCII spelling of a keyword or operator, and "" for any other node.
func (n Node) Symbol() string {
	if kind := n.Kind(); kind != Keyword && kind != Operator {
		return ""
	}
	if n.data().flags&lex.Mended != 0 {
		return n.tree.words.symbol(n.Text())
	}
	if n.data().flags&lex.Joined != 0 {
		return joinedSymbol(n.Text())
	}
	return lex.Symbol(n.Text())
}

// Value returns what a token stands for, in NFC: a Name without its backquotes,
// a String without quotes and escapes. Of any other node it returns the text.
func (n Node) Value() string {
	text, data := n.Text(), n.data()
	switch {
	case data.kind == String:
		if text = lex.Content(text, data.flags); data.flags&lex.Escaped != 0 {
			text, _ = lex.Unescape(text)
		}
		return norm.NFC.String(text)
	case data.flags&(lex.Wide|lex.Mended) == 0:
		return text
	case strings.HasPrefix(text, "`"):
		text = lex.Content(text, data.flags)
	}
	return norm.NFC.String(text)
}

// Parent returns the node that n is a child of.
func (n Node) Parent() Node { return n.tree.node(n.data().parent) }

// First returns the first child of n.
func (n Node) First() Node { return n.tree.node(n.data().first) }

// Next returns the child of the same parent that follows n.
func (n Node) Next() Node { return n.tree.node(n.data().next) }

// Children yields all children of n.
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := n.First(); child.Exists() && yield(child); {
			child = child.Next()
		}
	}
}

// FirstPart returns the first of the parts that [Kind] lists for n.
func (n Node) FirstPart() Node { return n.tree.partFrom(n.data().first) }

// NextPart returns the part of the same parent that follows n.
func (n Node) NextPart() Node { return n.tree.partFrom(n.data().next) }

func (t *Tree) partFrom(id int32) Node {
	for ; id != 0; id = t.nodes[id].next {
		if kind := t.nodes[id].kind; kind != Keyword && kind != Operator && kind != Skipped {
			return Node{t, id}
		}
	}
	return Node{}
}

// Parts yields the parts of n.
func (n Node) Parts() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for part := n.FirstPart(); part.Exists() && yield(part); {
			part = part.NextPart()
		}
	}
}

// Child returns the first child of the given kind.
func (n Node) Child(kind Kind) Node {
	child := n.First()
	for child.Exists() && child.Kind() != kind {
		child = child.Next()
	}
	return child
}

// Token returns the first child that is the keyword or operator with this ASCII spelling.
func (n Node) Token(symbol string) Node {
	child := n.First()
	for child.Exists() && child.Symbol() != symbol {
		child = child.Next()
	}
	return child
}

// All yields n and all below it, in the order of the text, each node before its children.
func (n Node) All() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for at := n; at.Exists() && yield(at); {
			if at.First().Exists() {
				at = at.First()
				continue
			}
			for at != n && !at.Next().Exists() {
				at = at.Parent()
			}
			if at == n {
				return
			}
			at = at.Next()
		}
	}
}

// At returns the innermost node within n that a cursor at offset touches.
// Between two tokens it takes a word before an operator, and else the later.
func (n Node) At(offset int) Node {
	found := n
	for child := n.First(); child.Exists() && child.Span().Start <= offset; child = child.Next() {
		if !child.Span().Touches(offset) {
			continue
		}
		inner := child.At(offset)
		if found == n || !found.IsToken() || inner.IsToken() && (found.Kind() == Operator || inner.Kind() != Operator) {
			found = inner
		}
	}
	return found
}
