package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"go.lsp.dev/protocol"
)

const settingsSection = "goodlsp"

// settings are what a user can set. The zero value is the defaults.
type settings struct {
	Budget int64 `json:"budget"`
}

type configurationParams struct {
	Settings any `json:"settings"`
}

func init() { onNotification(protocol.MethodWorkspaceDidChangeConfiguration, (*server).configure) }

// configure takes the settings that a client sends. One that sends null wants to be asked for them.
func (s *server) configure(params *configurationParams) error {
	sections, _ := params.Settings.(map[string]any)
	switch section, ours := sections[settingsSection]; {
	case params.Settings == nil && of(s.view.client.workspace.Configuration):
		s.fetches.add(func() { s.attempt("asking for the settings", s.fetchSettings) })
	case ours || params.Settings == nil:
		encoded, err := json.Marshal(section)
		if err != nil {
			return err
		}
		s.changeSettings(encoded)
	}
	return nil
}

// fetchSettings runs beside the main loop, which must go on reading for the answer to arrive.
func (s *server) fetchSettings() error {
	ctx, cancel := context.WithTimeout(s.publisher.ctx, clientPatience)
	defer cancel()
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(settingsSection)}}}
	sections, err := ask[[]protocol.LSPAny](ctx, s, protocol.MethodWorkspaceConfiguration, params)
	if len(sections) > 0 {
		select {
		case s.fetched <- sections[0]:
		case <-s.publisher.ctx.Done():
		}
	}
	return err
}

func (s *server) changeSettings(encoded []byte) {
	before := s.settings
	if s.readSettings(encoded); s.settings != before {
		s.workspace.SetBudget(s.settings.Budget)
		s.advance(change{everything: true})
	}
}

// readSettings takes settings from a JSON object, or else returns to the initial ones.
// If they are wrong, it tells the user and keeps the present ones.
func (s *server) readSettings(encoded []byte) {
	var read settings
	switch {
	case !bytes.HasPrefix(encoded, []byte("{")):
		s.settings = s.initialSettings
	case json.Unmarshal(encoded, &read) != nil || read.Budget < 0:
		s.warn(fmt.Errorf("the settings %.200s are ignored: budget must be a whole number of steps, or 0 for the default", encoded))
	default:
		s.settings = read
	}
}
