package check_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// A deltaFolder holds the files of testdata/deltas.txtar, and gives graphs a place beside its schemas.
type deltaFolder struct {
	path  string
	files map[string]string
}

func newDeltaFolder(t testing.TB) deltaFolder {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/deltas.txtar")
	if err != nil {
		t.Fatal(err)
	}
	folder := deltaFolder{(&marker.Case{Files: archive.Files}).Unpack(t), map[string]string{}}
	for _, file := range archive.Files {
		folder.files[file.Name] = string(file.Data)
	}
	return folder
}

func (d deltaFolder) graph(t testing.TB, notation syntax.Notation, source string) *check.File {
	t.Helper()
	workspace, path := check.NewWorkspace(check.Options{}), filepath.Join(d.path, string(notation), "g."+string(notation))
	workspace.SetBuffer(path, notation, syntax.Decode(source))
	return open(t, workspace, path)
}

func (d deltaFolder) diff(t testing.TB, notation syntax.Notation, older, newer string) (string, error) {
	t.Helper()
	return d.graph(t, notation, older).Diff(t.Context(), d.graph(t, notation, newer))
}

func (d deltaFolder) patch(t testing.TB, notation syntax.Notation, source, delta string, reverse bool) (string, error) {
	t.Helper()
	patched, err := d.graph(t, notation, source).Patch(t.Context(), syntax.NewText(delta), reverse)
	if err != nil {
		return "", err
	}
	return patched.Encode()
}

func TestDeltasKeepWhatTheyDoNotTouch(t *testing.T) {
	folder := newDeltaFolder(t)
	for _, notation := range []syntax.Notation{syntax.TGraph, syntax.GOODInstance} {
		file := func(name string) string { return folder.files[string(notation)+"/"+name] }
		if got, err := folder.diff(t, notation, file("old"), file("new")); got != file("delta") || err != nil {
			t.Errorf("%s: the delta is\n%s%v", notation, got, err)
		}
		for _, store := range []func(string) string{
			func(s string) string { return s },
			func(s string) string { return "\xEF\xBB\xBF" + strings.ReplaceAll(s, "\n", "\r\n") },
			strings.NewReplacer("\n", "\r", "é", "\xE9").Replace,
		} {
			if got, err := folder.patch(t, notation, store(file("old")), file("delta"), false); got != store(file("new")) || err != nil {
				t.Errorf("%s is patched to\n%s%v", notation, got, err)
			}
		}
	}
}

func TestEqualGraphsHaveAnEmptyDelta(t *testing.T) {
	older := `a: V { n = 0, r = 1, tags = {"x", "y"} }; b: V; a -e-> b; a -e-> b { w = 2 };`
	newer := "// Other.\n`a` -e-> b {w=2};\nb: V {};\ngraph {};\na -e-> b;\na: V { tags = {\"y\", \"\\u0078\"}, r = 1.0 };"
	if got, err := newDeltaFolder(t).diff(t, syntax.TGraph, older, newer); got != "" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDeltasThatDoNotFitAreRefused(t *testing.T) {
	const tgraph = "a: V { n = 1 }; b: V; c: Sub; x: Other; e1: a -e-> b; b -toSub-> c; order a = [out e1];"
	const goodi = "[<P_a: [<child [P_b]>]>, <P_b: []>]"
	folder := newDeltaFolder(t)
	// The operation at fault is the last, or the one before "‸".
	for _, c := range []struct{ graph, delta, message string }{
		{tgraph, "+ z: V;\n- y: V;‸\n+ a: V;", "cannot remove the vertex y: the graph does not have it"},
		{tgraph, "+ a: V;", "the graph already has the vertex a"},
		{tgraph, "+ e1: V;", "the graph already has the edge e1"},
		{tgraph, "+ z: V;\n+ z: V;", "already has the vertex z"},
		{tgraph, "- x: Other;\n- x: Other;", "does not have it"},
		{tgraph, "- x: V;", "the graph has it as x: Other"},
		{tgraph, "- a: V;", "n is 1 in the graph, but not given in the delta"},
		{tgraph, "< a: V { n = 2 };‸\n> a: V { n = 3 };", "n is 1 in the graph, but 2 in the delta"},
		{tgraph, "< a: V;‸\n> a: V { n = 3 };", "n is 1 in the graph"},
		{tgraph, "- c: Sub;", "the edge b -toSub-> c would be left without it"},
		{tgraph, "- a: V { n = 1 };‸\n- e1: a -e-> b;", "its order would be left"},
		{tgraph, "< c: Sub;‸\n> c: V;", "cannot lead from a V to a V"},
		{tgraph, "+ b -e-> nobody;", `no vertex "nobody"`},
		{tgraph, "+ b -e-> x;", "cannot lead from a V to an Other"},
		{tgraph, "- b -e-> c;", "does not have it"},
		{tgraph, "+ a -e-> b;", "the order of a would lack the edge a -e-> b"},
		{tgraph, "- e1: a -e-> b;", "would list out e1"},
		{tgraph, "+ order a = [out e1];", "already has the order of a"},
		{tgraph, "< order a = [out e1];‸\n> order a = [out e1, out e1];", "twice"},
		{tgraph, "+ z: Nope;", `no vertex type "Nope"`},
		{tgraph, "+ z: Top;", "abstract"},
		{tgraph, "+ z: V { nope = 1 };", `no attribute "nope"`},
		{tgraph, `+ z: V { n = "1" };`, "is not an int"},
		{tgraph, "+ z: V { n = 1, n = 2 };", "already has a value"},
		{tgraph, "z: V;", "at the start of the line"},
		{tgraph, "+ y: V; z: V;", "one statement"},
		{tgraph, "+ z: V { n =‸\n-5 };", "starts with a sign"},
		{tgraph, "< a: V;", `needs one with ">"`},
		{tgraph, "> a: V;", `must follow one with "<"`},
		{tgraph, "< a: V;\n> b: V;", "must be about the vertex a"},
		{tgraph, "+ graph {};", "can only change"},
		{tgraph, `+ schema "s.er";`, "names no schema"},
		{tgraph, "+ z: V", `expected ";"`},
		{goodi, "+ P_a -child-> P_b;", "no edge twice"},
		{goodi, "+ e: P_b -child-> P_a;", "no names"},
		{goodi, "+ order P_b = [];", "no orders"},
		{goodi, "+ c: P;", "as in P_a"},
		{goodi, `+ N_a: N { print = "x" };`, `P_a already has the identifier name "a"`},
		{goodi, "+ N_c: N;", "needs a print label"},
	} {
		notation := map[string]syntax.Notation{tgraph: syntax.TGraph, goodi: syntax.GOODInstance}[c.graph]
		before, after, _ := strings.Cut(c.delta, "‸")
		_, err := folder.patch(t, notation, c.graph, before+after, false)
		refusal, _ := errors.AsType[*check.DeltaError](err)
		if refusal == nil || refusal.File != nil || !strings.Contains(refusal.Message, c.message) ||
			strings.Count(c.delta[:refusal.Span.Start], "\n") != strings.Count(before, "\n") {
			t.Errorf("%q: got %#v, want %q", c.delta, err, c.message)
		}
	}
}

func TestGraphsWithHiddenElementsAreNotCompared(t *testing.T) {
	folder := newDeltaFolder(t)
	for _, source := range []string{"a: V", "a: Nope;", "a: V; a: V;", "a: V; a -e-> b;", `a: V { n = "" };`, `schema "missing.er";`, `schema "../broken.er";`} {
		_, err := folder.diff(t, syntax.TGraph, "", source)
		if refusal, _ := errors.AsType[*check.DeltaError](err); refusal == nil || refusal.File == nil {
			t.Errorf("%q: got %v", source, err)
		}
	}
}

// Quadratic work would take minutes here.
func TestLargeDeltas(t *testing.T) {
	const size = 20_000
	var older, newer [2]strings.Builder
	var ends [2][]string
	for i := range size {
		fmt.Fprintf(&older[0], "v%d: V { n = %[1]d }; v0 -e-> v%[1]d; v0 -e-> v0; ", i)
		fmt.Fprintf(&newer[0], "v%d: V { n = %d }; v0 -e-> v%[1]d; v0 -e-> v0 { w = 1 };\n", 2*i, i)
		fmt.Fprintf(&older[1], "<P_%d: []>, ", i)
		fmt.Fprintf(&newer[1], "<P_%d: []>,\n", 2*i)
		ends[0], ends[1] = append(ends[0], fmt.Sprint("P_", i)), append(ends[1], fmt.Sprint("P_", 2*i))
	}
	instance := func(nodes string, ends []string) string {
		return "[" + nodes + "<P_hub: [<child [" + strings.Join(ends, ", ") + "]>]>]"
	}
	folder := newDeltaFolder(t)
	folder.roundTrip(t, t, syntax.TGraph, older[0].String(), newer[0].String(), false)
	folder.roundTrip(t, t, syntax.GOODInstance, instance(older[1].String(), ends[0]), instance(newer[1].String(), ends[1]), false)
}

// roundTrip patches one graph to be the other, and returns its text.
func (d deltaFolder) roundTrip(t *testing.T, report interface{ Fatalf(string, ...any) }, notation syntax.Notation, older, newer string, reverse bool) string {
	t.Helper()
	delta, err := d.diff(t, notation, older, newer)
	if err != nil {
		report.Fatalf("diff: %v", err)
	}
	if reverse {
		older, newer = newer, older
	}
	patched, err := d.patch(t, notation, older, delta, reverse)
	if err != nil {
		report.Fatalf("patch of\n%.2000s\nwith\n%.2000s\nreverse=%v: %v", older, delta, reverse, err)
	}
	if rest, err := d.diff(t, notation, patched, newer); rest != "" || err != nil {
		report.Fatalf("the patched graph still needs\n%.2000s%v", rest, err)
	}
	return patched
}

func FuzzPatch(f *testing.F) {
	folder := newDeltaFolder(f)
	notations := map[bool]syntax.Notation{false: syntax.TGraph, true: syntax.GOODInstance}
	for instance, notation := range notations {
		delta := folder.files[string(notation)+"/delta"]
		f.Add(delta, instance)
		for line := range strings.Lines(delta) {
			f.Add(line, instance)
		}
	}
	f.Fuzz(func(t *testing.T, delta string, instance bool) {
		notation, delta := notations[instance], syntax.Decode(delta).String()
		older := folder.files[string(notation)+"/old"]
		patched, err := folder.patch(t, notation, older, delta, false)
		if refusal, refused := errors.AsType[*check.DeltaError](err); refused && refusal.File == nil && refusal.Span.End <= len(delta) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		undone, err := folder.patch(t, notation, patched, delta, true)
		if err != nil {
			t.Fatalf("it cannot be undone: %v", err)
		}
		if rest, err := folder.diff(t, notation, undone, older); rest != "" || err != nil {
			t.Fatalf("undoing it leaves %s%v", rest, err)
		}
	})
}
