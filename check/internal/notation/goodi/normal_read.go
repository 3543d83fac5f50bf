package goodi

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// A draft is an instance as it is written, in parts that can move with their comments.
type draft struct {
	header, open, close, end part
	nodes                    []*part
	ignores                  []diag.Ignore
}

// A part is a node, an edge entry or an end node, or one of the fixed pieces around them.
type part struct {
	name   string
	offset int
	// label and key are the halves of a node identifier.
	label *schema.Type
	key   string
	// parts are the edge entries of a node, or the end nodes of an entry.
	parts []*part
	// print is the print label of a node, as the normal form spells it.
	print     string
	bracketed bool

	above, beside []note
}

// A note is a comment, and whether an empty line follows it.
type note struct {
	syntax.Comment
	detached bool
}

// A drafter hands each comment to the part that it speaks of.
type drafter struct {
	draft
	text     *syntax.Text
	comments []syntax.Comment // of the current statement, and not yet handed out
	last     *part            // owns the last token
}

// readDraft returns nil if the text has a syntax error.
func readDraft(text *syntax.Text) *draft {
	d := &drafter{text: text}
	for reader := syntax.NewReader(syntax.GOODInstance, text, 0, 0, syntax.NoCursor); ; {
		tree := reader.Next()
		if len(tree.Errors) > 0 {
			return nil
		}
		d.comments, d.ignores = tree.Comments, append(d.ignores, diag.Ignores(tree.Comments)...)
		switch root := tree.Root(); root.Kind() {
		case syntax.Header:
			d.header.name = root.FirstPart().Text()
			d.read(root, &d.header)
		case syntax.InstanceOpen:
			d.read(root, &d.open)
		case syntax.InstanceClose:
			d.read(root, &d.close)
		case syntax.EOF:
			d.handOut(text.Len(), &d.end, false)
			return &d.draft
		default:
			d.nodes = append(d.nodes, d.newPart(root, root.FirstPart()))
		}
	}
}

func (d *drafter) newPart(n, name syntax.Node) *part {
	p := &part{name: name.Value(), offset: name.Span().Start}
	d.read(n, p)
	return p
}

func (d *drafter) read(n syntax.Node, owner *part) {
	if n.IsToken() {
		if n.Symbol() == "," {
			owner = d.last
		}
		d.handOut(n.Span().Start, owner, strings.ContainsAny(n.Symbol(), ",]>"))
		d.last = owner
		return
	}
	for child := range n.Children() {
		switch kind := child.Kind(); {
		case kind == syntax.EdgeEntry:
			owner.parts = append(owner.parts, d.newPart(child, child.FirstPart()))
		case kind == syntax.Name && (n.Kind() == syntax.List || n.Kind() == syntax.EdgeEntry && child != n.FirstPart()):
			owner.parts = append(owner.parts, d.newPart(child, child))
		case kind == syntax.PrintLabel:
			owner.print = normalPrint(child)
			d.read(child, owner)
		default:
			owner.bracketed = owner.bracketed || kind == syntax.List
			d.read(child, owner)
		}
	}
}

// handOut places the comments before a token of next. One that ends a line, or
// stands before what closes, speaks of what precedes it, and any other of next.
func (d *drafter) handOut(token int, next *part, closes bool) {
	for ; len(d.comments) > 0 && d.comments[0].Span.Start < token; d.comments = d.comments[1:] {
		comment, following := d.comments[0], token
		if len(d.comments) > 1 {
			following = min(token, d.comments[1].Span.Start)
		}
		if !comment.OwnLine && (closes || next == &d.end || d.lineBreaks(comment.Span.End, token) > 0) {
			d.last.beside = append(d.last.beside, note{Comment: comment})
		} else {
			next.above = append(next.above, note{comment, d.lineBreaks(comment.Span.End, following) > 1})
		}
	}
}

func (d *drafter) lineBreaks(from, to int) int {
	return d.text.Position(to, syntax.Bytes).Line - d.text.Position(from, syntax.Bytes).Line
}

// spreadIgnores repeats a silencing comment at each node that had its benefit
// only by sharing a line, since every node now gets a line of its own.
func (d *draft) spreadIgnores(text *syntax.Text) {
	var names []string
	for _, ignore := range d.ignores {
		names = append(names, ignore.Name)
	}
	slices.Sort(names)
	silence := diag.NewSilence(text, d.ignores)
	for _, name := range slices.Compact(names) {
		silences := func(n note) bool {
			own := diag.Ignores([]syntax.Comment{n.Comment})
			return len(own) > 0 && own[0].Name == name
		}
		for _, node := range d.nodes {
			if silence.Covers(node.offset, name) && !slices.ContainsFunc(slices.Concat(node.above, node.beside), silences) {
				node.above = append(node.above, note{Comment: syntax.Comment{Text: "// goodlsp:ignore " + name}})
			}
		}
	}
}

// normalPrint spells the PrintLabel n, in quotes only where it needs them.
func normalPrint(n syntax.Node) string {
	scalar := n.FirstPart()
	if scalar.Kind() == syntax.Signed {
		return label.SpellPrint(schema.NumberText(scalar))
	}
	return label.SpellPrint(scalar.Value())
}
