package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/goodlsp/goodlsp/internal/catalogue"
)

// repeat writes a format for each i from 1 to n. In it, %[1]d is i and %[2]d is i-1.
func repeat(n int, format string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format+"%.0[3]s", i, i-1, "")
	}
	return text.String()
}

// An input writes something of some size to a folder, and returns the path to check.
type input struct {
	name  string
	size  int
	write func(b *bench, folder string, n int) string
}

func goodSchema(b *bench, folder string, n int) string {
	return b.write(folder+"/s.good", "NPOL = {L0,\n"+repeat(n, "L%[1]d,\n")+"};\nFEL = {\n"+repeat(n, "e%[1]d,\n")+"};\nP = {\n"+repeat(n, "(L%[1]d, {(e%[1]d, L%[2]d)}),\n")+"}.\n")
}

var inputs = []input{
	{".er, types", 5000, func(b *bench, folder string, n int) string {
		er, _ := model(n)
		return b.write(folder+"/s.er", er)
	}},
	{".good, labels", 5000, goodSchema},
	{".goodg, labels", 2000, func(b *bench, folder string, n int) string {
		return b.write(folder+"/s.goodg", string(must(exec.Command(b.goodlsp, "convert", "--to", "goodg", goodSchema(b, folder+"-source", n)).Output())))
	}},
	{".progres, classes", 5000, func(b *bench, folder string, n int) string {
		return b.write(folder+"/s.progres", "node_class C0; end;\n"+
			repeat(n, "node_class C%[1]d; intrinsic I%[1]d : integer; derived D%[1]d : integer = self.I%[1]d + 1; end;\nedge_type E%[1]d: C%[1]d -> C%[2]d;\n"))
	}},
	{".gral, constraints", 2000, func(b *bench, folder string, n int) string {
		b.write(folder+"/s.er", catalogue.ER)
		return b.write(folder+"/s.gral", repeat(n, "constraint c%[1]d: forall p : Part @ exists a : p <--{contains}+ @ a.weight > %[1]d;\n"))
	}},
	{"isA chain, types", 10_000, func(b *bench, folder string, n int) string {
		b.write(folder+"/s.er", "entity T0 { a: int; }\nrelationship r: T0 -> T0 [0..1];\nconstraint c: forall t : T0 @ t.a > 0;\n"+
			repeat(n, "entity T%[1]d isA T%[2]d { a%[1]d: int; }\n"))
		return filepath.Dir(b.write(folder+"/s.tgraph", "v0: T0 { a = 1 };\n"+repeat(n, "v%[1]d: T%[1]d { a = 1 }; v%[1]d -r-> v%[2]d;\n")))
	}},
	{"graph files", 500, func(b *bench, folder string, n int) string {
		c := catalogue.New(20)
		for i := range n {
			b.generate(fmt.Sprintf("%s/g%d.tgraph", folder, i), c.TGraph)
		}
		return filepath.Dir(b.writeCatalogue(folder, c))
	}},
}

// growth checks inputs of one size and of ten times that.
func (b *bench) growth() {
	heading("input", "size", "time", "memory", "ten times that: time", "memory", "growth of time", "growth of memory")
	compare := func(name string, size int, small, large string) {
		var before, after cost
		for range b.size(3, 1) {
			b.checkClean(&before, small)
			b.checkClean(&after, large)
		}
		row(name, size, duration(before.times.median()), before.peak, duration(after.times.median()), after.peak,
			ratio(after.times.median(), before.times.median()), ratio(after.peak, before.peak))
	}
	for _, size := range []int{b.size(10_000, 10), b.size(100_000, 100)} {
		small, large := b.catalogues(size), b.catalogues(10*size)
		for i, notation := range graphNotations {
			compare(notation+", vertices", size, small[i], large[i])
		}
	}
	for i, in := range inputs {
		size := b.size(in.size, 5)
		compare(in.name, size, in.write(b, fmt.Sprint("small", i), size), in.write(b, fmt.Sprint("large", i), 10*size))
	}
}
