package check

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// A binding says which schema a file has.
type binding struct {
	schema *File
	// wanted is the path of the schema, even if that cannot be read.
	wanted string
	// header is the string of the header, if the file has one.
	header syntax.Node
	// problem says why there is no schema, unless a syntax error does.
	problem *diag.Diagnostic
}

// stem returns the name of a file without its extension. It is in NFC, since some file systems decompose accents.
func stem(path string) string {
	name := filepath.Base(path)
	if isGzipName(name) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return norm.NFC.String(strings.TrimSuffix(name, filepath.Ext(name)))
}

func isGzipName(name string) bool { return strings.EqualFold(filepath.Ext(name), ".gz") }

func isMissing(err error) bool { return errors.Is(err, fs.ErrNotExist) }

func (f *File) bind() *binding {
	if f.IsSchema() {
		return &binding{schema: f, wanted: f.path}
	}
	b, at := &binding{}, f.at(f.text.Line(0))
	switch first := syntax.NewReader(f.notation, f.text, 0, 0, syntax.NoCursor).Next().Root(); {
	case f.refusal != nil:
	case first.Kind() == syntax.Header:
		if b.header = first.FirstPart(); !b.header.Broken() {
			b.wanted = f.named(b.header.Value())
			f.open(b, f.at(b.header.Span()), b.header.Value())
		}
	default:
		if b.wanted, b.problem = f.sibling(at); b.problem == nil {
			f.open(b, at, filepath.Base(b.wanted))
		}
	}
	return b
}

// named returns the path that a header stands for.
func (f *File) named(written string) string {
	path := filepath.FromSlash(strings.ReplaceAll(written, `\`, "/"))
	if !filepath.IsAbs(path) {
		if !inFolder(f.path) {
			return ""
		}
		path = filepath.Join(filepath.Dir(f.path), path)
	}
	path = f.snapshot.workspace.Canonical(path)
	for _, name := range f.snapshot.listing(filepath.Dir(path)).stems[stem(path)] {
		if filepath.Ext(name) == filepath.Ext(path) {
			return filepath.Join(filepath.Dir(path), name)
		}
	}
	return path
}

func (f *File) takes(name string) bool {
	notation := syntax.NotationOf(name)
	return frontEnds[notation] != nil && slices.Contains(f.schemaNotations(), notation)
}

func (f *File) schemaNotations() []syntax.Notation {
	if f.frontEnd.takes != nil {
		return f.frontEnd.takes
	}
	return slices.DeleteFunc(slices.Clone(preferred), func(notation syntax.Notation) bool { return frontEnds[notation] == nil })
}

// open reads the wanted schema, which the user knows by a name.
func (f *File) open(b *binding, at diag.Location, name string) {
	if b.wanted == "" {
		b.problem = diag.New(diag.NoSchema, at, "%q is relative, but this text is in no folder yet; save it first", name)
		return
	}
	if !f.takes(b.wanted) {
		b.problem = diag.New(diag.NoSchema, at, "%q is no schema for a .%s file, which needs %s", name, f.notation, extensions(f.schemaNotations(), "or"))
		return
	}
	switch schema, err := f.snapshot.file(b.wanted); {
	case isMissing(err):
		b.problem = diag.New(diag.NoSchema, at, "the schema %q does not exist", name)
		(&index.File{}).Suggest(b.problem, name, f.schemaFiles(name[:strings.LastIndexAny(name, `/\`)+1], false))
	case err != nil:
		b.problem = diag.New(diag.NoSchema, at, "the schema %q cannot be read: %v", name, err)
	case schema.refusal != nil:
		b.problem = diag.New(diag.NoSchema, at, "the schema %q cannot be used: %s", name, schema.refusal.message)
	default:
		b.schema = schema
	}
}

// sibling returns the schema with the stem of f, or else the only one in its folder.
func (f *File) sibling(at diag.Location) (string, *diag.Diagnostic) {
	const advice = `; name one with schema "path";`
	if !inFolder(f.path) {
		return "", diag.New(diag.NoSchema, at, "this text is in no folder yet, so it has no schema"+advice)
	}
	folder := filepath.Dir(f.path)
	stems := f.snapshot.listing(folder).stems
	if i := slices.IndexFunc(stems[stem(f.path)], f.takes); i >= 0 {
		return filepath.Join(folder, stems[stem(f.path)][i]), nil
	}
	var names []string
	for _, key := range slices.Sorted(maps.Keys(stems)) {
		if i := slices.IndexFunc(stems[key], f.takes); i >= 0 {
			names = append(names, stems[key][i])
		}
	}
	switch {
	case len(names) == 0:
		return "", diag.New(diag.NoSchema, at, "this folder has no schema, no %s file"+advice, extensions(f.schemaNotations(), "or"))
	case len(names) == 1 || f.snapshot.areCopies(folder, names):
		return filepath.Join(folder, names[0]), nil
	}
	const mostOffered = 8
	d := diag.New(diag.NoSchema, at, "this folder has several schemas, %s, and none is called %s"+advice, diag.Join(names, "and"), stem(f.path))
	for _, name := range names[:min(len(names), mostOffered)] {
		d.Offer("Use the schema "+syntax.QuoteString(name), diag.Edit{Location: f.at(syntax.Span{}), Text: "schema " + syntax.QuoteString(name) + ";\n\n"})
	}
	return "", d
}

// areCopies reports whether some files all carry the same schema.
func (s *Snapshot) areCopies(folder string, names []string) bool {
	var first *File
	for _, name := range names {
		if frontEnds[syntax.NotationOf(name)].combined == nil {
			return false
		}
		f, err := s.file(filepath.Join(folder, name))
		if first = cmp.Or(first, f); err != nil || !f.isCopyOf(first) {
			return false
		}
	}
	return true
}

// schemaFiles yields the schemas that f could name in a folder, as a header would write them, and if wanted the folders there.
func (f *File) schemaFiles(folder string, withFolders bool) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		resolved := f.named(folder + "*")
		if resolved == "" {
			return
		}
		names := slices.DeleteFunc(slices.Clone(f.snapshot.listing(filepath.Dir(resolved)).names), func(name string) bool { return !f.takes(name) })
		if withFolders {
			names = append(names, subfolders(filepath.Dir(resolved))...)
		}
		for _, name := range names {
			if !yield(&index.Symbol{Name: folder + name, Kind: index.SchemaFile, Spelling: syntax.QuoteString(folder + name)}) {
				return
			}
		}
	}
}

// headerOccurrence returns that of the path in the header, which is declared at the start of the schema.
func (f *File) headerOccurrence() (index.Occurrence, bool) {
	b := f.binding()
	if !b.header.Exists() || b.wanted == "" {
		return index.Occurrence{}, false
	}
	o := index.Occurrence{Span: b.header.Span()}
	if b.schema != nil {
		o.Symbol = &index.Symbol{Name: b.header.Value(), Kind: index.SchemaFile, Declaration: diag.Location{Path: b.wanted}}
	}
	return o, true
}
