package lsp

import (
	"context"
	"errors"
	"io/fs"
	"strings"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/guard"
	"github.com/goodlsp/goodlsp/lsp/internal/wire"
)

func init() {
	onNotification(protocol.MethodCancelRequest, func(s *server, params *struct {
		ID any `json:"id"`
	}) error {
		s.calls.cancel(wire.ID(params.ID))
		return nil
	})
}

func (s *server) dispatch(next arrival) {
	switch message := next.message.(type) {
	case *jsonrpc2.Call:
		s.called(message)
	case *jsonrpc2.Notification:
		s.notified(message.Method(), message.Params())
	case *jsonrpc2.Response:
		s.out.Deliver(message)
	default:
		s.log.Printf("dropped a message: %v", next.refusal)
		s.reply(next.refusal.ID, nil, next.refusal.Reason)
	}
}

func (s *server) reply(id jsonrpc2.ID, result any, err error) {
	s.replies.add(func() { s.out.Reply(id, result, err) })
}

// attempt does work whose failure only the log can be told of.
func (s *server) attempt(what string, work func() error) {
	if err := guard.Call(work); err != nil && s.ctx.Err() == nil {
		s.log.Printf("%s: %v", what, err)
	}
}

func (s *server) notified(method string, params []byte) {
	switch handle := notifications[method]; {
	case method == protocol.MethodExit:
		s.end()
	case handle != nil && (s.phase == serving || method == protocol.MethodCancelRequest):
		s.attempt(method, func() error { return handle(s, params) })
	}
}

func (s *server) called(call *jsonrpc2.Call) {
	refuse := func(code jsonrpc2.Code, format string, args ...any) {
		s.reply(call.ID(), nil, jsonrpc2.Errorf(code, format, args...))
	}
	switch method := call.Method(); {
	case s.phase == shutDown:
		refuse(jsonrpc2.InvalidRequest, "the server has been shut down")
	case method == protocol.MethodInitialize && s.phase == serving:
		refuse(jsonrpc2.InvalidRequest, "the server is initialized already")
	case method == protocol.MethodInitialize:
		if err := guard.Call(func() error { return s.initialize(call) }); err != nil {
			s.reply(call.ID(), nil, err)
		}
	case s.phase == awaitingInitialize:
		refuse(jsonrpc2.ServerNotInitialized, "initialize must come before %s", method)
	case method == protocol.MethodShutdown:
		s.shutDown(call.ID())
	case requests[method] == nil:
		refuse(jsonrpc2.MethodNotFound, "there is no method %q", method)
	default:
		s.start(call, requests[method])
	}
}

// start answers a request in the background, from the present view.
func (s *server) start(call *jsonrpc2.Call, handle handler) {
	r, place := &request{view: s.view}, s.view.turn.join()
	ctx, finish := s.calls.begin(call.ID())
	s.owed.Go(func() {
		var result any
		returned := false
		err := guard.Call(func() (err error) {
			defer place.leave()
			if err = place.await(ctx); err == nil {
				result, err = handle(ctx, r, call.Params())
			}
			returned = true
			return err
		})
		finish()
		if !returned {
			s.log.Printf("%s: %v", call.Method(), err)
			err = jsonrpc2.NewError(jsonrpc2.InternalError, firstLine(err))
		}
		if _, unreadable := errors.AsType[*fs.PathError](err); unreadable && !strings.HasPrefix(call.Method(), "workspace/") {
			result, err = nil, nil
		}
		s.out.Reply(call.ID(), result, protocolError(err))
	})
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}

func protocolError(err error) error {
	coded, hasCode := errors.AsType[*jsonrpc2.Error](err)
	switch {
	case err == nil:
		return nil
	case hasCode:
		return coded
	case errors.Is(err, check.ErrOutdated):
		return protocol.ErrContentModified
	case errors.Is(err, context.Canceled):
		return protocol.ErrRequestCancelled
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}

// calls holds the requests that are under way, so that they can be cancelled.
type calls struct {
	ctx     context.Context
	running sync.Map // jsonrpc2.ID → *context.CancelFunc
}

func (c *calls) begin(id jsonrpc2.ID) (ctx context.Context, finish func()) {
	ctx, cancel := context.WithCancel(c.ctx)
	c.running.Store(id, &cancel)
	return ctx, func() {
		c.running.CompareAndDelete(id, &cancel)
		cancel()
	}
}

func (c *calls) cancel(id jsonrpc2.ID) {
	if cancel, found := c.running.Load(id); found {
		(*cancel.(*context.CancelFunc))()
	}
}
