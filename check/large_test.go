package check_test

import (
	"fmt"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/catalogue"
	"github.com/goodlsp/goodlsp/syntax"
)

func catalogueText(t testing.TB, size int) string {
	t.Helper()
	var text strings.Builder
	if err := catalogue.New(size).TGraph(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestAnEditRunsOnlyWhatReadsIt(t *testing.T) {
	const size = 100_000
	workspace, folder := buffers(t, check.Options{Incremental: true}, "parts.er", catalogue.ER, "parts.gral", catalogue.GRAL, "parts.tgraph", catalogueText(t, size))
	graph, before := filepath.Join(folder, "parts.tgraph"), 0
	for _, step := range []struct {
		file, old, new    string
		runs, diagnostics int
	}{
		{"parts.tgraph", "", "", 1 + 3*size + size*4/5, 0},
		{"parts.tgraph", `"item 70000", weight = `, `"item 70000", weight = -`, 1, 1}, // weighed, for that item
		{"parts.tgraph", `"item 70000", weight = -`, `"item 70000", weight = `, 1, 0},
		{"parts.tgraph", "i70000: Part", "// A comment.\ni70000:   Part", 0, 0},
		{"parts.tgraph", "i60000: Part", "/* i60000: Part", -50, -1},
		{"parts.tgraph", "/* i60000: Part", "i60000: Part", -50, 0},
		{"parts.tgraph", `"item 50000"`, `"item 50000`, -10, 1},
		{"parts.tgraph", `"item 50000`, `"item 50001"`, -10, 2}, // named, for both and for any that share a bucket
		{"parts.tgraph", `"item 50001"`, `"item 50000"`, -10, 0},
		{"parts.gral", "constraint acyclic", "\n// No item needs itself.\nconstraint acyclic", 0, 0},
		{"parts.gral", "i.weight > 0", "i.weight >= 1", size, 0},
		{"parts.er", "entity Part", "// What contains nothing.\nentity Part", 0, 0},
		{"parts.er", "entity Part", "constraint some: #nodes() > 0;\nentity Part", 1, 0},
	} {
		path := filepath.Join(folder, step.file)
		text := open(t, workspace, path).Text()
		at := strings.Index(text.String(), step.old)
		workspace.SetBuffer(path, "", text.Apply(syntax.Edit{Span: syntax.Span{Start: at, End: at + len(step.old)}, Text: step.new}))
		file := open(t, workspace, graph)
		if found := diagnose(t, file); step.diagnostics >= 0 && len(found) != step.diagnostics {
			t.Errorf("after %q: %d diagnostics, want %d", step.new, len(found), step.diagnostics)
		}
		// A negative number of runs is a bound.
		now, err := file.Runs(t.Context())
		if runs := now - before; err != nil || step.runs >= 0 && runs != step.runs || step.runs < 0 && runs > -step.runs {
			t.Errorf("after %q: %d runs, want %d (%v)", step.new, runs, step.runs, err)
		}
		before = now
	}
}

func TestAMillionVerticesInARowNeedNoStack(t *testing.T) {
	const size = 1_000_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	var text strings.Builder
	for i := range size {
		fmt.Fprintf(&text, "v%d: V; v%[1]d -r-> v%d;\n", i, (i+1)%size)
	}
	workspace, folder := buffers(t, check.Options{}, "g.tgraph", text.String(), "g.er", `entity V; relationship r: V -> V;
		constraint ring: forall v : V @ v -->+ v;
		constraint chain: isTree(eGraph({e : r | e != outEdges([v : V][1])[1]}));
		constraint acyclic: isAcyclic(graph);
		constraint even: isBipartite(graph) and isConnected(graph);`)
	file := open(t, workspace, filepath.Join(folder, "g.tgraph"))
	if found := diagnose(t, file); len(found) != 1 || !strings.Contains(found[0].Message, "the cycle v0 → v1") {
		t.Errorf("got %d diagnostics, want one for the cycle", len(found))
	}
	if got := ask(t, file, "#(v0 (--> -->)*)"); got != fmt.Sprint(size/2) {
		t.Errorf("got %s vertices, want every second", got)
	}
}

func BenchmarkCatalogue(b *testing.B) {
	text := catalogueText(b, 1_000_000)
	for b.Loop() {
		workspace, folder := buffers(b, check.Options{}, "parts.er", catalogue.ER, "parts.gral", catalogue.GRAL, "parts.tgraph", text)
		if found := diagnose(b, open(b, workspace, filepath.Join(folder, "parts.tgraph"))); len(found) > 0 {
			b.Fatal(found[0].Message)
		}
	}
}

func BenchmarkSchemaKeystroke(b *testing.B) {
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, "entity T%d {\n  id: int;\n  name%[1]d: string;\n  size: int;\n}\nrelationship parent%[1]d: T%[1]d -> T%d [0..1];\n", i, i/2)
	}
	workspace, folder := buffers(b, check.Options{Incremental: true})
	typed, at := syntax.NewText(text.String()), strings.Index(text.String(), "name250")
	for i, path := 0, filepath.Join(folder, "s.er"); b.Loop(); i++ {
		typed = typed.Apply(syntax.Edit{Span: syntax.Span{Start: at, End: at + i%2}, Text: "x"[i%2:]})
		workspace.SetBuffer(path, "", typed)
		if found := diagnose(b, open(b, workspace, path)); len(found) > 0 {
			b.Fatal(found[0].Message)
		}
	}
}
