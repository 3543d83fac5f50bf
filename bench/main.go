// Command bench measures goodlsp and its peers in turns on the same data, checks
// that each gives the right answer, and prints the figures as Markdown tables.
// docs/performance.md says what each row means. Run it with "make bench".
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
)

// A bench is one run.
type bench struct {
	goodlsp, peers string
	scratch        string
	tiny           bool
}

var sections = []struct {
	name string
	run  func(*bench)
}{
	{"start", (*bench).start},
	{"schema", (*bench).schema},
	{"graph", (*bench).graph},
	{"typing", (*bench).typing},
	{"check", (*bench).check},
	{"paths", (*bench).paths},
	{"wood", (*bench).wood},
	{"growth", (*bench).growth},
}

func main() {
	log.SetFlags(0)
	if len(os.Args) > 2 && subcommands[os.Args[1]] != nil {
		subcommands[os.Args[1]](os.Args[2:])
		return
	}
	b := &bench{}
	flag.StringVar(&b.goodlsp, "goodlsp", "bin/goodlsp", "the binary to measure")
	flag.StringVar(&b.peers, "peers", "bench/peers", "the folder in which the peers are installed")
	flag.BoolVar(&b.tiny, "tiny", false, "use small inputs and few rounds, only to see that everything works")
	only := flag.String("only", "", "run the sections that match this regular expression")
	flag.Parse()
	b.goodlsp, b.peers = must(filepath.Abs(b.goodlsp)), must(filepath.Abs(b.peers))
	b.scratch = must(filepath.EvalSymlinks(must(os.MkdirTemp("", "goodlsp-bench"))))
	defer func() { check(os.RemoveAll(b.scratch)) }()

	fmt.Printf("%s/%s, %d cores, %s\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	for _, section := range sections {
		if must(regexp.MatchString(*only, section.name)) {
			fmt.Printf("\n## %s\n\n", section.name)
			section.run(b)
		}
	}
}

// size returns an input size, or a number of rounds.
func (b *bench) size(full, tiny int) int {
	if b.tiny {
		return tiny
	}
	return full
}

// must ends the run on any error: a figure without its check is worth nothing.
func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func expect(holds bool, format string, args ...any) {
	if !holds {
		panic("wrong answer: " + fmt.Sprintf(format, args...))
	}
}

// write makes a file in the scratch folder, and returns its path.
func (b *bench) write(name, text string) string {
	return b.generate(name, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func (b *bench) generate(name string, content func(io.Writer) error) string {
	path := filepath.Join(b.scratch, name)
	check(os.MkdirAll(filepath.Dir(path), 0o750))
	file := must(os.Create(path))
	check(content(file))
	check(file.Close())
	return path
}
