package check

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Found is what a search for files gave.
type Found struct {
	// Files and Folders are spelt as they were reached, from the paths that the search began at.
	Files, Folders []string
	// Errors holds a *fs.PathError for each thing that could not be read.
	Errors []error
}

// Find returns the files among some paths, and those in the folders among them at every depth, except
// in hidden folders and node_modules. It follows symbolic links, and lists each real file once.
func (w *Workspace) Find(paths ...string) Found {
	f := finder{disk: w.disk, seen: map[string]bool{}}
	for _, path := range paths {
		f.visit(path, true)
	}
	// Links come last, so that a file goes by its own name if that is found too.
	for i := 0; i < len(f.links); i++ {
		f.visit(f.links[i], false)
	}
	return f.Found
}

type finder struct {
	Found
	disk  *disk
	seen  map[string]bool
	links []string
}

func (f *finder) visit(path string, named bool) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		// A broken link that could not be one of our files is none of our business.
		if named || isSource(filepath.Base(path)) {
			f.fail(path, err)
		}
	case info.IsDir():
		f.search(path)
	case named || isSource(filepath.Base(path)):
		f.add(&f.Files, path)
	}
}

func (f *finder) fail(path string, err error) {
	f.Errors = append(f.Errors, &fs.PathError{Op: "cannot read", Path: path, Err: reason(err)})
}

func (f *finder) add(to *[]string, path string) bool {
	resolved := f.disk.real(f.disk.canonical(path))
	if f.seen[resolved] {
		return false
	}
	f.seen[resolved], *to = true, append(*to, path)
	return true
}

func (f *finder) search(folder string) {
	if !f.add(&f.Folders, folder) {
		return
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		f.fail(folder, err)
	}
	for _, entry := range entries {
		switch name, path := entry.Name(), filepath.Join(folder, entry.Name()); {
		case isSkipped(name):
		case entry.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0:
			f.links = append(f.links, path)
		case entry.IsDir():
			f.search(path)
		case isSource(name):
			f.add(&f.Files, path)
		}
	}
}

// subfolders returns the names of the folders that a search would enter, each with a slash.
func subfolders(folder string) (names []string) {
	entries, _ := os.ReadDir(folder) // completion offers what it can
	for _, entry := range entries {
		if entry.IsDir() && !isSkipped(entry.Name()) {
			names = append(names, entry.Name()+"/")
		}
	}
	return names
}

func isSkipped(name string) bool { return strings.HasPrefix(name, ".") || name == "node_modules" }
