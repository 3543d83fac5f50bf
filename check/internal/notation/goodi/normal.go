package goodi

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// NormalForm returns an instance in normal form, with each comment at its node,
// edge or end node. What is wrong in the instance stays as wrong as it was.
//
// Without a schema, a label is taken to end at the first "_", and an edge keeps
// its brackets. A text with a syntax error is refused, as by [syntax.Format].
func NormalForm(text *syntax.Text, s *schema.Schema) (string, error) {
	if d := readDraft(text); d != nil {
		d.spreadIgnores(text)
		n := normalizer{s}
		n.sortNodes(d.nodes)
		for _, node := range d.nodes {
			n.arrangeEdges(node)
		}
		text = syntax.NewText(d.write(text.LineEnd()))
	}
	return syntax.Format(syntax.GOODInstance, text)
}

type normalizer struct{ schema *schema.Schema }

// sortNodes is stable, so that of two duplicates the later stays the later.
func (n normalizer) sortNodes(nodes []*part) {
	for _, node := range nodes {
		node.label, node.key = split(n.schema, node.name)
	}
	slices.SortStableFunc(nodes, func(a, b *part) int { return compareNames(a.key, b.key) })
}

// arrangeEdges gives a node one entry for each label, in order. Entries that
// the schema does not allow here stay apart, as each is a mistake of its own.
func (n normalizer) arrangeEdges(node *part) {
	slices.SortStableFunc(node.parts, func(a, b *part) int { return strings.Compare(a.name, b.name) })
	entries := node.parts[:0]
	for _, entry := range node.parts {
		link, allowed := n.link(node.label, entry.name)
		if link != nil {
			entry.bracketed = link.Goal.Max > 1
		}
		switch last := len(entries) - 1; {
		case allowed && len(entry.parts) == 0 && !entry.hasNotes():
		case allowed && last >= 0 && entries[last].name == entry.name:
			entries[last].absorb(entry)
		default:
			entries = append(entries, entry)
		}
	}
	node.parts = entries
	for _, entry := range entries {
		n.sortNodes(entry.parts)
	}
}

// link finds the production's entry for an edge label. Without a schema every edge is allowed.
func (n normalizer) link(start *schema.Type, label string) (link *schema.Link, allowed bool) {
	if n.schema == nil {
		return nil, true
	}
	if edge := n.schema.Type(label); edge != nil && edge.Kind == value.Edge && start != nil {
		for _, link := range edge.LinksNear(start) {
			if link.Start.Type == start {
				return link, true
			}
		}
	}
	return nil, false
}

func (p *part) absorb(other *part) {
	p.parts, p.bracketed = append(p.parts, other.parts...), p.bracketed || other.bracketed
	p.above, p.beside = append(p.above, other.above...), append(p.beside, other.beside...)
}

// hasNotes reports whether there is a comment at p or within it.
func (p *part) hasNotes() bool {
	return len(p.above)+len(p.beside) > 0 || slices.ContainsFunc(p.parts, (*part).hasNotes)
}
