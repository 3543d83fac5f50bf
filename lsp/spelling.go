package lsp

import (
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/check"
)

// spellings remembers how the client writes the URIs of files and folders: with which escapes, with which
// case of a drive letter, and through which symbolic links. A file that it has never named takes after its folder.
type spellings struct {
	workspace *check.Workspace
	known     sync.Map // canonical path → URI, as a string without a last slash
}

func newSpellings(workspace *check.Workspace) *spellings { return &spellings{workspace: workspace} }

func platform() uri.Platform {
	if runtime.GOOS == "windows" {
		return uri.PlatformWindows
	}
	return uri.PlatformPOSIX
}

// localPath returns the path in a file URI, and false for any other.
func localPath(u uri.URI, on uri.Platform) (string, bool) {
	if !strings.EqualFold(u.Scheme(), "file") {
		return "", false
	}
	if u.Authority() == "localhost" {
		u = uri.FileFor(uri.PlatformPOSIX, u.Path())
	}
	if on == uri.PlatformPOSIX && u.Authority() == "" {
		return u.Path(), true // a folder called "c:" is no drive here
	}
	path := uri.FsPathFor(u, on, false)
	if len(path) > 1 && path[1] == ':' {
		// Windows writes a drive in upper case when it resolves a link, and one file must have one path.
		path = strings.ToUpper(path[:1]) + path[1:]
	}
	return path, true
}

// path returns the canonical path of a file URI.
func (s *spellings) path(u uri.URI) (string, bool) {
	path, local := localPath(u, platform())
	if !local {
		return "", false
	}
	return s.workspace.Canonical(path), true
}

// resolve returns a path without any symbolic link, where the canonical one keeps the last.
func (s *spellings) resolve(path string) string {
	return filepath.Dir(s.workspace.Canonical(filepath.Join(path, "file")))
}

// learnFile notes the spelling of a file, and that of the folders above it.
func (s *spellings) learnFile(path, spelling string) {
	s.known.Store(path, spelling)
	s.learnFolder(spelling[:max(strings.LastIndexByte(spelling, '/'), 0)])
}

// learnFolder notes the spelling of a folder and of those above it, where none is known yet.
func (s *spellings) learnFolder(spelling string) {
	for spelling = strings.TrimSuffix(spelling, "/"); strings.Contains(spelling, "/"); spelling = spelling[:strings.LastIndexByte(spelling, '/')] {
		u, err := uri.Parse(spelling + "/")
		path, local := localPath(u, platform())
		if err != nil || !local || !filepath.IsAbs(path) {
			return
		}
		if _, known := s.known.LoadOrStore(s.resolve(path), spelling); known {
			return
		}
	}
}

// learnLink notes that the client would reach a folder by a path that leads through a symbolic link.
func (s *spellings) learnLink(path string) {
	s.known.LoadOrStore(s.resolve(path), string(s.uri(s.workspace.Canonical(path))))
}

func (s *spellings) forget(path string) { s.known.Delete(path) }

// uri returns the URI of a canonical path.
func (s *spellings) uri(path string) uri.URI {
	for above := path; ; above = filepath.Dir(above) {
		if spelling, known := s.known.Load(above); known {
			return below(spelling.(string), filepath.ToSlash(path[len(above):]))
		}
		if filepath.Dir(above) == above {
			return uri.File(path)
		}
	}
}

// below returns the URI for a relative path, written with slashes, in a folder.
func below(folder, relative string) uri.URI {
	if relative = strings.TrimPrefix(relative, "/"); relative == "" {
		return uri.URI(folder)
	}
	// Under a folder of its own, a name such as "C:" is not taken for a drive.
	escaped := strings.TrimPrefix(string(uri.FileFor(uri.PlatformPOSIX, "/_/"+relative)), "file:///_")
	return uri.URI(folder + escaped)
}
