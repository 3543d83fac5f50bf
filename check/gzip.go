package check

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/huge"
)

// gzipMark begins a gzipped file, whatever its name is.
const gzipMark = "\x1f\x8b"

// unpack reads a stream twice. The first time only measures it, so one that passes the limit takes no memory.
func unpack(packed string) content {
	size, err := gunzip(io.Discard, packed)
	switch {
	case size > maxFileSize:
		return tooLarge()
	case errors.Is(err, io.ErrUnexpectedEOF):
		return refused(diag.Syntax, fmt.Sprintf("this gzip stream is cut short after %s of text, and was not checked", diag.Count(int(size), "byte")))
	case err != nil:
		return refused(diag.Syntax, fmt.Sprintf("this gzip stream is damaged after %s of text, and was not checked (%v)", diag.Count(int(size), "byte"), err))
	}
	var bytes strings.Builder
	huge.GrowText(&bytes, int(size))
	if _, err := gunzip(&bytes, packed); err != nil {
		return content{err: err}
	}
	c := decode(bytes.String())
	c.text, c.packed = c.text.Gzipped(), true
	return c
}

func gunzip(to io.Writer, packed string) (int64, error) {
	stream, err := gzip.NewReader(strings.NewReader(packed))
	if err != nil {
		return 0, err
	}
	return io.Copy(to, io.LimitReader(stream, maxFileSize+1))
}
