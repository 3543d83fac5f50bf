// Package replace writes a file whole or not at all.
//
// The new content goes to a hidden file in the same folder, is synced, and is then
// renamed over the old one. A crash, a kill or a full disk leaves the old content.
package replace

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File gives a file new content, or creates it. It keeps the mode and, where it may, the owner.
// A symbolic link stays, and its target is replaced. The error names the file, with the reason.
func File(path, content string) error {
	err := replace(path, content)
	if err == nil {
		return nil
	}
	// The operation and the name of the hidden file mean nothing to the user.
	if reason := errors.Unwrap(err); reason != nil {
		err = reason
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replace(path, content string) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		// A device or a pipe has no content to lose, and must stay what it is.
		return os.WriteFile(path, []byte(content), old.Mode())
	default:
		if err := mayWrite(path); err != nil {
			return err
		}
	}
	target, err := follow(path)
	if err != nil {
		return err
	}
	return swap(target, content, old)
}

// mayWrite fails for a read-only file, which a rename would replace all the same.
func mayWrite(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// follow returns the real path that a chain of symbolic links ends in, which need not exist.
func follow(path string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		if info, _ := os.Lstat(path); info == nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path // Join would cancel ".." against a link
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

func swap(target, content string, old fs.FileInfo) error {
	mode := fs.FileMode(0o666) // less the umask, as for any new file
	if old != nil {
		mode = 0o600
	}
	draft, err := os.OpenFile(filepath.Join(filepath.Dir(target), ".goodlsp-"+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	err = fill(draft, content, old)
	if closing := draft.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(draft.Name(), target)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first failure is the one to report
	}
	return err
}

func fill(draft *os.File, content string, old fs.FileInfo) error {
	if _, err := draft.WriteString(content); err != nil {
		return err
	}
	if old != nil {
		keepOwner(draft, old)
		if err := draft.Chmod(old.Mode()); err != nil {
			return err
		}
	}
	return draft.Sync()
}
