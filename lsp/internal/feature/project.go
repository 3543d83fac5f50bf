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

func whole(f *check.File) syntax.Span { return syntax.Span{End: f.Text().Len()} }

func point(offset int) syntax.Span { return syntax.Span{Start: offset, End: offset} }

func touch(a, b syntax.Span) bool { return a.Start <= b.End && b.Start <= a.End }

func within(inner, outer syntax.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

func lineOf(text *syntax.Text, offset int) int { return text.Position(offset, syntax.Bytes).Line }

// occurrences calls visit for each one that a span touches, until it returns false.
func occurrences(ctx context.Context, f *check.File, span syntax.Span, visit func(check.Occurrence) bool) error {
	return f.Parts(ctx, span, func(part check.Part) bool {
		return !slices.ContainsFunc(part.Occurrences, func(o check.Occurrence) bool { return !visit(o) })
	})
}

// statements calls visit with the tree of each, until it returns false. It resolves no names, and so waits for no graph.
func statements(ctx context.Context, f *check.File, visit func(*syntax.Tree) bool) error {
	for reader := syntax.NewReader(f.Notation(), f.Text(), 0, 0, syntax.NoCursor); ctx.Err() == nil; {
		if tree := reader.Next(); !visit(tree) || tree.Root().Kind() == syntax.EOF {
			return nil
		}
	}
	return ctx.Err()
}
