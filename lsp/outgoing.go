package lsp

import (
	"context"
	"fmt"
	"time"

	"go.lsp.dev/protocol"
)

// clientPatience is how long the server waits for an answer that needs nothing of the user.
const clientPatience = 10 * time.Second

// warn shows the user a message. It may be called from any goroutine.
func (s *server) warn(err error) {
	s.log.Print(err)
	go s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "goodlsp: " + err.Error()})
}

func (s *server) notify(method string, params any) {
	s.attempt(method, func() error { return s.out.Notify(method, params) })
}

// ask sends the client a request, and waits for its result.
func ask[R any](ctx context.Context, s *server, method string, params any) (result R, err error) {
	encoded, err := s.out.Call(ctx, method, params)
	if err == nil && len(encoded) > 0 {
		err = protocol.Unmarshal(encoded, &result)
	}
	if err != nil && ctx.Err() == nil {
		// The client's code is about its request, and must not pass for that of one of ours.
		err = fmt.Errorf("the editor fails at %s: %s", method, err.Error())
	}
	return result, err
}

// tell is ask for a request that the client answers at once, and with nothing of interest.
func (s *server) tell(method string, params any) error {
	ctx, cancel := context.WithTimeout(s.publisher.ctx, clientPatience)
	defer cancel()
	_, err := ask[protocol.LSPAny](ctx, s, method, params)
	return err
}
