// Package wire carries JSON-RPC messages over a pair of streams.
//
// jsonrpc2 encodes and decodes the messages. Its own connection is not used, since that
// ends at the first damaged frame, and an editor should lose no more than that frame.
package wire

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

// mostBytes is the limit on one message. It leaves room for the escapes in a file of the largest size.
const mostBytes = 1<<31 - 1

var (
	lengthField  = []byte("content-length:")
	charsetField = regexp.MustCompile(`^content-type:.*;\s*charset="?([^";\s]+)`)
)

// A Reader reads messages, and finds the next one after any damage.
type Reader struct{ in *bufio.Reader }

// NewReader returns a reader of a stream.
func NewReader(in io.Reader) *Reader { return &Reader{bufio.NewReaderSize(in, 64<<10)} }

// A Refusal is the error for input that is no message. Reading can go on after it.
type Refusal struct {
	// ID is that of the request, if it could be made out.
	ID     jsonrpc2.ID
	Reason *jsonrpc2.Error
}

func (r *Refusal) Error() string { return r.Reason.Message }

// Read returns the next message. Any error but a *Refusal is the end of the input.
func (r *Reader) Read() (jsonrpc2.Message, error) {
	length, charset, err := r.header()
	if err != nil {
		return nil, err
	}
	// The buffer grows with what arrives, not with what the header claims.
	body := bytes.NewBuffer(make([]byte, 0, min(length, 16<<20)+bytes.MinRead))
	if _, err := io.CopyN(body, r.in, length); err != nil {
		return nil, err
	}
	if charset != "" && charset != "utf-8" && charset != "utf8" {
		return nil, &Refusal{idOf(body.Bytes()), jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "the charset is %.40q, but LSP has only utf-8", charset)}
	}
	return decode(body.Bytes())
}

// header skips to the end of the next header that has a length, which may stand behind garbage on its line.
func (r *Reader) header() (length int64, charset string, err error) {
	for length = -1; ; {
		line, err := r.line()
		if err != nil {
			return 0, "", err
		}
		if line = bytes.ToLower(bytes.TrimSpace(line)); len(line) == 0 && length >= 0 {
			return length, charset, nil
		}
		if match := charsetField.FindSubmatch(line); match != nil {
			charset = string(match[1])
		}
		if i := bytes.LastIndex(line, lengthField); i >= 0 {
			value := bytes.TrimSpace(line[i+len(lengthField):])
			if length, err = strconv.ParseInt(string(value), 10, 64); err != nil || length < 0 || length > mostBytes {
				return 0, "", &Refusal{Reason: jsonrpc2.Errorf(jsonrpc2.ParseError, "the Content-Length %.40q is no number from 0 to %d", value, mostBytes)}
			}
		}
	}
}

// line returns the next line, or the end of it if it is too long for a header.
func (r *Reader) line() ([]byte, error) {
	const kept = 64
	var tail []byte
	for {
		piece, err := r.in.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return append(tail, piece...), err
		}
		tail = append(tail[:0], piece[len(piece)-kept:]...)
	}
}

func decode(body []byte) (jsonrpc2.Message, error) {
	message, err := jsonrpc2.DecodeMessage(body)
	switch {
	case err == nil:
		return message, nil
	case !json.Valid(body):
		return nil, &Refusal{Reason: jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not JSON")}
	case bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")):
		return nil, &Refusal{Reason: jsonrpc2.NewError(jsonrpc2.InvalidRequest, "LSP has no batches; send each message by itself")}
	}
	return nil, &Refusal{idOf(body), jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is no request, notification or response of JSON-RPC 2.0")}
}

// idOf returns the id of what was meant to be a request.
func idOf(body []byte) jsonrpc2.ID {
	var envelope struct{ ID, Result, Error any }
	if json.Unmarshal(body, &envelope) == nil && envelope.Result == nil && envelope.Error == nil {
		return ID(envelope.ID)
	}
	return jsonrpc2.ID{}
}

// ID returns the id that a decoded JSON value stands for. It is not valid unless that is a string or a whole number.
func ID(value any) jsonrpc2.ID {
	switch id := value.(type) {
	case string:
		return jsonrpc2.NewStringID(id)
	case float64:
		if id == float64(int64(id)) {
			return jsonrpc2.NewNumberID(int64(id))
		}
	}
	return jsonrpc2.ID{}
}
