package check

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/huge"
	"github.com/goodlsp/goodlsp/syntax"
)

// maxFileSize is the limit on a file, which keeps every offset within 32 bits.
const maxFileSize = 1 << 30

// disk reads files and folders, and remembers them.
type disk struct {
	mu       sync.Mutex
	reals    map[string]string
	contents map[string]func() content // by real path
	listings map[string]func() *listing
}

// A content is what reading a file gave.
type content struct {
	text *syntax.Text
	// refusal is set for a file that could be read, but is not checked. Its text is then empty.
	refusal *refusal
	err     error
	packed  bool // with gzip
}

type refusal struct {
	code    diag.Code
	message string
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

func readFile(path string) content {
	// Stat comes first, since opening a named pipe would wait for ever.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return content{err: reason(err)}
	case info.IsDir():
		return content{err: errors.New("it is a folder")}
	case !info.Mode().IsRegular():
		return content{err: errors.New("it is a pipe, a socket or a device, not a regular file")}
	case info.Size() > maxFileSize:
		return tooLarge()
	}
	file, err := os.Open(path)
	if err != nil {
		return content{err: reason(err)}
	}
	defer file.Close()
	return readAll(file, int(info.Size()))
}

func readAll(r io.Reader, size int) content {
	var bytes strings.Builder
	huge.GrowText(&bytes, size)
	if _, err := io.Copy(&bytes, io.LimitReader(r, maxFileSize+1)); err != nil {
		return content{err: reason(err)}
	}
	if bytes.Len() > maxFileSize {
		return tooLarge()
	}
	if strings.HasPrefix(bytes.String(), gzipMark) {
		return unpack(bytes.String())
	}
	return decode(bytes.String())
}

func decode(bytes string) content {
	text := syntax.Decode(bytes)
	switch head := text.Slice(syntax.Span{End: 1 << 10}); {
	case text.Len() > maxFileSize:
		return tooLarge()
	case strings.Count(head, "\x00") > len(head)/3 && strings.Count(head, "\x00") <= len(head)/2+1 && !strings.Contains(head, "\x00\x00"):
		return refused(diag.Syntax, "this looks like UTF-16 without a byte-order mark; save it as UTF-8")
	case strings.Contains(head, "\x00"):
		return refused(diag.Syntax, "this is a binary file, not text: it holds NUL bytes")
	}
	return content{text: text}
}

func refused(code diag.Code, message string) content {
	return content{text: syntax.NewText(""), refusal: &refusal{code, message}}
}

func tooLarge() content {
	return refused(diag.Limit, fmt.Sprintf("the file passes the limit of %d GiB, and was not checked", maxFileSize>>30))
}

// reason strips the operation and the path from an error, as the caller names the file in its own way.
func reason(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// A listing holds the schemas and the constraints in one folder.
type listing struct {
	names []string // sorted
	// stems holds the names of the schemas by stem, the preferred first.
	stems       map[string][]string
	constraints []string
	err         error
}

func readListing(folder string) *listing {
	entries, err := os.ReadDir(folder)
	var names []string
	for _, entry := range entries {
		if !entry.IsDir() && isSource(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	l := newListing(names)
	l.err = reason(err)
	return l
}

// isSource reports whether a file that nobody has named is one of ours. Hidden ones are locks and backups of editors.
func isSource(name string) bool {
	return frontEnds[syntax.NotationOf(name)] != nil && !strings.HasPrefix(name, ".")
}

func newListing(names []string) *listing {
	slices.Sort(names)
	l := &listing{names: names, stems: map[string][]string{}}
	for _, notation := range preferred {
		for _, name := range names {
			if syntax.NotationOf(name) == notation {
				l.stems[stem(name)] = append(l.stems[stem(name)], name)
			}
		}
	}
	for _, name := range names {
		if syntax.NotationOf(name) == syntax.GRAL {
			l.constraints = append(l.constraints, name)
		}
	}
	return l
}

// listing returns that of a folder, with the buffers in it that were never saved.
func (s *Snapshot) listing(folder string) *listing {
	if known, found := s.listings.Load(folder); found {
		return known.(*listing)
	}
	l := s.workspace.disk.list(folder)
	var unsaved []string
	for _, b := range s.buffers {
		if name := filepath.Base(b.path); filepath.Dir(b.path) == folder && isSource(name) {
			if _, saved := slices.BinarySearch(l.names, name); !saved {
				unsaved = append(unsaved, name)
			}
		}
	}
	if unsaved != nil {
		l = newListing(append(unsaved, l.names...))
	}
	s.listings.Store(folder, l)
	return l
}
