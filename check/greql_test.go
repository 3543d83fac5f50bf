package check_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/check/internal/sample"
	"github.com/goodlsp/goodlsp/syntax"
)

const parkSchema = `TGraph 2; Schema demo.Parks;
GraphClass Park ["Broken." %s];
EnumDomain Soil (CLAY, SAND);
Package life;
VertexClass Plant { height: Integer, soil: .Soil };
VertexClass Tree: Plant;
EdgeClass Shades from Plant (0,*) role above to Plant (0,*) role below;
`

const parkGraph = `Graph "g" 1 Park (2 1 2 1); Package life;
1 Plant <1> 1 CLAY;
2 Tree <-1> 9 u;
1 Shades;
`

// park opens a file whose constraint has these strings. It returns the offset of the "‸" in them, which it removes.
func park(t testing.TB, options check.Options, queries ...string) (file *check.File, cursor int) {
	t.Helper()
	quoted := make([]string, len(queries))
	for i, query := range queries {
		quoted[i] = syntax.QuoteString(query)
	}
	text := fmt.Sprintf(parkSchema, strings.Join(quoted, " ")) + parkGraph
	workspace, folder := buffers(t, options, "park.tg", strings.Replace(text, "‸", "", 1))
	return open(t, workspace, filepath.Join(folder, "park.tg")), strings.Index(text, "‸")
}

func TestNamesInGReQLLeadToTheirDeclarations(t *testing.T) {
	for query, want := range map[string]string{
		"\"é\" <> \"\"\n and isEmpty(V{life.Tr‸ee})": "Tree: Plant",
		"import life.Tree; isEmpty(V{T‸ree})":        "Tree: Plant",
		"import li‸fe.*; true":                       "life;",
		"forall p : V @ hasType(p, 'life.Tr‸ee')":    "Tree: Plant",
		"forall p : V @ p.hei‸ght > 0":               "height: Integer",
		"forall p : V @ p.soil = \"SA‸ND\"":          "SAND)",
		"forall p : V @ p -->{bel‸ow} p":             "below;",
		"forall one : V @ on‸e = one":                "one : V",
		"mo‸st > 1 where most := 2":                  "most := 2",
		"depth(pathSystem(V{life.Tr‸ee}, -->))":      "Tree: Plant",
	} {
		file, cursor := park(t, check.Options{}, query)
		found, err := file.OccurrenceAt(t.Context(), cursor)
		if err != nil || len(found.Symbols) == 0 {
			t.Errorf("%s: nothing found (%v)", query, err)
			continue
		}
		symbol, text := found.Symbols[0], file.Text().String()
		if !strings.HasPrefix(text[symbol.Declaration.Span.Start:], want) || file.Text().Slice(found.Span) != symbol.Name || !found.Verbatim {
			t.Errorf("%s: found %+v, want the name that is declared at %q", query, found, want)
		}
	}
}

func TestCompletionInGReQL(t *testing.T) {
	for query, want := range map[string][]string{
		"count(V{‸})":                       {"life.Plant", "life.Tree"},
		"import life.*; count(V{T‸":         {"Plant", "Tree"},
		"count(E{life.‸})":                  {"Shades"},
		"forall p : V @ \"a\" = p.‸":        {"height", "soil"},
		"forall p : V @ p.soil = \"‸\"":     {"CLAY", "SAND"},
		"forall p : V @ p -->{‸} p":         {"life.Shades", "above", "below"},
		"from p : V with p.h‸ report p end": {"height", "soil"},
		"forall p‸ : V @ true":              nil,
		"true // ‸":                         nil,
		"'a‸' = ''":                         nil,
	} {
		if got := candidates(t, query); !slices.Equal(got, want) {
			t.Errorf("%s offers %q, want %q", query, got, want)
		}
	}
	if got := candidates(t, "forall p : V @ ‸"); len(got) == 0 || got[0] != "p" || !slices.Contains(got, "degree") || !slices.Contains(got, "exists") {
		t.Errorf("an expression may start with %q", got)
	}
}

func TestANameCanBeMadeUpBesideAnImport(t *testing.T) {
	const before = `TGraph 2; Schema d.S; GraphClass G ["m" "import p.*; true"]; Package p; VertexClass A { `
	workspace, folder := buffers(t, check.Options{})
	path := filepath.Join(folder, "s.tg")
	workspace.SetBuffer(path, "", syntax.NewText(before+" };"))
	if found, err := open(t, workspace, path).Complete(t.Context(), len(before)); err != nil || found.Candidates != nil {
		t.Errorf("a new name is offered %v: %v", found.Candidates, err)
	}
}

func candidates(t *testing.T, query string) (texts []string) {
	t.Helper()
	file, cursor := park(t, check.Options{}, query)
	completion, err := file.Complete(t.Context(), cursor)
	if err != nil {
		t.Fatal(err)
	}
	for _, candidate := range completion.Candidates {
		texts = append(texts, candidate.Text)
	}
	return texts
}

func TestAnOffenderQueryPastTheBudgetLeavesItsPredicateInForce(t *testing.T) {
	file, _ := park(t, check.Options{Budget: 100_000}, "forall p : V @ p.height < 5", "from i : list(1..9999999999), p : V report p end")
	found := diagnose(t, file)
	if len(found) != 1 || !strings.HasPrefix(found[0].Message, "v2 breaks") {
		t.Errorf("got %+v, want one violation at v2", found)
	}
}

// FuzzGReQL checks that no constraint is an error in its schema, or brings the checker or the evaluator down.
func FuzzGReQL(f *testing.F) {
	f.Add("import life.*; forall p : V{Plant, ^Tree!}, p.soil = 'CLAY' @ p -->{below @ true}* & {Tree} q where q := getVertex(id(p) + 1)")
	f.Add("from i : list(1..3), v : [<>--]^2 theElement(V) with i % 2 = 0 xor true reportSet tup(i, v)[0] ++ 'a' end = set()")
	f.Add("using x: contains(V ++ list(x), undefined) ? min(1, 2.5) < -count(E) : hasType(x, 'life.Tree') store as y")
	f.Fuzz(func(t *testing.T, query string) {
		file, _ := park(t, check.Options{Budget: 100_000}, strings.ToValidUTF8(query, ""), strings.ToValidUTF8(query, ""))
		for _, d := range diagnose(t, file) {
			if d.Severity == "error" && d.Code != "constraint-violated" && !strings.Contains(d.Message, "was not decided") {
				t.Errorf("%q gives the error %s: %s", query, d.Code, d.Message)
			}
		}
	})
}

// greqlScenario binds the sample graphs to a .tg schema, whose constraints have queries and GReQL's own operations.
func greqlScenario(r *sample.Random) scenario {
	s := tgraphScenario(r)
	delete(s.texts, s.schema)
	s.schema, s.constraint = "s.tg", func() string { return "forall v : V @ v.n != 3" }
	s.texts[s.schema] = `TGraph 2; Schema demo.Samples;
GraphClass S { limit: Integer }
  ["Few." "count(E{r}) < 4" "from e : E{r} with e.w > 0 report e, omega(e) end"]
  ["Small." "forall v : V{A} @ v.n < 3" "from v : V with not isEmpty(v <>--+ & {@ thisVertex.n = 3}) reportSet v end"]
  ["Numbered." "forall e : E{c} @ id(e) % 3 <> 0 xor getVertex(id(alpha(e)) + 1).n > 1" "set(getEdge(1))"]
  ["Alone." "let most := count(V{C}) in forall v : V @ theElement(v -->).n ++ v.s <> '1x' or degree(v) < most"];
abstract VertexClass V { n: Integer, s: String, tags: Set<Integer> };
VertexClass A: V;
VertexClass B: V;
VertexClass C: A, B;
EdgeClass r from V (0,*) to V (0,*) { w: Integer };
EdgeClass q: r from A (0,*) to V (0,2);
EdgeClass c from V (0,*) to V (0,*) aggregation composite;
EdgeClass m from B (0,1) to A (0,*);
`
	return s
}
