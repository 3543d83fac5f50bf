package lsp_test

import (
	"flag"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/lsp"
	"github.com/goodlsp/goodlsp/syntax"
)

var soakSteps = flag.Int("soak", 2000, "how many steps TestSoak takes")

// bugLog keeps the lines of a server's log that tell of a panic.
type bugLog struct {
	mu   sync.Mutex
	bugs []string
}

func (l *bugLog) Write(line []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if strings.Contains(string(line), "internal error") {
		l.bugs = append(l.bugs, string(line))
	}
	return len(line), nil
}

func (l *bugLog) report(t *testing.T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.bugs != nil {
		t.Errorf("%d bugs; the first: %s", len(l.bugs), l.bugs[0])
	}
}

// A day is a user who does anything, to the examples.
type day struct {
	*lsptest.Editor
	t        *testing.T
	random   *rand.Rand
	names    []string
	original map[string]string
	open     map[string]bool
	pending  []asked
	// counts says how often each kind of step was taken, and how requests ended.
	counts map[string]int
}

type asked struct {
	id     int
	method string
}

// The server runs in this process, where its memory and goroutines can be counted.
func TestSoak(t *testing.T) {
	d := &day{t: t, random: rand.New(rand.NewPCG(3, 4)), original: map[string]string{}, open: map[string]bool{}, counts: map[string]int{}}
	in, input := io.Pipe()
	output, out := io.Pipe()
	folder, log := lsptest.Unpack(t, ""), &bugLog{}
	defer log.report(t)
	go lsp.Serve(t.Context(), in, out, lsp.Options{Log: log})
	d.Editor = lsptest.Connect(t, input, output, folder)
	defer output.Close()
	defer d.Hangup()
	for _, example := range marker.Examples(t) {
		for _, file := range example.Files {
			if name := example.Name + "/" + file.Name; syntax.NotationOf(name) != "" {
				d.original[name] = string(file.Data)
				d.Save(name, string(file.Data))
			}
		}
	}
	d.names = slices.Sorted(maps.Keys(d.original))
	d.Initialize(lsptest.Options{Folder: folder, Capabilities: featureClient})

	const rounds = 5
	var heaps, goroutines [rounds]int
	for round := range rounds {
		for range *soakSteps / rounds {
			d.counts[d.step()]++
		}
		d.collect(0)
		d.expectFreshCheck()
		d.Forget()
		heaps[round], goroutines[round] = footprint()
	}
	t.Logf("heap in KiB: %v, goroutines: %v, steps and answers: %v", heaps, goroutines, d.counts)
	if heaps[rounds-1] > heaps[0]*3/2+2048 || goroutines[rounds-1] > goroutines[0]+20 {
		t.Error("the server keeps growing")
	}
}

func footprint() (heapKiB, goroutines int) {
	time.Sleep(50 * time.Millisecond) // cancelled work winds down
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc >> 10), runtime.NumGoroutine()
}

func (d *day) offsetIn(text string, from, most int) int {
	offset := min(from+d.random.IntN(most+1), len(text))
	for offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset++
	}
	return offset
}

func (d *day) step() (kind string) {
	name := d.names[d.random.IntN(len(d.names))]
	original := d.original[name]
	switch dice := d.random.IntN(100); {
	case dice < 3:
		d.Save(name, original[:d.offsetIn(original, len(original)/2, len(original))])
		return "save"
	case dice < 5:
		must(d.t, os.RemoveAll(d.Path(name)))
		return "delete"
	case dice < 6:
		must(d.t, os.RemoveAll(d.Path(path.Dir(name))))
		return "delete folder"
	case dice < 7:
		d.passing(name)
		return "passing file"
	case !d.open[name]:
		d.open[name] = true
		d.OpenText(name, "", original)
		return "open"
	case dice < 11:
		delete(d.open, name)
		d.Close(name)
		return "close"
	case dice < 19:
		d.SetText(name, original)
		return "edit"
	case dice < 55:
		text, from := d.Text(name), d.offsetIn(original, 0, len(original))
		start := d.offsetIn(text, 0, len(text))
		d.Edit(name, start, d.offsetIn(text, start, 8), original[from:d.offsetIn(original, from, 8)])
		return "edit"
	}
	d.ask(name)
	return "request"
}

// passing copies a file to a name that never comes again, opens it and deletes it. Nothing of it may stay behind.
func (d *day) passing(like string) {
	name := fmt.Sprintf("%s/passing%d%s", path.Dir(like), d.counts["passing file"], path.Ext(like))
	d.Save(name, d.original[like])
	d.Open(name)
	d.ask(name)
	d.collect(0)
	d.Close(name)
	must(d.t, os.Remove(d.Path(name)))
}

func (d *day) ask(name string) {
	text := d.Text(name)
	params := paramsAt(d.Editor, name, d.offsetIn(text, 0, len(text)))
	method := "textDocument/" + requestsOfADocument[d.random.IntN(len(requestsOfADocument))]
	switch d.random.IntN(20) {
	case 0:
		method, params = "workspace/symbol", lsptest.Object{"query": "o"}
	case 1:
		action := []string{"diagram", "query", "graphs"}[d.random.IntN(3)]
		method, params = "workspace/executeCommand", command(action, lsptest.Object{"uri": d.URI(name), "expression": "nodes()"})
	}
	id := d.Send(method, params)
	if d.pending = append(d.pending, asked{id, method}); d.random.IntN(5) == 0 {
		d.Notify("$/cancelRequest", lsptest.Object{"id": id})
	}
	d.collect(8)
}

// collect takes answers until only some are outstanding.
func (d *day) collect(outstanding int) {
	for ; len(d.pending) > outstanding; d.pending = d.pending[1:] {
		switch next, failure := d.pending[0], d.Await(d.pending[0].id).Error; {
		case failure == nil:
			d.counts["answered"]++
		case failure.Code == requestCancelled:
			d.counts["cancelled"]++
		case failure.Code == contentModified:
			d.counts["outdated"]++
		case failure.Code == requestFailed && mayRefuse(path.Base(next.method)):
			d.counts["refused"]++
		default:
			d.t.Fatalf("%s fails: %+v", next.method, failure)
		}
	}
}

func (d *day) expectFreshCheck() {
	fresh, want := check.NewWorkspace(check.Options{}), map[string][]string{}
	for name := range d.open {
		fresh.SetBuffer(d.Path(name), "", syntax.NewText(d.Text(name)))
	}
	for _, name := range d.names {
		file, err := fresh.Snapshot().File(d.Path(name))
		if err != nil {
			continue
		}
		report, err := file.Check(d.t.Context(), check.ReportOptions{})
		must(d.t, err)
		for _, found := range report.Diagnostics {
			want[name] = append(want[name], fmt.Sprint(lsptest.PositionOf(d.Text(name), found.Span.Start), found.Message))
		}
	}
	d.AwaitAll(func(all map[string][]protocol.Diagnostic) string {
		got := map[string][]string{}
		for uri, diagnostics := range all {
			for _, found := range diagnostics {
				got[d.Name(uri)] = append(got[d.Name(uri)], fmt.Sprint(found.Range.Start, found.Message))
			}
		}
		return cmp.Diff(want, got)
	})
}
