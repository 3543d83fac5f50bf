package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/syntax"
)

type (
	// folderParams keeps the URI as a string, since decoding a uri.URI loses the client's spelling.
	folderParams struct {
		URI string `json:"uri"`
	}
	foldersParams struct {
		Event struct {
			Added   []folderParams `json:"added"`
			Removed []folderParams `json:"removed"`
		} `json:"event"`
	}
)

func init() {
	onNotification(protocol.MethodWorkspaceDidChangeWorkspaceFolders, func(s *server, params *foldersParams) error {
		s.changeFolders(params.Event.Added, params.Event.Removed)
		return nil
	}, func(c *protocol.ServerCapabilities, _ *client) {
		c.Workspace.WorkspaceFolders = &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: protocol.Boolean(true)}
	})
	onNotification(protocol.MethodWorkspaceDidChangeWatchedFiles, (*server).watchedFilesChanged)
}

func (f folderParams) path() (string, bool) {
	u, err := uri.Parse(f.URI)
	path, local := localPath(u, platform())
	return filepath.Clean(path), err == nil && local
}

func (s *server) changeFolders(added, removed []folderParams) {
	roots := slices.Clone(s.survey.roots)
	for _, folder := range removed {
		path, _ := folder.path()
		roots = slices.DeleteFunc(roots, func(root string) bool { return root == path })
	}
	for _, folder := range added {
		if path, local := folder.path(); local {
			roots = append(roots, path)
			s.view.spellings.learnFolder(folder.URI)
		}
	}
	s.survey.mu.Lock()
	s.survey.roots = roots
	s.survey.mu.Unlock()
	s.advance(change{}) // the search needs a view to check in
	s.survey.search(s.view.spellings)
	s.advance(change{})
}

// askClientToWatch adds the client's events to our own, since it may see a network drive that we do not.
func (s *server) askClientToWatch() {
	if !of(of(s.view.client.workspace.DidChangeWatchedFiles).DynamicRegistration) {
		return
	}
	const method = protocol.MethodWorkspaceDidChangeWatchedFiles
	go s.attempt("asking the client to watch files", func() error {
		options, err := protocol.Marshal(&protocol.DidChangeWatchedFilesRegistrationOptions{
			Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern(sourceGlob())}},
		})
		if err != nil {
			return err
		}
		return s.tell(protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{
			Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: options}},
		})
	})
}

func (s *server) watchedFilesChanged(params *protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, event := range params.Changes {
		if path, local := s.view.spellings.path(event.URI); local {
			paths = append(paths, path)
		}
	}
	s.changedOnDisk(paths)
	return nil
}

// changedOnDisk takes in that files or folders have been created, changed or deleted. Most are none of ours.
func (s *server) changedOnDisk(paths []string) {
	var c change
	for _, path := range paths {
		asFile, asFolder := s.publisher.reads(path)
		switch info, err := os.Stat(path); {
		case err == nil && info.IsDir() || s.survey.hasFolder(path) || asFolder:
			c.trees = append(c.trees, path)
		case syntax.NotationOf(path) != "" || asFile:
			c.files = append(c.files, path)
			if s.view.documents.byPath[path] == nil && (err != nil || !s.publisher.has(path)) {
				c.listings = append(c.listings, filepath.Dir(path))
			}
		}
	}
	if c.files == nil && c.trees == nil {
		return
	}
	s.workspace.Refresh(slices.Concat(c.files, c.trees)...)
	if c.trees != nil {
		s.survey.search(s.view.spellings)
	}
	// What is open hides the disk.
	c.files = slices.DeleteFunc(c.files, func(path string) bool { return s.view.documents.byPath[path] != nil })
	s.advance(c)
}

// sourceGlob matches the files in any of our notations.
func sourceGlob() string {
	var extensions []string
	for _, notation := range syntax.Notations() {
		extensions = append(extensions, string(notation))
	}
	return "**/*.{" + strings.Join(extensions, ",") + ",tg.gz}"
}
