package check_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
)

// A scribe draws graphs from few names, so that two have much in common, and lays them out at random.
type scribe struct{ *rapid.T }

func (s scribe) one(choices ...string) string { return rapid.SampledFrom(choices).Draw(s.T, "choice") }

func (s scribe) shuffled(items []string) []string { return rapid.Permutation(items).Draw(s.T, "order") }

func (s scribe) some(items ...string) []string {
	return s.shuffled(slices.DeleteFunc(slices.Clone(items), func(string) bool { return rapid.IntRange(0, 2).Draw(s.T, "drop") == 0 }))
}

func (s scribe) gap() string {
	return s.one(" ", "", "\n", "\n  ", " // c\n", " /* c */ ", "\n\n// c\n\t")
}

func (s scribe) list(opener string, members []string, closer string) string {
	text := opener + s.gap()
	for i, member := range members {
		if text += member + s.one("", "", " "); i < len(members)-1 || s.one("", "trailing") != "" {
			text += ","
		}
		text += s.gap()
	}
	return text + closer
}

var awkwardStrings = []string{`""`, `"é"`, `"\n+ a: V;"`, `"\"\\ // /*"`, `"“😀\u0000"`, `"-1"`, `"true"`, `"007"`}

func (s scribe) record(fields ...string) string {
	if fields = s.some(fields...); len(fields) == 0 {
		return s.one("", " {}")
	}
	return s.list(" {", fields, "}")
}

func (s scribe) tgraph() string {
	var statements, vertices []string
	incidences, unnamed := map[string][]string{}, map[string]bool{}
	names := s.some("a", "b", "graph", "order", "schema", "`in`", "`a b`", "`- x; //`", "é", "`1`")
	count := rapid.IntRange(0, min(len(names), 5)).Draw(s.T, "vertices")
	for _, name := range names[:count] {
		vertices = append(vertices, name)
		statements = append(statements, name+":"+s.gap()+s.one("V", "V", "Sub")+s.record(
			"n = "+s.one("0", "1", "-9223372036854775808"), "r = "+s.one("1", "1.0", "-0.0", "1e300"), "s = "+s.one(awkwardStrings...),
			"tags = "+s.list("{", s.some(`"x"`, `"y"`), "}"), "`not` = "+s.one("{}", "{red: [(x = 1)], `true`: []}"))+";")
	}
	for names = names[count:]; count > 0 && s.one("more", "more", "more", "") != ""; {
		start, goal, name := s.one(vertices...), s.one(vertices...), ""
		if len(names) > 0 && s.one("", "named") != "" {
			incidences[start] = append(incidences[start], "out "+names[0])
			incidences[goal] = append(incidences[goal], "in "+names[0])
			name, names = names[0]+": ", names[1:]
		} else {
			unnamed[start], unnamed[goal] = true, true
		}
		statements = append(statements, name+start+" -"+s.one("e", "e", "`e-2`")+"-> "+goal+s.record("w = "+s.one("1", "2"))+";")
	}
	for _, v := range s.some(vertices...) {
		if !unnamed[v] {
			statements = append(statements, "order "+v+" = "+s.list("[", s.shuffled(incidences[v]), "];"))
		}
	}
	text := s.one("", `schema "s.er";`)
	for _, statement := range s.shuffled(append(statements, s.some("graph { title = "+s.one(awkwardStrings...)+" };")...)) {
		text += s.gap() + statement
	}
	return text + s.one("", "\n", " // c")
}

func (s scribe) instance() string {
	var persons, names, nodes []string
	for _, key := range s.some("a", "b", "2", "10", "x_y", "é", "a b") {
		if s.one("P", "P", "N") == "P" {
			persons = append(persons, syntax.QuoteName("P_"+key))
		} else {
			names = append(names, syntax.QuoteName("N_"+key))
		}
	}
	for _, name := range names {
		label := s.one(append([]string{"Brian", "-1", "2.5"}, awkwardStrings...)...)
		nodes = append(nodes, "<"+name+": "+s.one(label, "["+label+"]")+">")
	}
	for _, person := range persons {
		var entries []string
		for _, ends := range []struct {
			label string
			to    []string
		}{{"child", s.some(persons...)}, {"name", s.some(names...)}} {
			for chunk := range slices.Chunk(ends.to, rapid.IntRange(1, 4).Draw(s.T, "chunk")) {
				if len(chunk) == 1 && s.one("", "bare") != "" {
					entries = append(entries, "<"+ends.label+" "+chunk[0]+">")
				} else {
					entries = append(entries, s.list("<"+ends.label+" [", chunk, "]>"))
				}
			}
		}
		entries = s.shuffled(entries)
		nodes = append(nodes, "<"+person+": "+s.one(s.list("[", entries, "]"), "["+strings.Join(entries, " ")+"]")+">")
	}
	return s.list("[", s.shuffled(nodes), "]") + s.one("", "\n")
}

// contents asks a graph for all that it holds, in a way that shares nothing with diff.
func (d deltaFolder) contents(t *testing.T, notation syntax.Notation, source string) (all []string) {
	t.Helper()
	file := d.graph(t, notation, source)
	queries := []string{"[v : nodes() @ (v, type(v), v.print)]", "[x : edges() @ x]"}
	if notation == syntax.TGraph {
		queries = []string{
			"[v : V @ (v, type(v), v.n, v.r, v.s, v.tags, v.`not`)]", "[x : edges() @ (x, type(x), alpha(x), omega(x), x.w)]", "[graph.title]",
		}
	}
	for _, query := range queries {
		answer, err := file.Query(t.Context(), query)
		if err != nil || answer.Value == nil {
			t.Fatalf("%s: %+v, %v", query, answer, err)
		}
		for _, item := range answer.Value.Items {
			all = append(all, item.Text)
		}
	}
	for statement := range syntax.Parse(notation, source, syntax.NoCursor).Root().Parts() {
		if statement.Kind() == syntax.Order {
			order := "order"
			for n := range statement.All() {
				if n.Kind() == syntax.Name || n.Kind() == syntax.Keyword {
					order += fmt.Sprintf(" %q", n.Value())
				}
			}
			all = append(all, order)
		}
	}
	slices.Sort(all)
	return all
}

// checkSeeded runs a property on the same cases each time, unless -rapid.seed names others.
func checkSeeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := errors.Join(flag.Set("rapid.seed", "1995"), flag.Set("rapid.nofailfile", "true")); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

func TestPatchingGivesTheOtherGraph(t *testing.T) {
	folder := newDeltaFolder(t)
	for notation, draw := range map[syntax.Notation]func(scribe) string{syntax.TGraph: scribe.tgraph, syntax.GOODInstance: scribe.instance} {
		t.Run(string(notation), func(t *testing.T) {
			checkSeeded(t, func(r *rapid.T) {
				older, newer := draw(scribe{r}), draw(scribe{r})
				for reverse, wanted := range map[bool]string{false: newer, true: older} {
					patched := folder.roundTrip(t, r, notation, older, newer, reverse)
					if got, want := folder.contents(t, notation, patched), folder.contents(t, notation, wanted); !slices.Equal(got, want) {
						r.Fatalf("%s\nholds %q, want %q", patched, got, want)
					}
				}
			})
		})
	}
}

func TestPatchingKeepsTheNormalForm(t *testing.T) {
	folder := newDeltaFolder(t)
	checkSeeded(t, func(r *rapid.T) {
		normal, err := folder.graph(t, syntax.GOODInstance, scribe{r}.instance()).Format()
		if err != nil {
			r.Fatal(err)
		}
		patched := folder.roundTrip(t, r, syntax.GOODInstance, normal, scribe{r}.instance(), false)
		for _, d := range diagnose(t, folder.graph(t, syntax.GOODInstance, patched)) {
			if d.Code == "normal-form" {
				r.Fatalf("%s\n%s", patched, d.Message)
			}
		}
	})
}
