// Package lsp is the language server: the protocol and the editor features. It knows no notation's rules.
//
// One goroutine takes the messages in the order of their arrival. It applies each
// change at once, which makes a new view, and never waits for a check. A request
// runs in a goroutine of its own, on the view of its arrival. The publisher checks
// the files that a change concerns, and sends their diagnostics.
//
// A feature is one file, which registers its handlers with onRequest or onCommand.
// Handlers work with byte offsets and paths; mapper.go turns those into positions and URIs.
// What a client can show is read from its capabilities where the answer is made.
package lsp
