package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// version is set by the linker in a release.
var version string

func builtVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return strings.TrimPrefix(cmp.Or(info.Main.Version, "(devel)"), "v")
	}
	return strings.TrimPrefix(version, "v")
}

func rootCommand(out, errOut io.Writer) *cobra.Command {
	root := &cobra.Command{
		Use:   "goodlsp",
		Short: "Check graph schemas, graphs and constraints",
		Long: `goodlsp checks graph schemas, graphs and their constraints, in a terminal or in an editor.

The exit status is 0 when all is well or there are only warnings, 1 when a file
has errors, and 2 for a wrong call or a file that cannot be read.`,
		Example: `  goodlsp check .
  goodlsp query shop.tgraph '#nodes(Order)'
  goodlsp explain cardinality
  goodlsp --stdio`,
		Version:       builtVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(out)
	root.SetErr(errOut)
	root.SetVersionTemplate("goodlsp {{.Version}}\n")
	root.SetFlagErrorFunc(wrongCall)
	addServer(root)
	root.AddCommand(
		checkCommand(),
		queryCommand(),
		fmtCommand(),
		convertCommand(),
		diffCommand(),
		patchCommand(),
		explainCommand(),
	)
	refuseUnknownTopics(root)
	return root
}

// refuseUnknownTopics makes a wrong call of cobra's own commands fail. They would print help, for a shell to run.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion":
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = func(cmd *cobra.Command, _ []string) error {
				return fmt.Errorf("%s needs a shell: bash, fish, powershell or zsh", cmd.Name())
			}
		}
	}
}

// wrongCall adds to an error where to find the right call.
func wrongCall(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s\nsee %q", err, cmd.UseLine(), cmd.CommandPath()+" --help")
}

// arguments accepts the named arguments, then at most some more, or any number if that is negative.
func arguments(more int, needed ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(needed):
			return wrongCall(cmd, fmt.Errorf("%s is missing", needed[len(args)]))
		case more >= 0 && len(args) > len(needed)+more:
			return wrongCall(cmd, fmt.Errorf("%q is one argument too many; put quotes around one that has blanks", args[len(needed)+more]))
		}
		return nil
	}
}
