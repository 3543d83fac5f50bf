package report

import (
	"errors"
	"io/fs"
	"path/filepath"

	"github.com/goodlsp/goodlsp/check"
)

// Names gives files the names that the user knows them by: relative to the working folder, with slashes.
type Names struct {
	workspace *check.Workspace
	working   string
	// reached holds how the user came to a folder outside the working one, which may be through a link.
	reached map[string]string
}

// NewNames returns the names for the files of a workspace.
func NewNames(workspace *check.Workspace) *Names {
	return &Names{workspace, filepath.Dir(workspace.Canonical("file")), map[string]string{}}
}

// Learn notes how the user spells some files. It must not run beside other methods.
func (n *Names) Learn(paths ...string) {
	for _, path := range paths {
		if !filepath.IsAbs(path) {
			n.reached[filepath.Dir(n.workspace.Canonical(path))] = filepath.Dir(path)
		}
	}
}

// Of returns the name for a canonical path.
func (n *Names) Of(path string) string {
	name, err := filepath.Rel(n.working, path)
	if err != nil { // on another drive, or in no folder
		name = path
	}
	if folder, known := n.reached[filepath.Dir(path)]; known && !filepath.IsLocal(name) {
		name = filepath.Join(folder, filepath.Base(path))
	}
	return filepath.ToSlash(name)
}

// InError returns an error about a file with the file's name in it, and any other as it is.
func (n *Names) InError(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path != "" {
		return &fs.PathError{Op: failure.Op, Path: n.Of(n.workspace.Canonical(failure.Path)), Err: failure.Err}
	}
	return err
}
