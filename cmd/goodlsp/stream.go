package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/term"
)

// A stream is standard output or standard error. Standard output is buffered and remembers
// its first failure, which main reports, so commands need not look at the result of each write.
type stream struct {
	io.Writer
	file *os.File
}

// afterFlush keeps the two streams in order where they go to one place.
type afterFlush struct{ first, next io.Writer }

func (w afterFlush) Write(p []byte) (int, error) {
	_ = flush(w.first) // it fails again at the end
	return w.next.Write(p)
}

// flush hands on what a stream has buffered.
func flush(w io.Writer) error {
	s, _ := w.(stream)
	buffer, buffered := s.Writer.(*bufio.Writer)
	if !buffered {
		return nil
	}
	err := buffer.Flush()
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write to standard output: %w", failure.Err)
	}
	return err
}

// isTerminal reports whether a stream goes to a terminal that can move its cursor.
func isTerminal(w io.Writer) bool {
	s, ok := w.(stream)
	return ok && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(s.file.Fd())) && enableEscapes(s.file)
}

func wantsColour(w io.Writer) bool { return os.Getenv("NO_COLOR") == "" && isTerminal(w) }
