package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/syntax"
)

// A formatter is one call of "fmt".
type formatter struct {
	write, list, diff bool
	*project
}

func fmtCommand() *cobra.Command {
	f := &formatter{}
	cmd := &cobra.Command{
		Use:   "fmt [flags] PATH...",
		Short: "Lay files out in one style",
		Long: `Lay files out in one style, and print them.

Comments and meaning stay as they are. A file with a syntax error is left alone.
With -l or -d, the exit status is 1 if a file would change.`,
		Example: `  goodlsp fmt shop.er
  goodlsp fmt -w .
  goodlsp fmt -d models/`,
		Args:              arguments(-1, "PATH"),
		ValidArgsFunction: completeFiles,
		RunE:              f.run,
	}
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "rewrite the files, each in its own encoding")
	cmd.Flags().BoolVarP(&f.list, "list", "l", false, "list the files that would change")
	cmd.Flags().BoolVarP(&f.diff, "diff", "d", false, "print what would change, as a unified diff")
	return cmd
}

func (f *formatter) run(cmd *cobra.Command, paths []string) error {
	if f.write && f.list || f.write && f.diff || f.list && f.diff {
		return wrongCall(cmd, errors.New("only one of -w, -l and -d may be given"))
	}
	f.project = newProject(check.Options{})
	found, worst := f.find(paths), statusOK
	for _, err := range found.Errors {
		worst = conclude(cmd.ErrOrStderr(), f.names.InError(err))
	}
	for _, path := range slices.Sorted(slices.Values(found.Files)) {
		worst = max(worst, conclude(cmd.ErrOrStderr(), f.format(cmd, path)))
	}
	return worst
}

func (f *formatter) format(cmd *cobra.Command, path string) error {
	file, err := f.open(path)
	if err != nil {
		return err
	}
	defer file.Release()
	name, before := f.names.Of(file.Path()), file.Text().String()
	after, err := file.Format()
	if err != nil {
		if mistake, ok := errors.AsType[syntax.Error](err); ok {
			name, err = place(name, file.Text(), mistake.Span), mistake
		}
		warn(cmd.ErrOrStderr(), "%s: not formatted: %v", name, err)
		return statusErrors
	}
	switch out := cmd.OutOrStdout(); {
	case !f.write && !f.list && !f.diff:
		fmt.Fprint(out, after)
	case after == before:
	case f.list:
		fmt.Fprintln(out, report.Escape(name))
		return statusErrors
	case f.diff:
		fmt.Fprint(out, udiff.Unified(name+".orig", name, before, after))
		return statusErrors
	default:
		return rewrite(path, file.Text().Apply(syntax.Edit{Span: syntax.Span{End: len(before)}, Text: after}))
	}
	return nil
}
