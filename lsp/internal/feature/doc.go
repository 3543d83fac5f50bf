// Package feature holds the editor features that read the index of occurrences and the tree:
// navigation, rename, outlines, colours, hints, lenses, actions and formatting.
//
// They take files and byte offsets, and return plain data. They know nothing of
// JSON, of what a client can show, or of the rules of any one notation.
package feature
