package lsp

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A handler answers a request whose parameters are still JSON.
type handler func(ctx context.Context, r *request, params []byte) (any, error)

// A command takes a number of arguments, of which its handler gets the last.
type command struct {
	arguments int
	handle    handler
}

// An advertisement tells a client of a feature.
type advertisement func(*protocol.ServerCapabilities, *client)

// The tables are filled by the init functions of the features, and never changed later.
var (
	requests       = map[string]handler{}
	commands       = map[string]command{}
	notifications  = map[string]func(s *server, params []byte) error{}
	advertisements []advertisement
)

// onRequest registers the handler of a method, and how to advertise it if that is needed.
//
// A handler runs beside others. Its error reaches the client as RequestFailed, unless it is a *jsonrpc2.Error,
// that of ctx or check.ErrOutdated. A method outside workspace/ answers null for a file that is not ours to read.
func onRequest[P, R any](method string, handle func(context.Context, *request, *P) (R, error), advertise ...advertisement) {
	requests[method] = typed(handle)
	advertisements = append(advertisements, advertise...)
}

// onCommand registers and advertises a command of workspace/executeCommand, which takes one argument.
func onCommand[A, R any](name string, handle func(context.Context, *request, *A) (R, error)) {
	commands[name] = command{arguments: 1, handle: typed(handle)}
}

// onNotification registers what the main loop does for a notification. That must be quick.
func onNotification[P any](method string, handle func(*server, *P) error, advertise ...advertisement) {
	notifications[method] = func(s *server, encoded []byte) error {
		params, err := decode[P](encoded)
		if err != nil {
			return err
		}
		return handle(s, params)
	}
	advertisements = append(advertisements, advertise...)
}

func typed[P, R any](handle func(context.Context, *request, *P) (R, error)) handler {
	return func(ctx context.Context, r *request, encoded []byte) (any, error) {
		params, err := decode[P](encoded)
		if err != nil {
			return nil, err
		}
		return handle(ctx, r, params)
	}
}

// decode reads parameters. Where there are none, they have their zero value.
func decode[P any](encoded []byte) (*P, error) {
	params := new(P)
	if len(encoded) > 0 {
		if err := protocol.Unmarshal(encoded, params); err != nil {
			return nil, invalidParams("the parameters are malformed: %v", err)
		}
	}
	return params, nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}

func init() {
	onRequest(protocol.MethodWorkspaceExecuteCommand, executeCommand, func(c *protocol.ServerCapabilities, _ *client) {
		c.ExecuteCommandProvider.Commands = slices.Sorted(maps.Keys(commands))
	})
}

func executeCommand(ctx context.Context, r *request, params *protocol.ExecuteCommandParams) (any, error) {
	c, known := commands[params.Command]
	switch {
	case !known:
		return nil, invalidParams("there is no command %q", params.Command)
	case len(params.Arguments) != c.arguments && c.arguments == 1:
		return nil, invalidParams("%s takes one argument, but got %d", params.Command, len(params.Arguments))
	case len(params.Arguments) != c.arguments:
		return nil, invalidParams("%s takes %d arguments, but got %d", params.Command, c.arguments, len(params.Arguments))
	}
	return c.handle(ctx, r, params.Arguments[c.arguments-1])
}
