package lsp

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/guard"
)

// forbearance is how long a request waits for an evaluation, before it answers without.
const forbearance = 400 * time.Millisecond

// A background holds the evaluations for one view, which may outlast the requests that began them.
type background struct {
	ctx    context.Context
	cancel context.CancelFunc
	tasks  sync.Map // taskKey → *task
}

// A taskKey tells the tasks of one background apart.
type taskKey struct {
	what string
	at   check.Location
}

type task struct {
	done   chan struct{}
	result any
	err    error
	// missed is set once a request has been answered without the result.
	missed atomic.Bool
}

// succeed returns the background for the next view, and ends b, which may be nil, when the turn of that has come.
func (b *background) succeed(ctx context.Context, next *turn) *background {
	if b != nil {
		go func() {
			_ = next.await(ctx) // either way it is over
			b.cancel()
		}()
	}
	successor := &background{}
	successor.ctx, successor.cancel = context.WithCancel(ctx)
	return successor
}

// unlessSlow returns what some work gives, which is done once for each view and key. If that takes
// long, it returns the zero value instead, and has the client ask again when the work is done.
func unlessSlow[T any](ctx context.Context, r *request, key taskKey, work func(context.Context) (T, error)) (result T, err error) {
	stored, begun := r.background.tasks.LoadOrStore(key, &task{done: make(chan struct{})})
	t := stored.(*task)
	if !begun {
		go func() {
			defer close(t.done)
			t.err = guard.Call(func() (err error) {
				t.result, err = work(r.background.ctx)
				return err
			})
		}()
	}
	select {
	case <-t.done:
		if t.err != nil && r.background.ctx.Err() != nil {
			return result, check.ErrOutdated
		}
		result, _ = t.result.(T)
		return result, t.err
	case <-time.After(forbearance):
		if !t.missed.Swap(true) {
			go r.refreshAfter(t)
		}
	case <-ctx.Done():
	}
	return result, ctx.Err()
}

// refreshAfter also serves a task that a change has cut short, since the client still lacks its result.
func (r *request) refreshAfter(t *task) {
	if <-t.done; r.publisher.ctx.Err() == nil {
		r.publisher.refresher.due.Store(true)
		r.publisher.refresher.flush()
	}
}
