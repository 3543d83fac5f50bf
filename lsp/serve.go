package lsp

import (
	"context"
	"errors"
	"io"
	"log"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/wire"
)

// Options tune Serve. The zero value works.
type Options struct {
	// Version is what the server tells the client about itself.
	Version string
	// ClientProcessID, unless it is 0, names a process with which the server ends.
	ClientProcessID int
	// Log, unless it is nil, gets a line for each message that is dropped, and for each bug.
	Log io.Writer
}

// farewell is how long an ending server waits for the answers that it still owes.
const farewell = time.Second

// A phase is a stage in the life of a server.
type phase int

const (
	awaitingInitialize phase = iota
	serving
	shutDown
)

// A server is one connection. Only its main loop changes it, except where a field says otherwise.
type server struct {
	options Options
	log     *log.Logger
	out     *wire.Writer
	// ctx ends with the server, which is what end brings about.
	ctx context.Context
	end context.CancelFunc

	phase phase
	// initialized is set once the client has said so.
	initialized bool
	// replies sends what the main loop has to say, so that it never waits for the client to read.
	replies sequence
	calls   calls
	owed    sync.WaitGroup

	settings, initialSettings settings
	// fetches asks the client for its settings, and fetched yields the answers in that order.
	fetches sequence
	fetched chan []byte

	workspace *check.Workspace
	view      *view
	publisher *publisher
	survey    *survey
	// diskChanges is nil while the disk is not watched.
	diskChanges <-chan []string
}

// Serve speaks LSP until the client sends exit, the input ends, the client's process ends, or ctx does.
// It returns the status for the process: 0 if shutdown came first, and otherwise 1.
// It closes neither stream, so a read that is under way may outlast it.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) (exitStatus int) {
	if options.Log == nil {
		options.Log = io.Discard
	}
	s := &server{options: options, log: log.New(options.Log, "goodlsp: ", 0), out: wire.NewWriter(out), fetched: make(chan []byte)}
	ctx, abort := context.WithCancel(ctx)
	defer abort()
	s.ctx, s.end = context.WithCancel(ctx)
	s.calls.ctx = ctx
	s.endWith(options.ClientProcessID)

	s.loop(s.receive(wire.NewReader(in)))
	s.end()
	s.settleDebts()
	s.out.Close()
	if s.phase == shutDown {
		return 0
	}
	return 1
}

// An arrival is a message, or the reason why some input was none.
type arrival struct {
	message jsonrpc2.Message
	refusal *wire.Refusal
}

func (s *server) receive(reader *wire.Reader) <-chan arrival {
	arrivals := make(chan arrival, 64)
	go func() {
		defer close(arrivals)
		for {
			message, err := reader.Read()
			refusal, refused := errors.AsType[*wire.Refusal](err)
			if err != nil && !refused {
				return
			}
			select {
			case arrivals <- arrival{message, refusal}:
			case <-s.ctx.Done():
				return
			}
		}
	}()
	return arrivals
}

func (s *server) loop(arrivals <-chan arrival) {
	for s.ctx.Err() == nil {
		select {
		case next, open := <-arrivals:
			if !open {
				return
			}
			s.dispatch(next)
		case paths := <-s.diskChanges:
			s.attempt("a change on disk", func() error { s.changedOnDisk(paths); return nil })
		case encoded := <-s.fetched:
			s.attempt("new settings", func() error { s.changeSettings(encoded); return nil })
		case <-s.ctx.Done():
		}
	}
}

// settleDebts waits for the answers to the last requests, which a script may have piped in all at once.
func (s *server) settleDebts() {
	paid := make(chan struct{})
	go func() {
		s.owed.Wait()
		<-s.replies.done()
		close(paid)
	}()
	select {
	case <-paid:
	case <-time.After(farewell):
	}
}

// endWith ends the server when a process has ended.
func (s *server) endWith(processID int) {
	// One that cannot be seen at all lives on another machine, or outside this container.
	if processID <= 0 || !isRunning(processID) && processID != s.options.ClientProcessID {
		return
	}
	go func() {
		defer s.end()
		for ticks := time.Tick(500 * time.Millisecond); isRunning(processID); {
			select {
			case <-ticks:
			case <-s.ctx.Done():
				return
			}
		}
	}()
}
