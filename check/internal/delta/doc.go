// Package delta finds, writes, reads and applies the difference between two graphs.
//
// As in GRAS, a delta is a list of operations on elements that can run forwards and
// backwards. Each holds the element as it was and as it will be, so that it can be
// verified, and reversed by swapping the two. Its text is that of TGraph statements
// with a sign before each, whatever notation the graphs are in.
//
// [Fit] checks a delta against a graph, and makes a [Plan]. The front end of a
// notation turns that into edits of its own text, with the help of a [Reviser].
package delta
