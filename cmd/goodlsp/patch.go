package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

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
	delta, err := readDelta(args[1])
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", args[1], err)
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

// readDelta reads a file, or standard input for "-". Unlike a graph, a delta may come from a pipe.
func readDelta(path string) (_ *syntax.Text, err error) {
	const largest = 1 << 30
	tooLarge, file := errors.New("it passes the limit of 1 GiB"), os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
	}
	if info, err := file.Stat(); err == nil && info.Size() > largest {
		return nil, tooLarge
	}
	var content strings.Builder
	if _, err := io.Copy(&content, io.LimitReader(file, largest+1)); err != nil {
		return nil, err
	}
	if content.Len() > largest {
		return nil, tooLarge
	}
	return syntax.Decode(content.String()), nil
}
