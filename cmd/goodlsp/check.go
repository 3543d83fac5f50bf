package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/batch"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
)

// A checker is one call of "check".
type checker struct {
	format        string
	strict, watch bool
	budget        int64

	*project
	paths       []string
	out, errOut io.Writer
}

func checkCommand() *cobra.Command {
	c := &checker{format: "text"}
	cmd := &cobra.Command{
		Use:   "check [flags] [PATH...]",
		Short: "Check files and folders",
		Long: `Check files and folders, or else the working folder.

A folder is searched at every depth, except in hidden folders and node_modules.
A file brings in its schema and the constraints of that schema.`,
		Example: `  goodlsp check
  goodlsp check --strict models/ shop.tgraph
  goodlsp check --format sarif > goodlsp.sarif
  goodlsp check --watch`,
		ValidArgsFunction: completeFiles,
		RunE:              c.run,
	}
	choiceFlag(cmd, &c.format, "format", "how to print diagnostics", "text", "json", "sarif", "github")
	cmd.Flags().BoolVar(&c.strict, "strict", false, "let warnings fail too")
	cmd.Flags().BoolVar(&c.watch, "watch", false, "check again whenever a file changes, until interrupted")
	budgetFlag(cmd, &c.budget)
	return cmd
}

func (c *checker) run(cmd *cobra.Command, paths []string) error {
	if c.paths = paths; len(paths) == 0 {
		c.paths = []string{"."}
	}
	c.out, c.errOut = cmd.OutOrStdout(), cmd.ErrOrStderr()
	c.project = newProject(check.Options{Budget: c.budget, Incremental: c.watch})
	if c.watch {
		return c.keepChecking(cmd.Context())
	}
	found := c.find(c.paths)
	tuneCollector(found.Files...)
	return c.print(c.check(cmd.Context(), found).Result)
}

func (c *checker) check(ctx context.Context, found check.Found) batch.Outcome {
	job := batch.Job{Workspace: c.Workspace, Names: c.names, Excerpts: c.format == "text", Keep: c.watch}
	if isTerminal(c.errOut) {
		job.Terminal = c.errOut
	}
	return job.Run(ctx, found)
}

func (c *checker) print(result report.Result) error {
	for _, failure := range result.Failures {
		warn(c.errOut, "%v", failure)
	}
	for _, path := range result.Idle {
		warn(c.errOut, "%s applies to none of these graphs; move it beside them, or beside their schema", c.names.Of(path))
	}
	if err := c.write(result); err != nil {
		return err
	}
	switch {
	case len(result.Failures) > 0:
		return statusFailed
	case result.Count(check.Error) > 0, c.strict && result.Count(check.Warning) > 0:
		return statusErrors
	}
	return nil
}

func (c *checker) write(result report.Result) error {
	switch c.format {
	case "json":
		return report.JSON(c.out, result.Diagnostics)
	case "sarif":
		return report.SARIF(c.out, result, builtVersion())
	case "github":
		report.GitHub(c.out, result)
	default:
		text := report.Text{Colour: wantsColour(c.out)}
		text.Diagnostics(c.out, result.Diagnostics)
		text.Summary(c.out, result)
	}
	return nil
}
