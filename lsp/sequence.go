package lsp

// A sequence runs work in the background, one piece after the other. One goroutine adds to it.
type sequence struct{ last chan struct{} }

func (q *sequence) add(work func()) {
	before, after := q.done(), make(chan struct{})
	q.last = after
	go func() {
		defer close(after)
		<-before
		work()
	}()
}

// done returns a channel that is closed when all that was added so far has run.
func (q *sequence) done() <-chan struct{} {
	if q.last == nil {
		q.last = make(chan struct{})
		close(q.last)
	}
	return q.last
}
