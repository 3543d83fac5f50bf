// Package emacs tests the manual's set-up for Eglot and the server together, in a real Emacs.
// Its test needs emacs on PATH, with Eglot, and runs with
//
//	go test -tags editors ./editortest/emacs
package emacs
