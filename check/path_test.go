package check_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/check/internal/sample"
	"github.com/goodlsp/goodlsp/syntax"
)

// A relation on the vertices of a small graph.
type relation [7][7]bool

func (a relation) or(b relation) relation {
	for i := range a {
		for j := range a {
			a[i][j] = a[i][j] || b[i][j]
		}
	}
	return a
}

func (a relation) then(b relation) (c relation) {
	for i := range a {
		for j := range a {
			for k := range a {
				c[i][k] = c[i][k] || a[i][j] && b[j][k]
			}
		}
	}
	return c
}

func (a relation) json(vertices int) string {
	pairs := [][]string{}
	for i := range vertices {
		for j := range vertices {
			if a[i][j] {
				pairs = append(pairs, []string{fmt.Sprint("v", i), fmt.Sprint("v", j)})
			}
		}
	}
	text, _ := json.Marshal(pairs)
	return strings.ReplaceAll(string(text), ",", ", ")
}

// A smallGraph has edges with the labels a and b, which A and B take backwards, and vertices that are marked or not.
type smallGraph struct {
	vertices int
	marked   [7]bool
	steps    map[string]relation
}

// A randomPath is one path three times over: as GRAL, as a regular expression over the
// letters of a walk, and as a relation. In a walk, each vertex is an m or a u, between the letters of the edges.
type randomPath struct {
	gral, pattern string
	joins         relation
}

func (g *smallGraph) path(r *sample.Random, depth int) randomPath {
	var identity, marked relation
	for v := range g.vertices {
		identity[v][v], marked[v][v] = true, g.marked[v]
	}
	if depth == 0 {
		arrow, label := r.Pick("-->", "-->", "-->", "<--", "<->"), r.Pick("a", "b")
		back := strings.ToUpper(label)
		letters := map[string]string{"-->": label, "<--": back, "<->": label + back}[arrow]
		p := randomPath{arrow + "{" + label + "}", "[" + letters + "][mu]", g.steps[letters[:1]].or(g.steps[letters[len(letters)-1:]])}
		if r.IntN(6) == 0 {
			p = randomPath{"(" + p.gral + " &{M})", "[" + letters + "]m", p.joins.then(marked)}
		}
		return p
	}
	a, b := g.path(r, r.IntN(depth)), g.path(r, r.IntN(depth))
	closure := a.joins
	for range g.vertices {
		closure = closure.or(closure.then(a.joins))
	}
	return []randomPath{
		{"(" + a.gral + " " + b.gral + ")", a.pattern + b.pattern, a.joins.then(b.joins)},
		{"(" + a.gral + " | " + b.gral + ")", "(?:" + a.pattern + "|" + b.pattern + ")", a.joins.or(b.joins)},
		{"(" + a.gral + ")+", "(?:" + a.pattern + ")+", closure},
		{"(" + a.gral + ")*", "(?:" + a.pattern + ")*", closure.or(identity)},
		{"(" + a.gral + ")?", "(?:" + a.pattern + ")?", a.joins.or(identity)},
		{"(" + a.gral + ")^3", "(?:" + a.pattern + "){3}", a.joins.then(a.joins).then(a.joins)},
	}[r.IntN(6)]
}

// simple tries every path that repeats no vertex.
func (g *smallGraph) simple(pattern *regexp.Regexp) (joins relation) {
	var visit func(start, at int, seen uint, word string)
	visit = func(start, at int, seen uint, word string) {
		joins[start][at] = joins[start][at] || at != start && pattern.MatchString(word)
		for letter, step := range g.steps {
			for next := range g.vertices {
				if step[at][next] && seen&(1<<next) == 0 {
					visit(start, next, seen|1<<next, word+letter+map[bool]string{true: "m", false: "u"}[g.marked[next]])
				}
			}
		}
	}
	for v := range g.vertices {
		visit(v, v, 1<<v, "")
	}
	return joins
}

func newSmallGraph(r *sample.Random) (g *smallGraph, text string) {
	g = &smallGraph{vertices: 1 + r.IntN(7), steps: map[string]relation{}}
	for v := range g.vertices {
		g.marked[v] = r.IntN(2) == 0
		text += fmt.Sprintf("v%d: %s;\n", v, map[bool]string{true: "M", false: "V"}[g.marked[v]])
	}
	order, acyclic := r.Perm(g.vertices), r.IntN(2) == 0
	for range r.IntN(2*g.vertices + 1) {
		i, j, label := r.IntN(g.vertices), r.IntN(g.vertices), r.Pick("a", "b")
		if acyclic && i >= j {
			continue
		}
		there, back := g.steps[label], g.steps[strings.ToUpper(label)]
		there[order[i]][order[j]], back[order[j]][order[i]] = true, true
		g.steps[label], g.steps[strings.ToUpper(label)] = there, back
		text += fmt.Sprintf("v%d -%s-> v%d;\n", order[i], label, order[j])
	}
	return g, text
}

// buffers returns a workspace whose files are only buffers, given as a name and then a text, and their folder.
func buffers(t testing.TB, options check.Options, files ...string) (*check.Workspace, string) {
	t.Helper()
	workspace := check.NewWorkspace(options)
	folder := workspace.Canonical(filepath.Join(t.Name(), "not on disk"))
	for i := 0; i < len(files); i += 2 {
		workspace.SetBuffer(filepath.Join(folder, files[i]), "", syntax.NewText(files[i+1]))
	}
	return workspace, folder
}

func TestPathsAgreeWithBruteForce(t *testing.T) {
	sample.Seeds(t, 400, func(t *testing.T, r *sample.Random) {
		g, text := newSmallGraph(r)
		p := g.path(r, 3)
		workspace, folder := buffers(t, check.Options{}, "g.tgraph", text,
			"g.er", "entity V; entity M isA V; relationship a: V -> V; relationship b: V -> V; path p = "+p.gral+";")
		file, joined := open(t, workspace, filepath.Join(folder, "g.tgraph")), p.joins.json(g.vertices)
		for expression, want := range map[string]string{
			"pairs(" + p.gral + ")":                    joined,
			"{v, w : V | v " + p.gral + " w}":          joined,
			"{w : V, v : w <--{p} @ (v, w)}":           joined,
			"{w, v : V | v -->{p} w @ (v, w)}":         joined,
			"{v, w : V | not not (v -->{p} w) = true}": joined,
			"simplePairs(" + p.gral + ")":              g.simple(regexp.MustCompile("^(?:" + p.pattern + ")$")).json(g.vertices),
		} {
			if got := ask(t, file, expression); got != want {
				t.Errorf("%s with p = %s\n got %s\nwant %s on\n%s", expression, p.gral, got, want, text)
			}
		}
	})
}
