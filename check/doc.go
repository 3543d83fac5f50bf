// Package check finds out what the files of a workspace mean, and what is wrong with them.
//
// Every schema lowers to one schema model, every graph to one graph model, and
// every constraint to typed GRAL. The command line and the language server both
// ask a [Workspace] for a [Snapshot], and that for a [File]:
//
//	snapshot := check.NewWorkspace(check.Options{}).Snapshot()
//	file, err := snapshot.File("chart.tgraph")
//	report, err := file.Check(ctx, check.ReportOptions{})
//
// Everything here may be used from many goroutines. Positions are byte offsets;
// the package knows nothing of LSP, nor of terminals.
package check
