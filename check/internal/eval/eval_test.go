package eval

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/notation/er"
	"github.com/goodlsp/goodlsp/check/internal/notation/tgraph"
	"github.com/goodlsp/goodlsp/check/internal/sample"
	"github.com/goodlsp/goodlsp/syntax"
)

// load returns a schema with its constraints, none of which may be broken, and a graph of it.
func load(t testing.TB, specification, graph string) (*gral.Module, *graphfile.Document) {
	t.Helper()
	tree := syntax.Parse(syntax.ER, specification, syntax.NoCursor)
	f := index.NewFile("s.er", tree)
	module := er.Check(f, tree)
	if i := slices.IndexFunc(f.Diagnostics, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error }); i >= 0 {
		t.Fatalf("%s in\n%s", f.Diagnostics[i].Message, specification)
	}
	document, err := graphfile.Load(t.Context(), "g.tgraph", tgraph.Notation, syntax.NewText(graph), module.Schema)
	if err != nil {
		t.Fatal(err)
	}
	return module, document
}

func offenders(t *testing.T, e *Engine, module *gral.Module) (lists []string) {
	t.Helper()
	err := e.Evaluate(t.Context(), Job{Modules: []*gral.Module{module}}, func(verdicts []*Verdict) {
		for _, v := range verdicts {
			list := fmt.Sprint(v.Decided())
			for _, element := range v.Offenders() {
				list += " " + e.graph.Printer(0).String(element)
			}
			lists = append(lists, list)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return lists
}

func TestPlannerAgreesWithNestedLoops(t *testing.T) {
	violated, held := 0, 0
	sample.Seeds(t, 300, func(t *testing.T, r *sample.Random) {
		specification, vertices := sample.Schema, 1+r.IntN(9)
		for i := range 8 {
			specification += fmt.Sprintf("constraint c%d: %s;\n", i, r.Constraint())
		}
		graph := strings.Join(r.Graph(vertices, r.IntN(2*vertices+1)), "\n")
		module, document := load(t, specification, graph)
		loops := NewEngine(document.Graph, module, false)
		loops.strategy = nestedLoops
		want := offenders(t, loops, module)
		for _, strategy := range []strategy{planned, allAtOnce, inShares} {
			for _, incremental := range []bool{false, true} {
				e := NewEngine(document.Graph, module, incremental)
				e.strategy = strategy
				for i, got := range offenders(t, e, module) {
					if got != want[i] {
						t.Errorf("%s\nstrategy %d, incremental %v: got %s, want %s on\n%s", module.Constraints[i].Node.Text(), strategy, incremental, got, want[i], graph)
					}
				}
			}
		}
		for _, list := range want {
			if list == "true" {
				held++
			} else {
				violated++
			}
		}
	})
	if min(violated, held) < (violated+held)/5 {
		t.Errorf("the samples are lopsided: %d constraints hold and %d are violated", held, violated)
	}
}

// What is reported beside a value in error must still be wrong once that is mended, in whatever way.
func TestNothingIsReportedOnlyInDoubt(t *testing.T) {
	reported := 0
	sample.Seeds(t, 150, func(t *testing.T, r *sample.Random) {
		const vertices = 4
		specification, graph := sample.Schema, `v0: C { n = ?, s = "x", tags = {1} };`
		for i := range 8 {
			specification += fmt.Sprintf("constraint c%d: %s;\n", i, r.Constraint())
		}
		for i := 1; i < vertices; i++ {
			graph += r.Vertex(i) + r.Edge(vertices, "r") + r.Edge(vertices, "r", "c")
		}
		evaluate := func(n string, strategy strategy) (*gral.Module, []string) {
			module, document := load(t, specification, strings.Replace(graph, "?", n, 1))
			e := NewEngine(document.Graph, module, false)
			e.strategy = strategy
			return module, offenders(t, e, module)
		}
		var mended [][]string
		for _, n := range []string{"0", "1", "2", "3"} {
			_, lists := evaluate(n, nestedLoops)
			mended = append(mended, lists)
		}
		for _, strategy := range []strategy{planned, nestedLoops, allAtOnce} {
			module, lists := evaluate(`"bad"`, strategy)
			for i, c := range module.Constraints {
				for _, offender := range strings.Fields(lists[i])[1:] {
					reported++
					for n := range mended {
						// Only a ∀ has offenders of its own. Any other is reported at some witness.
						if after := strings.Fields(mended[n][i])[1:]; len(after) == 0 || c.Body.Op == gral.Forall && !slices.Contains(after, offender) {
							t.Fatalf("%s\nstrategy %d: %s is reported, but not with n = %d in\n%s", c.Node.Text(), strategy, offender, n, graph)
						}
					}
				}
			}
		}
	})
	if reported == 0 {
		t.Error("no sample is violated")
	}
}

// The steps of an evaluation are the same on every machine, so a budget can show that it is linear.
func TestUsualConstraintsStayLinear(t *testing.T) {
	const vertices, stepsEach = 20_000, 1500
	constraints := []string{
		"forall a, b : V | a != b @ a.n != b.n",
		"forall a, b : V @ a.n = b.n and a.s = b.s => a = b",
		"forall a : V @ forall b : V @ a = b or a.s != b.s or a.n != b.n",
		"forall a, b : V | a != b @ a.s != b.s",
		"forall a, b : V | a != b and defined(a.tags) and defined(b.tags) @ a.tags != b.tags",
		"forall a, b : V | a != b @ a.tags != b.tags",
		"not exists a, b : V @ a != b and a.n = b.n",
		"let all = {v : V | v.n >= 0} @ forall a, b : all | a != b @ a.n != b.n",
		"forall v : V @ not v -->{c}+ v",
		"forall v : V @ not v -->{r}+ v",
		"forall v : V @ v notin v (-->{r} -->{r}*)",
		"forall v : V @ not v -->{up} v",
		"forall v : V @ exists a : v <--{c}* @ a.n = 0",
		"forall v : V @ exists a : A @ a -->{c}* v and a.n = 0",
		"forall v : V @ forall a : v -->{up} @ a.n >= 0",
		"forall v : V @ (v <--{c}* &{| this.n = 0}) != {}",
		"forall v : V @ (v -->{c}*) subseteq nodes(A)",
		"exists root : V | root.n = 0 @ forall v : V @ root -->{c}* v",
		"forall a, b : V | a -->{c} b @ a.n < b.n",
		"forall v : V @ v.n <= max({w : V @ w.n})",
		"isTree(eGraph(edges(c)))", "isAcyclic(graph)", "isConnected(graph)",
	}
	var graph strings.Builder
	for i := range vertices {
		fmt.Fprintf(&graph, "v%d: A { n = %d, s = \"same\" }; v%[1]d -r-> v%[3]d;\n", i, i, (i+1)%vertices)
		if i > 0 {
			fmt.Fprintf(&graph, "v%d -c-> v%d;\n", i-1, i)
		}
	}
	specification := sample.Schema
	for i, c := range constraints {
		specification += fmt.Sprintf("constraint c%d: %s;\n", i, c)
	}
	module, document := load(t, specification, graph.String())
	for _, incremental := range []bool{false, true} {
		job := Job{Modules: []*gral.Module{module}, Budget: vertices * stepsEach}
		err := NewEngine(document.Graph, module, incremental).Evaluate(t.Context(), job, func(verdicts []*Verdict) {
			for i, v := range verdicts {
				if !v.Decided() {
					t.Errorf("incremental %v: %s takes more than %d steps a vertex", incremental, constraints[i], stepsEach)
				}
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

// The planner answers for all vertices at once only in large graphs, so edits to small ones must be made to try that.
func TestAnswersForAllVerticesFollowEdits(t *testing.T) {
	sample.Seeds(t, 60, func(t *testing.T, r *sample.Random) {
		const vertices = 7
		specification := sample.Schema
		for i, c := range []string{
			r.Constraint(), r.Constraint(), "isTree(eGraph(edges(c)))",
			"forall v : V @ not v (" + r.Path(1, nil) + ")+ v",
			"forall v : V @ exists a : v " + r.Path(2, nil) + " @ a.n = 1",
			"forall v : V @ forall a : A | a " + r.Path(2, nil) + " v @ a.n > 0",
		} {
			specification += fmt.Sprintf("constraint c%d: %s;\n", i, c)
		}
		statements := r.Graph(vertices, 9)
		module, document := load(t, specification, strings.Join(statements, "\n"))
		e := NewEngine(document.Graph, module, true)
		e.strategy = allAtOnce
		for range 25 {
			offenders(t, e, module)
			statements[r.IntN(len(statements))] = r.Pick(r.Edge(vertices, "r", "c"), r.Vertex(r.IntN(vertices)))
			delta, _ := document.Update(syntax.NewText(strings.Join(statements, "\n")))
			e.Apply(delta, module)
			if got, want := offenders(t, e, module), offenders(t, NewEngine(document.Graph, module, false), module); !slices.Equal(got, want) {
				t.Fatalf("got %q, want %q for\n%s\non\n%s", got, want, specification, document.Text())
			}
		}
	})
}

func TestACostlyConstraintIsSharedOut(t *testing.T) {
	const vertices = 3000
	var graph strings.Builder
	for i := range vertices {
		fmt.Fprintf(&graph, "v%d: A { n = %[1]d };\n", i)
	}
	module, document := load(t, sample.Schema+"constraint c: forall a, b : V @ a.n * b.n != 2993 * 2999;", graph.String())
	e := NewEngine(document.Graph, module, false)
	if got := offenders(t, e, module)[0]; !strings.HasSuffix(got, " v2993 v2999") || e.Runs() != vertices {
		t.Errorf("got %q in %d runs", got, e.Runs())
	}
	for _, c := range e.constraints {
		if c.Spent() > vertices*vertices*5 {
			t.Errorf("one machine has taken %d steps", c.Spent())
		}
	}
}
