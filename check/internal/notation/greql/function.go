package greql

import (
	"maps"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A function is one of GReQL's that is evaluated.
type function struct {
	// signature has braces if the function takes classes.
	signature string
	// counts are the numbers of arguments that it takes, the usual one first, or nil for any.
	counts []int
	lower  func(call) *gral.Expr
	doc    string
}

var none, one, two = []int{0}, []int{1}, []int{2}

var functions = []function{
	{"count(xs)", one, operation(gral.Size, schema.Int, aCountable), "The number of members of a collection, or of keys of a map."},
	{"isEmpty(xs)", one, call.isEmpty, "Whether a collection or map has no members."},
	{"contains(xs, x)", two, call.contains, "Whether x is a member of a set or list, or a part of a string."},
	{"isSubSet(part, whole)", two, onSets(gral.SubsetEq), "Whether the second set has every member of the first."},
	{"union(a, b)", two, onSets(gral.Union), "The members of either set."},
	{"intersection(a, b)", two, onSets(gral.Intersect), "The members of both sets."},
	{"difference(a, b)", two, onSets(gral.Difference), "The members of a that b lacks."},
	{"theElement(xs)", one, call.theElement, "The only member; undefined if there is none, or more than one."},
	{"sum(xs)", one, builtIn(gral.Sum), "The sum of the members; 0 if there are none."},
	{"min(xs)", []int{1, 2}, extreme(gral.Min), "The least member of a collection, or the lesser of two values."},
	{"max(xs)", []int{1, 2}, extreme(gral.Max), "The greatest member of a collection, or the greater of two values."},
	{"abs(n)", one, builtIn(gral.Abs), "A number without its sign."},
	{"set(x…)", nil, collect(gral.Set), "The set of these values."},
	{"list(x…)", nil, collect(gral.List), "The list of these values, or with list(1..3) of a range of ints. It is indexed from 0."},
	{"tup(x…)", nil, collect(gral.Tuple), "The tuple of these values. It is indexed from 0."},

	{"degree{classes}(v)", one, builtIn(gral.Degree), "The number of edges of these classes at v. A loop counts twice."},
	{"inDegree{classes}(v)", one, builtIn(gral.Indegree), "The number of edges of these classes that reach v."},
	{"outDegree{classes}(v)", one, builtIn(gral.Outdegree), "The number of edges of these classes that leave v."},
	{"edgesFrom{classes}(v)", one, builtIn(gral.OutEdges), "The list of the edges of these classes that leave v, in its incidence order."},
	{"edgesTo{classes}(v)", one, builtIn(gral.InEdges), "The list of the edges of these classes that reach v, in its incidence order."},
	{"alpha(e)", one, builtIn(gral.Alpha), "The start vertex of an edge."},
	{"omega(e)", one, builtIn(gral.Omega), "The goal vertex of an edge."},
	{"startVertex(e)", one, builtIn(gral.Alpha), "The start vertex of an edge, like alpha."},
	{"endVertex(e)", one, builtIn(gral.Omega), "The goal vertex of an edge, like omega."},
	{"isLoop(e)", one, builtIn(gral.IsLoop), "Whether an edge starts and ends at the same vertex."},
	{"isAcyclic()", none, call.isAcyclic, "Whether the graph has no directed cycle."},
	{"id(x)", one, operation(gral.NumberOf, schema.Int, anElement), "The number of a vertex or edge."},
	{"getVertex(n)", one, numbered(value.Vertex), "The vertex with this number; undefined if there is none."},
	{"getEdge(n)", one, numbered(value.Edge), "The edge with this number; undefined if there is none."},
	{"hasType{classes}(x)", []int{1, 2}, call.hasType, `Whether x is of one of these classes. One class may also be named as in hasType(x, "p.C").`},
	{"typeName(x)", one, operation(gral.TypeName, schema.String, anElement), "The qualified name of the class of a vertex or edge."},

	{"isDefined(x)", one, func(c call) *gral.Expr { return c.definedness(c.node, c.args[0], true) }, "Whether x has a value."},
	{"isUndefined(x)", one, func(c call) *gral.Expr { return c.definedness(c.node, c.args[0], false) }, "Whether x has no value."},
	{"length(s)", one, operation(gral.Size, schema.Int, aString), "The number of characters in a string."},
	{"startsWith(prefix, s)", []int{2, 3}, affix(gral.StartsWith), "Whether the second string starts with the first."},
	{"endsWith(suffix, s)", two, affix(gral.EndsWith), "Whether the second string ends with the first."},
	{"toString(x)", one, call.toString, "A number, a boolean or an enum constant as text."},
}

// otherFunctions are those of JGraLab, old and new, that are not evaluated. None of them is a slip for one that is.
const otherFunctions = `add alphaIncidenceIndex and attributeNames attributes avg bag bitAnd bitNot bitOr bitShl bitShr bitUnsignedShr bitXor
	capitalizeFirst ceil children concat containsKey containsValue cos depth describe distance div edgeSetSubgraph edgeTrace edgeTypeSet
	edgeTypeSubgraph edges edgesConnected elementSetSubgraph elements entrySet equals eSubgraph exp extractPath extractPaths first firstEdge
	firstIn firstOut firstVertex flatten floor get getGraph getValue grEqual grThan hasAttribute hasClass hasComponent incidenceIndex incidences
	indexOf inIncidences innerNodes inverseEdge isA isCycle isIn isIsolated isMarked isNeighbour isNull isParallel isPrime isReachable isSibling
	isSubPathOf isSuperSet isTrail isTree join keySet last lastIn lastOut leaves leEqual leThan ln log lowerCase map matches maxPathLength mean
	minPathLength mod mul neg nequals next nextGraphElement nextIn nextOut normalEdge not nthElement omegaIncidenceIndex or outIncidences parent
	path pathConcat pathLength pathSystem plus pos reachableVertices rec reMatch replace reversedEdge round sdev siblings sin slice sort
	sortByColumn split sqrt sub subCollection substring subtypes supertypes symDifference tan that thatIncidenceIndex this thisIncidenceIndex
	times toDouble toInteger toList toLong topologicalSort toSet type types typeSet upperCase values variance vertexSetSubgraph vertexTrace
	vertexTypeSet vertexTypeSubgraph vertices vSubgraph weight xor`

func (f function) name() string { return f.signature[:strings.IndexAny(f.signature, "{(")] }

func findFunction(name string) *function {
	if i := slices.IndexFunc(functions, func(f function) bool { return f.name() == name }); i >= 0 {
		return &functions[i]
	}
	return nil
}

func (f function) symbol() *index.Symbol {
	return &index.Symbol{Name: f.name(), Kind: index.BuiltIn, Spelling: f.name(), Template: f.name() + "($1)", About: func() index.Description {
		return index.Description{Signature: f.signature, Detail: f.signature, Doc: f.doc}
	}}
}

func functionScope(yield func(*index.Symbol) bool) { index.ScopeOf(functions, function.symbol)(yield) }

// keywords are the words that start an expression.
var keywords = index.Keywords{
	"V":         {Signature: "V{classes}", Doc: "The vertices of these classes: A with its subclasses, A! exactly, ^A not. All, without braces.", Template: "V{$1}"},
	"E":         {Signature: "E{classes}", Doc: "The edges of these classes: A with its subclasses, A! exactly, ^A not. All, without braces.", Template: "E{$1}"},
	"forall":    {Signature: "forall x : range, condition @ predicate", Doc: "Whether the predicate holds for every binding.", Template: "forall ${1:x} : $2 @ $0"},
	"exists":    {Signature: "exists x : range, condition @ predicate", Doc: "Whether the predicate holds for some binding; with exists!, for exactly one.", Template: "exists ${1:x} : $2 @ $0"},
	"from":      {Signature: "from x : range with condition report value end", Doc: "The list of the values; with reportSet, their set.", Template: "from ${1:x} : $2 with $3 reportSet $1 end"},
	"let":       {Signature: "let x := value in expression", Doc: "Names a value within an expression.", Template: "let ${1:x} := $2 in $0"},
	"not":       {Signature: "not a", Doc: "Whether a does not hold. It binds more tightly than a comparison."},
	"true":      {Signature: "true", Doc: "The predicate that always holds."},
	"false":     {Signature: "false", Doc: "The predicate that never holds."},
	"undefined": {Signature: "undefined", Doc: "No value. Any comparison with it is false; isUndefined tests for it."},
}

func keywordScope(yield func(*index.Symbol) bool) {
	index.ScopeOf(slices.Sorted(maps.Keys(keywords)), keywords.Symbol)(yield)
}
