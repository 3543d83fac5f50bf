// Package syntax turns bytes into text, and text into lossless trees.
//
// All notations share one lexer, one tree type and one recovery scheme. Parsing
// never fails: every text has a tree, each token of the text is in that tree
// exactly once, and only white space and comments lie between the tokens.
//
// Positions are byte offsets into the decoded text. Lines and columns are for
// the edge of the program, and [Text] alone converts between the two.
//
// The package knows nothing of what names mean, nor of other files.
package syntax
