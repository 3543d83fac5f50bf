package path

import "github.com/goodlsp/goodlsp/check/internal/schema"

// A Typing says which types of vertices a path can be at, in any graph of a schema. It takes every guard to hold.
type Typing struct {
	// Goals are the types at which the path can end.
	Goals *schema.TypeSet
	// Vague is set if the path meets a type whose declaration is in error, so that Goals may lack some.
	Vague bool

	schema  *schema.Schema
	last    map[*Expr]*crossing
	at      []*schema.TypeSet // by state
	entries map[*Expr][]int32
}

// A crossing is what one step was last reached with and gave, which spares the work for its repetitions.
type crossing struct {
	from, to  *schema.TypeSet
	direction schema.Direction
}

// Type runs a path on a schema, from vertices of some types.
func Type(s *schema.Schema, e *Expr, starts *schema.TypeSet) *Typing {
	a := (&Automaton{entries: map[*Expr][]int32{}}).accept(e)
	at := make([]*schema.TypeSet, len(a.Moves))
	t := &Typing{Goals: s.NoTypes(), schema: s, last: map[*Expr]*crossing{}, at: at, entries: a.entries}
	at[0] = starts
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		state := queue[0]
		if a.Accepts[state] {
			t.Goals = t.Goals.Union(at[state])
		}
		for _, move := range a.Moves[state] {
			switch to, known := t.cross(move, at[state]), at[move.To]; {
			case known == nil && !to.Empty():
				at[move.To], queue = to, append(queue, move.To)
			case known != nil && !known.Covers(to):
				at[move.To], queue = known.Union(to), append(queue, move.To)
			}
		}
	}
	return t
}

func (t *Typing) cross(move Move, from *schema.TypeSet) *schema.TypeSet {
	if move.Types == nil {
		return from
	}
	c := t.last[move.source]
	if c == nil {
		c = &crossing{}
		t.last[move.source] = c
	} else if c.direction == move.Direction && c.from.Equal(from) {
		return c.to
	}
	switch t.Vague = t.Vague || from.Incomplete() || move.Types.Incomplete(); {
	case move.Stays:
		c.to = from.Intersection(move.Types)
	case c.from != nil && c.direction == move.Direction && from.Covers(c.from):
		// An iteration adds a few types in each round, and would be quadratic if it crossed from all of them again.
		added := from.Without(c.from)
		c.to = c.to.Union(Across(t.schema, t.schema.EdgeTypesNear(added).Intersection(move.Types), move.Direction, added))
	default:
		c.to = Across(t.schema, move.Types, move.Direction, from)
	}
	c.from, c.direction = from, move.Direction
	return c.to
}

// Before returns the types at which the path can come to an Entry.
func (t *Typing) Before(entry *Expr) *schema.TypeSet {
	types := t.schema.NoTypes()
	for _, state := range t.entries[entry] {
		if t.at[state] != nil {
			types = types.Union(t.at[state])
		}
	}
	return types
}

// Across returns the types that one edge of some types leads to, in a direction, from vertices of some types.
func Across(s *schema.Schema, edges *schema.TypeSet, d schema.Direction, from *schema.TypeSet) *schema.TypeSet {
	reached := s.NoTypes()
	for edge := range edges.All() {
		for _, link := range edge.Links {
			if near, far := link.Ends(d); near.Type != nil && far.Type != nil && !reached.Has(far.Type.ID) && near.Type.Below().Meets(from) {
				reached = reached.Union(far.Type.Below())
			}
		}
	}
	return reached
}
