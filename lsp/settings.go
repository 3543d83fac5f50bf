package lsp

import (
	"bytes"
	"encoding/json"
	"fmt"

	"go.lsp.dev/protocol"
)

// settings are what a user can set. The zero value is the defaults.
type settings struct {
	Budget int64 `json:"budget"`
}

type configurationParams struct {
	Settings any `json:"settings"`
}

func init() { onNotification(protocol.MethodWorkspaceDidChangeConfiguration, (*server).configure) }

func (s *server) configure(params *configurationParams) error {
	sections, _ := params.Settings.(map[string]any)
	section, ours := sections["goodlsp"]
	if !ours && params.Settings != nil {
		return nil
	}
	encoded, err := json.Marshal(section)
	if err != nil {
		return err
	}
	before := s.settings
	if s.readSettings(encoded); s.settings != before {
		s.workspace.SetBudget(s.settings.Budget)
		s.advance(change{everything: true})
	}
	return nil
}

// readSettings takes settings from JSON. If they are wrong, it tells the user and keeps the present ones.
func (s *server) readSettings(encoded []byte) {
	var read settings
	if bytes.HasPrefix(encoded, []byte("{")) {
		if err := json.Unmarshal(encoded, &read); err != nil || read.Budget < 0 {
			s.warn(fmt.Errorf("the settings %.200s are ignored: budget must be a whole number of steps, or 0 for the default", encoded))
			return
		}
	}
	s.settings = read
}
