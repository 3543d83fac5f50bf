package graphfile

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/graph"
)

// A claim is a declaration of a name: that of a vertex, by its place in Document.vertices, or an edge. 0 is none.
type claim int32

func vertexClaim(declaration int32) claim { return claim(declaration + 1) }

func edgeClaim(e int32) claim { return claim(-e - 1) }

func (c claim) isVertex() bool { return c > 0 }

func (c claim) isEdge() bool { return c < 0 }

// side returns 0 for a vertex and 1 for an edge.
func (c claim) side() uint32 { return uint32(c) >> 31 }

// number returns that of the declaration of a vertex, or that of an edge.
func (c claim) number() int32 { return int32(max(c, -c) - 1) }

// claims knows who declares each name. The first in the text holds it, and the others are its rivals.
type claims struct {
	holders graph.Sparse[claim]
	rivals  map[int32][]claim
}

func (c *claims) holder(name int32) claim { return c.holders.At(name) }

// add takes a claim to be later in the text than all others, until elect is called.
func (c *claims) add(name int32, who claim) {
	if c.holder(name) == 0 {
		c.holders.Set(name, who)
	} else {
		c.rivals[name] = append(c.rivals[name], who)
	}
}

// all returns the holder of a name and its rivals.
func (c *claims) all(name int32) []claim {
	if c.holder(name) == 0 {
		return slices.Clone(c.rivals[name])
	}
	return append([]claim{c.holders[name]}, c.rivals[name]...)
}

// elect drops the claims on a name that are gone, and gives it to the first of the others. An offset of -1 means gone.
func (c *claims) elect(name int32, offset func(claim) int) {
	all := slices.DeleteFunc(c.all(name), func(who claim) bool { return offset(who) < 0 })
	slices.SortFunc(all, func(a, b claim) int { return offset(a) - offset(b) })
	delete(c.rivals, name)
	c.holders.Set(name, 0)
	for _, who := range all {
		c.add(name, who)
	}
}
