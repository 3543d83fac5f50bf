// Package graphfile keeps a graph in step with its text, and checks its structure.
//
// A graph file is a run of statements. A notation lowers each one, by itself, to
// facts: a vertex, some edges, an order. No tree stays in memory, and neither
// does any diagnostic: the [Document] only knows which statements and elements
// are at fault, and parses a statement again to say why, or when an editor asks.
//
// An edit parses the statements that it touches, and compares their facts with
// the old ones. What differs becomes graph operations, which the graph logs, and
// only the names, edges and vertices that those concern are checked again.
// Loading the same text afresh must give the same result; that is the test.
//
// A notation whose elements go by numbers has other facts, and is loaded afresh after an edit.
package graphfile
