package graphfile

import "slices"

// A scope is a run of statements that are read in one context.
type scope struct {
	from    int
	context string
}

// Enter sets the Context of the statements after the current one, which ends at an offset.
func (l *Lowering) Enter(context string, offset int) {
	if context != l.Context {
		l.Context, l.scopes = context, append(l.scopes, scope{offset, context})
	}
}

// contextAt returns the context of the statement that starts at offset.
func (d *Document) contextAt(offset int) string {
	after, _ := slices.BinarySearchFunc(d.scopes, offset+1, func(s scope, offset int) int { return s.from - offset })
	if after == 0 {
		return ""
	}
	return d.scopes[after-1].context
}
