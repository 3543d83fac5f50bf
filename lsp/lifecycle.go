package lsp

import (
	"context"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// initializeParams keeps URIs as strings, since decoding a uri.URI loses the client's spelling.
type initializeParams struct {
	ProcessID    int             `json:"processId"`
	RootPath     string          `json:"rootPath"`
	RootURI      string          `json:"rootUri"`
	Folders      []folderParams  `json:"workspaceFolders"`
	Capabilities protocol.LSPAny `json:"capabilities"`
	Options      protocol.LSPAny `json:"initializationOptions"`
}

func init() {
	onNotification(protocol.MethodInitialized, func(s *server, _ *protocol.LSPAny) error {
		if !s.initialized {
			s.initialized = true
			s.askClientToWatch()
			s.publisher.progress.allow(len(s.survey.roots) > 0)
		}
		return nil
	})
}

func (s *server) initialize(call *jsonrpc2.Call) error {
	params, err := decode[initializeParams](call.Params())
	if err != nil {
		return err
	}
	client, err := newClient(params.Capabilities)
	if err != nil {
		s.log.Printf("malformed capabilities are ignored: %v", err)
	}
	s.reply(call.ID(), &protocol.InitializeResult{
		Capabilities: capabilitiesFor(client),
		ServerInfo:   protocol.ServerInfo{Name: "goodlsp", Version: protocol.NewOptional(s.options.Version)},
	}, nil)
	<-s.replies.done() // nothing may be sent before it

	s.phase = serving
	s.endWith(params.ProcessID)
	s.readSettings(params.Options)
	s.initialSettings = s.settings
	s.workspace = check.NewWorkspace(check.Options{Incremental: true, Budget: s.settings.Budget})
	s.publisher = newPublisher(s, client)
	s.survey = newSurvey(s)
	s.view = &view{client: client, spellings: newSpellings(s.workspace), server: s, publisher: s.publisher, turn: firstTurn()}
	s.changeFolders(params.roots(), nil)
	return nil
}

func (p *initializeParams) roots() []folderParams {
	switch {
	case len(p.Folders) > 0:
		return p.Folders
	case p.RootURI != "":
		return []folderParams{{p.RootURI}}
	case filepath.IsAbs(p.RootPath):
		return []folderParams{{string(uri.File(p.RootPath))}}
	}
	return nil
}

func capabilitiesFor(c *client) protocol.ServerCapabilities {
	capabilities := protocol.ServerCapabilities{PositionEncoding: protocol.PositionEncodingKindUTF16, Workspace: &protocol.WorkspaceOptions{}}
	if c.unit == syntax.Bytes {
		capabilities.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	for _, advertise := range advertisements {
		advertise(&capabilities, c)
	}
	return capabilities
}

// shutDown stops the checking, and answers once the earlier requests have had their turn.
func (s *server) shutDown(id jsonrpc2.ID) {
	s.phase, s.diskChanges = shutDown, nil
	s.publisher.stop()
	last := s.view.turn.next()
	s.replies.add(func() { _ = last.await(context.Background()) })
	s.reply(id, nil, nil)
}
