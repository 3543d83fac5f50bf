package lsp

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/goodlsp/goodlsp/internal/watch"
	"github.com/goodlsp/goodlsp/syntax"
)

// A survey knows the folders whose files are checked: those of the workspace at every depth, and
// those in which a file has been opened. It finds their files for the publisher, and watches the disk.
type survey struct {
	server   *server
	watcher  *watch.Watcher // nil if the system has none to spare
	searches sequence
	// due is set while a search of the workspace is waiting to start.
	due       atomic.Bool
	unwatched sync.Once

	mu       sync.Mutex
	roots    []string // only the main loop changes it
	searched map[string]bool
	links    map[string]bool // to searched folders
	visited  map[string]bool
	// reported holds the folders that the user knows to be unreadable.
	reported map[string]bool
}

func newSurvey(s *server) *survey {
	v := &survey{server: s, visited: map[string]bool{}, reported: map[string]bool{}}
	watcher, err := watch.New()
	if err != nil {
		v.cannotWatch(err)
		return v
	}
	v.watcher, s.diskChanges = watcher, watcher.Changes()
	go func() {
		<-s.ctx.Done()
		s.attempt("ending the watch", watcher.Close)
	}()
	return v
}

func (v *survey) cannotWatch(err error) {
	v.unwatched.Do(func() {
		v.server.warn(errors.New(err.Error() + "; changes on disk may go unnoticed"))
	})
}

// watch makes sure that changes in some folders are noticed, and reports whether that is new.
func (v *survey) watch(folders ...string) bool {
	if v.watcher == nil {
		return false
	}
	grown, err := v.watcher.Add(folders...)
	if err != nil && !errors.Is(err, fs.ErrPermission) {
		v.cannotWatch(err)
	}
	return grown
}

// covers reports whether a search would find a file at a path.
func (v *survey) covers(path string) bool {
	return syntax.NotationOf(path) != "" && !strings.HasPrefix(filepath.Base(path), ".") && v.hasFolder(filepath.Dir(path))
}

func (v *survey) hasFolder(folder string) bool {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.searched[folder] || v.links[folder] || v.visited[folder]
}

func (v *survey) later(what string, work func()) {
	done := v.server.publisher.occupy()
	v.searches.add(func() {
		defer done()
		v.server.attempt(what, func() error { work(); return nil })
	})
}

// visit takes in the files of one folder, unless the workspace has it.
func (v *survey) visit(folder string) {
	v.later("listing "+folder, func() {
		if !v.hasFolder(folder) {
			v.mu.Lock()
			v.visited[folder] = true
			v.mu.Unlock()
			v.list(folder)
		}
	})
}

func (v *survey) list(folder string) {
	v.watch(folder)
	entries, _ := os.ReadDir(folder) // a file that depends on the folder says what is wrong with it
	var paths []string
	for _, entry := range entries {
		if path := filepath.Join(folder, entry.Name()); !entry.IsDir() && v.covers(path) {
			paths = append(paths, path)
		}
	}
	v.server.publisher.include(paths...)
}

// search looks through the workspace again.
func (v *survey) search(spellings *spellings) {
	if v.due.Swap(true) {
		return
	}
	v.later("searching the workspace", func() {
		v.due.Store(false)
		// What is created before its folder is watched shows only in another search.
		for again := true; again && v.server.ctx.Err() == nil; {
			again = v.searchOnce(spellings)
		}
		v.server.publisher.dropUnwanted()
	})
}

func (v *survey) searchOnce(spellings *spellings) (grown bool) {
	v.mu.Lock()
	roots, visited := v.roots, slices.Collect(maps.Keys(v.visited))
	v.mu.Unlock()
	found := v.server.workspace.Find(roots...)
	searched, links := make(map[string]bool, len(found.Folders)), map[string]bool{}
	for _, folder := range slices.Concat(roots, found.Folders) {
		resolved := spellings.resolve(folder)
		if searched[resolved] = true; resolved != v.server.workspace.Canonical(folder) {
			spellings.learnLink(folder)
			links[v.server.workspace.Canonical(folder)] = true
		}
	}
	v.mu.Lock()
	v.searched, v.links = searched, links
	v.mu.Unlock()
	grown = v.watch(slices.Collect(maps.Keys(searched))...)

	paths := slices.Concat(found.Files, v.unreadable(found.Errors))
	for i, path := range paths {
		paths[i] = v.server.workspace.Canonical(path)
	}
	v.server.publisher.include(paths...)
	for _, folder := range visited {
		v.list(folder)
	}
	return grown
}

// unreadable returns the files among what a search could not read, and tells the user of the folders, once.
func (v *survey) unreadable(errs []error) (files []string) {
	for _, err := range errs {
		switch failure, _ := errors.AsType[*fs.PathError](err); {
		case failure == nil:
			v.server.log.Printf("searching the workspace: %v", err)
		case syntax.NotationOf(failure.Path) != "":
			files = append(files, failure.Path)
		case !errors.Is(err, fs.ErrNotExist) && !v.reported[failure.Path]:
			v.reported[failure.Path] = true
			v.server.warn(err)
		}
	}
	return files
}
