package graphfile

import (
	"cmp"
	"context"
	"runtime"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/graph"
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
	all := make([]int32, len(d.statements))
	for s := range all {
		all[s] = int32(s)
	}
	d.blocks = d.cut(all)
	if notation.Numbered {
		d.join()
	} else {
		d.Graph.Pack()
	}
	d.settleAll()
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
			d.reserve(p.facts, float64(d.text.Len())/float64(p.to))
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

// reserve makes room for a file that goes on as it began, since growing the columns would double the peak of memory.
func (d *Document) reserve(first *Lowering, times float64) {
	room := func(n int) int { return int(float64(n) * times) }
	d.statements = make([]statement, 0, room(len(first.statements)))
	d.vertices = make([]vertexDeclaration, 0, room(len(first.vertices)))
	d.edges = make([]edgeDeclaration, 0, room(len(first.edges)))
	d.Graph.Reserve(room(len(first.vertices)), room(len(first.edges)), room(len(first.fields)))
}

// store adds the facts of the next statements of a new document.
func (d *Document) store(l *Lowering) {
	vertex, edge, first := int32(0), int32(0), int32(len(d.statements))
	for _, facts := range l.statements {
		s := d.add(facts.end, facts.kind)
		if vertex < facts.vertices {
			v := &l.vertices[vertex]
			d.statements[s].vertex = d.declareVertex(l, v, anchorAt(s, facts.end, v.Name.Span))
		}
		for link := &d.statements[s].edge; edge < facts.edges; edge++ {
			e := &l.edges[edge]
			id := d.declareEdge(l, e, anchorAt(s, facts.end, e.Span), link)
			link = &d.edges[id].next
		}
		if vertex = facts.vertices; facts.note != nil {
			d.addNote(l, s, facts.note)
		}
	}
	if d.scopes = append(d.scopes, l.scopes...); d.numbering != nil {
		d.storeNumbered(l, first)
	}
}

func anchorAt(statement int32, end int, span syntax.Span) anchor {
	return anchor{statement, int32(end - span.Start), int32(span.Len())}
}

func typeID(t *schema.Type) schema.TypeID {
	if t == nil {
		return schema.None
	}
	return t.ID
}

func (d *Document) declareVertex(l *Lowering, v *Vertex, at anchor) int32 {
	number := int32(len(d.vertices))
	declaration := vertexDeclaration{anchor: at, name: d.Graph.Intern(v.Name.Text), kind: typeID(v.Type), values: d.Graph.Store(l.Given(v.Values))}
	if d.names.add(declaration.name, vertexClaim(number)); v.Key != "" {
		declaration.key = d.keyNames.Intern(v.Key)
		d.keys.add(declaration.key, vertexClaim(number))
	}
	d.vertices = graph.Push(d.vertices, declaration)
	return number
}

// declareEdge stores an edge, and its number in link.
func (d *Document) declareEdge(l *Lowering, e *Edge, at anchor, link *int32) int32 {
	g := d.Graph
	id := g.NewEdge(g.Intern(e.Start.Text), g.Intern(e.Goal.Text), g.Store(l.Given(e.Values)))
	declaration := edgeDeclaration{anchor: at, kind: typeID(e.Type), next: -1}
	if e.Name.Text != "" {
		declaration.name = g.Intern(e.Name.Text)
		d.names.add(declaration.name, edgeClaim(id))
	}
	*link = id // before the column may move
	d.edges = graph.Push(d.edges, declaration)
	return id
}

func (d *Document) settleAll() {
	for name := range d.Graph.Limit(value.Vertex) {
		d.settleVertex(name)
	}
	for e := range int32(len(d.edges)) {
		d.settleEdge(e)
	}
	for v := range d.Graph.Limit(value.Vertex) {
		d.recount(v)
	}
	for v := range d.orders {
		d.settleOrder(v)
	}
	d.settleOwn()
	if d.notation.CompareKeys != nil {
		d.settleSequence(place{}, len(d.statements))
	}
}
