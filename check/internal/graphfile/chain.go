package graphfile

import "iter"

// The declarations of a statement form a chain: its vertex, if it has one, and then its edges.
// Most statements have one declaration, so the links lie in sparse columns.

// link makes a declaration the one of a statement that follows another, or with 0 its first. It returns the new end of the chain.
func (d *Document) link(s int32, last, who claim) claim {
	if last == 0 {
		d.statements[s].first = who
	} else {
		d.following[last.side()].Set(last.number(), who)
	}
	d.following[who.side()].Set(who.number(), 0)
	return who
}

// declarations yields the chain of a statement.
func (d *Document) declarations(s int32) iter.Seq[claim] {
	return func(yield func(claim) bool) {
		for who := d.statements[s].first; who != 0 && yield(who); {
			who = d.following[who.side()].At(who.number())
		}
	}
}
