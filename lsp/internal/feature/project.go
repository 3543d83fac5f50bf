package feature

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Project is the files that a feature may look at, as one snapshot sees them.
type Project struct {
	Snapshot *check.Snapshot
	// Paths lists the files that are open or in a workspace folder, and those in some more folders.
	Paths func(folders ...string) []string
}

// A Change is the edits to one file. They are in order, and do not overlap.
type Change struct {
	Path string
	// Text is what the edits refer to. It is nil for a file that is to be created.
	Text  *syntax.Text
	Edits []syntax.Edit
}

// files returns each file of the project once, with some given ones first, and why others cannot be read.
func (p Project) files(ctx context.Context, first ...*check.File) (files []*check.File, unreadable error) {
	// The links to one file share its text. A file that is read again, after news from the disk, keeps its path.
	seen := map[any]bool{}
	add := func(f *check.File) {
		if !seen[f.Text()] && !seen[f.Path()] {
			seen[f.Text()], seen[f.Path()], files = true, true, append(files, f)
		}
	}
	var folders []string
	for _, f := range first {
		if add(f); filepath.IsAbs(f.Path()) {
			folders = append(folders, filepath.Dir(f.Path()))
		}
	}
	for _, path := range p.Paths(slices.Compact(folders)...) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if f, err := p.Snapshot.File(path); err == nil {
			add(f)
		} else if errors.Is(err, fs.ErrPermission) {
			unreadable = errors.New(err.Error()) // no longer about the file that was asked for
		}
	}
	return files, unreadable
}

// bound returns f and all files that share its schema, schemas of the same stem among them.
func (p Project) bound(ctx context.Context, f *check.File) (files []*check.File, unreadable error) {
	if f.Schema() == nil {
		return []*check.File{f}, nil
	}
	files, unreadable = p.files(ctx, f, f.Schema())
	return slices.DeleteFunc(files, func(other *check.File) bool { return !f.SharesSchema(other) }), unreadable
}

// Graphs returns those that share the schema of f. If ctx ends, some may be missing.
func (p Project) Graphs(ctx context.Context, f *check.File) []*check.File {
	files, _ := p.bound(ctx, f) // what can be read is still worth showing
	return slices.DeleteFunc(files, isNoGraph)
}

// Constrained returns those of Graphs to which the constraints in the file at a path apply.
func (p Project) Constrained(ctx context.Context, f *check.File, path string) []*check.File {
	return slices.DeleteFunc(p.Graphs(ctx, f), func(graph *check.File) bool {
		return !slices.ContainsFunc(constraining(graph), func(other *check.File) bool { return other.Path() == path })
	})
}

// constraining returns the files whose constraints apply to a graph, its schema among them.
func constraining(graph *check.File) []*check.File {
	if graph.Schema() == nil {
		return nil
	}
	files, _ := graph.Constraints() // the graph has a diagnostic for those that cannot be read
	return append(files, graph.Schema())
}

func isNoGraph(f *check.File) bool { return !f.IsGraph() }
