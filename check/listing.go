package check

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/syntax"
)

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
