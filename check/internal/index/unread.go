package index

import (
	"iter"

	"github.com/goodlsp/goodlsp/syntax"
)

// Unread is the set of names that damaged text may have been meant to declare.
// Their use is no mistake of its own. The zero value is empty.
type Unread struct {
	names map[string]bool
	// Any is set where a declaration has lost its name, so that it could be any.
	Any bool
}

// Add puts a name into the set.
func (u *Unread) Add(name string) {
	if u.names == nil {
		u.names = map[string]bool{}
	}
	u.names[name] = true
}

// Has reports whether a name is in the set. The missing name always is.
func (u Unread) Has(name string) bool { return name == "" || u.Any || u.names[name] }

// Or returns the names of the set, and all others too if a name that could be any of them was lost.
func (u Unread) Or(lost bool) Unread { return Unread{u.names, lost} }

// SkippedNames yields the names within n that the parser could give no place.
func SkippedNames(n syntax.Node) iter.Seq[syntax.Node] {
	return func(yield func(syntax.Node) bool) { skippedNames(n, false, yield) }
}

func skippedNames(n syntax.Node, skipped bool, yield func(syntax.Node) bool) bool {
	skipped = skipped || n.Kind() == syntax.Skipped || n.Kind() == syntax.Unknown
	if skipped && n.Kind() == syntax.Name {
		return yield(n)
	}
	if skipped || n.Broken() {
		for child := range n.Children() {
			if !skippedNames(child, skipped, yield) {
				return false
			}
		}
	}
	return true
}
