package delta

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// A result is the graph after a delta, in which to check that the items hold together.
type result struct {
	schema           *schema.Schema
	elements, orders map[string]*Item
	// edges holds those at each vertex, and remaining one that the delta does not touch.
	edges     map[string][]*Item
	remaining map[string]*Item
	// checked holds the vertices whose order has been found sound.
	checked map[string]bool
}

func newResult(s *schema.Schema, untouched Graph) *result {
	r := &result{s, make(map[string]*Item, len(untouched)), map[string]*Item{}, map[string][]*Item{}, map[string]*Item{}, map[string]bool{}}
	for _, item := range untouched {
		if _ = r.add(item); item.Kind == Edge { // a sound graph has no name twice
			r.remaining[item.Start], r.remaining[item.Goal] = item, item
		}
	}
	return r
}

func (r *result) add(item *Item) error {
	named := r.elements
	switch item.Kind {
	case Order:
		named = r.orders
	case Edge:
		r.edges[item.Start] = append(r.edges[item.Start], item)
		if item.Goal != item.Start {
			r.edges[item.Goal] = append(r.edges[item.Goal], item)
		}
	default:
	}
	if first := named[item.Name]; first != nil {
		return fmt.Errorf("the graph already has %s", first.title())
	}
	if item.Name != "" {
		named[item.Name] = item
	}
	return nil
}

func (r *result) vertex(name string) *Item {
	if v := r.elements[name]; v != nil && v.Kind == Vertex {
		return v
	}
	return nil
}

// checkEnds checks that the vertices which an edge or an order names are there, and fit.
func (r *result) checkEnds(item *Item) error {
	ends := map[Kind][]string{Edge: {item.Start, item.Goal}, Order: {item.Name}}[item.Kind]
	for _, name := range ends {
		if r.vertex(name) == nil {
			return fmt.Errorf("the graph has no vertex %q", name)
		}
	}
	if item.Kind != Edge {
		return nil
	}
	// A vertex whose type is unknown is a mistake of its own.
	start, goal := r.schema.Type(r.vertex(item.Start).Type), r.schema.Type(r.vertex(item.Goal).Type)
	if start != nil && goal != nil && !r.schema.Type(item.Type).Allows(start, goal) {
		return fmt.Errorf("%s cannot lead from %s to %s", diag.Article(item.Type+" edge"), diag.Article(start.Name), diag.Article(goal.Name))
	}
	return nil
}

// checkAround checks the items that a step does not touch, but has a bearing on.
func (r *result) checkAround(step Operation) error {
	item := cmp.Or(step.Old, step.New)
	switch {
	case item.Kind == Order:
		return r.checkOrder(item.Name)
	case item.Kind == Edge:
		now := cmp.Or(step.New, item)
		return cmp.Or(r.checkOrder(item.Start), r.checkOrder(item.Goal), r.checkOrder(now.Start), r.checkOrder(now.Goal))
	case item.Kind == Own || step.Old == nil:
	case step.New == nil && r.remaining[item.Name] != nil:
		return fmt.Errorf("%s would be left without it", r.remaining[item.Name].title())
	case step.New == nil && r.orders[item.Name] != nil && r.vertex(item.Name) == nil:
		return errors.New("its order would be left without it")
	case step.New != nil && step.New.Type != item.Type:
		for _, edge := range r.edges[item.Name] {
			// An end that is gone is the fault of the step that removes it.
			if r.vertex(edge.Start) == nil || r.vertex(edge.Goal) == nil {
				continue
			}
			if err := r.checkEnds(edge); err != nil {
				return fmt.Errorf("it has %s, and %w", edge.title(), err)
			}
		}
	}
	return nil
}

// checkOrder checks that the order of a vertex, if it has one, lists each of its incidences once.
func (r *result) checkOrder(vertex string) error {
	order := r.orders[vertex]
	if order == nil || r.checked[vertex] {
		return nil
	}
	listed := make(map[Incidence]bool, len(order.Incidences))
	for _, i := range order.Incidences {
		if edge := r.elements[i.Edge]; edge == nil || edge.end(i.Direction) != vertex {
			return fmt.Errorf("%s would list %s, which is no incidence of it", order.title(), i)
		}
		if listed[i] {
			return fmt.Errorf("%s would list %s twice", order.title(), i)
		}
		listed[i] = true
	}
	for _, edge := range r.edges[vertex] {
		for _, direction := range []schema.Direction{schema.Out, schema.In} {
			if edge.end(direction) == vertex && !listed[Incidence{edge.Name, direction}] {
				return fmt.Errorf("%s would lack %s", order.title(), edge.title())
			}
		}
	}
	r.checked[vertex] = true
	return nil
}

// end returns the vertex that has an edge as an incidence of some direction.
func (i *Item) end(d schema.Direction) string {
	if d == schema.Out {
		return i.Start
	}
	return i.Goal
}
