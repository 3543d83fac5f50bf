package lsp

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// grace is how long a request may keep later work waiting.
const grace = 100 * time.Millisecond

// A turn is the requests between two changes. The workspace keeps one version of each graph, and work on
// a later one puts an end to them. So that work waits until each has its answer, or has had its grace.
type turn struct {
	begun   <-chan struct{}
	members sync.WaitGroup
	joined  bool // only the main loop uses it
}

func firstTurn() *turn { return &turn{begun: new(sequence).done()} }

// next returns the turn for what comes after a change.
func (t *turn) next() *turn {
	if !t.joined {
		return t
	}
	begun := make(chan struct{})
	go func() {
		<-t.begun
		t.members.Wait()
		close(begun)
	}()
	return &turn{begun: begun}
}

// await waits until the earlier turns are over.
func (t *turn) await(ctx context.Context) error { return wait(ctx, t.begun) }

func wait(ctx context.Context, done <-chan struct{}) error {
	select {
	case <-done:
	case <-ctx.Done():
	}
	return ctx.Err()
}

// A place is that of one request in a turn.
type place struct {
	turn *turn
	left atomic.Bool
}

func (t *turn) join() *place {
	t.joined = true
	t.members.Add(1)
	return &place{turn: t}
}

// await waits for the turn, from when on the grace runs.
func (p *place) await(ctx context.Context) error {
	err := p.turn.await(ctx)
	time.AfterFunc(grace, p.leave)
	return err
}

func (p *place) leave() {
	if !p.left.Swap(true) {
		p.turn.members.Done()
	}
}
