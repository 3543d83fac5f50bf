package tgraph

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/delta"
	"github.com/goodlsp/goodlsp/syntax"
)

// Patcher applies deltas to .tgraph files.
var Patcher = &delta.Patcher{Revise: revise}

// A target is how a statement is known: a vertex or edge by where it starts, and an order by its vertex.
type target struct {
	kind   delta.Kind
	offset int
	vertex string
}

func targetOf(item *delta.Item) target {
	if item.Kind == delta.Order {
		return target{kind: delta.Order, vertex: item.Name}
	}
	return target{kind: item.Kind, offset: item.Offset}
}

func targetAt(n syntax.Node) (t target, found bool) {
	switch n.Kind() {
	case syntax.Vertex:
		return target{kind: delta.Vertex, offset: n.Span().Start}, true
	case syntax.Edge:
		return target{kind: delta.Edge, offset: n.Span().Start}, true
	case syntax.Order:
		return target{kind: delta.Order, vertex: n.FirstPart().Value()}, true
	default:
		return target{kind: delta.Own}, n.Kind() == syntax.GraphValues
	}
}

// revise changes statements where they stand, and puts new ones below the last of their kind.
func revise(r *delta.Reviser, p *delta.Plan) {
	steps := map[target]delta.Operation{}
	var added [delta.Order + 1][]string
	for _, step := range p.Steps {
		if step.Old != nil {
			steps[targetOf(step.Old)] = step
		} else {
			added[step.New.Kind] = append(added[step.New.Kind], step.New.String())
		}
	}
	var last [delta.Order + 1]syntax.Span
	reader := syntax.NewReader(syntax.TGraph, r.Text, 0, 0, syntax.NoCursor)
	for n := reader.Next().Root(); n.Kind() != syntax.EOF; n = reader.Next().Root() {
		at, found := targetAt(n)
		if !found {
			last[delta.Own] = n.Span() // the header
			continue
		}
		step, touched := steps[at]
		if delete(steps, at); touched && (step.New == nil || isEmptied(n, step)) {
			r.Cut(n.Span())
			continue
		}
		if last[at.kind] = n.Span(); touched {
			change(r, n, step.Old, step.New)
		}
	}
	if step, unwritten := steps[target{kind: delta.Own}]; unwritten && len(step.New.Values) > 0 {
		added[delta.Own] = []string{step.New.String()}
	}
	for kind, lines := range added {
		r.AddLines(last[kind], lines)
	}
}

// isEmptied reports whether the statement with the graph's own values has nothing left to say.
func isEmptied(n syntax.Node, step delta.Operation) bool {
	return step.New.Kind == delta.Own && len(step.New.Values) == 0 && !hasComment(n.Child(syntax.Record))
}

func change(r *delta.Reviser, n syntax.Node, old, item *delta.Item) {
	if item.Kind == delta.Order {
		reorder(r, n, item)
		return
	}
	names := map[delta.Kind][]string{delta.Vertex: {item.Name, item.Type}, delta.Edge: {item.Start, item.Type, item.Goal}}[item.Kind]
	end := 0
	for i, token := 0, n.Child(syntax.Name); i < len(names); i, token = i+1, token.NextPart() {
		if end = token.Span().End; token.Value() != names[i] {
			r.Replace(token.Span(), syntax.QuoteName(names[i]))
		}
	}
	switch record := n.Child(syntax.Record); {
	case !record.Exists() && len(item.Values) > 0:
		r.Insert(end, " "+item.Record())
	case !record.Exists() || len(old.Values)+len(item.Values) == 0:
	case hasComment(record) || len(old.Values) > 0 && len(item.Values) > 0:
		changeValues(r, record, old, item)
	case len(item.Values) > 0:
		r.Replace(record.Span(), item.Record())
	default:
		r.Cut(record.Span())
	}
}

func changeValues(r *delta.Reviser, record syntax.Node, old, item *delta.Item) {
	list := delta.List{Opener: record.First().Span()}
	for field := range record.Parts() {
		name := field.FirstPart().Value()
		text := item.Field(name).Text
		if list.Members = append(list.Members, delta.MemberAt(field, name, text == "")); text != "" && text != old.Field(name).Text {
			r.Replace(field.FirstPart().NextPart().Span(), text)
		}
	}
	var added []delta.Addition
	for _, f := range item.Values {
		if old.Field(f.Name).Text == "" {
			added = append(added, delta.Addition{Text: f.String()})
		}
	}
	r.Revise(list, added)
}

// hasComment reports whether one stands between the children of n.
func hasComment(n syntax.Node) bool {
	for child := n.First(); child.Next().Exists(); child = child.Next() {
		gap := syntax.Span{Start: child.Span().End, End: child.Next().Span().Start}.Shift(-n.Span().Start)
		if strings.Contains(n.Text()[gap.Start:gap.End], "/") {
			return true
		}
	}
	return false
}

// reorder keeps the entries that are still in their order, with their comments, and writes the others anew.
func reorder(r *delta.Reviser, n syntax.Node, order *delta.Item) {
	places := make(map[string]int, len(order.Incidences))
	for place, i := range order.Incidences {
		places[i.String()] = place
	}
	list := delta.List{Opener: n.Token("[").Span(), Compare: func(a, b string) int { return places[a] - places[b] }}
	kept, next := map[string]bool{}, 0
	for entry := n.FirstPart().NextPart(); entry.Exists(); entry = entry.NextPart() {
		text := entry.First().Symbol() + " " + syntax.QuoteName(entry.FirstPart().Value())
		place, listed := places[text]
		if kept[text] = listed && place >= next; kept[text] {
			next = place
		}
		list.Members = append(list.Members, delta.MemberAt(entry, text, !kept[text]))
	}
	var added []delta.Addition
	for _, i := range slices.DeleteFunc(slices.Clone(order.Incidences), func(i delta.Incidence) bool { return kept[i.String()] }) {
		added = append(added, delta.Addition{Key: i.String(), Text: i.String()})
	}
	r.Revise(list, added)
}
