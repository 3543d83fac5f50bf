package graphfile

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/guard"
	"github.com/goodlsp/goodlsp/syntax"
)

// pieceSize is how much text one core lowers at a time. Its facts should fit the cache.
const pieceSize = 64 << 10

// Load reads a whole text. Without a schema, only its syntax is checked.
func Load(ctx context.Context, path string, notation *Notation, text *syntax.Text, s *schema.Schema) (*Document, error) {
	d := newDocument(path, notation, text, s)
	if err := d.readPieces(ctx); err != nil {
		return nil, err
	}
	d.blocks = d.cut(nil)
	if err := d.settleAll(); err != nil {
		return nil, err
	}
	d.Graph.Record()
	d.freshSize = d.size()
	return d, nil
}

// A piece is a run of statements that is lowered ahead, on the guess that one starts at from, in that context.
type piece struct {
	from, to int
	context  string
	facts    *Lowering
	done     chan error
}

// readPieces lowers the pieces side by side, and stores their facts in order.
// Where a guess proves wrong, as within a comment, it lowers that piece again.
func (d *Document) readPieces(ctx context.Context) error {
	var ahead []piece
	var spare []*Lowering
	offset, after, guessed := d.origin, syntax.Kind(0), d.origin
	var actualContext, guessedContext string
	for after != syntax.EOF {
		for len(ahead) < 2*runtime.GOMAXPROCS(0) && guessed <= d.text.Len() {
			if len(spare) == 0 {
				spare = append(spare, d.newLowering(true))
			}
			p := piece{guessed, d.seamAfter(guessed + pieceSize), guessedContext, spare[len(spare)-1], make(chan error, 1)}
			go func() { p.done <- guard.Call(p.lowerAhead) }()
			ahead, spare, guessed = append(ahead, p), spare[:len(spare)-1], p.to
			if d.notation.Guess != nil {
				guessedContext = d.notation.Guess(guessedContext, d.text.Slice(syntax.Span{Start: p.from, End: p.to}))
			}
		}
		p := ahead[0]
		if err := <-p.done; err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
		if ahead, spare = ahead[1:], append(spare, p.facts); offset >= p.to {
			continue
		}
		if p.from != offset || after == syntax.Header || p.context != actualContext {
			p.facts.lower(offset, after, actualContext, p.to)
		}
		if d.notation.Numbered && offset == d.origin {
			d.reserveNumbered(p.facts)
		} else if offset == 0 && len(ahead) > 0 {
			d.reserve()
		}
		d.store(p.facts)
		last := p.facts.statements[len(p.facts.statements)-1]
		offset, after, actualContext = last.end, last.kind, p.facts.Context
	}
	return nil
}

func (p piece) lowerAhead() error {
	after := syntax.Unknown // any kind does that cannot come before the body of a file
	if p.from == 0 {
		after = 0
	}
	p.facts.lower(p.from, after, p.context, p.to)
	return nil
}

// seamAfter guesses where a statement ends. Past the last, it returns more than the length of the text.
func (d *Document) seamAfter(offset int) int {
	for ; offset < d.text.Len(); offset += pieceSize {
		near := d.text.Slice(syntax.Span{Start: offset, End: offset + pieceSize})
		for _, follows := range []string{"\n", "\r", ""} {
			if i := strings.Index(near, d.notation.Seam+follows); i >= 0 {
				return offset + i + len(d.notation.Seam)
			}
		}
	}
	return d.text.Len() + 1
}

// lower replaces the facts with those of the statements from offset on, until one ends at or after to.
func (l *Lowering) lower(offset int, after syntax.Kind, entered string, to int) {
	l.reset()
	l.streaming, l.Context = true, entered
	d := l.document
	for reader := syntax.NewReader(d.notation.Syntax, d.text, offset, after, syntax.NoCursor); ; {
		if s := l.add(reader.Next()); s.end >= to || s.kind == syntax.EOF {
			return
		}
	}
}

// warm brings the places of the names in some facts into the cache.
func (d *Document) warm(l *Lowering) {
	for i := range l.vertices {
		if d.Graph.Names.Warm(l.vertices[i].Name.Text); l.vertices[i].Key != "" {
			d.keyNames.Warm(l.vertices[i].Key)
		}
	}
	for i := range l.edges {
		d.Graph.Names.Warm(l.edges[i].Goal.Text)
	}
}

func (d *Document) settleAll() error {
	pack := d.Graph.Pack
	if d.notation.Numbered {
		d.join()
		pack = func() {}
	}
	err := d.sideBySide(pack, func() {
		for name := range d.Graph.Limit(value.Vertex) {
			d.settleVertex(name)
		}
		for e := range int32(len(d.edges)) {
			d.settleEdge(e)
		}
	})
	if err = cmp.Or(err, d.countAll()); err != nil {
		return err
	}
	for v := range d.orders {
		d.settleOrder(v)
	}
	d.settleOwn()
	if d.notation.CompareKeys != nil {
		d.settleSequence(place{}, len(d.statements))
	}
	return nil
}

// countAll finds the vertices with too few or too many edges, with a share of them for each core.
func (d *Document) countAll() error {
	vertices, cores := int(d.Graph.Limit(value.Vertex)), runtime.GOMAXPROCS(0)
	found, shares := make([][]int32, cores), make([]func(), cores)
	for i := range shares {
		shares[i] = func() {
			for v := int32(i * vertices / cores); int(v) < (i+1)*vertices/cores; v++ {
				if d.isMiscounted(v) {
					found[i] = append(found[i], v)
				}
			}
		}
	}
	err := d.sideBySide(shares...)
	for _, v := range slices.Concat(found...) {
		d.miscounted.put(v, true)
	}
	return err
}

// sideBySide does several things, at once if the document is large enough for that to pay.
func (d *Document) sideBySide(works ...func()) error {
	var group errgroup.Group
	for _, work := range works {
		if d.text.Len() < pieceSize {
			work()
			continue
		}
		group.Go(func() error { return guard.Call(func() error { work(); return nil }) })
	}
	return group.Wait()
}
