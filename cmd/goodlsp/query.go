package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/prompt"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/syntax"
)

// A querier is one call of "query".
type querier struct {
	format string
	budget int64

	*project
	graph       *check.File
	out, errOut io.Writer
}

func queryCommand() *cobra.Command {
	q := &querier{format: "text"}
	cmd := &cobra.Command{
		Use:   "query [flags] FILE [--] [EXPR]",
		Short: "Evaluate a GRAL expression on a graph",
		Long: `Evaluate a GRAL expression on a graph.

It may use types, the definitions of the graph's constraint files, and the names
of vertices and edges. Without EXPR, expressions are read one a line: from a
prompt with history and completion (Tab), or from what is piped in.`,
		Example: `  goodlsp query shop.tgraph '#nodes(Order)'
  goodlsp query --format json shop.tgraph 'ann -->{places}'
  goodlsp query shop.tgraph -- '-1 * #nodes(Order)'
  goodlsp query shop.tgraph`,
		Args:              arguments(1, "FILE"),
		ValidArgsFunction: completeFiles,
		RunE:              q.run,
	}
	choiceFlag(cmd, &q.format, "format", "how to print values", "text", "json")
	budgetFlag(cmd, &q.budget)
	return cmd
}

func (q *querier) run(cmd *cobra.Command, args []string) (err error) {
	ctx := cmd.Context()
	q.project, q.out, q.errOut = newProject(check.Options{Budget: q.budget}), cmd.OutOrStdout(), cmd.ErrOrStderr()
	if q.graph, err = q.open(args[0]); err != nil {
		return err
	}
	// A file that can answer no query says so now, and not after the first one has been typed.
	if _, err := q.graph.Query(ctx, "true"); err != nil {
		return fmt.Errorf("cannot query %s: %w", args[0], err)
	}
	if err := q.mentionErrors(ctx); err != nil {
		return err
	}
	switch {
	case len(args) == 2:
		return q.answer(ctx, args[1])
	case isTerminal(q.out) && isTerminal(stream{file: os.Stdin}):
		return q.converse(ctx)
	}
	return q.answerAll(ctx, cmd.InOrStdin())
}

// mentionErrors says if the graph, its schema or its constraints have errors. It spends no time on evaluating constraints.
func (q *querier) mentionErrors(ctx context.Context) error {
	constraints, _ := q.graph.Constraints() // one that cannot be read shows as a diagnostic of the graph
	for _, file := range append([]*check.File{q.graph.Schema(), q.graph}, constraints...) {
		found, err := file.Check(ctx, check.ReportOptions{Static: true})
		if err != nil {
			return err
		}
		if slices.ContainsFunc(found.Diagnostics, func(d *check.Diagnostic) bool { return d.Severity == check.Error }) {
			warn(q.errOut, `%s has errors, so answers may be incomplete; "goodlsp check" lists them`, q.names.Of(file.Path()))
			break
		}
	}
	return nil
}

func (q *querier) answer(ctx context.Context, expression string) error {
	answer, err := q.graph.Query(ctx, expression)
	if err != nil {
		return err
	}
	locator := report.NewLocator(q.Snapshot(), q.names, true)
	locator.Know(check.QueryPath, syntax.NewText(expression))
	diagnostics := locator.Locate(answer.Diagnostics)
	switch {
	case answer.Value == nil && q.format == "json":
		return errors.Join(report.JSON(q.out, diagnostics), statusErrors)
	case answer.Value == nil:
		report.Text{Colour: wantsColour(q.out)}.Diagnostics(q.out, diagnostics)
		return statusErrors
	}
	report.Text{Colour: wantsColour(q.errOut)}.Diagnostics(q.errOut, diagnostics)
	if q.format == "json" {
		fmt.Fprintf(q.out, "%s\n", answer.Value.JSON)
	} else {
		fmt.Fprintln(q.out, report.Escape(answer.Value.Text))
	}
	return nil
}

// answerAll answers each line at once, so that another program can ask and wait.
func (q *querier) answerAll(ctx context.Context, in io.Reader) error {
	worst := statusOK
	err := prompt.Read(in, func(expression string) error {
		worst = max(worst, conclude(q.errOut, q.answer(ctx, expression)))
		return flush(q.out)
	})
	if err != nil {
		return err
	}
	return worst
}

// converse runs the prompt. Ctrl-C ends an evaluation, and a mistake does not change the exit status.
func (q *querier) converse(ctx context.Context) error {
	fmt.Fprintln(q.errOut, "Type a GRAL expression. Tab completes, Ctrl-C stops an evaluation, Ctrl-D leaves.")
	return prompt.Converse(ctx, q.graph, func(expression string) error {
		ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
		defer stop()
		err := q.answer(ctx, expression)
		if err != nil && ctx.Err() != nil {
			err = errors.New("the evaluation was stopped")
		}
		_ = conclude(q.errOut, err) // the prompt goes on
		return flush(q.out)
	})
}
