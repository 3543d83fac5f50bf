package gral

import (
	"regexp"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// The built-in functions. Those that take types have them in Types.
const (
	Nodes       Op = "nodes"
	Edges       Op = "edges"
	TypeOf      Op = "type"
	IsA         Op = "isA" // an element, and Types or a second argument
	Alpha       Op = "alpha"
	Omega       Op = "omega"
	IsLoop      Op = "isLoop"
	Degree      Op = "degree"
	Indegree    Op = "indegree"
	Outdegree   Op = "outdegree"
	InEdges     Op = "inEdges"
	OutEdges    Op = "outEdges"
	IsIsolated  Op = "isIsolated"
	IsSource    Op = "isSource"
	IsSink      Op = "isSink"
	EGraph      Op = "eGraph"
	VGraph      Op = "vGraph"
	IsTree      Op = "isTree"
	IsForest    Op = "isForest"
	IsAcyclic   Op = "isAcyclic"
	IsConnected Op = "isConnected"
	IsBipartite Op = "isBipartite"
	Sum         Op = "sum"
	Min         Op = "min"
	Max         Op = "max"
	Distinct    Op = "distinct"
	Abs         Op = "abs"
	Matches     Op = "matches"
	Text        Op = "string"
	Defined     Op = "defined"
)

var extents = map[value.Kind]Op{value.Vertex: Nodes, value.Edge: Edges}

// A parameter says what an argument of a built-in must be.
type parameter struct {
	name, needs    string
	kinds, members []value.Kind
}

func kinds(k ...value.Kind) []value.Kind { return k }

var (
	aVertex   = parameter{"v", "a vertex", kinds(value.Vertex), nil}
	anEdge    = parameter{"e", "an edge", kinds(value.Edge), nil}
	anElement = parameter{"x", "a vertex or an edge", kinds(value.Vertex, value.Edge), nil}
	aGraph    = parameter{"g", "a graph", kinds(value.Graph), nil}
	aNumber   = parameter{"n", "a number", kinds(value.Int, value.Real), nil}
	several   = kinds(value.Set, value.List)
	ordered   = parameter{"xs", "a set or list of numbers or strings", several, kinds(value.Int, value.Real, value.String)}
)

type builtIn struct {
	op         Op
	parameters []parameter
	// types is the kind of the types that may follow the other arguments, if any may.
	types value.Kind
	// gives is nil where the domain depends on the arguments.
	gives *schema.Domain
	doc   string
}

func takes(parameters ...parameter) []parameter { return parameters }

var builtIns = []builtIn{
	{Nodes, nil, value.Vertex, nil, "The set of the vertices of these types and their subtypes; all, without an argument."},
	{Edges, nil, value.Edge, nil, "The set of the edges of these types and their subtypes; all, without an argument."},
	{TypeOf, takes(anElement), 0, schema.TypeValue, "The exact type of a vertex or edge."},
	{IsA, takes(anElement, parameter{"T", "a type", kinds(value.Type), nil}), 0, schema.Bool, "Whether the type of x is T or lies below it."},
	{Alpha, takes(anEdge), 0, nil, "The start vertex of an edge."},
	{Omega, takes(anEdge), 0, nil, "The goal vertex of an edge."},
	{IsLoop, takes(anEdge), 0, schema.Bool, "Whether an edge starts and ends at the same vertex."},
	{Degree, takes(aVertex), value.Edge, schema.Int, "The number of edges of these types at v. A loop counts twice."},
	{Indegree, takes(aVertex), value.Edge, schema.Int, "The number of edges of these types that reach v."},
	{Outdegree, takes(aVertex), value.Edge, schema.Int, "The number of edges of these types that leave v."},
	{InEdges, takes(aVertex), value.Edge, nil, "The list of the edges of these types that reach v, in its incidence order."},
	{OutEdges, takes(aVertex), value.Edge, nil, "The list of the edges of these types that leave v, in its incidence order."},
	{IsIsolated, takes(aVertex), value.Edge, schema.Bool, "Whether v has no edge of these types."},
	{IsSource, takes(aVertex), value.Edge, schema.Bool, "Whether no edge of these types reaches v."},
	{IsSink, takes(aVertex), value.Edge, schema.Bool, "Whether no edge of these types leaves v."},
	{EGraph, takes(parameter{"edges", "a set or list of edges", several, kinds(value.Edge)}), 0, schema.AnyGraph, "The subgraph of these edges and their ends."},
	{VGraph, takes(parameter{"vertices", "a set or list of vertices", several, kinds(value.Vertex)}), 0, schema.AnyGraph, "The subgraph of these vertices and all edges between them."},
	{IsTree, takes(aGraph), 0, schema.Bool, "Whether g is a forest with at most one root."},
	{IsForest, takes(aGraph), 0, schema.Bool, "Whether g has no cycle, and at most one edge reaches each vertex. Edges point away from the roots."},
	{IsAcyclic, takes(aGraph), 0, schema.Bool, "Whether g has no directed cycle."},
	{IsConnected, takes(aGraph), 0, schema.Bool, "Whether a walk joins any two vertices of g, if edges may be taken both ways."},
	{IsBipartite, takes(aGraph), 0, schema.Bool, "Whether g has no cycle of odd length, if edges may be taken both ways."},
	{Sum, takes(parameter{"xs", "a set or list of numbers", several, aNumber.kinds}), 0, nil, "The sum of the members; 0 if there are none."},
	{Min, takes(ordered), 0, nil, "The least member; undefined if there are none."},
	{Max, takes(ordered), 0, nil, "The greatest member; undefined if there are none."},
	{Distinct, takes(parameter{"xs", "a list", several, nil}), 0, schema.Bool, "Whether no defined value occurs twice in a list."},
	{Abs, takes(aNumber), 0, nil, "A number without its sign."},
	{
		Matches, takes(parameter{"s", "a string", kinds(value.String), nil}, parameter{"re", "a string", kinds(value.String), nil}), 0, schema.Bool,
		"Whether all of s matches the regular expression re, in the syntax of RE2.",
	},
	{Text, takes(aNumber), 0, schema.String, "A number as text."},
	{Defined, takes(parameter{name: "x"}), 0, schema.Bool, "Whether x has a value."},
}

func findBuiltIn(op Op) *builtIn {
	if i := slices.IndexFunc(builtIns, func(f builtIn) bool { return f.op == op }); i >= 0 {
		return &builtIns[i]
	}
	return nil
}

func (f builtIn) symbol() *index.Symbol {
	return &index.Symbol{Name: string(f.op), Kind: index.BuiltIn, Template: string(f.op) + "($1)", About: func() index.Description {
		d := index.Description{Doc: f.doc}
		for _, p := range f.parameters {
			d.Parameters = append(d.Parameters, p.name)
		}
		if f.types != value.Undefined {
			d.Parameters = append(d.Parameters, "T…")
		}
		d.Signature = string(f.op) + "(" + strings.Join(d.Parameters, ", ") + ")"
		if d.Detail = d.Signature; f.gives != nil {
			d.Signature += ": " + f.gives.String()
		}
		return d
	}}
}

// Call returns a built-in, applied to arguments and to types. Without types, one that takes them gets all.
// The user is what the text calls the built-in.
func (b *Builder) Call(n syntax.Node, user string, op Op, types *schema.TypeSet, args ...*Expr) *Expr {
	f := findBuiltIn(op)
	if len(args) != len(f.parameters) {
		b.Mismatch(n, "%s takes %s, not %d", user, diag.Count(len(f.parameters), "argument"), len(args))
		return b.Invalid(n)
	}
	for i, p := range f.parameters {
		if !b.fits(args[i], user, p) {
			return b.Invalid(n)
		}
	}
	if types == nil && f.types != value.Undefined {
		types = b.Schema.AllTypes(f.types)
	}
	e := b.New(n, op, schema.Any, args...)
	if e.Types = types; types != nil && types.Incomplete() {
		b.Break()
	}
	if e.Domain = f.gives; e.Domain == nil {
		e.Domain = b.gives(e)
	}
	return b.refine(e)
}

func (b *Builder) fits(argument *Expr, user string, p parameter) bool {
	if p.kinds != nil && !b.Expect(argument, user, p.needs, p.kinds...) {
		return false
	}
	return p.members == nil || b.expect(argument.Domain.Part(0).Is(p.members...), argument, user, p.needs)
}

// Extent returns the set of the elements of some types.
func (b *Builder) Extent(n syntax.Node, kind value.Kind, types *schema.TypeSet) *Expr {
	return b.Call(n, string(extents[kind]), extents[kind], types)
}

// IsA returns whether an element has one of some types.
func (b *Builder) IsA(n syntax.Node, element *Expr, types *schema.TypeSet) *Expr {
	b.Expect(element, "a test of the type", anElement.needs, anElement.kinds...)
	e := b.New(n, IsA, schema.Bool, element)
	e.Types = types
	return e
}

func (b *Builder) gives(e *Expr) *schema.Domain {
	switch e.Op {
	case Nodes:
		return schema.Of(value.Set, schema.Elements(value.Vertex, e.Types))
	case Edges:
		return schema.Of(value.Set, schema.Elements(value.Edge, e.Types))
	case InEdges, OutEdges:
		return schema.Of(value.List, schema.Elements(value.Edge, e.Types))
	case Alpha:
		return b.end(e.Args[0].Domain, schema.In)
	case Omega:
		return b.end(e.Args[0].Domain, schema.Out)
	case Abs:
		return e.Args[0].Domain
	default:
		return e.Args[0].Domain.Part(0)
	}
}

// refine settles what a constant argument allows to be settled now.
func (b *Builder) refine(e *Expr) *Expr {
	if len(e.Args) < 2 || e.Args[1].Op != Constant {
		return e
	}
	switch constant := e.Args[1]; {
	case e.Op == IsA && constant.Value.Defined():
		return b.IsA(e.Node, e.Args[0], b.Schema.Types[constant.Value.ID()].Below())
	case e.Op == Matches:
		if _, err := Pattern(constant.Value.Text()); err != nil {
			b.Break()
			b.File.Report(diag.BadValue, constant.Node.Span(), "this is no regular expression: %s", strings.TrimPrefix(err.Error(), "error parsing regexp: "))
		}
	}
	return e
}

// Pattern compiles a regular expression that must match a whole string.
func Pattern(re string) (*regexp.Regexp, error) {
	if _, err := regexp.Compile(re); err != nil {
		return nil, err
	}
	whole, err := regexp.Compile(`\A(?:` + re + `)\z`)
	if err != nil { // an open \Q has swallowed our bracket
		return regexp.Compile(`\A(?:` + re + `\E)\z`)
	}
	return whole, nil
}
