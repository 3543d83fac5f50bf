package check

import (
	"context"
	"errors"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/eval"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// QueryPath is the path in the diagnostics of a query, whose spans are offsets into the expression.
const QueryPath = "<query>"

// An Answer is the result of a query.
type Answer struct {
	// Diagnostics are those of the expression. If one is an error, there is no Value.
	Diagnostics []*Diagnostic
	Value       *Value
}

// Query evaluates a GRAL expression on the graph of f. It may use the definitions of every
// constraint file that applies, and the names of the graph's vertices and edges.
func (f *File) Query(ctx context.Context, expression string) (answer Answer, err error) {
	var found []*diag.Diagnostic
	err = f.withQuery(ctx, expression, syntax.NoCursor, func(ctx context.Context, l *loaded, q query) error {
		if found = q.index.Diagnostics; slices.ContainsFunc(found, isError) {
			return nil
		}
		whole := Location{Path: QueryPath, Span: syntax.Span{End: len(expression)}}
		if q.Broken {
			found = append(found,
				diag.New(diag.NotEvaluated, whole, "the expression uses a type or a definition that has an error").Harden())
			return nil
		}
		result, err := l.engine.Query(ctx, q.Body, f.snapshot.options.Budget)
		if limit, passed := errors.AsType[*eval.LimitError](err); passed {
			found = append(found, diag.New(diag.Limit, whole, "the query %v", limit))
			return nil
		}
		if err == nil {
			answer.Value = newValue(l.document.Graph, result)
		}
		return err
	})
	answer.Diagnostics = published(found)
	return answer, err
}

// CompleteQuery returns what may stand at an offset of an expression for Query.
func (f *File) CompleteQuery(ctx context.Context, expression string, offset int) (c Completion, err error) {
	err = f.withQuery(ctx, expression, offset, func(_ context.Context, _ *loaded, q query) error {
		typed := &File{frontEnd: frontEnds[syntax.GRAL], content: content{text: syntax.NewText(expression)}}
		c = typed.complete(graphfile.Statement{Tree: q.tree, Occurrences: q.index.SortedOccurrences()}, offset)
		return nil
	})
	return c, err
}

type query struct {
	*gral.Constraint
	tree  *syntax.Tree
	index *index.File
}

// errIfNoGraph says why f has no graph to work with, if it has none.
func (f *File) errIfNoGraph() error {
	if !f.IsGraph() {
		return errors.New("it holds no graph")
	}
	return f.errIfNoSchema()
}

func (f *File) errIfNoSchema() error {
	switch {
	case f.refusal != nil:
		return errors.New(f.refusal.message)
	case f.binding().problem != nil:
		return errors.New(f.binding().problem.Message)
	case f.Schema() == nil:
		return errors.New("it has no schema")
	}
	return nil
}

func (f *File) withQuery(ctx context.Context, expression string, cursor int, use func(context.Context, *loaded, query) error) error {
	if err := f.errIfNoGraph(); err != nil {
		return err
	}
	q := query{tree: syntax.ParseExpression(expression, cursor)}
	modules, _ := f.modules()
	return f.withGraph(ctx, func(ctx context.Context, l *loaded) error {
		q.index = index.NewFile(QueryPath, q.tree)
		q.Constraint = gral.ReadQuery(q.index, q.tree.Root(), gral.Merged(l.document.Graph.Schema, modules), l.document)
		diag.Sort(q.index.Diagnostics)
		return use(ctx, l, q)
	})
}
