package main

import (
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/lsp"
)

// addServer makes the root command the language server, when it is called with --stdio.
func addServer(root *cobra.Command) {
	options := lsp.Options{Version: root.Version, Log: os.Stderr}
	stdio := root.Flags().Bool("stdio", false, "run the language server on standard input and output")
	root.Flags().IntVar(&options.ClientProcessID, "clientProcessId", 0, "end the language server when the process `N` ends")
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		if !*stdio {
			return cmd.Help()
		}
		// With a small heap, the collector would run at every keystroke in a schema. The ballast is never touched, so it takes no memory.
		defer runtime.KeepAlive(make([]byte, 24<<20))
		return status(lsp.Serve(cmd.Context(), os.Stdin, os.Stdout, options))
	}
}
