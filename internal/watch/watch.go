// Package watch tells which entries of some folders change on disk.
//
// It watches folders and never files, so it also sees a file that is saved by
// renaming another over it. It does not descend by itself: a new subfolder is
// reported as a change, and the caller searches it and adds what it finds.
package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"
)

// settle is how long events are gathered, so that the steps of one save make one change.
const settle = 20 * time.Millisecond

// A Watcher watches a set of folders. It may be used from many goroutines.
type Watcher struct {
	system  *fsnotify.Watcher
	changes chan []string

	mu      sync.Mutex
	folders map[string]bool
}

// New returns a watcher without folders.
func New() (*Watcher, error) {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files: %w", err)
	}
	w := &Watcher{system: system, changes: make(chan []string), folders: map[string]bool{}}
	go w.gather()
	return w, nil
}

// Changes yields the paths of the files and folders that were created, changed or deleted.
// If the system has lost events, it yields all watched folders.
func (w *Watcher) Changes() <-chan []string { return w.changes }

// Close ends the watching.
func (w *Watcher) Close() error { return w.system.Close() }

// Add watches some folders, given by absolute paths without symbolic links. For one that does not exist it
// watches the nearest above it that does. A deleted folder is dropped, so add the folders again after a change.
//
// If grown is set, some were not watched before, and what was read from them earlier may be out of date.
// The error names the first folder that cannot be watched; the others are watched all the same.
func (w *Watcher) Add(folders ...string) (grown bool, err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, folder := range folders {
		for !w.folders[folder] {
			failure := w.system.Add(folder)
			if isMissing(failure) && filepath.Dir(folder) != folder {
				folder = filepath.Dir(folder)
				continue
			}
			// One that fails is not tried again, and so is named once.
			w.folders[folder], grown = true, grown || failure == nil
			if failure != nil && err == nil && !errors.Is(failure, fsnotify.ErrClosed) {
				err = fmt.Errorf("cannot watch %s: %w", folder, failure)
			}
		}
	}
	return grown, err
}

func isMissing(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

func (w *Watcher) gather() {
	var (
		changed = map[string]bool{}
		settled <-chan time.Time
		ready   []string
		out     chan<- []string
	)
	for {
		select {
		case event, open := <-w.system.Events:
			if !open {
				return
			}
			path := filepath.Clean(event.Name)
			if changed[path] = true; event.Has(fsnotify.Remove | fsnotify.Rename) {
				w.drop(path)
			}
		case _, open := <-w.system.Errors:
			if !open {
				return
			}
			w.mu.Lock()
			maps.Copy(changed, w.folders)
			w.mu.Unlock()
		case <-settled:
			ready = slices.AppendSeq(ready, maps.Keys(changed))
			slices.Sort(ready)
			ready, changed, settled, out = slices.Compact(ready), map[string]bool{}, nil, w.changes
		case out <- ready:
			ready, out = nil, nil
		}
		if len(changed) > 0 && settled == nil {
			settled = time.After(settle)
		}
	}
}

// drop forgets a folder and those below it, whose watches would go on under their old names.
func (w *Watcher) drop(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.folders[path] {
		return
	}
	for folder := range w.folders {
		if folder == path || strings.HasPrefix(folder, path+string(filepath.Separator)) {
			delete(w.folders, folder)
			_ = w.system.Remove(folder) // the system may have done so already
		}
	}
}
