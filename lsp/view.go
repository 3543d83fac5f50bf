package lsp

import (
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

	// server is for its log, its connection and its workspace. The rest of it belongs to the main loop.
	server    *server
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
