package export

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// SingleLinks returns copies of the types of the schema, in which each edge type has one start and
// one goal. Where a GOOD edge label has several, a new abstract type stands above them.
func (s *Source) SingleLinks() []*schema.Type {
	j := joiner{names: Names{}}
	for _, d := range s.Schema.Domains {
		j.names[d.Name] = true
	}
	for _, t := range s.Schema.Types {
		j.names[t.Name] = true
		j.types = append(j.types, &schema.Type{
			ID: t.ID, Name: t.Name, Kind: t.Kind, Symbol: t.Symbol, Abstract: t.Abstract,
			Supers: slices.Clip(t.Supers), Own: t.Own, Links: t.Links, Aggregation: t.Aggregation, Whole: t.Whole,
		})
	}
	for _, t := range slices.Clone(j.types) {
		if t.Kind == value.Edge && len(t.Links) == 0 {
			s.Lose("the edge label %s, which is in no production", t.Name)
		}
		if len(t.Links) > 1 {
			start, _ := j.end(t, schema.Out, "_start")
			goal, several := j.end(t, schema.In, "_goal")
			if t.Links = []*schema.Link{{Start: start, Goal: goal}}; several {
				s.Lose("which goal of %s goes with which start", t.Name)
			}
		}
	}
	return slices.DeleteFunc(j.types, func(t *schema.Type) bool { return t.Kind == value.Edge && len(t.Links) == 0 })
}

type joiner struct {
	types []*schema.Type
	names Names
}

// end returns one end for all those from which a walk in a direction takes an edge of type t.
func (j *joiner) end(t *schema.Type, d schema.Direction, suffix string) (end schema.End, several bool) {
	var ids []schema.TypeID
	for _, link := range t.Links {
		from, _ := link.Ends(d)
		end, ids = *from, append(ids, from.Type.ID)
	}
	slices.Sort(ids)
	if ids = slices.Compact(ids); len(ids) == 1 {
		return end, false
	}
	end.Type = &schema.Type{ID: schema.None, Name: j.names.Fresh(t.Name + suffix), Kind: value.Vertex, Abstract: true}
	j.types = append(j.types, end.Type)
	for _, id := range ids {
		j.types[id].Supers = append(j.types[id].Supers, end.Type)
	}
	return end, true
}

// Writable reports whether ER specifications and TGraphs can write a value. They have no word for an undefined part, or for a real that is no number.
func Writable(v value.Value) bool {
	switch v.Kind() {
	case value.Undefined, value.Damaged, value.Tuple:
		return false
	case value.Real:
		return v.Real()-v.Real() == 0
	case value.Set, value.List, value.Map, value.Record:
		for i := range v.Len() {
			if !Writable(v.At(i)) || (v.Kind() == value.Map || v.Kind() == value.Record) && !Writable(v.MappedAt(i)) {
				return false
			}
		}
	default:
	}
	return true
}
