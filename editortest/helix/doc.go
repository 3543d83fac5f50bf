// Package helix tests the manual's set-up for Helix and the server together, in a real Helix in a terminal.
// Its test needs hx and tmux on PATH, and runs with
//
//	go test -tags editors ./editortest/helix
package helix
