package batch

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A progress counts files, and draws a bar once a job has taken a second.
// Its clock shows that a single large graph is still being worked on.
type progress struct {
	done, total atomic.Int64
	stop        func()
}

func startProgress(terminal io.Writer) *progress {
	p, stopped := &progress{}, make(chan struct{})
	var drawing sync.WaitGroup
	if terminal != nil {
		drawing.Go(func() { p.draw(terminal, stopped) })
	}
	p.stop = func() {
		close(stopped)
		drawing.Wait()
	}
	return p
}

func (p *progress) draw(terminal io.Writer, stopped <-chan struct{}) {
	// In a narrow terminal the line is cut, since one that wraps could not be erased.
	const cells, clearLine, cut, wrap = 24, "\r\x1b[K", "\x1b[?7l", "\x1b[?7h"
	start, erase := time.Now(), ""
	for wait := time.Second; ; wait, erase = 100*time.Millisecond, clearLine {
		select {
		case <-stopped:
			fmt.Fprint(terminal, erase)
			return
		case <-time.After(wait):
		}
		done, total := p.done.Load(), max(p.total.Load(), 1)
		fmt.Fprintf(terminal, clearLine+cut+"checking [%-*s] %d/%d files, %s"+wrap,
			cells, strings.Repeat("=", int(cells*done/total)), done, total, time.Since(start).Truncate(time.Second))
	}
}
