// Goodlsp checks graph schemas, graphs and constraints, in a terminal or as a language server.
//
// Run "goodlsp --help" for its commands. This package knows flags, output
// formats and exit statuses, and nothing of how checking works.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/internal/guard"
)

// A status ends a command that has already said what is wrong. Any other error is printed, and counts as statusFailed.
type status int

const (
	statusOK     status = 0
	statusErrors status = 1 // a file has errors
	statusFailed status = 2 // a wrong call, or a file that cannot be read
)

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

func main() {
	// A reader that has gone away is then an error like a full disk.
	signal.Ignore(syscall.SIGPIPE)
	out := stream{bufio.NewWriterSize(os.Stdout, 64<<10), os.Stdout}
	root := rootCommand(out, stream{afterFlush{out, os.Stderr}, os.Stderr})
	err := guard.Call(root.Execute)
	if failure := flush(out); failure != nil {
		err = failure
	}
	os.Exit(int(conclude(os.Stderr, err)))
}

// conclude prints an error unless it is a status, and returns the status that it stands for.
func conclude(w io.Writer, err error) status {
	if s, said := errors.AsType[status](err); said || err == nil {
		return s
	}
	warn(w, "%v", err)
	return statusFailed
}

// warn prints a line that is no result. Its arguments may hold text from a file.
func warn(w io.Writer, format string, args ...any) {
	fmt.Fprintf(w, "goodlsp: %s\n", report.EscapeLines(fmt.Sprintf(format, args...)))
}
