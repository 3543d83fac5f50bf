package lsp

import (
	"context"
	"sync"

	"github.com/goodlsp/goodlsp/check"
)

// A view is the workspace between two changes. It does not change, and may be used from any goroutine.
type view struct {
	snapshot  *check.Snapshot
	client    *client
	documents documents
	spellings *spellings
	turn      *turn
	// background holds the evaluations that requests do not wait for.
	background *background

	publisher *publisher
	// surveyed is closed when the folders that this view knows of have been searched.
	surveyed <-chan struct{}
}

// A request is what a handler works with: the view of its arrival, and the files that it has looked at.
type request struct {
	*view
	sources sync.Map // path → *source
}

// A change says which files must be checked again, along with all that depend on them.
type change struct {
	// edited is the path of the document that the client has opened, changed or closed.
	edited string
	// files have changed on disk, and so may anything below the trees.
	files, trees []string
	// listings are the folders in which files may have come or gone.
	listings   []string
	everything bool
}

// advance makes the view that follows a change to the workspace.
func (s *server) advance(c change) { s.advanceTo(s.view.documents, c) }

func (s *server) advanceTo(open documents, c change) {
	next := *s.view
	next.snapshot, next.documents, next.turn, next.surveyed = s.workspace.Snapshot(), open, next.turn.next(), s.survey.searches.done()
	next.background = next.background.succeed(s.publisher.ctx, next.turn)
	s.view = &next
	s.publisher.update(s.view, c)
}

// knownFiles returns, sorted by path, the readable files that are open, lie in the workspace or beside a
// file that was opened, or hold the schema or constraints of one of those. Views of old revisions are left out.
func (r *request) knownFiles(ctx context.Context) ([]*source, error) {
	if err := wait(ctx, r.surveyed); err != nil {
		return nil, err
	}
	var files []*source
	for _, path := range r.publisher.paths() {
		if file, err := r.source(path); err == nil {
			files = append(files, file)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return files, nil
}

// boundTo returns the known files that share the schema of a file, which is among them.
func (r *request) boundTo(ctx context.Context, file *source) ([]*source, error) {
	known, err := r.knownFiles(ctx)
	bound, listed := known[:0], false
	for _, other := range known {
		if same := other.Path() == file.Path(); same || other.SharesSchema(file.File) {
			bound, listed = append(bound, other), listed || same
		}
	}
	if !listed {
		bound = append(bound, file)
	}
	return bound, err
}
