package feature

import (
	"context"
	"sort"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// try returns the snapshot that some changes would lead to, and how they move the offsets of each file.
func (p Project) try(changes []Change) (*check.Snapshot, shifts) {
	texts, moves := map[string]*syntax.Text{}, shifts{}
	for _, c := range changes {
		texts[c.Path], moves[c.Path] = c.Text.Apply(c.Edits...), newShift(c.Edits)
	}
	return p.Snapshot.With(texts), moves
}

// A shift says where the offsets of a text are after some edits. It holds the end of each, and the growth up to there.
type (
	shift  []struct{ end, growth int }
	shifts map[string]shift
)

func newShift(edits []syntax.Edit) shift {
	s, growth := make(shift, len(edits)), 0
	for i, e := range edits {
		growth += len(e.Text) - e.Span.Len()
		s[i].end, s[i].growth = e.Span.End, growth
	}
	return s
}

func (s shift) of(offset int) int {
	if i := sort.Search(len(s), func(i int) bool { return s[i].end > offset }); i > 0 {
		return offset + s[i-1].growth
	}
	return offset
}

// compareDiagnostics returns the static diagnostics that only one of two versions of a file has, by code and place.
func compareDiagnostics(ctx context.Context, before, after *check.File, moved shift) (lost, gained []*check.Diagnostic, err error) {
	type key struct {
		code  check.Code
		start int
	}
	was, err := before.Check(ctx, check.ReportOptions{Static: true})
	if err != nil {
		return nil, nil, err
	}
	is, err := after.Check(ctx, check.ReportOptions{Static: true})
	if err != nil {
		return nil, nil, err
	}
	surplus := map[key]int{}
	for _, d := range was.Diagnostics {
		surplus[key{d.Code, moved.of(d.Span.Start)}]++
	}
	for _, d := range is.Diagnostics {
		k := key{d.Code, d.Span.Start}
		if surplus[k]--; surplus[k] < 0 {
			gained = append(gained, d)
		}
	}
	for _, d := range was.Diagnostics {
		if surplus[key{d.Code, moved.of(d.Span.Start)}] > 0 {
			lost = append(lost, d)
		}
	}
	return lost, gained, nil
}
