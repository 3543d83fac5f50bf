package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/syntax"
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

// A patcher is one call of "patch".
type patcher struct{ reverse, write bool }

func patchCommand() *cobra.Command {
	p := &patcher{}
	cmd := &cobra.Command{
		Use:   "patch [flags] FILE DELTA",
		Short: "Apply a delta to a graph",
		Long: `Apply a delta from "goodlsp diff" to a .tgraph or .goodi file, and print the result.

What the delta does not touch keeps its comments and layout. A delta that does
not fit is refused whole, with exit status 1. DELTA may be - for standard input.`,
		Example: `  goodlsp patch shop.tgraph change.delta
  goodlsp patch -R -w shop.tgraph change.delta`,
		Args: arguments(0, "FILE", "DELTA"),
		RunE: p.run,
	}
	cmd.Flags().BoolVarP(&p.reverse, "reverse", "R", false, "undo the delta")
	cmd.Flags().BoolVarP(&p.write, "write", "w", false, "rewrite the file")
	return cmd
}

func (p *patcher) run(cmd *cobra.Command, args []string) error {
	project := newProject(check.Options{})
	file, err := project.open(args[0])
	if err != nil {
		return err
	}
	delta, err := readDelta(cmd.InOrStdin(), args[1])
	if err != nil {
		return err
	}
	patched, err := file.Patch(cmd.Context(), delta, p.reverse)
	if mistake, ok := errors.AsType[*check.DeltaError](err); ok {
		name, text := args[1], delta
		if mistake.File != nil {
			name, text = project.names.Of(mistake.File.Path()), mistake.File.Text()
		}
		warn(cmd.ErrOrStderr(), "%s: %v\n%s is not patched", place(name, text, mistake.Span), err, args[0])
		return statusErrors
	}
	switch {
	case err != nil:
		return fmt.Errorf("cannot patch %s: %w", args[0], err)
	case p.write && patched == file.Text():
		return nil
	case p.write:
		return rewrite(args[0], patched)
	}
	content, err := patched.Encode()
	if err != nil {
		return fmt.Errorf("cannot patch %s: %w", args[0], err)
	}
	fmt.Fprint(cmd.OutOrStdout(), content)
	return nil
}

func readDelta(in io.Reader, path string) (*syntax.Text, error) {
	const largest = 1 << 30
	fail := func(err error) error {
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		return fmt.Errorf("cannot read %s: %w", path, err)
	}
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, fail(err)
		}
		defer file.Close()
		in = file
	}
	content, err := io.ReadAll(io.LimitReader(in, largest+1))
	switch {
	case err != nil:
		return nil, fail(err)
	case len(content) > largest:
		return nil, fail(errors.New("it passes the limit of 1 GiB"))
	}
	return syntax.Decode(string(content)), nil
}

// place writes where a span starts, as "file:line:column".
func place(name string, text *syntax.Text, span syntax.Span) string {
	at := text.Position(span.Start, syntax.CodePoints)
	return fmt.Sprintf("%s:%d:%d", name, at.Line+1, at.Column+1)
}
