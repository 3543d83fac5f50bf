// Package eval evaluates typed GRAL on a graph, and keeps the results current while the graph changes.
//
// Each constraint is compiled once, to closures over a machine of its own. GRAL
// has no recursion, so each variable needs only one slot, and there are no frames.
//
// The planner keeps the usual constraints linear. It tests each condition as soon
// as its variables are bound, finds a variable's candidates by hashing or from the
// bound end of a path, keeps whatever does not depend on a loop's variable outside
// that loop, and answers for all vertices at once where searching from each proves dear.
//
// Whatever is kept belongs to a track.Family, and records what it reads. A delta
// invalidates only those readers, and the next evaluation runs only them.
//
// A value that is in error reads as undefined, and raises doubt. What is false
// only in doubt is not reported, so that one mistake makes one diagnostic.
package eval
