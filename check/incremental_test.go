package check_test

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/check/internal/sample"
	"github.com/goodlsp/goodlsp/syntax"
)

// A scenario is a folder of a graph, its schema and its constraints, and a way to make more of the graph.
type scenario struct {
	graph, schema string // names
	texts         map[string]string
	statement     func() string
	constraint    func() string
	// query is compared too, as are the derived values that it lists.
	query string
}

func tgraphScenario(r *sample.Random) scenario {
	const vertices = 8
	s := scenario{graph: "g.tgraph", schema: "s.er", query: "[v : V @ (v, v.n, outEdges(v), inEdges(v))]", constraint: r.Constraint}
	s.statement = func() string {
		return r.Pick(r.Vertex(r.IntN(vertices+2)), r.Edge(vertices+2, "r", "c", "c", "q", "m"), r.Edge(vertices, "r", "c"),
			fmt.Sprintf("e%d: %s", r.IntN(3), r.Edge(2, "r")), fmt.Sprintf("graph { limit = %d };", r.IntN(20)),
			fmt.Sprintf("order v%d = [%s];", r.IntN(2), r.Pick("", "out e0", "out e1, in e0", "in e0, out e0", "out e2, out e1")),
			"// goodlsp:ignore c1 known")
	}
	s.texts = map[string]string{s.graph: strings.Join(r.Graph(vertices, r.IntN(12)), "\n") + "\n", s.schema: sample.Schema}
	return s
}

// paddedScenario is long enough for several blocks of statements, chunks of text and pieces of a parallel load.
// Its comments end lines as statements do, which misleads the search for where a piece may start.
func paddedScenario(r *sample.Random) scenario {
	s := tgraphScenario(r)
	var padded strings.Builder
	for i, line := range strings.SplitAfter(s.texts[s.graph], "\n") {
		for j := range 40 {
			fmt.Fprintf(&padded, "p%d_%d: Pad; /* %s;\n */ ", i, j, strings.Repeat("no: Pad; ", 20))
		}
		padded.WriteString(line)
	}
	s.texts[s.graph], s.texts[s.schema] = padded.String(), s.texts[s.schema]+"entity Pad;\n"
	return s
}

func goodiScenario(r *sample.Random) scenario {
	node := func(i int) string { return fmt.Sprintf("%s_%d", []string{"P", "SP", "N", "P"}[i%4], i) }
	some := func(remainders ...int) string { return node(4*r.IntN(3) + remainders[r.IntN(len(remainders))]) }
	describe := func(i int) string {
		return "<" + node(i) + ": " + [][]string{
			{"[<children " + some(1) + ">, <name " + some(2) + ">]", "[<name " + some(2, 2, 0) + ">]"},
			{"[<member [" + some(0) + ", " + some(3, 3, 0) + "]>]", "[]"},
			{"Ann", `"Bob"`},
			{"[<children " + some(1) + ">]", "[]"},
		}[i%4][r.IntN(2)] + ">,"
	}
	s := scenario{graph: "g.goodi", schema: "s.good", query: "[v : nodes() @ (v, outEdges(v), inEdges(v))]"}
	s.statement = func() string {
		return r.Pick(describe(r.IntN(14)), describe(r.IntN(14)), "<SP_"+fmt.Sprint(r.IntN(4))+": []>,")
	}
	s.constraint = func() string {
		return r.Pick("forall p : P @ not p (-->{children} -->{member})+ p", "forall a, b : N | a != b @ a.print != b.print",
			"isForest(eGraph(edges(member, children)))", `forall p : P @ exists n : p <->* &{N} @ n.print = "Ann"`, "forall n : N @ indegree(n) > 0")
	}
	s.texts = map[string]string{s.graph: "[\n", s.schema: `NPOL = {P, SP}; POL = {N}; FEL = {children, name}; NFEL = {member};
P = {(P, {(children, SP), (name, N)}), (SP, {(member, P)})}.
π(N) = {"Ann", "Bob"}.
`}
	for i := range 12 {
		s.texts[s.graph] += describe(i) + "\n"
	}
	s.texts[s.graph] += "]\n"
	return s
}

func progresScenario(r *sample.Random) scenario {
	const vertices = 7
	vertex := func(i int) string {
		return fmt.Sprintf("v%d: %s;", i, r.Pick("Plain", "Plain { Size = 2 }", "Plain { Size = 3 }", "Fixed", "Note"))
	}
	edge := func() string {
		return fmt.Sprintf("v%d -%s-> v%d;", r.IntN(vertices), r.Pick("Next", "Holds"), r.IntN(vertices))
	}
	s := scenario{graph: "g.tgraph", schema: "s.progres", query: "[v : PART @ (v, v.Place, v.Total, v.Label, v.Below)]"}
	s.statement = func() string { return r.Pick(vertex(r.IntN(vertices+1)), edge(), edge()) }
	s.constraint = func() string {
		return r.Pick("forall v : PART @ v.Total < 6", "distinct([v : PART @ v.Label])", "forall a, b : PART | a != b @ a.Place != b.Place",
			"forall v : PART @ exists a : v -->{Before}* @ a.Total > 2", "forall v : PART @ v.Below < 3")
	}
	s.texts = map[string]string{s.schema: `node_class ANY; end;
node_class PART is_a ANY;
  intrinsic Size : integer := 1;
  derived Place : integer = [ self.Before.Place + 1 | 1 ];
  derived Total : integer = self.Size + [ self.Before.Total | 0 ];
  derived Label : string = [ self.Whole.Label + "." | "" ] + string(self.Place);
  derived Below : integer = card(self.All);
end;
node_type Plain instance_of PART; end;
node_type Fixed instance_of PART; redef derived Place = 7; end;
node_type Note instance_of ANY; end;
edge_type Next: ANY [0:1] -> ANY [0:1];
edge_type Holds: ANY [0:1] -> ANY;
path Before: PART -> PART [0:1] = <-Next- & { not instance_of PART ? <-Next- } end;
path Whole: PART -> PART [0:1] = <-Holds- & instance_of PART end;
path All: PART -> PART = -Holds->+ & valid (self.Size > 1) end;
`}
	for i := range vertices {
		s.texts[s.graph] += vertex(i) + "\n" + edge() + "\n"
	}
	return s
}

// A session edits a scenario, in an incremental workspace.
type session struct {
	scenario
	*sample.Random
	workspace *check.Workspace
	folder    string
	current   map[string]*syntax.Text
	history   []func()
}

const rules = "s.gral"

func newSession(t *testing.T, r *sample.Random, scenario scenario) *session {
	t.Helper()
	s := &session{scenario: scenario, Random: r, current: map[string]*syntax.Text{}}
	s.workspace, s.folder = buffers(t, check.Options{Incremental: true})
	for i := range 5 {
		s.texts[rules] += fmt.Sprintf("constraint c%d: %s;\n", i, s.constraint())
	}
	for name, text := range s.texts {
		s.set(name, syntax.NewText(text))
	}
	return s
}

func (s *session) set(name string, text *syntax.Text) {
	s.current[name] = text
	s.workspace.SetBuffer(filepath.Join(s.folder, name), "", text)
}

func (s *session) replace(name string, span syntax.Span, text string) {
	old := s.current[name].Slice(span)
	s.set(name, s.current[name].Apply(syntax.Edit{Span: span, Text: text}))
	s.history = append(s.history, func() {
		s.set(name, s.current[name].Apply(syntax.Edit{Span: syntax.Span{Start: span.Start, End: span.Start + len(text)}, Text: old}))
	})
}

// line returns a random line with its line end.
func (s *session) line(name string) syntax.Span {
	text := s.current[name]
	line := s.IntN(text.Position(text.Len(), syntax.Bytes).Line + 1)
	return syntax.Span{Start: text.Line(line).Start, End: text.Line(line + 1).Start}
}

// characters returns a random span of up to most characters.
func (s *session) characters(name string, most int) syntax.Span {
	text := s.current[name].String()
	start := s.IntN(len(text) + 1)
	end := min(start+s.IntN(most+1), len(text))
	for _, offset := range []*int{&start, &end} {
		for *offset < len(text) && !utf8.RuneStart(text[*offset]) {
			*offset++
		}
	}
	return syntax.Span{Start: start, End: end}
}

func (s *session) edit() {
	graph, line := s.graph, s.line(s.graph)
	at := syntax.Span{Start: line.Start, End: line.Start}
	switch n := s.IntN(100); {
	case n < 25 && len(s.history) > 0:
		for i := 1 + s.IntN(2); i > 0 && len(s.history) > 0; i-- {
			s.history[len(s.history)-1]()
			s.history = s.history[:len(s.history)-1]
		}
	case n < 45:
		s.replace(graph, at, s.statement()+s.Pick("\n", "\n", " ", "\r\n"))
	case n < 55:
		s.replace(graph, line, "")
	case n < 62:
		s.replace(graph, line, s.statement()+"\n")
	case n < 67:
		moved := s.current[graph].Slice(line)
		s.replace(graph, line, "")
		to := s.line(graph).Start
		s.replace(graph, syntax.Span{Start: to, End: to}, moved)
	case n < 78:
		if i := strings.LastIndexAny(s.current[graph].Slice(line), "0123456789"); i >= 0 {
			s.replace(graph, syntax.Span{Start: line.Start + i, End: line.Start + i + 1}, fmt.Sprint(s.IntN(4)))
		}
	case n < 90:
		s.replace(graph, s.characters(graph, 3), s.Pick("", "", `"`, ";", "/*", "*/", "//", "{", "}", "<", ">", "[", "]", ":", "-", ",", "x", "\n", "`"))
	case n < 95:
		s.replace(rules, s.line(rules), fmt.Sprintf("// Rule %d.\nconstraint k%[1]d: %s;\n", s.IntN(1000), s.constraint()))
	case n < 97:
		s.replace(rules, s.characters(rules, 2), "")
	case n < 99:
		s.replace(s.schema, syntax.Span{}, "// A comment.\n")
	default:
		s.replace(s.schema, s.characters(s.schema, 2), "")
	}
}

// observe returns all that a user can see of the graph.
func (s *session) observe(t *testing.T, snapshot *check.Snapshot) []string {
	t.Helper()
	file, err := snapshot.File(filepath.Join(s.folder, s.graph))
	if err != nil {
		t.Fatal(err)
	}
	var seen []string
	for _, d := range diagnose(t, file) {
		seen = append(seen, fmt.Sprint(d.Span, d.Code, d.Severity, d.Message, d.Related))
	}
	if file.Schema() != nil {
		seen = append(seen, ask(t, file, s.query))
	}
	return seen
}

func TestEditsGiveWhatAFreshCheckGives(t *testing.T) {
	for name, scenario := range scenarios {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sample.Seeds(t, map[bool]int{true: 1, false: 10}[name == "padded"], func(t *testing.T, r *sample.Random) {
				s := newSession(t, r, scenario(r))
				for step := 0; step < 100 && !t.Failed(); step++ {
					before := s.current[s.graph].String()
					if s.edit(); r.IntN(8) == 0 {
						s.interrupt(t)
					}
					if r.IntN(10) == 0 {
						continue // the next edit comes before any check
					}
					if diff := cmp.Diff(s.observe(t, s.workspace.Snapshot().With(nil)), s.observe(t, s.workspace.Snapshot())); diff != "" {
						t.Errorf("step %d (-fresh +incremental):\n%s\nfrom\n%s\nto\n%s\nwith\n%s", step, diff, before, s.current[s.graph], s.current[rules])
					}
				}
			})
		})
	}
}

var scenarios = map[string]func(*sample.Random) scenario{"tgraph": tgraphScenario, "goodi": goodiScenario, "greql": greqlScenario, "padded": paddedScenario, "progres": progresScenario}

func (s *session) interrupt(t *testing.T) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Duration(s.IntN(200))*time.Microsecond)
	defer cancel()
	if _, err := open(t, s.workspace, filepath.Join(s.folder, s.graph)).Check(ctx, check.ReportOptions{}); err != nil && ctx.Err() == nil {
		t.Fatal(err)
	}
}

func TestAGraphFollowsItsClassesIntoAnotherPackage(t *testing.T) {
	workspace, folder := buffers(t, check.Options{Incremental: true})
	graph := filepath.Join(folder, "s.tgraph")
	workspace.SetBuffer(graph, "", syntax.NewText("a: `p.A`;"))
	for problems, name := range []string{"p", "q"} {
		workspace.SetBuffer(filepath.Join(folder, "s.tg"), "", syntax.NewText("TGraph 2; Schema d.S; GraphClass G; Package "+name+"; VertexClass A;"))
		if found := diagnose(t, open(t, workspace, graph)); len(found) != problems {
			t.Errorf("with A in the package %s there are %d problems, want %d", name, len(found), problems)
		}
	}
}
