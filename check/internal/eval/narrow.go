package eval

import (
	"math/bits"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/eval/internal/track"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// asExtent returns the kind and the types of elements that include the range of a level, if that is a
// fixed set of elements. Unless it is exactly those, membership is the literal that makes up the difference.
func (p *plan) asExtent(l *level) (kind value.Kind, types *schema.TypeSet, membership []literal) {
	m, within := p.m, l.binder.Range
	for within.Op == gral.Use && m.slot(within.Variable).constant != nil {
		within = m.slot(within.Variable).constant
	}
	if within.Domain.Kind != value.Set || within.Domain.Parts[0].Types == nil || !m.closed(within) || !m.about(within).defined {
		return value.Undefined, nil, nil
	}
	if kind = within.Domain.Parts[0].Kind; isExtent(within) {
		return kind, within.Types, nil
	}
	return kind, m.graph.Schema.AllTypes(kind), m.literals(invent(within, gral.In, schema.Bool, use(within, l.binder.Variable), within), true)
}

// narrow returns a source with fewer candidates than the range of a level, if one of its literals allows that.
func (p *plan) narrow(l *level) source {
	m := p.m
	kind, types, membership := p.asExtent(l)
	if types == nil {
		return nil
	}
	var found source
	if set := p.generator(l); set != nil {
		found = &members{m: m, compute: m.code(set), types: types}
	} else if keys := p.keys(l); keys != nil {
		found = p.newIndex(l, kind, types, keys, membership)
	}
	if found != nil {
		l.literals = append(membership, l.literals...)
	}
	return found
}

// generator returns a set that must hold the variable of a level and does not depend on it, or nil.
func (p *plan) generator(l *level) *gral.Expr {
	m := p.m
	without := func(e *gral.Expr) bool { return !slices.Contains(m.about(e).free, l.slot) }
	for _, literal := range l.literals {
		switch e := literal.expr; {
		case !literal.want:
		case e.Op == gral.In && m.isUse(e.Args[0], l.slot) && e.Args[1].Domain.Kind == value.Set && !isExtent(e.Args[1]) && without(e.Args[1]):
			return e.Args[1]
		case e.Op == gral.Connects:
			for end, set := range m.ends(e) {
				if m.isUse(e.Args[1-end], l.slot) && without(set) {
					return set
				}
			}
		}
	}
	return nil
}

// A key is a function of a level's variable alone, which must equal a probe that does not depend on it.
type key struct {
	of, probe code
	// orUndefined is set if the literal is "not ≠", which undefined on either side passes too.
	orUndefined bool
}

func (p *plan) keys(l *level) (keys []key) {
	m, varies := p.m, false
	for _, literal := range l.literals {
		e := literal.expr
		if (e.Op != gral.Equal || !literal.want) && (e.Op != gral.Unequal || literal.want) {
			continue
		}
		for side, of := range e.Args {
			probe := e.Args[1-side]
			if !m.closed(of) && m.usesOnly(of, l.slot) && !slices.Contains(m.about(probe).free, l.slot) {
				keys, varies = append(keys, key{m.code(of), m.code(probe), !literal.want}), varies || !m.closed(probe)
			}
		}
	}
	// With fixed probes, an index pays only if this loop lies within another.
	if !varies && l == p.levels[0] && p.closed {
		return nil
	}
	return keys
}

// The buckets of an index that no hash leads to.
const (
	nowhere    = iota // what no probe can match
	wildcards         // what is undefined, and so matches any probe
	inDoubt           // what is in error
	firstPlain        // the first of the ordinary ones
)

// A hashIndex finds the elements of a range by their keys. Each bucket is a doubly linked list, in columns.
type hashIndex struct {
	m       *machine
	slot    *slot
	keys    []key
	filter  []literal
	plan    *plan
	changes bool // if not, nothing ever leaves a bucket, and the links backwards are not kept
	kind    value.Kind
	ensure  func()
	all     source
	heads   []int32 // by bucket: an element plus one
	entries []indexEntry
	readers track.Facet // by bucket

	// The lookup that is under way: the buckets that are left, the place in the first, and the hash that is wanted there.
	buckets []int32
	at      int32
	hash    uint32
	scans   bool
}

type indexEntry struct {
	bucket, next, previous int32
	hash                   uint32
}

func (p *plan) newIndex(l *level, kind value.Kind, types *schema.TypeSet, keys []key, membership []literal) *hashIndex {
	m := p.m
	x := &hashIndex{m: m, slot: l.slot, keys: keys, filter: slices.Clone(membership), plan: p, changes: m.log.Recording(), kind: kind, all: &members{m: m, compute: m.code(l.binder.Range)}}
	for _, literal := range l.literals {
		if m.usesOnly(literal.expr, l.slot) {
			x.filter = append(x.filter, literal)
		}
	}
	x.heads = make([]int32, firstPlain+1<<bits.Len(uint(2*m.graph.Count(types)+64)))
	x.entries = make([]indexEntry, m.graph.Limit(kind))
	weight := l.weight
	x.ensure = m.view(m.log.Family(kind, types), func(id int32, present bool) {
		m.Spend(weight + 20)
		bucket, hash := int32(nowhere), uint32(0)
		if present {
			bucket, hash = x.place(id)
		}
		x.move(id, bucket, hash)
	})
	return x
}

// place returns where an element belongs.
func (x *hashIndex) place(id int32) (bucket int32, hash uint32) {
	m, before := x.m, x.m.doubts
	x.slot.set(value.OfElement(x.kind, id))
	if !m.all(x.filter) {
		return nowhere, 0
	}
	if bucket, hash = x.locate(func(k key) code { return k.of }); m.doubts != before {
		m.doubts = before
		return inDoubt, 0
	}
	return bucket, hash
}

// locate hashes one side of the keys.
func (x *hashIndex) locate(side func(key) code) (bucket int32, hash uint32) {
	sum, wild := uint64(0), false
	for _, k := range x.keys {
		v := side(k)()
		if !v.Defined() && !k.orUndefined {
			return nowhere, 0
		}
		x.m.Spend(value.Weight(v))
		sum, wild = value.Mix(sum, value.Hash(v)), wild || !v.Defined()
	}
	if wild {
		return wildcards, 0
	}
	return firstPlain + int32(sum&uint64(len(x.heads)-firstPlain-1)), uint32(sum >> 32)
}

// move puts an element into a bucket. Those who have looked into it are invalidated even if it was there, as it may have gone and come back.
func (x *hashIndex) move(id, bucket int32, hash uint32) {
	x.entries = track.Cover(x.entries, id)
	e := &x.entries[id]
	if x.m.log.Fire(&x.readers, e.bucket); e.bucket != nowhere {
		if e.previous == 0 {
			x.heads[e.bucket] = e.next
		} else {
			x.entries[e.previous-1].next = e.next
		}
		if e.next != 0 {
			x.entries[e.next-1].previous = e.previous
		}
	}
	x.m.log.Fire(&x.readers, bucket)
	if *e = (indexEntry{bucket: bucket, hash: hash}); bucket != nowhere {
		if e.next, x.heads[bucket] = x.heads[bucket], id+1; e.next != 0 && x.changes {
			x.entries[e.next-1].previous = id + 1
		}
	}
}

func (x *hashIndex) start() bool {
	x.ensure()
	var bucket int32
	bucket, x.hash = x.locate(func(k key) code { return k.probe })
	if x.scans = bucket == wildcards; x.scans {
		return x.all.start()
	}
	if x.buckets = x.buckets[:0]; bucket != nowhere {
		x.buckets = append(x.buckets, wildcards, bucket)
	}
	if bucket != nowhere && !x.plan.doubted {
		x.buckets = append(x.buckets, inDoubt)
	}
	for _, bucket := range x.buckets {
		x.m.log.Read(&x.readers, bucket)
	}
	x.at = 0
	return true
}

func (x *hashIndex) next() (value.Value, bool) {
	if x.scans {
		return x.all.next()
	}
	for x.at != 0 || len(x.buckets) > 0 {
		if x.m.Spend(2); x.at == 0 {
			x.at, x.buckets = x.heads[x.buckets[len(x.buckets)-1]], x.buckets[:len(x.buckets)-1]
			continue
		}
		id := x.at - 1
		if x.plan.doubted && x.entries[id].bucket == inDoubt {
			x.at = 0
		} else if x.at = x.entries[id].next; x.entries[id].bucket < firstPlain || x.entries[id].hash == x.hash {
			return value.OfElement(x.kind, id), true
		}
	}
	return undefined, false
}

func (x *hashIndex) isList() bool { return false }
