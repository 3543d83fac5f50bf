package wire

import (
	"context"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A Writer sends messages, from any goroutine. A client that no longer reads is
// no error here: the server goes on until its input ends.
type Writer struct {
	writing sync.Mutex
	out     io.Writer

	mu      sync.Mutex
	closed  bool
	lastID  int64
	pending map[jsonrpc2.ID]chan<- *jsonrpc2.Response
}

// NewWriter returns a writer to a stream.
func NewWriter(out io.Writer) *Writer {
	return &Writer{out: out, pending: map[jsonrpc2.ID]chan<- *jsonrpc2.Response{}}
}

// Close drops all later messages.
func (w *Writer) Close() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.closed = true
}

func (w *Writer) write(body []byte) {
	frame := append(fmt.Appendf(make([]byte, 0, len(body)+32), "Content-Length: %d\r\n\r\n", len(body)), body...)
	w.writing.Lock()
	defer w.writing.Unlock()
	w.mu.Lock()
	closed := w.closed
	w.mu.Unlock()
	if !closed {
		_, _ = w.out.Write(frame)
	}
}

func encode(params any) (jsonrpc2.RawMessage, error) {
	if params == nil {
		return nil, nil
	}
	return protocol.Marshal(params)
}

// Reply answers a request with a result, unless err is set.
func (w *Writer) Reply(id jsonrpc2.ID, result any, err error) {
	var encoded []byte
	if err == nil {
		if encoded, err = protocol.Marshal(result); err != nil {
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "cannot encode the answer: %v", err)
		}
	}
	w.write(jsonrpc2.AppendResponse(nil, id, encoded, err))
}

// Notify sends a notification. It fails if the parameters cannot be encoded.
func (w *Writer) Notify(method string, params any) error {
	encoded, err := encode(params)
	if err == nil {
		w.write(jsonrpc2.AppendNotification(nil, method, encoded))
	}
	return err
}

// Call sends a request, and waits for its result.
func (w *Writer) Call(ctx context.Context, method string, params any) (result []byte, err error) {
	encoded, err := encode(params)
	if err != nil {
		return nil, err
	}
	answer := make(chan *jsonrpc2.Response, 1)
	w.mu.Lock()
	w.lastID++
	id := jsonrpc2.NewNumberID(w.lastID)
	w.pending[id] = answer
	w.mu.Unlock()
	defer w.take(id)

	w.write(jsonrpc2.AppendCall(nil, id, method, encoded))
	select {
	case response := <-answer:
		return response.Result(), response.Err()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Deliver hands a response to the Call that waits for it, if one does.
func (w *Writer) Deliver(response *jsonrpc2.Response) {
	if answer := w.take(response.ID()); answer != nil {
		answer <- response
	}
}

func (w *Writer) take(id jsonrpc2.ID) chan<- *jsonrpc2.Response {
	w.mu.Lock()
	defer w.mu.Unlock()
	defer delete(w.pending, id)
	return w.pending[id]
}
