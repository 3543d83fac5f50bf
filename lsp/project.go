package lsp

import (
	"context"
	"slices"

	"github.com/goodlsp/goodlsp/lsp/internal/feature"
)

// project returns the files that the server checks. That is enough for what editors ask for unbidden.
func (r *request) project(ctx context.Context) feature.Project {
	return feature.Project{Snapshot: r.snapshot, Paths: func(...string) []string {
		_ = wait(ctx, r.surveyed) // the feature looks at ctx too
		return r.publisher.paths()
	}}
}

// fullProject is project, with all files below the folders that a feature names, even outside the workspace.
func (r *request) fullProject(ctx context.Context) feature.Project {
	known, workspace := r.project(ctx), r.server.workspace
	return feature.Project{Snapshot: r.snapshot, Paths: func(folders ...string) []string {
		paths, found := known.Paths(), make(chan []string, 1)
		go func() { found <- workspace.Find(folders...).Files }()
		select {
		case more := <-found:
			// Nothing watches the others, so what was read of them may be out of date.
			if more = slices.DeleteFunc(more, func(path string) bool { return r.publisher.has(workspace.Canonical(path)) }); len(more) > 0 {
				workspace.Refresh(more...)
			}
			return append(paths, more...)
		case <-ctx.Done():
			return paths
		}
	}}
}
