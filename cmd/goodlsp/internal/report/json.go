package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
)

// JSON prints one object with the list of diagnostics, one a line.
func JSON(w io.Writer, diagnostics []*Diagnostic) error {
	return writeAround(w, `{"diagnostics":`, diagnostics, func(d *Diagnostic) any { return d }, "}")
}

// writeAround prints a JSON array between two texts. It holds only one member in memory at a time.
func writeAround(w io.Writer, head string, diagnostics []*Diagnostic, member func(*Diagnostic) any, tail string) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	fmt.Fprint(w, head, "[")
	separator, end := "\n", "]"
	for _, d := range diagnostics {
		line.Reset()
		line.WriteString(separator)
		if err := encoder.Encode(member(d)); err != nil {
			return err
		}
		if _, err := w.Write(line.Bytes()[:line.Len()-1]); err != nil {
			return err
		}
		separator, end = ",\n", "\n]"
	}
	_, err := fmt.Fprint(w, end, tail, "\n")
	return err
}
