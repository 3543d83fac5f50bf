package check

import (
	"context"
	"errors"
	"maps"
	"sync"

	"github.com/goodlsp/goodlsp/check/internal/eval"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/internal/guard"
)

// ErrOutdated is the answer about a graph that has since moved on to a later snapshot.
var ErrOutdated = errors.New("the file has changed")

// A session holds one graph, which is too large to keep in several versions. Many may
// read it at once. Whoever has a later text interrupts them, and brings it up to date.
type session struct {
	// Both locks are held to change the fields below them, so either allows reading those.
	moving sync.Mutex
	mu     sync.RWMutex
	loaded
	loading *loading

	readersMu sync.Mutex
	version   int64 // of the latest snapshot that has asked for the graph
	readers   map[*context.CancelCauseFunc]bool
	writers   int
}

// loaded is a graph with what has been evaluated on it.
type loaded struct {
	document *graphfile.Document
	engine   *eval.Engine
	schema   *analysis // nil if there is none
}

// A loading reads a whole graph. Edits to the graph do not stop it, as catching up with them is cheap.
type loading struct {
	schema   *analysis
	cancel   context.CancelFunc
	done     chan struct{}
	document *graphfile.Document
	err      error
}

func sameSchema(a, b *analysis) bool {
	return a == b || a != nil && b != nil && a.fingerprint() == b.fingerprint()
}

// survives reports whether the graph of f, as it was read under one schema, is of use under another.
// One that lies in the file of its schema is read anew after any edit.
func (f *File) survives(a, b *analysis) bool {
	return (!f.IsSchema() || a.text == b.text) && sameSchema(a, b)
}

func moduleOf(a *analysis) *gral.Module {
	if a == nil {
		return nil
	}
	return a.module
}

func modelOf(a *analysis) *schema.Schema {
	if a == nil {
		return nil
	}
	return a.module.Schema
}

// withGraph calls use while the graph of f is in step with its text. A later edit cancels the context that use is given.
func (f *File) withGraph(ctx context.Context, use func(context.Context, *loaded) error) error {
	s, schema := entry(f.snapshot.workspace, f.snapshot.workspace.graphs, f.path), f.schemaAnalysis()
	for {
		if used, err := s.read(ctx, f, schema, use); used {
			return err
		}
		wait, err := s.catchUp(f, schema)
		if err != nil {
			return err
		}
		select {
		case <-wait:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (s *session) isCurrent(f *File, schema *analysis) bool {
	return s.document != nil && s.document.Text() == f.text && s.schema == schema
}

// supersedes notes that the snapshot of f asks for the graph, and reports whether a later one already has.
func (s *session) supersedes(f *File) bool {
	s.readersMu.Lock()
	defer s.readersMu.Unlock()
	s.version = max(s.version, f.snapshot.version)
	return s.version > f.snapshot.version
}

func (s *session) read(ctx context.Context, f *File, schema *analysis, use func(context.Context, *loaded) error) (used bool, err error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if superseded := s.supersedes(f); !s.isCurrent(f, schema) {
		if superseded {
			return true, ErrOutdated
		}
		return false, nil
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	s.readersMu.Lock()
	if s.writers > 0 {
		cancel(ErrOutdated)
	}
	if s.readers == nil {
		s.readers = map[*context.CancelCauseFunc]bool{}
	}
	s.readers[&cancel] = true
	s.readersMu.Unlock()
	defer func() {
		s.readersMu.Lock()
		defer s.readersMu.Unlock()
		delete(s.readers, &cancel)
	}()
	if err = use(ctx, &s.loaded); errors.Is(err, context.Canceled) {
		err = context.Cause(ctx)
	}
	return true, err
}

// lock interrupts those who read the graph, and waits for them.
func (s *session) lock() (unlock func()) {
	s.readersMu.Lock()
	s.writers++
	for cancel := range s.readers {
		(*cancel)(ErrOutdated)
	}
	s.readersMu.Unlock()
	s.mu.Lock()
	return func() {
		s.readersMu.Lock()
		s.writers--
		s.readersMu.Unlock()
		s.mu.Unlock()
	}
}

var now = func() chan struct{} {
	closed := make(chan struct{})
	close(closed)
	return closed
}()

// catchUp moves the graph towards the text of f, and returns what to wait for before trying again.
func (s *session) catchUp(f *File, schema *analysis) (<-chan struct{}, error) {
	s.moving.Lock()
	defer s.moving.Unlock()
	// Someone with the same text may have come first, and must not be interrupted.
	if s.isCurrent(f, schema) {
		return now, nil
	}
	if s.supersedes(f) {
		return nil, ErrOutdated
	}
	defer s.lock()()
	if l := s.loading; l != nil && f.survives(l.schema, schema) {
		select {
		case <-l.done:
		default:
			return l.done, nil
		}
		if s.loading = nil; l.err != nil {
			return nil, l.err
		}
		s.loaded = loaded{l.document, eval.NewEngine(l.document.Graph, moduleOf(l.schema), f.snapshot.options.Incremental), l.schema}
		l.document.Value = s.engine.Value
	}
	if s.update(f, schema) {
		return now, nil
	}
	s.load(f, schema)
	return s.loading.done, nil
}

// update reports whether it could bring the graph up to date without loading it afresh.
func (s *session) update(f *File, schema *analysis) bool {
	kept := s.loaded
	if s.loaded = (loaded{}); kept.document == nil || !f.survives(kept.schema, schema) || kept.document.Worn() {
		return false
	}
	if schema != nil {
		kept.document.Graph.Schema = modelOf(schema)
	}
	delta, done := kept.document.Update(f.text)
	if done {
		kept.engine.Apply(delta, moduleOf(schema))
		kept.schema = schema
		s.loaded = kept // only now, so that a panic leaves nothing half changed
	}
	return done
}

func (s *session) load(f *File, schema *analysis) {
	if s.loading != nil {
		s.loading.cancel()
	}
	ctx, cancel := context.WithCancel(context.Background())
	l := &loading{schema: schema, cancel: cancel, done: make(chan struct{})}
	s.loading = l
	notation := f.frontEnd.graph
	if f.IsSchema() {
		notation = schema.graph
	}
	go func() {
		defer close(l.done)
		defer cancel()
		l.err = guard.Call(func() (err error) {
			l.document, err = graphfile.Load(ctx, f.path, notation, f.text, modelOf(schema))
			return err
		})
	}()
}

// Release frees the memory that the graph of f takes, if it has one. Asking about it again loads it afresh.
func (f *File) Release() {
	if !f.IsGraph() {
		return
	}
	w := f.snapshot.workspace
	w.mu.Lock()
	delete(w.graphs, f.path)
	maps.DeleteFunc(w.results, func(key resultKey, _ *result) bool { return key.path == f.path || key.schema == f.path })
	w.mu.Unlock()
	resolved := w.disk.real(f.path)
	w.disk.mu.Lock()
	defer w.disk.mu.Unlock()
	delete(w.disk.contents, resolved)
}
