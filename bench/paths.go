package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"

	"github.com/goodlsp/goodlsp/internal/catalogue"
)

// Each query is in GRAL and in SQL. The last has the state of its automaton in a column.
var queries = []struct{ gral, sql string }{
	{"#(i1 -->{contains}*)", `with recursive r(v) as (select 1 union
		select goal from r join edge on start = v and type = 'contains') select count(*) from r`},
	{"#(i1 <--{uses}+)", `with recursive r(v) as (select start from edge where goal = 1 and type = 'uses' union
		select start from r join edge on goal = v and type = 'uses') select count(*) from r`},
	{"#(i1 (-->{contains} (-->{contains} | <--{uses}))*)", `with recursive r(v, s) as (select 1, 0 union
		select goal, 1 - s from r join edge on start = v and type = 'contains' union
		select start, 0 from r join edge on goal = v and type = 'uses' where s = 1) select count(*) from r where s = 0`},
}

// sqlite loads the edges of a catalogue, and returns a function that asks for a number, and one that ends the process.
func (b *bench) sqlite(c *catalogue.Catalogue) (ask func(query string) int, stop func()) {
	edges := b.generate("paths/edges.csv", func(to io.Writer) error {
		w := bufio.NewWriter(to)
		for i := 2; i <= c.Size(); i++ {
			fmt.Fprintf(w, "contains,%d,%d\nuses,%[2]d,%d\n", (i+3)/5, i, c.Uses[i])
		}
		return w.Flush()
	})
	process := exec.Command("sqlite3", "-batch", "-bail", "-init", os.DevNull, ":memory:")
	process.Stderr = os.Stderr
	in, out := must(process.StdinPipe()), bufio.NewReader(must(process.StdoutPipe()))
	check(process.Start())
	must(fmt.Fprintf(in, `pragma temp_store = memory;
create table edge (type text, start integer, goal integer);
.import --csv %q edge
create index forward on edge (start, type, goal);
create index backward on edge (goal, type, start);
analyze;
`, edges))
	ask = func(query string) (n int) {
		must(fmt.Fprintln(in, query+";"))
		must(fmt.Fscanln(out, &n))
		return n
	}
	expect(ask("select count(*) from edge") == 2*c.Size()-2, "SQLite has not all edges")
	return ask, func() {
		check(in.Close())
		check(process.Wait())
	}
}

func (b *bench) paths() {
	c, server := catalogue.New(b.size(1_000_000, 1000)), b.ours().initialize(false)
	defer server.stop()
	b.write("paths/parts.er", catalogue.ER)
	graph := b.generate("paths/parts.tgraph", c.TGraph)
	expect(server.count(graph, "#nodes()") == c.Size(), "we have not all vertices")
	ask, stop := b.sqlite(c)
	defer stop()
	heading("query", "vertices reached", "goodlsp", "SQLite", "ratio")
	for _, query := range queries {
		var ours, theirs sample
		var our, their int
		for range b.size(5, 1) {
			ours.time(func() { our = server.count(graph, query.gral) })
			theirs.time(func() { their = ask(query.sql) })
			expect(our == their, "%s is %d, but SQLite says %d", query.gral, our, their)
		}
		row("`"+query.gral+"`", our, ours, theirs, ratio(theirs.median(), ours.median()))
	}
}

// wood compares Algorithm T with one search from each vertex, on the graphs of Wood's example 4.
func (b *bench) wood() {
	n, server := b.size(1000, 20), b.ours().initialize(false)
	defer server.stop()
	b.write("wood/g.er", "entity V; relationship a: V -> V;")
	heading("graph", "pairs", "`simplePairs`", "one search from each vertex", "ratio")
	for number, g := range []struct {
		name, path string
		joins      func(i, j int) bool
	}{
		{"a chain", "(--> -->)+", func(i, j int) bool { return j == i+1 }},
		{"a chain with all odd shortcuts, his best case", "(--> -->)+", func(i, j int) bool { return j > i && (j-i)%2 == 1 }},
		{"two layers, fully joined, his worst case", "-->+", func(i, j int) bool { return i < n/2 && j >= n/2 }},
		{"ten layers, each fully joined to the next", "(--> -->)+", func(i, j int) bool { return 10*j/n == 10*i/n+1 }},
	} {
		graph := b.generate(fmt.Sprintf("wood/g%d.tgraph", number), func(to io.Writer) error { return writeGraph(to, n, g.joins) })
		expect(server.count(graph, "#nodes()") == n, "we have not all vertices")
		var closure, searches sample
		var simple, all int
		for range b.size(5, 1) {
			closure.time(func() { simple = server.count(graph, "#simplePairs("+g.path+")") })
			searches.time(func() { all = server.count(graph, "#pairs("+g.path+")") })
			expect(simple == all, "%d simple pairs, but %d pairs", simple, all)
		}
		row(g.name, all, closure, searches, ratio(searches.median(), closure.median()))
	}
}

func writeGraph(to io.Writer, vertices int, joins func(i, j int) bool) error {
	w := bufio.NewWriter(to)
	for i := range vertices {
		fmt.Fprintf(w, "v%d: V;\n", i)
		for j := range vertices {
			if joins(i, j) {
				fmt.Fprintf(w, "v%d -a-> v%d;\n", i, j)
			}
		}
	}
	return w.Flush()
}
