package tg

import (
	"math"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/graph"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// anyPackage is the context after a Package statement that is in error.
const anyPackage = "?"

// notation returns the reader of the graph that starts at an offset. The context of a statement is its package.
func (m *model) notation(start int) *graphfile.Notation {
	lower := func(l *graphfile.Lowering, n syntax.Node) {
		if n.Kind() == syntax.NumberedVertex && n.Span().Start == start {
			if l.Enter(anyPackage, start); !m.damaged {
				l.File.Report(diag.Syntax, headOf(n), `expected a Graph statement before the first vertex, as in Graph "id" 1 Class (9 9 1 0);`)
			}
		}
		m.lower(l, n)
	}
	return &graphfile.Notation{Syntax: syntax.TG, Lower: lower, Seam: ";", Start: start, Numbered: true, Guess: lastPackage}
}

// lastPackage guesses the package after a text, given the one before it.
func lastPackage(before, text string) string {
	at := strings.LastIndex(text, "Package")
	if at < 0 {
		return before
	}
	name, _, _ := strings.Cut(text[at+len("Package"):], ";")
	return strings.TrimSpace(name)
}

func (m *model) lower(l *graphfile.Lowering, n syntax.Node) {
	switch n.Kind() {
	case syntax.NumberedVertex, syntax.NumberedEdge:
		m.element(l, n)
	case syntax.PackageDecl:
		l.Enter(m.enter(l.File, n), n.Span().End)
	case syntax.GraphHead:
		m.head(l, n)
	case syntax.Unknown:
		if l.Lose(); n.First().First().Kind() == syntax.Name {
			l.Enter(anyPackage, n.Span().End)
		}
	case syntax.EOF:
	default:
		if !n.Broken() {
			l.File.Report(diag.Syntax, headOf(n), "the schema ends at the Graph statement, so this must come before it")
		}
	}
	if n.Broken() {
		l.Lose()
	}
}

func (m *model) enter(f *index.File, n syntax.Node) string {
	name := n.FirstPart()
	switch symbol := m.packages[name.Value()]; {
	case !name.Exists() && !n.Broken():
		return ""
	case symbol != nil:
		f.Use(name, symbol, m.packageScope())
		return symbol.Name
	case name.Exists():
		f.Unknown(name, m.packageScope(), m.schema.Unread, "there is no package %q", name.Value())
	}
	return anyPackage
}

func (m *model) head(l *graphfile.Lowering, n syntax.Node) {
	class, counts := n.FirstPart().NextPart().NextPart(), n.Child(syntax.Counts)
	if n.Broken() {
		values := l.NoValues()
		l.Give(&values, graph.Rest, schema.Damaged)
		l.Own(headOf(n), values)
		l.File.Use(class, nil, m.classScope("", class, value.Graph))
		return
	}
	if symbol := m.schema.Graph.Symbol; symbol != nil && symbol.Name != "" {
		m.classOf(l.File, "", class, value.Graph)
	}
	var head graphfile.Head
	written := counts.FirstPart()
	for _, claimed := range []*graphfile.Claimed{&head[0].Highest, &head[1].Highest, &head[0].Count, &head[1].Count} {
		number, err := strconv.ParseInt(written.Text(), 10, 32)
		if err != nil {
			l.File.Report(diag.BadValue, written.Span(), "%s passes %d, the most elements that a graph can have", diag.Excerpt(written.Text()), math.MaxInt32)
			number = -1
			l.Lose()
		}
		*claimed, written = graphfile.Claimed{Number: int(number), Span: written.Span()}, written.NextPart()
	}
	l.Claim(&head)
	l.Own(headOf(n), m.values(l, class, counts.NextPart(), m.schema.Graph))
}

func (m *model) element(l *graphfile.Lowering, n syntax.Node) {
	number := n.FirstPart()
	class := number.NextPart()
	e, first := graphfile.Element{Kind: value.Edge, Span: number.Span()}, class.NextPart()
	if e.Number = readID(l.File, number); e.Number < 0 {
		l.File.Report(diag.BadValue, e.Span, "the number of an element has no sign")
		e.Number = 0
	}
	if n.Kind() == syntax.NumberedVertex {
		list(l, first)
		e.Kind, first = value.Vertex, first.NextPart()
	}
	t := m.classOf(l.File, l.Context, class, e.Kind)
	if t != nil && t.Kind != e.Kind {
		if !n.Broken() {
			l.File.Report(diag.Syntax, class.Span(), `%s is a vertex class, so the incidences must follow it, or "<>" if there are none`, t.Name)
		}
		l.Lose()
		e.Kind, t = value.Vertex, nil
	}
	if t != nil && t.Abstract {
		l.ReportAbstract(class.Span(), t)
	} else if e.Values = m.values(l, class, first, t); t != nil && !t.Incomplete {
		e.Type = t
	}
	l.Element(e)
}

// readID returns the number of an element, which may have a sign, or else reports it and returns 0.
func readID(f *index.File, n syntax.Node) int32 {
	number, err := strconv.Atoi(n.Text())
	if err != nil || number == 0 || max(number, -number) > math.MaxInt32 || number == math.MinInt {
		f.Report(diag.BadValue, n.Span(), "the number of an element is from 1 to %d, which %s is not", math.MaxInt32, diag.Excerpt(n.Text()))
		return 0
	}
	return int32(number)
}

func list(l *graphfile.Lowering, incidences syntax.Node) {
	for entry := incidences.FirstPart(); entry.Exists(); entry = entry.NextPart() {
		if number := readID(l.File, entry); number != 0 {
			l.List(graphfile.Listed{Number: number, Span: entry.Span()})
		} else {
			l.Lose()
		}
	}
}

var symbolKinds = [...]index.Kind{value.Vertex: index.VertexType, value.Edge: index.EdgeType, value.Graph: index.Schema}

// classOf returns the class that a name or a number stands for, or reports why there is none.
// Where an edge class is wanted it may return a vertex class, since a vertex without its list looks like an edge.
func (m *model) classOf(f *index.File, prefix string, class syntax.Node, kind value.Kind) *schema.Type {
	if byNumber := class.Kind() == syntax.Number; byNumber != (m.version == "3") && !m.misnumbered && class.Text() != "" {
		if !class.Parent().Broken() {
			f.Report(diag.Syntax, class.Span(), "in version %s a class is given by its %s", m.version, map[bool]string{true: "name", false: "number"}[byNumber])
		}
		if !byNumber && !f.Bulk {
			f.Use(class, nil, m.classScope(prefix, class, kind))
		}
		return nil
	} else if byNumber {
		return m.numbered(f, class, kind)
	}
	if prefix == anyPackage {
		homes := m.homes[locate("", class.Value()).simple]
		if len(homes) != 1 {
			return nil
		}
		prefix = homes[0]
	}
	var scope index.Scope
	if !f.Bulk {
		scope = m.classScope(prefix, class, kind)
	}
	at := locate(prefix, class.Value())
	if t := m.classes[at]; t != nil && (t.Kind == kind || t.Kind == value.Vertex && kind == value.Edge) {
		use(f, class, t.Symbol, scope)
		return t
	}
	m.resolve(f, prefix, class, symbolKinds[kind], scope)
	return nil
}

// classScope yields the classes that an element may have, as the version writes them.
func (m *model) classScope(prefix string, class syntax.Node, kind value.Kind) index.Scope {
	unfinished := kind == value.Edge && endsLine(class) // it may yet become a vertex
	scope := m.scope(prefix, func(s *index.Symbol) bool {
		t := m.schema.Type(s.Name)
		return (s.Kind == symbolKinds[kind] || unfinished && s.Kind == index.VertexType) && (t == nil || !t.Abstract)
	})
	if m.version != "3" || m.misnumbered {
		return scope
	}
	return index.ScopeOver(scope, func(s *index.Symbol) *index.Symbol {
		for key, t := range m.numbers {
			if t.Symbol.Declaration == s.Declaration {
				s.Spelling = strconv.Itoa(key.number)
				return s
			}
		}
		return nil
	})
}

// endsLine reports whether no part of its statement follows a node on its line.
func endsLine(n syntax.Node) bool {
	next, statement := n.NextPart(), n.Parent()
	if !next.Exists() {
		return true
	}
	start := statement.Span().Start
	return strings.ContainsAny(statement.Text()[n.Span().End-start:next.Span().Start-start], "\r\n")
}

func (m *model) numbered(f *index.File, class syntax.Node, kind value.Kind) *schema.Type {
	number, err := strconv.Atoi(class.Text())
	t := m.numbers[classNumber{kind, number}]
	if t == nil && kind == value.Edge {
		t = m.numbers[classNumber{value.Vertex, number}]
	}
	switch {
	case m.misnumbered && m.version == "3":
		return nil // the number may be meant for another class
	case err == nil && t != nil && (t.ID != schema.None || kind == value.Graph):
		f.Use(class, t.Symbol, nil).Indirect = true
		return t
	case t == nil && !m.misnumbered && !m.damaged && !class.Parent().Broken():
		f.Report(diag.UnknownName, class.Span(), "no %s has the number %s", nouns[symbolKinds[kind]], diag.Excerpt(class.Text()))
	}
	return nil
}

// values reads those of an element, from first on. Its class t may be nil.
func (m *model) values(l *graphfile.Lowering, class, first syntax.Node, t *schema.Type) graphfile.Values {
	given := l.NoValues()
	if t == nil {
		return given
	}
	slots, reported, n := m.slots[t], len(l.File.Diagnostics), first
	read := 0
	for ; read < len(slots) && n.Exists(); read, n = read+1, n.NextPart() {
		if v := m.attributeValue(l.File, n, slots[read]); v.Defined() && t.Rival(slots[read]) == nil {
			l.Give(&given, slots[read].Key, v)
		}
	}
	doubtful := class.Parent().Broken() || t.Incomplete || t.LostAttribute || t.Symbol == nil
	if !doubtful && read == len(slots) && !n.Exists() {
		return given
	}
	// There is no telling which value is meant for which attribute.
	if l.File.Diagnostics = l.File.Diagnostics[:reported]; !doubtful {
		reportCount(l.File, class.Span(), t.Symbol.Name, slotNames(slots), read+count(n))
	}
	if n.Kind() == syntax.Number {
		l.Lose() // it may be the next edge, after a lost semicolon
	}
	given = l.NoValues()
	l.Give(&given, graph.Rest, schema.Damaged)
	return given
}

// attributeValue returns what to store for an attribute, which is undefined where nothing need be.
func (m *model) attributeValue(f *index.File, n syntax.Node, a *schema.Attribute) value.Value {
	if n.Kind() == syntax.Name && n.Text() == "u" {
		if useWord(f, n, a.Domain); !a.Default.Defined() && a.Domain.Is(value.Bool, value.Int, value.Real) {
			return value.FromBits(a.Domain.Kind, 0)
		}
		return value.Value{}
	}
	v := m.readValue(f, n, a.Domain)
	if !v.Defined() && a.Default.Defined() {
		return graph.Null
	}
	return v
}
