package check

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/syntax"
)

// settle makes a converted graph find its schema from a path. It adds no header where the source
// has none and none is needed, or where the schema there is a conversion of the source's.
func (f *File) settle(ctx context.Context, c Conversion, notation syntax.Notation, path string) (Conversion, error) {
	schema := f.Schema()
	path = strings.TrimSuffix(path, filepath.Ext(path)) + "." + string(notation)
	bare, err := f.trial(path, withHeader(notation, c.Text, ""))
	if err != nil {
		return c, err
	}
	settled, found := bare, bare.Schema()
	switch isOwn := found != nil && found.path == schema.path; {
	case isOwn && !f.binding().header.Exists():
	case !isOwn && found != nil && found.isConversionOf(ctx, schema):
	case bare.takes(schema.path):
		header := "schema " + syntax.QuoteString(relative(filepath.Dir(path), schema.path)) + ";"
		if settled, err = f.trial(path, withHeader(notation, c.Text, header)); err != nil {
			return c, err
		}
	case bare.errIfUnsound(ctx) != nil:
		// Beside the source, the new schema would take the place of the one that the source needs.
		return Conversion{}, fmt.Errorf("a .%s file needs a %s schema that fits; convert %s to %s.%s in another folder, and then the graph into that folder",
			notation, extensions(bare.schemaNotations(), "or"), filepath.Base(schema.path), stem(path), bare.schemaNotations()[0])
	}
	return Conversion{settled.text.String(), append(c.Lost, f.constraintsLostBy(settled)...)}, nil
}

// trial returns the file that a path would be with a text.
func (f *File) trial(path, text string) (*File, error) {
	return f.snapshot.With(map[string]*syntax.Text{path: syntax.NewText(text)}).File(path)
}

func (f *File) isConversionOf(ctx context.Context, schema *File) bool {
	converted, err := schema.Convert(ctx, string(f.notation))
	return err == nil && converted.Text == f.text.String()
}

// constraintsLostBy names the constraint files that apply to f but not to other, which may be nil.
func (f *File) constraintsLostBy(other *File) (lost []string) {
	var applying []*File
	if other != nil {
		applying, _ = other.Constraints()
	}
	files, _ := f.Constraints() // those that cannot be read have no constraints to lose
	for _, file := range files {
		if !slices.ContainsFunc(applying, func(kept *File) bool { return kept.text.String() == file.text.String() }) {
			lost = append(lost, "the constraints in "+filepath.Base(file.path))
		}
	}
	return lost
}

// relative returns a path as a header in a folder writes it.
func relative(folder, path string) string {
	if shorter, err := filepath.Rel(folder, path); err == nil {
		path = shorter
	}
	return filepath.ToSlash(path)
}

// withHeader puts a header, which may be empty, in the place of the one that a text has, or else at its start.
func withHeader(notation syntax.Notation, text, header string) string {
	whole := syntax.NewText(text)
	switch first := syntax.NewReader(notation, whole, 0, 0, syntax.NoCursor).Next().Root(); {
	case first.Kind() == syntax.Header:
		return strings.TrimLeft(text[:first.Span().Start]+header+text[first.Span().End:], "\r\n")
	case header == "":
		return text
	}
	return header + whole.LineEnd() + whole.LineEnd() + text
}
