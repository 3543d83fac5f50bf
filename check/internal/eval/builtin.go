package eval

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/walk"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// builtIn compiles a function. Each is undefined where an argument is.
func (m *machine) builtIn(e *gral.Expr) code {
	if isExtent(e) {
		return m.extent(e)
	}
	if judges[e.Op] != nil {
		return m.graphPredicate(e)
	}
	first := m.code(e.Args[0])
	if len(e.Args) == 1 {
		apply := m.unary(e)
		return func() value.Value {
			if v := first(); v.Defined() {
				return apply(m, v)
			}
			return undefined
		}
	}
	second, apply := m.code(e.Args[1]), binaries[e.Op]
	if e.Op == gral.Matches {
		apply = matcher()
	}
	return func() value.Value {
		if a, b := first(), second(); a.Defined() && b.Defined() {
			return apply(m, a, b)
		}
		return undefined
	}
}

type unary func(m *machine, v value.Value) value.Value

var unaries = map[gral.Op]unary{
	gral.Negate:     negate,
	gral.Size:       size,
	gral.Abs:        abs,
	gral.Sum:        sum,
	gral.Min:        extreme(-1),
	gral.Max:        extreme(1),
	gral.Distinct:   func(m *machine, v value.Value) value.Value { return value.OfBool(m.firstRepeat(v) < 0) },
	gral.Text:       func(m *machine, v value.Value) value.Value { return value.OfString(m.graph.Printer(0).Plain(v)) },
	gral.JavaText:   javaText,
	gral.TypeName:   typeName,
	gral.TheElement: theElement,
	gral.EGraph:     subgraph(value.Edge),
	gral.VGraph:     subgraph(value.Vertex),
	gral.Alpha:      onEdge(func(g *graph.Graph, e int32) value.Value { return graph.Vertex(g.Start(e)) }),
	gral.Omega:      onEdge(func(g *graph.Graph, e int32) value.Value { return graph.Vertex(g.Goal(e)) }),
	gral.IsLoop:     onEdge(func(g *graph.Graph, e int32) value.Value { return value.OfBool(g.Start(e) == g.Goal(e)) }),
	gral.TypeOf: func(m *machine, v value.Value) value.Value {
		if !v.IsElement() {
			return undefined
		}
		return m.graph.Type(v).Value()
	},
}

var binaries = map[gral.Op]binary{
	gral.Index:      at,
	gral.Interval:   interval,
	gral.HasPart:    onStrings(strings.Contains),
	gral.StartsWith: onStrings(func(prefix, text string) bool { return strings.HasPrefix(text, prefix) }),
	gral.EndsWith:   onStrings(func(suffix, text string) bool { return strings.HasSuffix(text, suffix) }),
	gral.IsA: func(m *machine, element, t value.Value) value.Value {
		return value.OfBool(element.IsElement() && t.Kind() == value.Type && m.graph.Type(element).IsA(m.graph.Schema.Types[t.ID()]))
	},
}

// The directions that each function of a vertex's edges looks in.
var (
	outward, inward, bothWays = []schema.Direction{schema.Out}, []schema.Direction{schema.In}, []schema.Direction{schema.Out, schema.In}

	looks = map[gral.Op][]schema.Direction{
		gral.Degree: bothWays, gral.Indegree: inward, gral.Outdegree: outward, gral.InEdges: inward, gral.OutEdges: outward,
		gral.IsIsolated: bothWays, gral.IsSource: inward, gral.IsSink: outward,
	}
)

func (m *machine) unary(e *gral.Expr) unary {
	if e.Op == gral.IsA {
		return func(m *machine, v value.Value) value.Value { return value.OfBool(e.Types.Has(m.graph.TypeID(v))) }
	}
	if e.Op == gral.NumberOf || e.Op == gral.Numbered {
		return m.byNumber(e)
	}
	if looks[e.Op] == nil {
		return unaries[e.Op]
	}
	incident := m.incident(e.Types, looks[e.Op]...)
	return func(m *machine, v value.Value) value.Value {
		if v.Kind() != value.Vertex {
			return undefined
		}
		switch edges := incident(v.ID()); e.Domain.Kind {
		case value.Int:
			return value.OfInt(int64(len(edges)))
		case value.Bool:
			return value.OfBool(len(edges) == 0)
		default:
			m.Spend(budget.Member + budget.Element*len(edges))
			return value.OfIDs(value.List, value.Edge, slices.Clone(edges))
		}
	}
}

// incident returns a function that lists the edges of some types at a vertex, in its order. Its result is valid until its next call.
func (m *machine) incident(types *schema.TypeSet, directions ...schema.Direction) func(v int32) []int32 {
	facets := [2]func(int32){}
	for _, d := range directions {
		facet := m.log.Incidences(types, d)
		facets[d] = func(v int32) { m.log.Read(facet, v) }
	}
	var edges []int32
	return func(v int32) []int32 {
		for _, d := range directions {
			facets[d](v)
		}
		incidences := m.graph.Incidences(v)
		m.Spend(budget.Visit + budget.Incidence*len(incidences))
		edges = edges[:0]
		for _, i := range incidences {
			if facets[i.Direction()] != nil && types.Has(m.graph.EdgeType(i.Edge())) {
				edges = append(edges, i.Edge())
			}
		}
		return edges
	}
}

func (m *machine) extent(e *gral.Expr) code {
	kind, elements := e.Domain.Parts[0].Kind, m.elements(e.Domain.Parts[0].Kind, e.Types)
	return func() value.Value { return value.OfIDs(value.Set, kind, elements()) }
}

// elements returns a function that lists those of some types, ascending.
func (m *machine) elements(kind value.Kind, types *schema.TypeSet) func() []int32 {
	facet := m.log.Extent(types)
	return func() []int32 {
		m.log.Read(facet, 0)
		m.Spend(budget.Member + 2*int(m.graph.Limit(kind)))
		return m.graph.Elements(kind, types)
	}
}

// elementSet returns the set of some elements, and keeps the slice.
func (m *machine) elementSet(kind value.Kind, ids []int32) value.Value {
	m.Spend(budget.Member + 2*budget.Element*len(ids))
	return value.OfIDs(value.Set, kind, walk.Ascending(ids, m.graph.Limit(kind)))
}

func onEdge(apply func(*graph.Graph, int32) value.Value) unary {
	return func(m *machine, v value.Value) value.Value {
		if v.Kind() != value.Edge {
			return undefined
		}
		return apply(m.graph, v.ID())
	}
}

func subgraph(kind value.Kind) unary {
	return func(m *machine, v value.Value) value.Value {
		if v.Kind() != value.Set || v.Element() != kind {
			v = m.elementSet(kind, slices.Clone(v.IDs(kind)))
		}
		return value.OfSubgraph(kind, v)
	}
}

func size(m *machine, v value.Value) value.Value {
	if v.Kind() == value.String {
		m.Spend(len(v.Text()) / 4)
		return value.OfInt(int64(utf8.RuneCountInString(v.Text())))
	}
	return value.OfInt(int64(v.Len()))
}

func abs(m *machine, v value.Value) value.Value {
	if v.IsNumber() && v.Real() > 0 {
		return v
	}
	return negate(m, v)
}

func sum(m *machine, v value.Value) value.Value {
	m.Spend(2 * v.Len())
	total := value.OfInt(0)
	for member := range v.All() {
		total = addNumbers(m, total, member)
	}
	return total
}

func extreme(sign int) unary {
	return func(m *machine, v value.Value) (best value.Value) {
		m.Spend(2 * value.Weight(v))
		for member := range v.All() {
			if !member.Defined() {
				return undefined
			}
			if !best.Defined() || sign*value.Compare(member, best) > 0 {
				best = member
			}
		}
		return best
	}
}

// firstRepeat returns the place of the first defined member of a list that an earlier one equals, or -1.
func (m *machine) firstRepeat(list value.Value) int {
	m.Spend(budget.Member*list.Len() + value.Weight(list))
	seen := make(map[uint64]int32, list.Len())
	for i := range list.Len() {
		member := list.At(i)
		for hash := value.Hash(member); member.Defined(); hash++ {
			earlier, taken := seen[hash]
			if !taken {
				seen[hash] = int32(i)
				break
			}
			if m.Spend(1); value.Equal(list.At(int(earlier)), member) {
				return i
			}
		}
	}
	return -1
}

func at(m *machine, from, key value.Value) value.Value {
	if from.Kind() == value.Map {
		m.Spend(4 * value.Weight(key))
		return from.Lookup(key)
	}
	if i := key.Bits(); key.Kind() == value.Int && i >= 1 && i <= int64(from.Len()) {
		return from.At(int(i - 1))
	}
	return undefined
}

// matcher returns a function for "matches" that compiles its pattern only when that changes.
func matcher() binary {
	const compiling, perByte = 2000, 10
	var source *string
	var pattern *regexp.Regexp
	return func(m *machine, s, re value.Value) value.Value {
		if text := re.Text(); source == nil || *source != text {
			m.Spend(compiling + compiling*len(text)/10)
			pattern, _ = gral.Pattern(text) // what is no pattern has no result
			source = &text
		}
		if pattern == nil {
			return undefined
		}
		m.Spend(budget.Member + len(s.Text())*(perByte+len(*source)/perByte))
		return value.OfBool(pattern.MatchString(s.Text()))
	}
}
