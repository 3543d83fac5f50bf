package check

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/huge"
	"github.com/goodlsp/goodlsp/syntax"
)

// maxFileSize is the limit on a file, which keeps every offset within 32 bits.
const maxFileSize = 1 << 30

// A content is what reading a file gave.
type content struct {
	text *syntax.Text
	// refusal is set for a file that could be read, but is not checked. Its text is then empty.
	refusal *refusal
	err     error
	packed  bool // with gzip
}

type refusal struct {
	code    diag.Code
	message string
}

func readFile(path string) content {
	// Stat comes first, since opening a named pipe would wait for ever.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return content{err: reason(err)}
	case info.IsDir():
		return content{err: errors.New("it is a folder")}
	case !info.Mode().IsRegular():
		return content{err: errors.New("it is a pipe, a socket or a device, not a regular file")}
	case info.Size() > maxFileSize:
		return tooLarge()
	}
	file, err := os.Open(path)
	if err != nil {
		return content{err: reason(err)}
	}
	defer file.Close()
	return readAll(file, int(info.Size()))
}

func readAll(r io.Reader, size int) content {
	var bytes strings.Builder
	huge.GrowText(&bytes, size)
	if _, err := io.Copy(&bytes, io.LimitReader(r, maxFileSize+1)); err != nil {
		return content{err: reason(err)}
	}
	if bytes.Len() > maxFileSize {
		return tooLarge()
	}
	if strings.HasPrefix(bytes.String(), gzipMark) {
		return unpack(bytes.String())
	}
	return decode(bytes.String())
}

func decode(bytes string) content {
	text := syntax.Decode(bytes)
	switch head := text.Slice(syntax.Span{End: 1 << 10}); {
	case text.Len() > maxFileSize:
		return tooLarge()
	case strings.Count(head, "\x00") > len(head)/3 && strings.Count(head, "\x00") <= len(head)/2+1 && !strings.Contains(head, "\x00\x00"):
		return refused(diag.Syntax, "this looks like UTF-16 without a byte-order mark; save it as UTF-8")
	case strings.Contains(head, "\x00"):
		return refused(diag.Syntax, "this is a binary file, not text: it holds NUL bytes")
	}
	return content{text: text}
}

func refused(code diag.Code, message string) content {
	return content{text: syntax.NewText(""), refusal: &refusal{code, message}}
}

func tooLarge() content {
	return refused(diag.Limit, fmt.Sprintf("the file passes the limit of %d GiB, and was not checked", maxFileSize>>30))
}

// reason strips the operation and the path from an error, as the caller names the file in its own way.
func reason(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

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
