package track

import (
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Family is one computation for each element of some types, or a single one.
type Family struct {
	// OnInvalid, if it is not nil, hears of each member that was valid and no longer is.
	OnInvalid func(member int32)

	log    *Log
	number int32
	kind   value.Kind
	types  *schema.TypeSet // nil for a single computation

	// runs counts for each member. It is odd while the member is invalid.
	runs    []uint32
	invalid []int32
	// swept is how far the first sweep has come.
	swept int32
}

// Family returns one with a member for each element of some types.
func (l *Log) Family(kind value.Kind, types *schema.TypeSet) *Family {
	f := &Family{log: l, number: int32(len(l.families)), kind: kind, types: types}
	l.families = append(l.families, f)
	return f
}

// Single returns a family whose one member is 0.
func (l *Log) Single() *Family { return l.Family(value.Undefined, nil) }

func (f *Family) run(member int32) uint32 {
	if int(member) >= len(f.runs) {
		return 0
	}
	return f.runs[member]
}

// Invalidate makes the next sweep run a member.
func (f *Family) Invalidate(member int32) {
	if f.run(member)%2 == 1 {
		return
	}
	f.runs = Cover(f.runs, member)
	f.runs[member]++
	if f.invalid = append(f.invalid, member); f.OnInvalid != nil {
		f.OnInvalid(member)
	}
}

// Started reports whether any member has run.
func (f *Family) Started() bool { return f.swept > 0 }

// Pending reports whether a sweep has anything to do.
func (f *Family) Pending() bool { return len(f.invalid) > 0 || f.swept < f.limit() }

func (f *Family) limit() int32 {
	if f.types == nil {
		return 1
	}
	return f.log.graph.Limit(f.kind)
}

// Unswept returns the range of the members that the first sweep has not come to.
func (f *Family) Unswept() (from, to int32) { return f.swept, f.limit() }

// Finish ends the first sweep, since others have run the rest.
func (f *Family) Finish() { f.swept = f.limit() }

// Has reports whether an element is a member now.
func (f *Family) Has(member int32) bool {
	return f.types == nil || f.types.Has(f.log.graph.TypeID(value.OfElement(f.kind, member)))
}

// Sweep runs the members that are invalid or have never run, and those that are gone, as not present.
// If run panics, the member stays invalid, and the next sweep goes on from there.
func (f *Family) Sweep(run func(member int32, present bool)) {
	f.each(run, func(member int32) bool {
		f.Run(member, run)
		return true
	})
}

// Each is Sweep for a caller that runs the members itself. It stops, and returns false, when visit does.
func (f *Family) Each(visit func(member int32) bool) bool { return f.each(func(int32, bool) {}, visit) }

func (f *Family) each(gone func(int32, bool), visit func(member int32) bool) (complete bool) {
	step := func(member int32) bool {
		if f.Has(member) {
			return visit(member)
		}
		if f.run(member)%2 == 1 {
			f.Run(member, gone)
		}
		return true
	}
	more := true
	for ; more && len(f.invalid) > 0; f.invalid = f.invalid[1:] {
		if member := f.invalid[0]; member < f.swept && f.run(member)%2 == 1 {
			more = step(member)
		}
	}
	for limit := f.limit(); more && f.swept < limit; f.swept++ {
		more = step(f.swept)
	}
	return more
}

// Run runs one member now, as the current reader.
func (f *Family) Run(member int32, run func(member int32, present bool)) {
	outer, count := f.log.current, f.run(member)
	f.log.current = entry{family: f.number, member: member, run: count + count%2}
	run(member, f.Has(member))
	if f.log.current = outer; count%2 == 1 {
		f.runs[member]++
	}
}
