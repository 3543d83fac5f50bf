package check

import (
	"context"
	"errors"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/diagram"
	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Diagram is a schema or a graph, drawn for a screen.
type Diagram struct {
	Title string
	// DOT is for Graphviz. Each node and edge has the id of its element, and its state as a class.
	DOT string
	// Note says what is shown, if that is not all.
	Note     string
	Elements []DiagramElement
}

// A DiagramElement is a vertex, an edge, a type or a domain. Its State is "offender", "witness" or empty.
type DiagramElement struct {
	ID, Name, State string
	Location        Location
}

// Diagram draws the graph of f, or else its schema, as far as that can be read. Of a large one it draws the
// neighbourhood of an offset, or with syntax.NoCursor that of the first offender. Where a file has both,
// an offset before the graph asks for the schema.
func (f *File) Diagram(ctx context.Context, offset int) (Diagram, error) {
	if err := f.errIfNoSchema(); err != nil {
		return Diagram{}, err
	}
	if !f.IsGraph() && !f.IsSchema() {
		return f.Schema().draw(ctx, syntax.NoCursor, false)
	}
	return f.draw(ctx, offset, f.IsGraph() && (offset == syntax.NoCursor || offset >= f.graphStart()))
}

func (f *File) draw(ctx context.Context, offset int, wantsGraph bool) (_ Diagram, err error) {
	diagnostics := f.schemaAnalysis().index.Diagnostics
	if wantsGraph {
		report, err := f.checkBriefly(ctx)
		if err != nil {
			return Diagram{}, err
		}
		diagnostics = nil
		for _, d := range report.Diagnostics {
			diagnostics = append(diagnostics, (*diag.Diagnostic)(d))
		}
	}
	view := &diagram.View{Offset: -1, Line: syntax.Span{Start: -1, End: -1}, Diagnostics: diagnostics}
	if offset != syntax.NoCursor {
		view.Offset, view.Line = offset, f.text.Line(f.text.Position(offset, syntax.Bytes).Line)
	}
	result := Diagram{Title: filepath.Base(f.path)}
	err = f.withSource(ctx, wantsGraph, func(source *export.Source) {
		drawn := diagram.Draw(source, view)
		result.DOT, result.Note = diagram.DOT(drawn, source), drawn.Note
		for e := range drawn.Elements() {
			result.Elements = append(result.Elements, DiagramElement{e.ID, e.Name, string(e.State), e.Location})
		}
	})
	return result, err
}

// checkBriefly returns the diagnostics that are known without a long wait for constraints.
func (f *File) checkBriefly(ctx context.Context) (Report, error) {
	const wait, most = 300 * time.Millisecond, 1000
	static, err := f.Check(ctx, ReportOptions{Most: most, Static: true})
	if err != nil {
		return static, err
	}
	var known atomic.Pointer[Report]
	known.Store(&static)
	brief, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	report, err := f.Check(brief, ReportOptions{Most: most, Interim: func(interim Report) { known.Store(&interim) }})
	if errors.Is(err, context.DeadlineExceeded) {
		return *known.Load(), ctx.Err()
	}
	return report, err
}
