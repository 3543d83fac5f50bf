package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/replace"
	"github.com/goodlsp/goodlsp/syntax"
)

// A converter is one call of "convert".
type converter struct{ format, output string }

func convertCommand() *cobra.Command {
	c := &converter{}
	cmd := &cobra.Command{
		Use:   "convert --to FORMAT [-o OUT] FILE",
		Short: "Write a schema or a graph in another notation, or draw it",
		Long: `Write a schema or a graph in another notation, or draw it.

What the format cannot hold is named on standard error. A file with errors is
refused; violated constraints and cardinalities are carried over. A graph gets
the header that it needs to find its schema from OUT, or else from beside FILE.`,
		Example: `  goodlsp convert --to goodg family.good
  goodlsp convert --to tgraph -o out/family.tgraph family.goodi
  goodlsp convert --to dot shop.er | dot -Tsvg > shop.svg`,
		Args:                  arguments(0, "FILE"),
		ValidArgsFunction:     completeFiles,
		DisableFlagsInUseLine: true,
		RunE:                  c.run,
	}
	choiceFlag(cmd, &c.format, "to", "what to write", check.Formats()...)
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "write to the file `OUT`, and not to standard output")
	return cmd
}

func (c *converter) run(cmd *cobra.Command, args []string) error {
	if c.format == "" {
		return wrongCall(cmd, errors.New("--to FORMAT is missing"))
	}
	if notation := syntax.NotationOf(c.output); notation != "" && string(notation) != c.format {
		return wrongCall(cmd, fmt.Errorf("%s is the name of a .%s file, but the format is %s", c.output, notation, c.format))
	}
	p := newProject(check.Options{})
	file, err := p.open(args[0])
	if err != nil {
		return err
	}
	var converted check.Conversion
	if c.output == "" {
		converted, err = file.Convert(cmd.Context(), c.format)
	} else {
		converted, err = file.ConvertAt(cmd.Context(), c.format, c.output)
	}
	if refusal, refused := errors.AsType[*check.StructureError](err); refused {
		p.show(cmd.ErrOrStderr(), file, refusal.Diagnostics)
		warn(cmd.ErrOrStderr(), "%s: not converted, since %s has errors", args[0], p.names.Of(refusal.Diagnostics[0].Path))
		return statusErrors
	}
	if err != nil {
		return fmt.Errorf("cannot convert %s: %w", args[0], err)
	}
	for _, lost := range converted.Lost {
		warn(cmd.ErrOrStderr(), "not kept: %s", lost)
	}
	if c.output != "" && len(converted.Lost) > 0 && displaces(p, c.output, converted.Text, file) {
		warn(cmd.ErrOrStderr(), "%s now comes before %s as the schema of the files beside it, so what is not kept is no longer checked; another folder avoids that",
			c.output, args[0])
	}
	switch {
	case c.output == "":
		fmt.Fprint(cmd.OutOrStdout(), converted.Text)
		return nil
	case strings.EqualFold(filepath.Ext(c.output), ".gz"):
		return rewrite(c.output, syntax.NewText(converted.Text).Gzipped())
	}
	return replace.File(c.output, converted.Text)
}

// displaces reports whether a graph that is bound to a schema by its folder would be bound to a new file instead.
func displaces(p *project, path, text string, schema *check.File) bool {
	if !schema.IsSchema() || schema.IsGraph() || p.Canonical(path) == schema.Path() {
		return false
	}
	graph := strings.TrimSuffix(schema.Path(), filepath.Ext(schema.Path())) + ".tgraph"
	trial := p.Snapshot().With(map[string]*syntax.Text{graph: syntax.NewText(""), path: syntax.NewText(text)})
	file, err := trial.File(graph)
	return err == nil && file.Schema() != nil && file.Schema().Path() == p.Canonical(path)
}
