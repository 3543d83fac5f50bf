// Package sample makes random graphs and constraints over one small schema, for property tests.
package sample

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var rounds = flag.Int("rounds", 1, "how many times as many seeds the property tests try")

// Seeds runs a test once for each of some seeds, and stops at the first that fails.
func Seeds(t *testing.T, count int, test func(t *testing.T, r *Random)) {
	t.Helper()
	for seed := range count * *rounds {
		if test(t, New(seed)); t.Failed() {
			t.Fatalf("with the seed %d", seed)
		}
	}
}

// Schema is the ER specification that all samples fit.
const Schema = `spec S { limit: int; }
abstract entity V { n: int; s: string; tags: set<int>; }
entity A isA V;
entity B isA V { d: int = 2; }
entity C isA A, B;
relationship r: V -> V { w: int; }
relationship q isA r: A -> V [0..2];
composition c: V -> V;
relationship m: B [0..1] -> A;
path up = <--{c}+;
define heavy(v: V) = v.n > 1;
define near(v: V) = v <->{r};
`

// A Random makes the same samples for the same seed.
type Random struct {
	*rand.Rand
	variables int
}

// New returns the maker for a seed.
func New(seed int) *Random { return &Random{Rand: rand.New(rand.NewPCG(uint64(seed), 1))} }

// Pick returns one of the choices.
func (r *Random) Pick(choices ...string) string { return choices[r.IntN(len(choices))] }

// Vertex returns the declaration of vertex number i.
func (r *Random) Vertex(i int) string {
	var values []string
	for _, v := range []string{fmt.Sprint("n = ", r.IntN(4)), fmt.Sprintf("s = %q", r.Pick("x", "y", "z", "é😀")), fmt.Sprintf("tags = {%d}", r.IntN(3))} {
		if r.IntN(5) > 0 {
			values = append(values, v)
		}
	}
	return fmt.Sprintf("v%d: %s { %s };", i, r.Pick("A", "B", "C", "C"), strings.Join(values, ", "))
}

// Edge returns that of an edge among some vertices, of one of some types.
func (r *Random) Edge(vertices int, types ...string) string {
	kind, values := r.Pick(types...), ""
	if (kind == "r" || kind == "q") && r.IntN(2) == 0 {
		values = fmt.Sprintf(" { w = %d }", r.IntN(3))
	}
	return fmt.Sprintf("v%d -%s-> v%d%s;", r.IntN(vertices), kind, r.IntN(vertices), values)
}

// Graph returns the statements of a graph, in any order. Some of its edges may not fit.
func (r *Random) Graph(vertices, edges int) []string {
	var statements []string
	for i := range vertices {
		statements = append(statements, r.Vertex(i))
	}
	for range edges {
		statements = append(statements, r.Edge(vertices, "r", "r", "c", "c", "q", "m"))
	}
	r.Shuffle(len(statements), func(i, j int) { statements[i], statements[j] = statements[j], statements[i] })
	return statements
}

// Path returns a path expression. Its guards may use the vertices in scope.
func (r *Random) Path(depth int, scope []string) string {
	switch n := r.IntN(12); {
	case depth == 0 || n < 3:
		return r.Pick("-->", "-->", "<--", "<->") + r.Pick("{r}", "{c}", "{c}", "{q}", "{r, c}", "{up}", "{r | this.w > 0}")
	case n < 7:
		return "(" + r.Path(depth-1, scope) + ")" + r.Pick("+", "+", "*", "?", "^2")
	case n < 9:
		return r.Path(depth-1, scope) + " " + r.Path(depth-1, scope)
	case n < 10:
		return "(" + r.Path(depth-1, scope) + " | " + r.Path(depth-1, scope) + ")"
	case n < 11 && len(scope) > 0:
		return r.Path(depth-1, scope) + " &{| this.n != " + r.Pick(scope...) + ".n}"
	}
	return r.Path(depth-1, scope) + r.Pick(" &{A}", " &{B | this.n > 0}")
}

// Constraint returns a predicate without free variables, most often of a form that the planner knows.
func (r *Random) Constraint() string {
	switch r.IntN(10) {
	case 0:
		return r.Pick("isTree", "isForest", "isAcyclic", "isConnected", "isBipartite") +
			r.Pick("(graph)", "(eGraph(edges(c)))", "(eGraph(edges(c)))", "(eGraph(edges(r)))", "(vGraph(nodes(A)))", "(eGraph({e : r | e.w > 0}))")
	case 1:
		return r.Pick("distinct([v : V @ v.n])", "#pairs(-->{r}+) < 9", "#simplePairs(-->{r}+) < 6", "sum([v : V @ v.n]) < graph.limit",
			"[v : V @ v.n][1] = 1", "forall e : r @ alpha(e).n <= omega(e).n", "forall e, f : r | e != f @ alpha(e) != alpha(f) or omega(e) != omega(f)",
			"forall n : {v : V @ v.n} @ n < 3", "forall v : V @ #outEdges(v) < 2 or type(outEdges(v)[1]) = r",
			"let all = {v : V | v.n > 0} @ forall a, b : all | a != b @ a.s != b.s")
	case 2:
		return r.predicate(3, nil)
	}
	return r.quantifier("forall", 3, nil)
}

func (r *Random) quantifier(word string, depth int, scope []string) string {
	text := word
	for i := range 1 + r.IntN(5)/3 {
		r.variables++
		name := fmt.Sprint("x", r.variables)
		text += strings.Repeat(",", i) + " " + name + " : " + r.set(scope)
		scope = append(scope[:len(scope):len(scope)], name)
	}
	if r.IntN(3) == 0 {
		text += " | " + r.predicate(min(depth, 1), scope)
	}
	return "(" + text + " @ " + r.predicate(depth, scope) + ")"
}

func (r *Random) set(scope []string) string {
	if len(scope) == 0 || r.IntN(2) == 0 {
		return r.Pick("V", "V", "A", "nodes(B)", "{v : V | v.n > 0}", "(nodes(A) \\ nodes(B))")
	}
	v := r.inner(scope)
	return r.Pick("("+v+" "+r.Path(2, scope)+")", "("+v+" "+r.Path(1, nil)+"+)", "near("+v+")")
}

// inner picks a variable, most often the innermost.
func (r *Random) inner(scope []string) string { return r.Pick(scope[len(scope)-1], r.Pick(scope...)) }

func (r *Random) predicate(depth int, scope []string) string {
	switch n := r.IntN(12); {
	case len(scope) == 0 || depth > 0 && n < 4:
		return r.quantifier(r.Pick("forall", "exists", "exists", "exists1"), max(depth-1, 0), scope)
	case depth > 0 && n < 7:
		return "(" + r.predicate(depth-1, scope) + r.Pick(" and ", " and ", " or ", " => ", " <=> ") + r.predicate(depth-1, scope) + ")"
	case depth > 0 && n < 8:
		return "(not " + r.predicate(depth-1, scope) + ")"
	}
	return "(" + r.atom(r.inner(scope), r.Pick(scope...), scope) + ")"
}

func (r *Random) atom(a, b string, scope []string) string {
	if r.IntN(2) == 0 {
		a, b = b, a
	}
	path, equal := r.Path(2, scope), r.Pick(" = ", " != ")
	return r.Pick(
		a+equal+b, a+".n"+equal+b+".n", a+".s"+equal+b+".s", a+".n + 1"+equal+b+".d", a+".n"+equal+"1", a+".n < "+b+".n", "defined("+a+".s)",
		a+" "+path+" "+b, "not "+a+" "+path+" "+b, "not "+a+" ("+r.Path(1, nil)+")+ "+a, a+r.Pick(" in ", " notin ")+"("+b+" "+path+")",
		"("+a+" "+path+")"+equal+"{}", "("+a+" "+path+") subseteq nodes(A)", a+r.Pick(" in ", " notin ")+"nodes(B)", "heavy("+a+")",
		"outdegree("+a+", r) < 2", "isSource("+a+", c)", "forall t : "+a+".tags @ t != "+b+".n", "#{y : V | y.n = "+a+".n} < 3",
		"isTree(vGraph("+a+" -->{c}*))", "type("+a+") = type("+b+")",
	)
}
