package eval

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/walk"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// describe gives the values that make a condition what it is, and their witnesses.
func (x *explainer) describe(e *gral.Expr) {
	switch {
	case e.Op == gral.And, e.Op == gral.Or, e.Op == gral.Implies, e.Op == gral.Equivalent, e.Op == gral.Not:
		for _, operand := range e.Args[:min(len(e.Args), diag.MostWitnesses)] {
			x.describe(operand)
		}
	case (e.Op == gral.SubsetEq || e.Op == gral.Subset) && x.describeOutsiders(e):
	case e.Op == gral.Connects:
		x.describeWalk(e)
	case e.Op == gral.Exists, e.Op == gral.Exists1:
		x.describeBindings(e)
	case e.Op == gral.Distinct:
		x.describeRepeat(e.Args[0])
	case judges[e.Op] != nil:
		x.describeFlaw(e)
	case looks[e.Op] != nil:
		x.witnessEdges(e)
	case e.Op == gral.IsA:
		if element := x.code(e.Args[0])(); element.IsElement() {
			x.detail("%s", x.typed(element))
		}
	case e.Op == gral.Select, e.Op == gral.Index:
		x.show(e)
	case e.Binders == nil && e.Op != gral.Let && e.Op != gral.Apply:
		for _, operand := range e.Args {
			x.show(operand)
		}
	}
}

func (x *explainer) typed(element value.Value) string {
	return x.graph.Name(element) + " is " + diag.Article(x.graph.Type(element).Name)
}

func isLiteral(e *gral.Expr) bool {
	collects := e.Op == gral.Set || e.Op == gral.List || e.Op == gral.Tuple
	return e.Op == gral.Constant || collects && !slices.ContainsFunc(e.Args, func(member *gral.Expr) bool { return !isLiteral(member) })
}

// show gives the value of an operand, unless its text or the bindings do.
func (x *explainer) show(e *gral.Expr) {
	if isLiteral(e) || e.Op == gral.Use || isExtent(e) {
		return
	}
	v := x.code(e)()
	if !v.Defined() {
		x.detail("%s has no value", e.Excerpt())
		return
	}
	x.detail("%s is %s", e.Excerpt(), x.text(v))
	if e.Op == gral.Size {
		e, v = e.Args[0], x.code(e.Args[0])()
	}
	if looks[e.Op] != nil {
		x.witnessEdges(e)
	} else if x.witness(v, e.Excerpt()); v.Element() != value.Undefined && v.Len() <= diag.MostWitnesses && !isExtent(e) {
		for member := range x.arrange(v).All() {
			x.witness(member, x.graph.Name(member)+" is in "+e.Excerpt())
		}
	}
}

// witnessEdges points at those that a function of a vertex has counted.
func (x *explainer) witnessEdges(e *gral.Expr) {
	if v := x.code(e.Args[0])(); v.Kind() == value.Vertex {
		edges := x.incident(e.Types, looks[e.Op]...)(v.ID())
		if x.witnessAll(edges); e.Domain.Kind == value.Bool && len(edges) > 0 {
			x.detail("there is %s", x.graph.EdgeText(edges[0]))
		}
	}
}

func (x *explainer) witnessAll(edges []int32) {
	for _, e := range edges[:min(len(edges), diag.MostWitnesses)] {
		x.witness(graph.Edge(e), x.graph.EdgeText(e))
	}
}

func (x *explainer) describeOutsiders(e *gral.Expr) (found bool) {
	left, right := e.Args[0], e.Args[1]
	for member := range x.arrange(x.filter(x.code(left)(), x.code(right)(), false)).All() {
		text := fmt.Sprintf("%s is not in %s", x.text(member), right.Excerpt())
		if isExtent(right) && member.IsElement() {
			text = x.typed(member)
		}
		x.detail("%s", text)
		x.witness(member, text)
		if found = true; !x.anchor.Defined() {
			x.anchor = firstElement(member)
		}
		if len(x.witnesses) == diag.MostWitnesses {
			break
		}
	}
	return found
}

func (x *explainer) describeWalk(e *gral.Expr) {
	from, to := x.code(e.Args[0])(), x.code(e.Args[1])()
	if !from.Defined() || to.Kind() != value.Vertex {
		x.show(e.Args[0])
		x.show(e.Args[1])
	} else if x.test(e)() {
		x.describeTrail(x.walker(e), to.ID(), starts(x.arrange(from), &[1]int32{}))
	}
}

// describeTrail shows a shortest walk, unless the violations before this one have used up the searching.
func (x *explainer) describeTrail(w *walk.Walker, goal int32, from []int32) {
	const leastNodes, mostNamed = 64, 8
	trail, visited, found := w.Witness(max(x.verdict.witnessNodes, leastNodes), goal, from...)
	if x.verdict.witnessNodes -= visited; !found || trail.Edges == nil {
		return
	}
	names, noun := []string{x.graph.Names.Name(trail.Start)}, "walk"
	for i, v := range trail.Vertices {
		arrow := "→"
		if x.graph.Goal(trail.Edges[i]) != v {
			arrow = "←"
		}
		if i < mostNamed-2 || i == len(trail.Vertices)-1 {
			names = append(names, arrow, x.graph.Names.Name(v))
		} else if i == mostNamed-2 {
			names = append(names, arrow, fmt.Sprintf("… %d more", len(trail.Vertices)-mostNamed+1))
		}
	}
	if trail.Start == goal {
		noun = "cycle"
	}
	x.detail("there is the %s %s", noun, strings.Join(names, " "))
	x.witnessAll(trail.Edges)
}

func (x *explainer) describeBindings(e *gral.Expr) {
	p := x.plan(e)
	var found []string
	p.inOrder, p.found = x.inOrder, func(doubtful bool) bool {
		if first := p.levels[0]; !doubtful && p.lacking == nil {
			bindings := make([]string, len(p.levels))
			for i, l := range p.levels {
				bindings[i] = l.binder.Variable.Name + " = " + x.text(l.slot.value)
			}
			found = append(found, strings.Join(bindings, ", "))
			if x.witness(first.slot.value, found[len(found)-1]); len(found) == 2 && !x.anchor.Defined() {
				x.anchor = firstElement(first.slot.value)
			}
		}
		return len(found) < 2
	}
	// That none does is known without the search, which the planner may have found a way around.
	if e.Op == gral.Exists1 || x.test(e)() {
		p.run(0, false)
	}
	switch first := p.levels[0].binder; {
	case found != nil:
		x.detail("it holds for %s", strings.Join(found, " and for "))
	case x.lacksValue(first.Range):
		x.show(first.Range)
	default:
		x.detail("no such %s exists", first.Variable.Name)
	}
}

// lacksValue reports whether an attribute, or a member of one, is undefined. Anything else may be too dear to ask.
func (x *explainer) lacksValue(e *gral.Expr) bool {
	return (e.Op == gral.Select || e.Op == gral.Index) && !x.code(e)().Defined()
}

// describeRepeat names the value that a list has twice, and for a comprehension the elements that give it.
func (x *explainer) describeRepeat(list *gral.Expr) {
	values := x.code(list)()
	repeat := x.firstRepeat(values)
	if repeat < 0 {
		if !values.Defined() {
			x.show(list)
		}
		return
	}
	twice := x.text(values.At(repeat))
	if x.detail("%s occurs twice", twice); list.Op != gral.ListOf {
		return
	}
	p, member := x.plan(list), x.code(list.Args[0])
	var givers []value.Value
	p.inOrder, p.found = everything, func(bool) bool {
		if giver := p.levels[0].slot.value; p.lacking == nil && giver.IsElement() && value.Equal(member(), values.At(repeat)) {
			givers = append(givers, giver)
			x.witness(giver, x.graph.Name(giver)+" gives "+twice)
		}
		return len(givers) < 2
	}
	if p.run(0, false); len(givers) == 2 {
		if x.detail("for %s and %s", x.graph.Name(givers[0]), x.graph.Name(givers[1])); !x.anchor.Defined() {
			x.anchor = givers[1]
		}
	}
}

func (x *explainer) describeFlaw(e *gral.Expr) {
	view, defined := x.graphView(e)()
	if !defined {
		x.show(e.Args[0])
		return
	}
	found, g := judges[e.Op](x.machine, view), x.graph
	if found.kind == flawless {
		return
	}
	vertices := x.arrange(x.elementSet(value.Vertex, found.vertices)).IDs(value.Vertex)
	// Nothing is reported at a tainted vertex, so another must stand for the flaw if it can.
	if x.log.Read(&x.log.Taint, 0); found.kind == twoParents || found.kind == onCycle {
		vertices = vertices[max(slices.IndexFunc(vertices, func(v int32) bool { return !g.Source.Tainted(v) }), 0):]
	}
	culprit, edges := vertices[0], g.Schema.AllTypes(value.Edge)
	switch name := g.Names.Name(culprit); found.kind {
	case twoParents:
		parents := slices.DeleteFunc(x.incident(edges, schema.In)(culprit), func(e int32) bool { return !view.holds(e) })
		x.detail("%s has two parents, %s and %s", name, g.Names.Name(g.Start(parents[0])), g.Names.Name(g.Start(parents[1])))
		x.witnessAll(parents)
	case onCycle:
		within := *x.walks
		within.Guard = func(path.Guard) func(value.Value) bool { return func(e value.Value) bool { return view.holds(e.ID()) } }
		x.describeTrail(within.New(path.Compile(path.Repeat(path.Step(edges, e, schema.Out), 1, path.Forever))), culprit, vertices[:1])
	case severalRoots:
		x.witness(graph.Vertex(culprit), name+" is the first root")
		culprit = vertices[1]
		x.detail("%s is a second root, beside %s", g.Names.Name(culprit), name)
	case severalComponents:
		x.witness(graph.Vertex(culprit), name+" is in the first component")
		culprit = vertices[1]
		x.detail("nothing joins %s and %s", name, g.Names.Name(culprit))
	default:
		x.detail("%s is on a cycle of %s", name, diag.Count(len(found.edges), "edge"))
		x.witnessAll(found.edges)
	}
	if x.witness(graph.Vertex(culprit), x.typed(graph.Vertex(culprit))); !x.anchor.Defined() {
		x.anchor = graph.Vertex(culprit)
	}
}
