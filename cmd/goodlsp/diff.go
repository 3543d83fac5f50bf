package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
)

func diffCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Print the delta between two graphs",
		Long: `Print the delta between two graphs, element by element.

Comments, layout and the order of statements make no difference. The exit status
is 0 if the graphs are equal, 1 if they differ, and 2 if they cannot be compared.`,
		Example:           "  goodlsp diff old.tgraph new.tgraph > change.delta",
		Args:              arguments(0, "OLD", "NEW"),
		ValidArgsFunction: completeFiles,
		RunE:              runDiff,
	}
}

func runDiff(cmd *cobra.Command, args []string) error {
	p := newProject(check.Options{})
	older, err := p.open(args[0])
	if err != nil {
		return err
	}
	newer, err := p.open(args[1])
	if err != nil {
		return err
	}
	text, err := older.Diff(cmd.Context(), newer)
	if mistake, ok := errors.AsType[*check.DeltaError](err); ok {
		return fmt.Errorf("%s: cannot compare: %w", place(p.names.Of(mistake.File.Path()), mistake.File.Text(), mistake.Span), err)
	}
	if err != nil || text == "" {
		return err
	}
	if isTerminal(cmd.OutOrStdout()) {
		text = report.EscapeLines(text)
	}
	fmt.Fprint(cmd.OutOrStdout(), text)
	return statusErrors
}
