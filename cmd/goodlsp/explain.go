package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/mitchellh/go-wordwrap"
	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/near"
)

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Say what the code of a diagnostic means",
		Long:  "Say what the code of a diagnostic means, with a wrong and a mended example. Without CODE, list all codes.",
		Example: `  goodlsp explain
  goodlsp explain cardinality`,
		Args:                  arguments(1),
		ValidArgsFunction:     completeCodes,
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listCodes(cmd.OutOrStdout())
			}
			return explain(cmd.OutOrStdout(), args[0])
		},
	}
}

func completeCodes(_ *cobra.Command, args []string, typed string) (codes []string, _ cobra.ShellCompDirective) {
	for _, e := range check.Explanations() {
		if len(args) == 0 && strings.HasPrefix(string(e.Code), typed) {
			codes = append(codes, cobra.CompletionWithDesc(string(e.Code), e.Summary))
		}
	}
	return codes, cobra.ShellCompDirectiveNoFileComp
}

func listCodes(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, e := range check.Explanations() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", e.Code, e.Severity, e.Summary)
	}
	return table.Flush()
}

func explain(w io.Writer, code string) error {
	const width = 80
	code = strings.Trim(code, "[]") // as it is copied from a diagnostic
	all := check.Explanations()
	i := slices.IndexFunc(all, func(e check.Explanation) bool { return strings.EqualFold(string(e.Code), code) })
	if i < 0 {
		return unknownCode(code, all)
	}
	e := all[i]
	fmt.Fprintf(w, "%s (%s): %s\n\n%s\n", e.Code, e.Severity, e.Summary, wordwrap.WrapString(e.Explanation, width))
	example := func(title, text string) {
		fmt.Fprintf(w, "\n%s:\n\n    %s\n", title, strings.ReplaceAll(strings.TrimSpace(text), "\n", "\n    "))
	}
	if beside := e.Example.Beside; beside.Name != "" {
		example("Given "+beside.Name, beside.Text)
	}
	example("Wrong, in "+e.Example.File, e.Example.Wrong)
	example("Mended", e.Example.Mended)
	return nil
}

func unknownCode(code string, all []check.Explanation) error {
	var codes []string
	for _, e := range all {
		codes = append(codes, string(e.Code))
	}
	if meant := near.Among(code, slices.Values(codes)); meant != "" {
		return fmt.Errorf("there is no code %q; did you mean %q?", code, meant)
	}
	return fmt.Errorf(`there is no code %q; "goodlsp explain" lists them`, code)
}
