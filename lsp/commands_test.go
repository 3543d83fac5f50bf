package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

const townsArchive = `-- towns.er --
entity town { size: int; }
entity port isA town;
relationship road: town -> town;
-- towns.gral --
constraint inland: forall p : port @ (p -->{road}) subseteq nodes(port);
-- towns.tgraph --
kiel: port;
bonn: town { size = 3 };
bonn -road-> kiel;
-- far/other.tgraph --
schema "../towns.er";
-- far/own.gral --
schema "../towns.er";
`

type drawing struct {
	Title, DOT, Note string
	Elements         []struct {
		ID, Name, State string
		Location        *protocol.Location
	}
}

func command(name string, argument any) lsptest.Object {
	return lsptest.Object{"command": "goodlsp." + name, "arguments": []any{argument}}
}

// states draws a file, checks that its elements are those of the DOT, and returns their names and states.
func states(t *testing.T, e *lsptest.Editor, name string, position ...protocol.Position) (d drawing, found []string) {
	t.Helper()
	argument := lsptest.Object{"uri": e.URI(name)}
	if position != nil {
		argument["position"] = position[0]
	}
	d = lsptest.Ask[drawing](e, "workspace/executeCommand", command("diagram", argument))
	if d.Elements == nil || strings.Count(d.DOT, `id="`) != len(d.Elements) {
		t.Errorf("the elements %v are not those of\n%s", d.Elements, d.DOT)
	}
	for _, element := range d.Elements {
		written := fmt.Sprintf("[id=%q, ", element.ID)
		if element.State != "" {
			written += fmt.Sprintf("class=%q", element.State)
		}
		if strings.Count(d.DOT, written) != 1 || element.Location == nil {
			t.Errorf("%+v has no place, or is not once in\n%s", element, d.DOT)
		}
		found = append(found, strings.TrimSpace(element.Name+" "+element.State))
	}
	return d, found
}

func TestDiagramFollowsTheText(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, townsArchive)})
	expect := func(name string, want ...string) drawing {
		t.Helper()
		d, got := states(t, e, name)
		if difference := cmp.Diff(want, got); difference != "" || d.Note != "" {
			t.Errorf("%s, with the note %q:\n%s", name, d.Note, difference)
		}
		return d
	}
	e.Open("towns.tgraph", "towns.er")
	d := expect("towns.tgraph", "kiel", "bonn", "bonn -road-> kiel")
	if got := e.Slice("towns.tgraph", d.Elements[1].Location.Range); got != "bonn" || d.Title != "towns.tgraph" {
		t.Errorf("bonn leads to %q in %q", got, d.Title)
	}
	e.Replace("towns.tgraph", "bonn -road-> kiel", "kiel -road-> bonn")
	e.Expect("towns.tgraph", "constraint-violated")
	expect("towns.tgraph", "kiel offender", "bonn witness", "kiel -road-> bonn")
	e.SetText("towns.tgraph", "kiel: port;\nbonn: town { size = \"x\" };\nkiel -ro")
	expect("towns.tgraph", "kiel", "bonn offender")
	expect("far/other.tgraph")
	expect("towns.gral", "town", "port", "port isA town", "road")
	e.Replace("towns.er", "town -> town;", "town -> ")
	e.Replace("towns.er", "size: int", "size: nt")
	expect("towns.er", "town offender", "port", "port isA town")
}

func TestLargeDiagramIsANeighbourhood(t *testing.T) {
	var graph, schema strings.Builder
	for i := range 500 {
		kind := map[bool]string{true: "port", false: "town"}[i == 300]
		fmt.Fprintf(&graph, "t%d: %s; t%d -road-> t%d;\n", i, kind, i, (i+1)%500)
		fmt.Fprintf(&schema, "entity t%d; relationship r%d: t%d -> t%d;\n", i, i, i, (i+1)%500)
	}
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, townsArchive+"-- big/big.er --\n"+schema.String())})
	e.OpenText("towns.tgraph", "tgraph", graph.String())
	e.Expect("towns.tgraph", "constraint-violated")
	if d, found := states(t, e, "towns.tgraph"); !strings.Contains(d.Note, "of t300: 30 of 500 vertices") || !slices.Contains(found, "t301 witness") {
		t.Errorf("%s %v", d.Note, found)
	}
	for _, name := range []string{"towns.tgraph", "big/big.er"} {
		d, found := states(t, e, name, protocol.Position{Line: 100})
		if !strings.Contains(d.Note, "of t100:") || !slices.Contains(found, "t95") || slices.Contains(found, "t0") {
			t.Errorf("%s: %s %v", name, d.Note, found)
		}
	}
}

func TestQueryCommand(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, townsArchive)})
	ask := func(expression string) lsptest.Message {
		return e.Call("workspace/executeCommand", command("query", lsptest.Object{"uri": e.URI("towns.tgraph"), "expression": expression}))
	}
	d, _ := states(t, e, "towns.tgraph")
	answer := lsptest.Decode[struct {
		Graph, Text  string
		Value, Marks []string
		Items        []struct{ Location protocol.Location }
	}](t, ask("bonn -->{road}").Result)
	if answer.Graph != e.URI("towns.tgraph") || answer.Text != "{kiel}" || !slices.Equal(answer.Value, []string{"kiel"}) ||
		!slices.Equal(answer.Marks, []string{d.Elements[0].ID}) || answer.Items[0].Location != *d.Elements[0].Location {
		t.Errorf("%+v", answer)
	}
	empty := lsptest.Decode[map[string]json.RawMessage](t, ask("kiel -->{road}").Result)
	if got := fmt.Sprintf("%s %s %s", empty["value"], empty["items"], empty["marks"]); got != "[] [] []" {
		t.Errorf("an empty set gives %s", got)
	}
	if failure := ask("nodes(tovn)").Error; failure == nil || !strings.Contains(failure.Message, `did you mean "town"`) {
		t.Errorf("a mistake gives %+v", failure)
	}
}

func TestGraphsCommand(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, townsArchive+"-- alone/a.er --\n")})
	far, near := e.URI("far/other.tgraph"), e.URI("towns.tgraph")
	for name, want := range map[string][]string{"towns.er": {far, near}, "towns.gral": {far, near}, "far/own.gral": {far}, "alone/a.er": {}} {
		got := lsptest.Ask[[]string](e, "workspace/executeCommand", command("graphs", lsptest.Object{"uri": e.URI(name)}))
		if difference := cmp.Diff(want, got); difference != "" {
			t.Errorf("%s:\n%s", name, difference)
		}
	}
}
