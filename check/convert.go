package check

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/diagram"
	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/notation/er"
	"github.com/goodlsp/goodlsp/check/internal/notation/good"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodg"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodi"
	"github.com/goodlsp/goodlsp/check/internal/notation/tg"
	"github.com/goodlsp/goodlsp/check/internal/notation/tgraph"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Conversion is a file in another format.
type Conversion struct {
	Text string
	// Lost names all that the source has and Text has not.
	Lost []string
}

// A StructureError says that a file, or its schema, has errors that leave open what it means.
type StructureError struct {
	Diagnostics []*Diagnostic
}

func (e *StructureError) Error() string {
	first := e.Diagnostics[0]
	return fmt.Sprintf("%s has %s: %s", filepath.Base(first.Path), diag.Count(len(e.Diagnostics), "error"), first.Message)
}

// A target is a format that can be written, and what it holds.
type target struct {
	format        string
	write         export.Writer
	schema, graph bool
}

var targets = []target{
	{format: "good", write: export.OfSchema(good.Write), schema: true},
	{format: "goodg", write: export.OfSchema(goodg.Write), schema: true},
	{format: "goodi", write: goodi.Write, graph: true},
	{format: "er", write: er.Write, schema: true},
	{format: "tgraph", write: tgraph.Write, graph: true},
	{format: "tg", write: tg.Write, schema: true, graph: true},
	{format: "dot", write: diagram.Writer(diagram.DOT), schema: true, graph: true},
	{format: "mermaid", write: diagram.Writer(diagram.Mermaid), schema: true, graph: true},
	{format: "graphml", write: diagram.Writer(diagram.GraphML), schema: true, graph: true},
}

// Formats returns those that Convert can write.
func Formats() []string {
	formats := make([]string, len(targets))
	for i, t := range targets {
		formats[i] = t.format
	}
	return formats
}

// Convert returns f in one of the Formats, for a file beside it with the same stem. It refuses a source with
// errors by a *StructureError. Violated constraints and cardinalities are carried over as they are.
func (f *File) Convert(ctx context.Context, format string) (Conversion, error) {
	folder, _ := filepath.Split(f.path)
	return f.ConvertAt(ctx, format, folder+stem(f.path)+"."+format)
}

// ConvertAt is Convert for a file at a path. A graph gets the header that it needs to find its schema from there.
func (f *File) ConvertAt(ctx context.Context, format, path string) (c Conversion, err error) {
	to, err := f.target(format)
	if err == nil {
		err = f.errIfUnsound(ctx)
	}
	if err != nil {
		return c, err
	}
	switch c, err = f.write(ctx, to); {
	case err != nil:
		return c, err
	case to.schema:
		if format == string(syntax.TG) && f.notation != syntax.TG && f.IsGraph() {
			c.Lost = append(c.Lost, f.constraintsLostBy(nil)...)
		}
		return c, nil
	}
	return f.settle(ctx, c, syntax.Notation(format), f.snapshot.workspace.Canonical(path))
}

func (f *File) target(format string) (target, error) {
	i := slices.IndexFunc(targets, func(t target) bool { return t.format == format })
	if i < 0 {
		return target{}, fmt.Errorf("%q is no format; there are %s", format, strings.Join(Formats(), ", "))
	}
	switch to := targets[i]; {
	case to.schema && f.IsSchema() || to.graph && f.IsGraph():
		return to, nil
	case f.IsSchema():
		return to, fmt.Errorf("it holds a schema, but a .%s file holds a graph", format)
	case f.IsGraph():
		return to, fmt.Errorf("it holds a graph, but a .%s file holds a schema; convert its schema instead", format)
	default:
		return to, errors.New("it holds only constraints; convert its schema or a graph instead")
	}
}

func (f *File) errIfUnsound(ctx context.Context) error {
	if schema := f.schemaAnalysis(); schema != nil {
		if err := errIfStructural(schema.index.Diagnostics); err != nil {
			return err
		}
	}
	report, err := f.check(ctx, ReportOptions{Static: true})
	if err != nil {
		return err
	}
	return errIfStructural(report.diagnostics)
}

// isStructural reports whether a diagnostic leaves open what the file means.
func isStructural(d *diag.Diagnostic) bool { return isError(d) && d.Code != diag.Cardinality }

func errIfStructural(diagnostics []*diag.Diagnostic) error {
	structural := slices.DeleteFunc(slices.Clone(diagnostics), func(d *diag.Diagnostic) bool { return !isStructural(d) })
	if len(structural) > 0 {
		return &StructureError{published(structural)}
	}
	return nil
}

func (f *File) write(ctx context.Context, to target) (c Conversion, err error) {
	if to.format == string(f.notation) && (f.notation != syntax.TG || tg.IsVersion2(f.text)) {
		c.Text, err = f.Format() // which keeps more than the models hold
		return c, err
	}
	comments, statements := f.comments()
	err = f.withSource(ctx, f.IsGraph() && to.graph, func(source *export.Source) {
		if source.Graph != nil {
			source.Docs = elementDocs(source.Graph, statements)
		} else if f.IsGraph() {
			source.Lose("the graph, which is no part of a schema")
		}
		if c.Text = to.write(source); to.format != string(syntax.TG) {
			tg.Unkept(source)
		}
		f.loseComments(source, comments, syntax.Notation(to.format), c.Text)
		c.Lost = source.Lost()
	})
	return c, err
}

// withSource calls use with the schema of f, and if wanted with its graph.
func (f *File) withSource(ctx context.Context, wantsGraph bool, use func(*export.Source)) error {
	schema := f.schemaAnalysis()
	source := &export.Source{
		Module: schema.module, Notation: f.Schema().notation, SchemaStem: stem(f.Schema().path), Tree: schema.tree,
		File: f.notation, Stem: stem(f.path), Text: f.text,
	}
	if !wantsGraph {
		use(source)
		return nil
	}
	return f.withGraph(ctx, func(_ context.Context, l *loaded) error {
		source.Graph, source.Value = l.document.Graph, l.document.Value
		use(source)
		return nil
	})
}
