package check

import (
	"maps"
	"path/filepath"
	"sync"

	"github.com/goodlsp/goodlsp/syntax"
)

// Options tune a Workspace. The zero value suits a single check.
type Options struct {
	// Budget is how many steps one constraint or query may take. With 0 it grows with the graph.
	Budget int64
	// Incremental makes evaluations record what they read, so that after an edit only what it touches runs again.
	Incremental bool
}

// A Workspace is the files on disk, the buffers that overlay them, and all that has been worked out about both.
// It reads each file and folder once, until it is told of a change.
type Workspace struct {
	disk *disk

	mu      sync.Mutex
	options Options
	buffers map[string]buffer // by real path; replaced, never changed
	version int64
	results map[resultKey]*result
	graphs  map[string]*session
}

type buffer struct {
	path     string
	notation syntax.Notation
	text     *syntax.Text
}

// NewWorkspace returns a workspace without buffers.
func NewWorkspace(options Options) *Workspace { return newWorkspace(options, newDisk(), nil) }

func newWorkspace(options Options, disk *disk, buffers map[string]buffer) *Workspace {
	return &Workspace{disk: disk, options: options, buffers: buffers, results: map[resultKey]*result{}, graphs: map[string]*session{}}
}

// Canonical returns the path by which the workspace knows a file, and names it in its answers:
// absolute, and with the symbolic links among its folders resolved. The file need not exist.
// A path such as "untitled:1", which starts with a scheme, stands for a buffer in no folder.
func (w *Workspace) Canonical(path string) string { return w.disk.canonical(path) }

// SetBuffer lets a text stand in for a file. If the path has no known extension, notation says what it holds.
func (w *Workspace) SetBuffer(path string, notation syntax.Notation, text *syntax.Text) {
	path = w.Canonical(path)
	if named := syntax.NotationOf(path); named != "" {
		notation = named
	}
	w.changeBuffers(func(buffers map[string]buffer) { buffers[w.disk.real(path)] = buffer{path, notation, text} })
}

// CloseBuffer returns a file to what is now on disk.
func (w *Workspace) CloseBuffer(path string) {
	path = w.Canonical(path)
	w.changeBuffers(func(buffers map[string]buffer) { delete(buffers, w.disk.real(path)) })
	w.Refresh(path)
}

func (w *Workspace) changeBuffers(change func(map[string]buffer)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	buffers := make(map[string]buffer, len(w.buffers)+1)
	maps.Copy(buffers, w.buffers)
	change(buffers)
	w.buffers, w.version = buffers, w.version+1
}

// Refresh says that files or folders have been changed, created or deleted on disk.
func (w *Workspace) Refresh(paths ...string) {
	gone := w.disk.forget(paths)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.version++
	unused := func(path string) bool { return w.buffers[path].text == nil && gone(path) }
	maps.DeleteFunc(w.results, func(key resultKey, _ *result) bool { return unused(key.path) || key.schema != "" && unused(key.schema) })
	maps.DeleteFunc(w.graphs, func(path string, _ *session) bool { return unused(path) })
}

// SetBudget changes Options.Budget for later snapshots.
func (w *Workspace) SetBudget(budget int64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.options.Budget, w.version = budget, w.version+1
}

// A Snapshot is a workspace with its buffers as they were at one moment.
type Snapshot struct {
	workspace *Workspace
	options   Options
	buffers   map[string]buffer
	version   int64
	listings  sync.Map // folder → *listing, with the buffers that are not on disk
}

// Snapshot returns the present state. It is cheap.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return &Snapshot{workspace: w, options: w.options, buffers: w.buffers, version: w.version}
}

// With returns a snapshot in which some files have other texts, to try a change out. It leaves no trace in the workspace.
func (s *Snapshot) With(texts map[string]*syntax.Text) *Snapshot {
	trial := newWorkspace(Options{Budget: s.options.Budget}, s.workspace.disk, s.buffers)
	for path, text := range texts {
		trial.SetBuffer(path, s.buffers[s.workspace.disk.real(path)].notation, text)
	}
	return trial.Snapshot()
}

// inFolder reports whether a canonical path has siblings.
func inFolder(path string) bool { return filepath.IsAbs(path) }
