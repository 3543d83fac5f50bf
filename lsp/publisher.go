package lsp

import (
	"context"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
)

// A publisher keeps the client's diagnostics in step with the latest view.
//
// An edited document is checked at once. The files that depend on it follow when it has been
// published, a few at a time. Each file has at most one check under way, which a change cancels.
type publisher struct {
	server    *server
	ctx       context.Context
	stop      context.CancelFunc
	progress  *progress
	refresher *refresher
	// slow bounds the long evaluations of files that are not open.
	slow chan struct{}

	mu      sync.Mutex
	view    *view
	entries map[string]*entry
	depends dependencies
	queue   []*entry
	free    int // how many more checks the queue may start
	busy    int // checks and searches under way
}

// An entry is a file that is checked.
type entry struct {
	path   string
	inputs inputs
	// stale is set from a change until a check starts, and edited until the result of one is published.
	stale, edited bool
	queued        bool
	// cancel is nil unless a check is under way.
	cancel context.CancelFunc
	// followers wait for the next result of this file.
	followers map[*entry]bool
	// shown is used by the check under way, without the lock.
	shown shown
}

func newPublisher(s *server, c *client) *publisher {
	workers := max(2, runtime.GOMAXPROCS(0))
	p := &publisher{
		server: s, slow: make(chan struct{}, workers), free: workers,
		entries: map[string]*entry{}, depends: dependencies{readers{}, readers{}, readers{}},
	}
	p.ctx, p.stop = context.WithCancel(s.ctx)
	p.progress, p.refresher = newProgress(p, c), &refresher{server: s, client: c}
	return p
}

// update moves on to the view that a change has made.
func (p *publisher) update(v *view, c change) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.view = v
	concerned := p.concerned(c)
	var leader *entry
	if open := v.documents.byPath[c.edited]; open != nil && open.isChecked() || p.entries[c.edited] != nil {
		leader = p.entry(c.edited)
		leader.edited = true
		leader.invalidate()
		delete(concerned, leader)
	}
	for e := range concerned {
		if e.invalidate(); leader != nil {
			leader.followers[e] = true
		} else {
			p.enqueue(e)
		}
	}
	if leader != nil && leader.cancel == nil {
		p.start(leader, false)
	}
	p.pump()
	if c.files != nil || c.trees != nil || c.everything || c.edited != "" && len(v.documents.byURI) > 1 {
		p.refresher.due.Store(true)
	}
}

func (p *publisher) concerned(c change) map[*entry]bool {
	concerned := map[*entry]bool{}
	maps.Copy(concerned, p.depends.files[c.edited])
	if filepath.IsAbs(c.edited) {
		// A document that is a symbolic link stands in for its target.
		maps.Copy(concerned, p.depends.files[p.view.spellings.resolve(c.edited)])
	}
	for _, path := range c.files {
		if maps.Copy(concerned, p.depends.files[path]); p.entries[path] != nil || p.isWanted(path) {
			concerned[p.entry(path)] = true
		}
	}
	for _, folder := range c.listings {
		maps.Copy(concerned, p.depends.folders[folder])
	}
	if c.everything || c.trees != nil {
		inTrees := func(path string) bool {
			return slices.ContainsFunc(c.trees, func(tree string) bool { return isWithin(path, tree) })
		}
		for _, e := range p.entries {
			if c.everything || inTrees(e.path) || slices.ContainsFunc(e.inputs.files, inTrees) {
				concerned[e] = true
			}
		}
	}
	return concerned
}

func (p *publisher) entry(path string) *entry {
	if p.entries[path] == nil {
		p.entries[path] = &entry{path: path, followers: map[*entry]bool{}}
	}
	return p.entries[path]
}

func (e *entry) invalidate() {
	if e.stale = true; e.cancel != nil {
		e.cancel()
	}
}

func (p *publisher) isWanted(path string) bool {
	if open := p.view.documents.byPath[path]; open != nil {
		return open.isChecked()
	}
	return p.depends.companions[path] != nil || p.server.survey.covers(path)
}

// enqueue has a stale file checked. What the user can see does not wait behind the rest of the workspace.
func (p *publisher) enqueue(e *entry) {
	switch {
	case !e.stale || e.cancel != nil:
	case p.view.documents.byPath[e.path] != nil:
		p.start(e, false)
	case !e.queued:
		e.queued, p.queue = true, append(p.queue, e)
	}
}

func (p *publisher) pump() {
	for p.free > 0 && len(p.queue) > 0 {
		e := p.queue[0]
		p.queue[0], p.queue, e.queued = nil, p.queue[1:], false
		if e.stale && e.cancel == nil {
			p.start(e, true)
		}
	}
}

func (p *publisher) start(e *entry, fromQueue bool) {
	if p.ctx.Err() != nil {
		return
	}
	if fromQueue {
		p.free--
	}
	j := &job{publisher: p, entry: e, request: &request{view: p.view}, hasSlot: fromQueue, edited: e.edited, wanted: p.isWanted(e.path)}
	ctx, cancel := context.WithCancel(p.ctx)
	e.stale, e.cancel = false, cancel
	p.addWork(1)
	go func() {
		defer p.finish(j)
		defer cancel()
		j.run(ctx)
	}()
}

// makeWay lets the files start that were waiting for a job, or for its place among those of the queue.
func (p *publisher) makeWay(j *job) {
	if j.hasSlot {
		j.hasSlot = false
		p.free++
	}
	if e := j.entry; !e.stale || !e.edited {
		for follower := range e.followers {
			p.enqueue(follower)
		}
		clear(e.followers)
	}
	p.pump()
}

func (p *publisher) finish(j *job) {
	p.mu.Lock()
	defer p.mu.Unlock()
	e := j.entry
	switch e.cancel = nil; {
	case e.stale && e.edited:
		p.start(e, false)
	case e.stale:
		p.enqueue(e)
	case j.gone:
		p.setInputs(e, inputs{})
		delete(p.entries, e.path)
		p.view.spellings.forget(e.path)
	default:
		e.edited = false
	}
	p.makeWay(j)
	p.addWork(-1)
}

// setInputs notes what a file depends on, and checks or drops the companions that come or go with that.
func (p *publisher) setInputs(e *entry, to inputs) {
	before := e.inputs
	p.depends.set(e, to)
	p.recheckUnwanted(before.companions)
	p.add(to.companions)
}

func (p *publisher) recheckUnwanted(paths []string) {
	for _, path := range paths {
		if e := p.entries[path]; e != nil && !p.isWanted(path) {
			e.invalidate()
			p.enqueue(e)
		}
	}
	p.pump()
}

func (p *publisher) add(paths []string) {
	for _, path := range paths {
		// A check that is under way may have found the file unwanted, and be about to drop it.
		if e := p.entries[path]; e == nil || e.cancel != nil && e.inputs.files == nil {
			e = p.entry(path)
			e.stale = true
			p.enqueue(e)
		}
	}
	p.pump()
}

// include has some files checked from now on.
func (p *publisher) include(paths ...string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.add(paths)
}

// dropUnwanted clears the diagnostics of the files that have left the workspace.
func (p *publisher) dropUnwanted() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.recheckUnwanted(slices.Collect(maps.Keys(p.entries)))
}

// occupy counts as work under way until done is called.
func (p *publisher) occupy() (done func()) {
	add := func(n int) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.addWork(n)
	}
	add(1)
	return func() { add(-1) }
}

func (p *publisher) addWork(n int) {
	if p.busy += n; p.busy == 0 {
		p.progress.idle()
	} else if p.busy == n {
		p.progress.working()
	}
}

// paths returns those of all files that are checked, sorted.
func (p *publisher) paths() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Sorted(maps.Keys(p.entries))
}

// has reports whether a file is checked.
func (p *publisher) has(path string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.entries[path] != nil
}

// reads reports whether any file depends on the content of a path, or on what a folder there holds.
func (p *publisher) reads(path string) (asFile, asFolder bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.depends.files[path] != nil, p.depends.folders[path] != nil
}
