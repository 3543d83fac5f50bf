package lsp

import (
	"fmt"
	"time"

	"go.lsp.dev/protocol"
)

const (
	// noticeable is how long checking goes on before it is reported, and then how often.
	noticeable = 500 * time.Millisecond
	// calm is how long checking must have rested before the client is asked to refresh what it shows.
	calm = 150 * time.Millisecond
)

// progress tells the client when the publisher is at work, and when it has finished. The publisher's lock guards it.
type progress struct {
	publisher *publisher
	client    *client
	// allowed is set once the client takes requests.
	allowed bool
	timer   *time.Timer
	// finished is closed at the end of the present stretch of work.
	finished chan struct{}
	reported bool
	tokens   int
}

func newProgress(p *publisher, c *client) *progress {
	return &progress{publisher: p, client: c, timer: time.NewTimer(0)}
}

// allow starts the reports, with one for the first check of the workspace if that is wanted.
func (g *progress) allow(reportStart bool) {
	g.publisher.mu.Lock()
	defer g.publisher.mu.Unlock()
	if g.allowed = true; reportStart {
		g.begin()
	}
}

func (g *progress) working() {
	g.finished, g.reported = make(chan struct{}), false
	g.after(noticeable, g.begin)
}

func (g *progress) idle() {
	close(g.finished)
	g.after(calm, g.publisher.refresher.flush)
}

// after does something a while from now, unless work starts or ends before then.
func (g *progress) after(delay time.Duration, do func()) {
	g.timer.Stop()
	var timer *time.Timer
	timer = time.AfterFunc(delay, func() {
		g.publisher.mu.Lock()
		defer g.publisher.mu.Unlock()
		if g.timer == timer && g.allowed && g.publisher.ctx.Err() == nil {
			do()
		}
	})
	g.timer = timer
}

func (g *progress) begin() {
	if g.reported || !of(g.client.window.WorkDoneProgress) {
		return
	}
	g.reported = true
	g.tokens++
	token, finished := protocol.String(fmt.Sprint("goodlsp-", g.tokens)), g.finished
	go g.publisher.server.attempt("reporting progress", func() error { return g.report(token, finished) })
}

func (g *progress) report(token protocol.ProgressToken, finished <-chan struct{}) error {
	if err := g.publisher.server.tell(protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}); err != nil {
		return err
	}
	p := g.publisher
	send := func(value any) {
		p.server.notify(protocol.MethodProgress, map[string]any{"token": token, "value": value})
	}
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Checking"})
	defer send(&protocol.WorkDoneProgressEnd{Kind: "end"})
	for ticks := time.Tick(noticeable); ; {
		select {
		case <-ticks:
			p.mu.Lock()
			message := fmt.Sprintf("%d of %d files to go", min(len(p.queue)+p.busy, len(p.entries)), len(p.entries))
			p.mu.Unlock()
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: &message})
		case <-finished:
			return nil
		case <-p.ctx.Done():
			return nil
		}
	}
}
