package check_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// TestTGReturns takes each .tg graph to .er and .tgraph, and back. GOODLSP_TG_CORPUS may name a folder with further ones.
func TestTGReturns(t *testing.T) {
	graphs := 0
	visit := func(t *testing.T, file *check.File) {
		t.Helper()
		if file.Notation() == syntax.TG && file.IsGraph() {
			graphs++
			expectReturn(t, file)
		}
	}
	if eachSoundFile(t, visit); graphs == 0 {
		t.Fatal("the test data has no .tg graph")
	}
	corpus, own := os.Getenv("GOODLSP_TG_CORPUS"), graphs
	if corpus == "" {
		return
	}
	workspace := check.NewWorkspace(check.Options{})
	for _, path := range workspace.Find(corpus).Files {
		if file := open(t, workspace, path); isSound(t, file) {
			t.Run(path[len(corpus):], func(t *testing.T) { visit(t, file) })
		}
	}
	if t.Logf("%d graphs of the corpus", graphs-own); graphs == own {
		t.Fatalf("%s has no .tg graph", corpus)
	}
}

func expectReturn(t *testing.T, file *check.File) {
	t.Helper()
	folder := t.TempDir()
	_, lostInSchema := convertInto(t, file, "er", folder)
	plain, lostInGraph := convertInto(t, reopen(t, file), "tgraph", folder)
	if plain.Schema().Notation() != syntax.ER {
		t.Fatalf("the TGraph is bound to %s", plain.Schema().Path())
	}
	back, lostBack := convertInto(t, plain, "tg", t.TempDir())
	lost := strings.Join(slices.Concat(lostInSchema, lostInGraph, lostBack), "\n")
	// GraphML has each element with its type and values, by another writer than those on trial.
	if before, after := elementData(t, file), elementData(t, back); len(before) != len(after) {
		t.Errorf("%d elements have become %d", len(before), len(after))
	} else {
		for i := range before {
			for name := range keysOf(before[i], after[i]) {
				if before[i][name] != after[i][name] && !strings.Contains(lost, " "+name+" of ") && !strings.Contains(lost, " of "+name+" in ") {
					t.Fatalf("%s of %s was %q and is %q, but only this is named:\n%s", name, before[i]["@name"], before[i][name], after[i][name], lost)
				}
			}
		}
	}
	if difference := cmp.Diff(incidenceLists(file), incidenceLists(back)); difference != "" {
		t.Errorf("the incidences differ:\n%s", difference)
	}
	if difference := cmp.Diff(canonical(t, file, "er"), canonical(t, back, "er")); difference != "" {
		t.Errorf("the types differ:\n%s", difference)
	}
}

func keysOf(a, b map[string]string) map[string]bool {
	keys := map[string]bool{}
	for _, data := range []map[string]string{a, b} {
		for key := range data {
			keys[key] = true
		}
	}
	return keys
}

func elementData(t *testing.T, file *check.File) (all []map[string]string) {
	t.Helper()
	read, _ := readGraphML(t, file)
	names := map[string]string{}
	for _, key := range read.Keys {
		names[key.ID] = key.Name
	}
	for _, element := range slices.Concat(read.Nodes, read.Edges) {
		data := map[string]string{}
		for _, d := range element.Data {
			data[names[d.Key]] = d.Text
		}
		all = append(all, data)
	}
	return all
}

// incidenceLists returns the number of each vertex and those of its incidences, as the text has them.
func incidenceLists(file *check.File) (lists [][]string) {
	for vertex := range syntax.Parse(syntax.TG, file.Text().String(), syntax.NoCursor).Root().Parts() {
		if vertex.Kind() == syntax.NumberedVertex {
			list := []string{vertex.FirstPart().Text()}
			for incidence := range vertex.FirstPart().NextPart().NextPart().Parts() {
				list = append(list, incidence.Text())
			}
			lists = append(lists, list)
		}
	}
	return lists
}

func TestTGWritesRealsAsJavaDoes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.tg")
	text := `TGraph 2; Schema a.S; GraphClass G; VertexClass A { xs: List<Double> };
Graph "g" 1 G (9 9 1 0); 1 A <> [0.0000001 1e21 12345678 9999999 0.001 -0.00025 0];`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	file, folder := open(t, check.NewWorkspace(check.Options{}), path), t.TempDir()
	convertInto(t, file, "er", folder)
	plain, _ := convertInto(t, reopen(t, file), "tgraph", folder)
	back, _ := convertInto(t, plain, "tg", t.TempDir())
	if got, want := back.Text().String(), "[1.0E-7 1.0E21 1.2345678E7 9999999.0 0.001 -2.5E-4 0.0]"; !strings.Contains(got, want) {
		t.Errorf("want %s in\n%s", want, got)
	}
}
