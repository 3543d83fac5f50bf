package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/internal/catalogue"
)

// A typist has a catalogue open in our server.
type typist struct {
	*client
	*catalogue.Catalogue
	path  string
	lines []string
	// declared holds the line of each item.
	declared []int
	random   *rand.Rand
}

func (b *bench) writeCatalogue(folder string, c *catalogue.Catalogue) string {
	b.write(folder+"/parts.er", catalogue.ER)
	b.write(folder+"/parts.gral", catalogue.GRAL)
	return b.generate(folder+"/parts.tgraph", c.TGraph)
}

func (b *bench) newTypist(size int) *typist {
	t := &typist{client: b.ours().initialize(false), Catalogue: catalogue.New(size), declared: []int{0}, random: rand.New(rand.NewPCG(2, 2))}
	t.path = b.writeCatalogue(fmt.Sprint("typing", size), t.Catalogue)
	t.lines = strings.SplitAfter(string(must(os.ReadFile(t.path))), "\n")
	for number, line := range t.lines {
		if strings.Contains(line, "{") {
			t.declared = append(t.declared, number)
		}
	}
	t.open(t.path)
	// A graph this large is first reported without its constraints. A violation shows that they are through.
	t.weight(&sample{}, 1)
	return t
}

// key makes one change, and waits for a report that is right.
func (t *typist) key(times *sample, from, to place, text string, right func(int) bool) {
	times.time(func() {
		t.change(t.path, from, to, text)
		t.published(t.path, right)
	})
}

func (t *typist) item() int { return 1 + t.random.IntN(t.Size()) }

// weight makes that of an item negative, and then positive again.
func (t *typist) weight(times *sample, item int) {
	at := place{t.declared[item], after(t.lines[t.declared[item]], "weight = ").Character}
	t.key(times, at, at, "-", exactly(1))
	t.key(times, at, at.right(1), "", exactly(0))
}

// spell opens a line and types a statement into it, key by key. It ends with one violation.
func (t *typist) spell(times *sample, line int, statement string) {
	at := place{line, 0}
	t.key(times, at, at, "\n", anyNumber)
	for i := range len(statement) - 1 {
		t.key(times, at.right(i), at.right(i), statement[i:i+1], anyNumber)
	}
	t.key(times, at.right(len(statement)-1), at.right(len(statement)-1), ";", exactly(1))
}

// grow types a new part, which is in no assembly, and then an edge from it. It then deletes both.
func (t *typist) grow(vertex, edge *sample) {
	line := t.declared[t.item()]
	t.spell(vertex, line, `fresh: Part { name = "fresh", weight = 3 };`)
	t.spell(edge, line+1, fmt.Sprintf("fresh -uses-> i%d;", t.item()))
	t.key(edge, place{line, 0}, place{line + 2, 0}, "", exactly(0))
}

// cut deletes any line, and puts it back.
func (t *typist) cut(times *sample) {
	line, right := t.random.IntN(len(t.lines)-1), some
	if strings.Contains(t.lines[line], "-uses->") {
		right = exactly(0)
	}
	t.key(times, place{line, 0}, place{line + 1, 0}, "", right)
	t.key(times, place{line, 0}, place{line, 0}, t.lines[line], exactly(0))
}

// typing compares the cost of edits in two graphs, one ten times the other.
func (b *bench) typing() {
	typists := []*typist{b.newTypist(b.size(10_000, 100)), b.newTypist(b.size(100_000, 1000))}
	var times [2][4]sample
	for range b.size(30, 1) {
		for i, t := range typists {
			t.grow(&times[i][1], &times[i][2])
			for range 10 {
				t.weight(&times[i][0], t.item())
				t.cut(&times[i][3])
			}
		}
	}
	heading("edit", fmt.Sprint(typists[0].Size(), " vertices"), fmt.Sprint(typists[1].Size(), " vertices"), "growth of the 95th percentile")
	for kind, name := range []string{"a value", "a new vertex", "a new edge", "a deleted line"} {
		row(name, times[0][kind], times[1][kind], ratio(times[1][kind].p95(), times[0][kind].p95()))
	}
	small, large := slices.Concat(times[0][:]...), slices.Concat(times[1][:]...)
	row("all", small, large, ratio(large.p95(), small.p95()))
	row("peak memory", typists[0].stop(), typists[1].stop(), "")
}

// graph makes the same edit to a catalogue in our server and to its twin in the JSON server.
func (b *bench) graph() {
	heading("vertices", "goodlsp", "JSON server", "ratio", "our memory", "its memory")
	for _, size := range []int{b.size(10_000, 100), b.size(100_000, 1000)} {
		t, peer := b.newTypist(size), b.peer(jsonServer).initialize(true)
		b.write("json/schema.json", catalogue.JSONSchema)
		twin := b.generate("json/parts.json", t.JSON)
		lines := strings.Split(string(must(os.ReadFile(twin))), "\n")
		peer.open(twin)
		peer.pull(twin, 0)
		var ours, theirs sample
		for range b.size(10, 1) {
			item := t.item()
			at := place{item, after(lines[item], `"weight": `).Character}
			for deleted, text := range []string{"-", ""} {
				theirs.time(func() {
					peer.change(twin, at, at.right(deleted), text)
					peer.pull(twin, 1-deleted)
				})
			}
			for range 10 {
				t.weight(&ours, t.item())
			}
		}
		row(size, ours, theirs, ratio(theirs.median(), ours.median()), t.stop(), peer.stop())
	}
}
