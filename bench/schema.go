package main

import (
	"fmt"
	"strings"
)

// model returns a chain of types in ER and in Prisma's language. Each has three attributes and a relationship to the one before.
// Two blanks before its name leave a place for a cursor that touches no word.
func model(types int) (er, prisma string) {
	var a, b strings.Builder
	b.WriteString("datasource db {\n  provider = \"postgresql\"\n}\n")
	for i := range types {
		fmt.Fprintf(&a, "entity T%d {\n  id: int;\n  name%[1]d: string;\n  size: int;\n}\n", i)
		fmt.Fprintf(&b, "model T%d {\n  id Int @id\n  name%[1]d String\n  size Int\n", i)
		if i > 0 {
			fmt.Fprintf(&a, "relationship parent%d: T%[1]d ->  T%d [0..1];\n", i, i-1)
			fmt.Fprintf(&b, "  parentId Int?\n  parent  T%d? @relation(fields: [parentId], references: [id])\n", i-1)
		}
		if i < types-1 {
			fmt.Fprintf(&b, "  children T%d[]\n", i+1)
		}
		b.WriteString("}\n")
	}
	return a.String(), b.String()
}

// start times a process from its launch to its first diagnostics, on a small file with one mistake.
func (b *bench) start() {
	er, prisma := model(5)
	b.write("start/schema.json", `{"properties": {"size": {"type": "integer"}}}`)
	servers := []struct {
		name, path string
		launch     func() *client
		pull       bool
	}{
		{"goodlsp", b.write("start/m.er", strings.Replace(er, "string", "strin", 1)), b.ours, false},
		{"JSON server", b.write("start/m.json", `{"$schema": "./schema.json", "size": "1"}`), func() *client { return b.peer(jsonServer) }, true},
		{"Prisma", b.write("start/m.prisma", strings.Replace(prisma, "String", "Strin", 1)), func() *client { return b.peer(prismaServer) }, false},
	}
	ready, total, peaks := make([]sample, len(servers)), make([]sample, len(servers)), make([]bytes, len(servers))
	for range b.size(20, 1) {
		for i, server := range servers {
			var c *client
			total[i].time(func() {
				ready[i].time(func() { c = server.launch().initialize(server.pull) })
				if c.open(server.path); server.pull {
					c.pull(server.path, 1)
				} else {
					c.published(server.path, exactly(1))
				}
			})
			peaks[i] = max(peaks[i], c.stop())
		}
	}
	heading("server", "initialized", "first diagnostics", "peak memory", "time against ours", "memory against ours")
	for i, server := range servers {
		row(server.name, ready[i], total[i], peaks[i], ratio(total[i].median(), total[0].median()), ratio(peaks[i], peaks[0]))
	}
}

// An editing is a server with a model open, and the places in it that are asked about.
type editing struct {
	*client
	path, neighbour  string
	typed, reference place
	times            [4]sample
}

// round deletes the last letter of a domain and types it again, and then asks for completion and hover at a type, and for completion before it.
func (e *editing) round() {
	e.times[0].time(func() {
		e.change(e.path, e.typed.right(-1), e.typed, "")
		e.published(e.path, exactly(1))
	})
	e.times[0].time(func() {
		e.change(e.path, e.typed.right(-1), e.typed.right(-1), "g")
		e.published(e.path, exactly(0))
	})
	for i, method := range []string{"completion", "completion", "hover"} {
		var answer []byte
		at := e.reference
		if i == 1 {
			at = at.right(-2)
		}
		e.times[1+i].time(func() { answer = e.at(method, e.path, at) })
		expect(strings.Contains(string(answer), e.neighbour), "%s in %s lacks %s: %.200s", method, e.path, e.neighbour, answer)
	}
}

func (b *bench) schema() {
	types := b.size(500, 20)
	er, prisma := model(types)
	middle, neighbour := fmt.Sprint("name", types/2), fmt.Sprint("T", types/2-1)
	ours := &editing{client: b.ours(), path: b.write("schema/m.er", er), typed: after(er, middle+": string"), reference: after(er, "->  "+neighbour)}
	theirs := &editing{client: b.peer(prismaServer), path: b.write("schema/m.prisma", prisma), typed: after(prisma, middle+" String"), reference: after(prisma, "parent  "+neighbour)}
	both := []*editing{ours, theirs}
	for _, e := range both {
		e.neighbour, e.reference = neighbour, e.reference.right(-len(neighbour)+1)
		e.initialize(false).open(e.path)
		e.published(e.path, exactly(0))
	}
	for round := range b.size(120, 3) {
		for _, e := range both {
			if e.round(); round == b.size(20, 0) {
				e.times = [4]sample{} // those were to warm up
			}
		}
	}
	heading(fmt.Sprint(types, " types"), "goodlsp", "Prisma", "ratio")
	for i, name := range []string{"keystroke to diagnostics", "completion in a name", "completion where no word is yet", "hover"} {
		row(name, ours.times[i], theirs.times[i], ratio(theirs.times[i].median(), ours.times[i].median()))
	}
	our, their := ours.stop(), theirs.stop()
	row("peak memory", our, their, ratio(their, our))
	b.boundConstraints()
}

// boundConstraints times a keystroke in a schema until the constraints that it breaks have their diagnostics too.
func (b *bench) boundConstraints() {
	types := b.size(334, 20)
	er, _ := model(types)
	var constraints strings.Builder
	for i := 2; i < types; i += 5 {
		fmt.Fprintf(&constraints, "constraint c%d: forall t : T%[1]d @ t.name%[1]d != \"\" and #(t -->{parent%[1]d}) <= 1;\n", i)
	}
	schema, bound, typed := b.write("bound/m.er", er), b.write("bound/m.gral", constraints.String()), after(er, "name12")
	c := b.ours().initialize(false)
	defer c.stop()
	for _, path := range []string{schema, bound} {
		c.open(path)
		c.published(path, exactly(0))
	}
	var times sample
	for range b.size(200, 2) {
		for count, text := range []string{"x", ""} {
			times.time(func() {
				c.change(schema, typed, typed.right(count), text)
				c.published(bound, exactly(1-count))
			})
		}
	}
	fmt.Printf("\nA keystroke in a schema of %d lines, to the diagnostics of its %d constraints: %v\n", strings.Count(er, "\n"), strings.Count(constraints.String(), "\n"), times)
}
