package feature

import (
	"context"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// header returns the string in which f names its schema, if that exists.
func header(f *check.File) (path syntax.Node, found bool) {
	first := syntax.NewReader(f.Notation(), f.Text(), 0, 0, syntax.NoCursor).Next().Root()
	return first.FirstPart(), first.Kind() == syntax.Header && !f.IsSchema() && f.Schema() != nil
}

// Link returns the path that names the schema of f, without its quotes, if there is one.
func Link(f *check.File) (span syntax.Span, found bool) {
	path, found := header(f)
	_, opening := utf8.DecodeRuneInString(path.Text())
	_, closing := utf8.DecodeLastRuneInString(path.Text())
	return syntax.Span{Start: path.Span().Start + opening, End: path.Span().End - closing}, found
}

// A Move takes a file or a folder from one canonical path to another.
type Move struct{ From, To string }

func moved(path string, moves []Move) string {
	for _, m := range moves {
		if rest, found := strings.CutPrefix(path, m.From); found && (rest == "" || rest[0] == filepath.Separator) {
			return m.To + rest
		}
	}
	return path
}

// Follow returns the changes that keep each header naming its schema once some moves are made. They refer to the old paths.
func (p Project) Follow(ctx context.Context, moves []Move) (changes []Change, err error) {
	var moving []*check.File
	for _, m := range moves {
		if f, err := p.Snapshot.File(m.From); err == nil {
			moving = append(moving, f)
		}
	}
	files, _ := p.files(ctx, moving...) // the editor moves the files whatever the answer
	for _, f := range files {
		path, found := header(f)
		if !found {
			continue
		}
		folder, schema := filepath.Dir(moved(f.Path(), moves)), moved(f.Schema().Path(), moves)
		written := filepath.FromSlash(strings.ReplaceAll(path.Value(), `\`, "/"))
		stays := schema == f.Schema().Path() && (filepath.IsAbs(written) || folder == filepath.Dir(f.Path()))
		if stays || filepath.Join(folder, written) == schema {
			continue
		}
		if relative, err := filepath.Rel(folder, schema); err == nil && !filepath.IsAbs(written) {
			schema = relative
		}
		changes = append(changes, newChange(f, []syntax.Edit{{Span: path.Span(), Text: syntax.QuoteString(filepath.ToSlash(schema))}}))
	}
	return changes, ctx.Err()
}
