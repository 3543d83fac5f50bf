package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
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
	known, workspace := r.project(ctx), r.publisher.server.workspace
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

// changes converts those of a feature. A client must be able to create files if one of them does.
func (r *request) changes(changes []feature.Change) (*protocol.WorkspaceEdit, error) {
	var edits []check.Edit
	var creations []protocol.DocumentChange
	for _, c := range changes {
		for _, e := range c.Edits {
			if c.Text != nil {
				edits = append(edits, check.Edit{Location: check.Location{Path: c.Path, Span: e.Span}, Text: e.Text})
				continue
			}
			content := &protocol.TextDocumentEdit{Edits: []protocol.TextDocumentEditElement{&protocol.TextEdit{NewText: e.Text}}}
			content.TextDocument.URI = r.uriOf(c.Path)
			creations = append(creations, &protocol.CreateFile{Kind: "create", URI: content.TextDocument.URI}, content)
		}
	}
	converted, err := r.workspaceEdit(edits)
	if err == nil {
		converted.DocumentChanges = append(creations, converted.DocumentChanges...)
	}
	return converted, err
}

func (r *request) locations(all []check.Location) []protocol.Location {
	converted := make([]protocol.Location, 0, len(all))
	for _, at := range all {
		if location, found := r.location(at); found {
			converted = append(converted, location)
		}
	}
	return converted
}

// when returns a value for a member that is left out unless a condition holds.
func when[T any](condition bool, value T) *T {
	if !condition {
		return nil
	}
	return &value
}
