package check

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/goodlsp/goodlsp/syntax"
)

// disk reads files and folders, and remembers them.
type disk struct {
	mu       sync.Mutex
	reals    map[string]string
	contents map[string]func() content // by real path
	listings map[string]func() *listing
}

func newDisk() *disk {
	return &disk{reals: map[string]string{}, contents: map[string]func() content{}, listings: map[string]func() *listing{}}
}

func (d *disk) canonical(path string) string {
	if scheme, _, found := strings.Cut(path, ":"); found && len(scheme) > 1 && syntax.IsWord(strings.ReplaceAll(scheme, "-", "_")) {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if drive := filepath.VolumeName(path); len(drive) == len("C:") {
		path = strings.ToUpper(drive) + path[len(drive):] // as Windows writes it when it resolves a link
	}
	return filepath.Join(d.real(filepath.Dir(path)), filepath.Base(path))
}

// real resolves all symbolic links in a path, as far as it exists.
func (d *disk) real(path string) string {
	d.mu.Lock()
	resolved, known := d.reals[path]
	d.mu.Unlock()
	if known {
		return resolved
	}
	if resolved = path; inFolder(path) && filepath.Dir(path) != path {
		resolved = filepath.Join(d.real(filepath.Dir(path)), filepath.Base(path))
		if info, err := os.Lstat(resolved); err == nil && info.Mode()&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
			if target, err := filepath.EvalSymlinks(resolved); err == nil {
				resolved = target
			}
		}
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.reals[path] = resolved
	return resolved
}

// remembered returns what read gave for a key. Of those who ask at once, one reads and the others wait.
func remembered[T any](d *disk, table map[string]func() T, key string, read func(string) T) T {
	d.mu.Lock()
	get := table[key]
	if get == nil {
		get = sync.OnceValue(func() T { return read(key) })
		table[key] = get
	}
	d.mu.Unlock()
	return get()
}

func (d *disk) read(path string) content { return remembered(d, d.contents, d.real(path), readFile) }

func (d *disk) list(folder string) *listing { return remembered(d, d.listings, folder, readListing) }

// forget drops what is known of some paths and of all below them. It returns a test for whether one of those is gone.
func (d *disk) forget(paths []string) (gone func(path string) bool) {
	changed, folders := map[string]bool{}, map[string]bool{}
	for _, path := range paths {
		path = d.canonical(path)
		changed[path], changed[d.real(path)], folders[filepath.Dir(path)] = true, true, true
	}
	within := func(path string) bool {
		for !changed[path] && filepath.Dir(path) != path {
			path = filepath.Dir(path)
		}
		return changed[path]
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	maps.DeleteFunc(d.reals, func(path, resolved string) bool { return within(path) || resolved != path && within(resolved) })
	maps.DeleteFunc(d.contents, func(path string, _ func() content) bool { return within(path) })
	maps.DeleteFunc(d.listings, func(folder string, _ func() *listing) bool { return folders[folder] || within(folder) })
	return func(path string) bool {
		if !within(path) {
			return false
		}
		_, err := os.Stat(path)
		return err != nil
	}
}
