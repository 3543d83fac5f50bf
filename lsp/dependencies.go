package lsp

import (
	"path/filepath"
	"slices"
	"strings"
)

// inputs are what the diagnostics of a file depend on.
type inputs struct {
	files, folders []string
	// companions are its schema and its constraints, which are checked for its sake wherever they lie.
	companions []string
}

func (i inputs) equal(other inputs) bool {
	return slices.Equal(i.files, other.files) && slices.Equal(i.folders, other.folders) && slices.Equal(i.companions, other.companions)
}

// watched returns the folders in which a change may matter.
func (i inputs) watched() []string {
	folders := slices.Clone(i.folders)
	for _, path := range i.files {
		if filepath.IsAbs(path) {
			folders = append(folders, filepath.Dir(path))
		}
	}
	return folders
}

// readers holds, for each path, the files that depend on it.
type readers map[string]map[*entry]bool

func (r readers) move(reader *entry, from, to []string) {
	for _, path := range from {
		if delete(r[path], reader); len(r[path]) == 0 {
			delete(r, path)
		}
	}
	for _, path := range to {
		if r[path] == nil {
			r[path] = map[*entry]bool{}
		}
		r[path][reader] = true
	}
}

// dependencies is the reverse of all inputs.
type dependencies struct{ files, folders, companions readers }

func (d dependencies) set(reader *entry, to inputs) {
	d.files.move(reader, reader.inputs.files, to.files)
	d.folders.move(reader, reader.inputs.folders, to.folders)
	d.companions.move(reader, reader.inputs.companions, to.companions)
	reader.inputs = to
}

// isWithin reports whether a path is a folder, or lies below it.
func isWithin(path, folder string) bool {
	rest, found := strings.CutPrefix(path, strings.TrimSuffix(folder, string(filepath.Separator)))
	return found && (rest == "" || rest[0] == filepath.Separator)
}
