package delta

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Plan is a delta that fits a graph.
type Plan struct {
	Schema *schema.Schema
	// Steps are the operations, with the graph's own item as Old, and the whole item that it becomes as New.
	Steps Delta
	// Result is the graph after them.
	Result Graph
}

// A Patcher is what a notation supplies to have its graphs patched.
type Patcher struct {
	// Veto returns the function that says why the notation cannot hold an item of a plan. It may be nil.
	Veto func(*Plan) func(*Item) error
	// Revise carries a plan out.
	Revise func(*Reviser, *Plan)
}

// Fit returns the plan for a delta, or an *Error for the first operation that does not fit. The operations count
// as one step, so each may rest on a later one. If one fails by itself, what could follow from that is not looked at.
func Fit(s *schema.Schema, g Graph, d Delta, patcher *Patcher) (*Plan, error) {
	p, faults := &Plan{Schema: s, Steps: slices.Clone(d)}, make([]error, len(d))
	items, touched := poolOf(g, (*Item).identity), map[*Item]bool{}
	for i := range p.Steps {
		faults[i] = p.match(&p.Steps[i], items)
		touched[p.Steps[i].Old] = true
	}
	p.Result = slices.DeleteFunc(slices.Clone(g), func(item *Item) bool { return touched[item] })
	r := newResult(s, p.Result)
	for i, step := range p.Steps {
		if step.New != nil {
			p.Result, faults[i] = append(p.Result, step.New), cmp.Or(faults[i], r.add(step.New))
		}
	}
	vetoes := func(*Item) error { return nil }
	if patcher.Veto != nil {
		vetoes = patcher.Veto(p)
	}
	for i, step := range p.Steps {
		if faults[i] == nil && step.New != nil {
			faults[i] = cmp.Or(vetoes(step.New), r.checkEnds(step.New))
		}
		if faults[i] != nil {
			return nil, d[i].misfit(faults[i])
		}
	}
	for i, step := range p.Steps {
		if err := r.checkAround(step); err != nil {
			return nil, d[i].misfit(err)
		}
	}
	return p, nil
}

func (op Operation) misfit(cause error) error {
	verb := "change"
	if op.Old == nil {
		verb = "add"
	} else if op.New == nil {
		verb = "remove"
	}
	return errorAt(op.Span, "cannot %s %s: %v", verb, cmp.Or(op.Old, op.New).title(), cause)
}

// match makes an operation a step, and takes the item that it is about out of the pool.
func (p *Plan) match(op *Operation, items pool) (err error) {
	partial, expected := op.partial(), (*Item)(nil)
	if op.Old != nil {
		expected, err = p.typed(op.Old)
		op.Old = items.take(expected.identity())
		err = cmp.Or(err, verify(op.Old, expected, op.New, partial))
	}
	if op.New == nil {
		return err
	}
	wanted, fault := p.typed(op.New)
	if op.New = wanted; partial && op.Old != nil {
		kept := slices.DeleteFunc(slices.Clone(op.Old.Values), func(f Field) bool { return expected.gives(f.Name) || wanted.gives(f.Name) })
		op.New = wanted.with(slices.SortedFunc(slices.Values(append(kept, wanted.Values...)), byName))
	}
	return cmp.Or(err, fault)
}

func (i *Item) gives(name string) bool { return i.Field(name).Text != "" }

// verify says how an item of the graph, which may be nil, departs from what an operation expects.
func verify(found, expected, wanted *Item, partial bool) error {
	switch {
	case found == nil:
		return errors.New("the graph does not have it")
	case !found.sameShape(expected):
		return fmt.Errorf("the graph has it as %s", diag.Excerpt(strings.TrimSuffix(found.with(nil).String(), ";")))
	}
	for _, f := range slices.Concat(expected.differences(found), found.differences(expected)) {
		if !partial || expected.gives(f.Name) || wanted.gives(f.Name) {
			text := func(i *Item) string { return diag.Excerpt(cmp.Or(i.Field(f.Name).Text, "not given")) }
			return fmt.Errorf("%s is %s in the graph, but %s in the delta", f.Name, text(found), text(expected))
		}
	}
	return nil
}

// typed returns an item of a delta with its values read, or as it is and with the reason why the schema does not allow it.
func (p *Plan) typed(item *Item) (*Item, error) {
	t := p.Schema.Graph
	if kind := map[Kind]value.Kind{Vertex: value.Vertex, Edge: value.Edge}[item.Kind]; kind != value.Undefined {
		switch t = p.Schema.Type(item.Type); {
		case t == nil || t.Kind != kind:
			return item, fmt.Errorf("the schema has no %s type %q", schema.KindName(kind), item.Type)
		case t.Abstract:
			return item, fmt.Errorf("%s is abstract", t.Name)
		}
	}
	values := make([]Field, len(item.Values))
	for n, f := range item.Values {
		a := t.Attribute(f.Name)
		v, err := readValue(t, a, f)
		if err != nil {
			return item, err
		}
		values[n] = newField(a, v)
	}
	return item.with(values), nil
}

func readValue(t *schema.Type, a *schema.Attribute, f Field) (v value.Value, err error) {
	switch {
	case a == nil:
		return v, fmt.Errorf("%s has no attribute %q", t.Name, f.Name)
	case a.Derived:
		return v, fmt.Errorf("%s is derived, so it can be given no value", f.Name)
	case t.Rival(a) != nil:
		return v, fmt.Errorf("%s has %s with two domains, so it can have no value", t.Name, f.Name)
	}
	file := &index.File{Bulk: true}
	if v = schema.ReadValue(file, f.node, a.Domain); len(file.Diagnostics) > 0 {
		return v, errors.New(file.Diagnostics[0].Message)
	}
	return v, nil
}

// Apply returns a text with a plan carried out.
func (p *Plan) Apply(text *syntax.Text, patcher *Patcher) *syntax.Text {
	r := &Reviser{Text: text, source: text.String(), lineEnd: text.LineEnd()}
	patcher.Revise(r, p)
	return text.Apply(append(r.edits, r.tidyCuts()...)...)
}
