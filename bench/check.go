package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/goodlsp/goodlsp/internal/catalogue"
)

// subcommands are what the benchmark runs itself for, in a process of their own.
var subcommands = map[string]func(args []string){"decode": decode, "measure": measure}

// decode is a peer: it only reads the JSON twin into structs, and prints their number.
func decode(args []string) {
	var twin struct {
		Items []struct {
			ID, Type, Name, Uses string
			Weight               int
			Contains             []string
		}
	}
	check(json.Unmarshal(must(os.ReadFile(args[0])), &twin))
	fmt.Print(len(twin.Items))
}

// measure runs a command, and prints its time, its peak memory and its output. A child
// inherits the peak of its parent, so this cannot be done from the benchmark's large process.
func measure(args []string) {
	command, start := exec.Command(args[0], args[1:]...), time.Now()
	output, err := command.CombinedOutput()
	expect(err == nil, "%v: %v\n%.500s", args, err, output)
	fmt.Printf("%d %d %s", time.Since(start), peak(command.ProcessState), output)
}

// A cost is that of running a command several times.
type cost struct {
	times sample
	peak  bytes
}

// run adds one round, whose output must hold some text.
func (c *cost) run(wanted string, command ...string) {
	measuring := exec.Command(must(os.Executable()), append([]string{"measure"}, command...)...)
	measuring.Stderr = os.Stderr
	fields := strings.SplitN(string(must(measuring.Output())), " ", 3)
	expect(strings.Contains(strings.Join(strings.Fields(fields[2]), ""), wanted), "%v printed %.500s", command, fields[2])
	c.times, c.peak = append(c.times, time.Duration(must(strconv.Atoi(fields[0])))), max(c.peak, bytes(must(strconv.Atoi(fields[1]))))
}

func (b *bench) checkClean(c *cost, path string) {
	c.run(`"diagnostics":[]`, b.goodlsp, "check", "--format", "json", path)
}

// catalogues writes one in each notation for graphs.
func (b *bench) catalogues(size int) (paths []string) {
	c, folder := catalogue.New(size), fmt.Sprint("catalogue", size)
	b.write(folder+"/good/parts.good", catalogue.GOOD)
	return []string{b.writeCatalogue(folder+"/text", c), b.generate(folder+"/good/parts.goodi", c.Instance), b.generate(folder+"/tg/parts.tg", c.TG)}
}

var graphNotations = []string{".tgraph", ".goodi", ".tg"}

func (b *bench) check() {
	size := b.size(1_000_000, 1000)
	paths, twin := b.catalogues(size), b.generate("twin/parts.json", catalogue.New(size).JSON)
	var ours [3]cost
	var theirs cost
	for range b.size(5, 1) {
		theirs.run(fmt.Sprint(size), must(os.Executable()), "decode", twin)
		for i, path := range paths {
			b.checkClean(&ours[i], path)
		}
	}
	heading(fmt.Sprint(size, " vertices"), "time", "peak memory", "bytes a vertex", "ratio")
	row("encoding/json", theirs.times, theirs.peak, int(theirs.peak)/size, "")
	for i, c := range ours {
		// That all of it was read shows in the count.
		(&cost{}).run(fmt.Sprintf("[%d,%d]", size, 2*size-2), b.goodlsp, "query", "--format", "json", paths[i], "(#nodes(), #edges())")
		row("check of "+graphNotations[i], c.times, c.peak, int(c.peak)/size, ratio(theirs.times.median(), c.times.median()))
	}
}
