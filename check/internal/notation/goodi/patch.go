package goodi

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/delta"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/syntax"
)

// Patcher applies deltas to .goodi files. One in normal form stays so.
var Patcher = &delta.Patcher{Veto: veto, Revise: revise}

// veto knows what an instance cannot hold, though a TGraph of its schema can.
func veto(p *delta.Plan) func(*delta.Item) error {
	keys, edges := map[string]*delta.Item{}, map[[3]string]*delta.Item{}
	for _, item := range slices.Backward(p.Result) { // so that the first holds the place
		if _, key := split(p.Schema, item.Name); item.Kind == delta.Vertex {
			keys[key] = item
		} else if item.Kind == delta.Edge {
			edges[[3]string{item.Start, item.Type, item.Goal}] = item
		}
	}
	return func(item *delta.Item) error {
		switch t, key := split(p.Schema, item.Name); {
		case item.Kind == delta.Order:
			return errors.New("a GOOD instance has no orders")
		case item.Kind == delta.Edge && item.Name != "":
			return errors.New("the edges of a GOOD instance have no names")
		case item.Kind == delta.Edge && edges[[3]string{item.Start, item.Type, item.Goal}] != item:
			return errors.New("the graph already has it, and a GOOD instance has no edge twice")
		case item.Kind != delta.Vertex:
		case t == nil || t.Name != item.Type:
			return fmt.Errorf(`a node identifier is its label, "_" and a name, as in %s_a`, item.Type)
		case keys[key] != item:
			return fmt.Errorf("%s already has the identifier name %q", keys[key].Name, key)
		case t.Attribute(label.Print) != nil && len(item.Values) == 0:
			return fmt.Errorf("%s is printable, so it needs a print label", t.Name)
		}
		return nil
	}
}

type patcher struct {
	*delta.Reviser
	normalizer
	// changed holds the nodes that change, gone those and the end nodes that go, each by its offset.
	changed map[int]*delta.Item
	gone    map[int]bool
	// entries holds the new edges of each node, by label.
	entries map[string]map[string]*part
}

func revise(r *delta.Reviser, plan *delta.Plan) {
	p := &patcher{r, normalizer{plan.Schema}, map[int]*delta.Item{}, map[int]bool{}, map[string]map[string]*part{}}
	var nodes []*delta.Item
	for _, step := range plan.Steps {
		switch old, item := step.Old, step.New; {
		case old != nil && old.Kind == delta.Own:
		case old != nil && item != nil && item.Kind == delta.Vertex:
			p.changed[old.Offset] = item
		default:
			if old != nil {
				p.gone[old.Offset] = true
			}
			if item != nil && item.Kind == delta.Edge {
				p.addEdge(item)
			} else if item != nil {
				nodes = append(nodes, item)
			}
		}
	}
	added := make([]delta.Addition, len(nodes))
	for i, item := range nodes {
		node := &part{name: item.Name, print: printOf(item), parts: p.newEntries(item.Name)}
		added[i] = delta.Addition{Key: p.key(item.Name), Text: node.inline(nodeLevel)}
	}
	r.Revise(p.nodes(), added)
}

func (p *patcher) key(identifier string) string {
	_, key := split(p.schema, identifier)
	return key
}

func printOf(node *delta.Item) string {
	if len(node.Values) == 0 {
		return ""
	}
	return label.SpellPrint(node.Field(label.Print).Value.Text())
}

func (p *patcher) addEdge(edge *delta.Item) {
	if p.entries[edge.Start] == nil {
		p.entries[edge.Start] = map[string]*part{}
	}
	entry := p.entries[edge.Start][edge.Type]
	if entry == nil {
		entry = &part{name: edge.Type}
		p.entries[edge.Start][edge.Type] = entry
	}
	entry.parts = append(entry.parts, &part{name: edge.Goal})
}

// newEntries returns, in normal form, the new edges of a node that have not yet been given a place.
func (p *patcher) newEntries(identifier string) []*part {
	node := &part{}
	node.label, _ = split(p.schema, identifier)
	for _, entry := range p.entries[identifier] {
		node.parts = append(node.parts, entry)
	}
	p.arrangeEdges(node)
	return node.parts
}

// nodes revises each node that stays, and returns the list of all.
func (p *patcher) nodes() delta.List {
	list := delta.List{Compare: compareNames, Tall: true}
	reader := syntax.NewReader(syntax.GOODInstance, p.Text, 0, 0, syntax.NoCursor)
	for n := reader.Next().Root(); n.Kind() != syntax.EOF; n = reader.Next().Root() {
		if n.Kind() == syntax.InstanceOpen {
			list.Opener = n.Span()
		}
		if n.Kind() != syntax.NodeDescription {
			continue
		}
		name, content := n.FirstPart(), n.FirstPart().NextPart()
		m := delta.MemberAt(n.Token(">"), p.key(name.Value()), p.gone[name.Span().Start])
		m.Span.Start = n.Span().Start
		switch list.Members = append(list.Members, m); {
		case m.Gone:
		case content.Kind() == syntax.EdgeList:
			p.edges(name.Value(), content)
		case p.changed[name.Span().Start] != nil:
			p.Replace(content.FirstPart().Span(), printOf(p.changed[name.Span().Start]))
		}
	}
	return list
}

func (p *patcher) edges(identifier string, n syntax.Node) {
	list := delta.List{Opener: n.First().Span(), Compare: strings.Compare}
	for entry := range n.Parts() {
		label := entry.FirstPart().Value()
		var added []*part
		if more := p.entries[identifier][label]; more != nil {
			added = more.parts
			delete(p.entries[identifier], label)
		}
		list.Members = append(list.Members, delta.MemberAt(entry, label, !p.ends(entry.FirstPart().NextPart(), added)))
	}
	var added []delta.Addition
	for _, entry := range p.newEntries(identifier) {
		added = append(added, delta.Addition{Key: entry.name, Text: entry.inline(entryLevel)})
	}
	p.Revise(list, added)
}

// ends revises the end nodes of an entry, unless it loses them all. It reports whether the entry stays.
func (p *patcher) ends(n syntax.Node, added []*part) bool {
	if n.Kind() == syntax.Name {
		return p.bareEnd(n, added)
	}
	list, stays := delta.List{Opener: n.First().Span(), Compare: compareNames}, len(added) > 0 || !n.FirstPart().Exists()
	for end := range n.Parts() {
		gone := p.gone[end.Span().Start]
		list.Members, stays = append(list.Members, delta.MemberAt(end, p.key(end.Value()), gone)), stays || !gone
	}
	additions := make([]delta.Addition, len(added))
	for i, end := range added {
		additions[i] = delta.Addition{Key: p.key(end.name), Text: end.inline(endLevel)}
	}
	if stays {
		p.Revise(list, additions)
	}
	return stays
}

func (p *patcher) bareEnd(n syntax.Node, added []*part) bool {
	gone := p.gone[n.Span().Start]
	if len(added) == 0 {
		return !gone
	}
	if !gone {
		added = append(added, &part{name: n.Value()})
	}
	p.sortNodes(added)
	texts := make([]string, len(added))
	for i, end := range added {
		texts[i] = end.inline(endLevel)
	}
	if text := strings.Join(texts, ", "); len(texts) == 1 {
		p.Replace(n.Span(), text)
	} else {
		p.Replace(n.Span(), "["+text+"]")
	}
	return true
}
