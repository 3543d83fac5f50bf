// Package neovim tests the Neovim plugin and the server together, in a real headless Neovim.
// Its tests need nvim on PATH, and run with
//
//	go test -tags editors ./editortest/neovim
package neovim
