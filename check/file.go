package check

import (
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/syntax"
)

// A File is a file as one snapshot sees it.
type File struct {
	snapshot *Snapshot
	path     string
	notation syntax.Notation
	frontEnd *frontEnd
	content
	binding func() *binding
	// graphStart returns where the graph begins, which is past the end of a text that has none.
	graphStart func() int
}

// File returns a file, or a *fs.PathError if it cannot be read or is in none of our notations.
func (s *Snapshot) File(path string) (*File, error) {
	f, err := s.file(s.workspace.Canonical(path))
	if err != nil {
		return nil, &fs.PathError{Op: "cannot read", Path: path, Err: err}
	}
	return f, nil
}

func (s *Snapshot) file(path string) (*File, error) {
	f := &File{snapshot: s, path: path, notation: syntax.NotationOf(path)}
	b, open := s.buffers[s.workspace.disk.real(path)]
	if f.text = b.text; f.notation == "" {
		f.notation = b.notation
	}
	if f.frontEnd = frontEnds[f.notation]; f.frontEnd == nil {
		return nil, fmt.Errorf("its extension is none of %s", extensions(syntax.Notations(), "and"))
	}
	if !open {
		f.content = s.workspace.disk.read(path)
	}
	f.binding, f.graphStart = sync.OnceValue(f.bind), sync.OnceValue(f.findGraph)
	return f, f.err
}

func (f *File) findGraph() int {
	if f.frontEnd.graph != nil {
		return 0
	}
	if c := f.frontEnd.combined; c != nil {
		if start := c.graphStart(f.text); start < f.text.Len() {
			return start
		}
	}
	return math.MaxInt
}

func extensions(notations []syntax.Notation, conjunction string) string {
	names := make([]string, len(notations))
	for i, notation := range notations {
		names[i] = "." + string(notation)
	}
	return strings.Join(names[:len(names)-1], ", ") + " " + conjunction + " " + names[len(names)-1]
}

// Path returns the canonical path.
func (f *File) Path() string { return f.path }

// Notation returns the notation that the file is in.
func (f *File) Notation() syntax.Notation { return f.notation }

// Text returns the text of the buffer, or else that on disk.
func (f *File) Text() *syntax.Text { return f.text }

// IsGzipped reports whether the text was unpacked from the file on disk, so that an editor cannot apply edits to it.
func (f *File) IsGzipped() bool { return f.packed }

// IsSchema reports whether the file holds a schema.
func (f *File) IsSchema() bool { return f.frontEnd.schema != nil || f.frontEnd.combined != nil }

// IsGraph reports whether the file holds a graph.
func (f *File) IsGraph() bool { return f.graphStart() <= f.text.Len() }

// Schema returns the file that holds the schema of f, which may be f itself, or nil if there is none.
func (f *File) Schema() *File { return f.binding().schema }

// SharesSchema reports whether two files are bound to the same schema. Schemas of one stem in one folder count as one,
// and so do the copies of one name that .tg files carry.
func (f *File) SharesSchema(other *File) bool {
	a, b := f.Schema(), other.Schema()
	if a == nil || b == nil {
		return false
	}
	disk := f.snapshot.workspace.disk
	return disk.real(a.path) == disk.real(b.path) || filepath.Dir(a.path) == filepath.Dir(b.path) && stem(a.path) == stem(b.path) || a.isCopyOf(b)
}

// isCopyOf reports whether two files each carry a schema of one name.
func (f *File) isCopyOf(other *File) bool {
	c := f.frontEnd.combined
	return c != nil && c == other.frontEnd.combined && c.schemaName(f.text) != "" && c.schemaName(f.text) == c.schemaName(other.text)
}

// folders returns that of the file and that of its schema.
func (f *File) folders() (folders []string) {
	for _, file := range []*File{f, f.Schema()} {
		if file != nil && inFolder(file.path) {
			folders = append(folders, filepath.Dir(file.path))
		}
	}
	return slices.Compact(folders)
}

// candidates returns the paths of the constraint files that lie where they could apply to f.
func (f *File) candidates() (paths []string) {
	seen := map[string]bool{}
	for _, folder := range f.folders() {
		for _, name := range f.snapshot.listing(folder).constraints {
			path := filepath.Join(folder, name)
			if resolved := f.snapshot.workspace.disk.real(path); !seen[resolved] {
				seen[resolved], paths = true, append(paths, path)
			}
		}
	}
	return paths
}

// schemasOfCandidates returns the paths of their schemas, whose names decide whether they apply to a .tg graph.
func (f *File) schemasOfCandidates() (paths []string) {
	for _, path := range f.candidates() {
		if other, err := f.snapshot.file(path); err == nil {
			paths = append(paths, other.binding().wanted)
		}
	}
	return paths
}

// Constraints returns the constraint files that lie in the folder of f or of its schema, and bind to that schema.
// For each that cannot be read, and so might, there is a *fs.PathError.
func (f *File) Constraints() (files []*File, errs []error) {
	if f.Schema() == nil {
		return nil, nil
	}
	for _, folder := range f.folders() {
		if err := f.snapshot.listing(folder).err; err != nil && !isMissing(err) {
			errs = append(errs, &fs.PathError{Op: "cannot read", Path: folder, Err: err})
		}
	}
	for _, path := range f.candidates() {
		if other, err := f.snapshot.File(path); err != nil {
			errs = append(errs, err)
		} else if f.SharesSchema(other) {
			files = append(files, other)
		}
	}
	return files, errs
}

// Inputs returns what the diagnostics of f depend on: the content of some files, which
// need not exist, and which files there are in some folders. Links are listed with their targets.
func (f *File) Inputs() (files, folders []string) {
	files = []string{f.path}
	if !f.IsSchema() {
		files = append(files, f.binding().wanted)
	}
	if f.IsGraph() {
		files = append(files, f.candidates()...)
	}
	if f.IsGraph() && f.IsSchema() {
		files = append(files, f.schemasOfCandidates()...)
	}
	if f.IsGraph() || !f.IsSchema() {
		folders = f.folders()
	}
	files = slices.DeleteFunc(files, func(path string) bool { return path == "" })
	for _, path := range files {
		files = append(files, f.snapshot.workspace.disk.real(path))
	}
	slices.Sort(files)
	return slices.Compact(files), folders
}

func (f *File) at(span syntax.Span) diag.Location { return diag.Location{Path: f.path, Span: span} }
