package delta

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/syntax"
)

// A Reviser collects edits to a text that leave its comments and layout as they are.
type Reviser struct {
	Text *syntax.Text

	source, lineEnd string
	edits           []syntax.Edit
	cuts            []syntax.Span
	// appended is set once lines have been put at the end.
	appended bool
}

// Replace puts text in the place of a span.
func (r *Reviser) Replace(span syntax.Span, text string) {
	r.edits = append(r.edits, syntax.Edit{Span: span, Text: text})
}

// Insert puts text at an offset.
func (r *Reviser) Insert(at int, text string) { r.Replace(syntax.Span{Start: at, End: at}, text) }

// Cut removes a span, with the blanks that it would leave over, or its line if nothing else stands there.
func (r *Reviser) Cut(span syntax.Span) {
	if span.Len() > 0 {
		r.cuts = append(r.cuts, span)
	}
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func blanksBefore(source string, at int) int { return len(strings.TrimRight(source[:at], " \t")) }

func blanksAfter(source string, at int) int {
	return len(source) - len(strings.TrimLeft(source[at:], " \t"))
}

func (r *Reviser) tidyCuts() (edits []syntax.Edit) {
	slices.SortFunc(r.cuts, func(a, b syntax.Span) int { return a.Start - b.Start })
	for i := 0; i < len(r.cuts); i++ {
		span := r.cuts[i]
		for ; i+1 < len(r.cuts) && r.cuts[i+1].Start == blanksAfter(r.source, span.End); i++ {
			span.End = r.cuts[i+1].End
		}
		edits = append(edits, syntax.Edit{Span: r.widen(span)})
	}
	return edits
}

func (r *Reviser) widen(span syntax.Span) syntax.Span {
	before, after := blanksBefore(r.source, span.Start), blanksAfter(r.source, span.End)
	switch first, rest := startsLine(r.source, before), r.source[after:]; {
	case first && strings.HasPrefix(rest, "\r\n"):
		return syntax.Span{Start: before, End: after + 2}
	case first && (rest == "" || isLineEnd(rest[0])):
		return syntax.Span{Start: before, End: min(after+1, len(r.source))}
	case first || r.source[span.Start-1] == '[' || r.source[span.Start-1] == '{':
		return syntax.Span{Start: span.Start, End: after}
	}
	return syntax.Span{Start: before, End: span.End}
}

// endOfLine returns where the line ends, if at most a comment stands between an offset and there.
func (r *Reviser) endOfLine(at int) (end int, free bool) {
	end = blanksAfter(r.source, at)
	if rest := r.source[end:]; strings.HasPrefix(rest, "//") {
		if length := strings.IndexAny(rest, "\r\n"); length >= 0 {
			return end + length, true
		}
		return len(r.source), true
	}
	return end, end == len(r.source) || isLineEnd(r.source[end])
}

// indentation returns that of the line with an offset.
func (r *Reviser) indentation(at int) string {
	start := strings.LastIndexAny(r.source[:at], "\r\n") + 1
	return r.source[start:blanksAfter(r.source, start)]
}

// AddLines puts lines below that of a statement which stays, if it is the last there, and else at the end of the text.
func (r *Reviser) AddLines(below syntax.Span, lines []string) {
	if len(lines) == 0 {
		return
	}
	if end, free := r.endOfLine(below.End); free && below.Len() > 0 && end < len(r.source) {
		start := r.lineEnd + r.indentation(below.Start)
		r.Insert(end, start+strings.Join(lines, start))
		return
	}
	if n := len(r.source); !startsLine(r.source, n) && !r.appended {
		r.Insert(n, r.lineEnd)
	}
	r.appended = true
	r.Insert(len(r.source), strings.Join(lines, r.lineEnd)+r.lineEnd)
}

// A List is members in brackets, with commas between them.
type List struct {
	// Opener is the span of the first bracket.
	Opener  syntax.Span
	Members []Member
	// Compare orders keys. Without it, what is added goes to the end.
	Compare func(a, b string) int
	// Tall is set if each member should have a line of its own.
	Tall bool
}

// A Member is one of a List.
type Member struct {
	// Comma is empty if none follows.
	Span, Comma syntax.Span
	Key         string
	Gone        bool
}

// MemberAt returns the member that a node is, with the comma after it.
func MemberAt(n syntax.Node, key string, gone bool) Member {
	m := Member{Span: n.Span(), Key: key, Gone: gone}
	if n.Next().Symbol() == "," {
		m.Comma = n.Next().Span()
	}
	return m
}

// An Addition is a new member of a List.
type Addition struct{ Key, Text string }

// Revise cuts the members of a list that are gone, and adds others, each before the first with a greater key.
func (r *Reviser) Revise(l List, added []Addition) {
	if l.Compare != nil {
		slices.SortStableFunc(added, func(a, b Addition) int { return l.Compare(a.Key, b.Key) })
	}
	var last *Member // that stays
	for i := range l.Members {
		m, before := &l.Members[i], 0
		if m.Gone {
			r.Cut(m.Span)
			r.Cut(m.Comma)
			continue
		}
		for l.Compare != nil && before < len(added) && l.Compare(added[before].Key, m.Key) < 0 {
			before++
		}
		r.addAfter(l, last, added[:before], true)
		last, added = m, added[before:]
	}
	trailing := len(l.Members) > 0 && l.Members[len(l.Members)-1].Comma.Len() > 0
	if r.addAfter(l, last, added, trailing); last != nil && len(added) == 0 && !trailing {
		r.Cut(last.Comma)
	}
}

// addAfter puts members after one that stays, or with nil after the opener. They get lines of their own where its line ends.
func (r *Reviser) addAfter(l List, anchor *Member, added []Addition, comma bool) {
	if len(added) == 0 {
		return
	}
	at, lead, between, tail := l.Opener.End, "", " ", ""
	switch {
	case anchor != nil:
		if at, lead = max(anchor.Span.End, anchor.Comma.End), " "; anchor.Comma.Len() == 0 {
			r.Insert(at, ",")
		}
	case blanksAfter(r.source, at) > at:
		lead = " "
	case comma:
		tail = " "
	}
	if end, free := r.endOfLine(at); free {
		between = r.lineEnd + r.memberIndentation(l)
		at, lead, tail = end, between, ""
	} else if l.Tall && len(l.Members) == 0 {
		between = r.lineEnd + r.memberIndentation(l)
		lead, tail = between, r.lineEnd
	}
	texts := make([]string, len(added))
	for i, a := range added {
		texts[i] = a.Text
	}
	if comma {
		tail = "," + tail
	}
	r.Insert(at, lead+strings.Join(texts, ","+between)+tail)
}

// memberIndentation returns that of the first or last member if it starts its line, and else one more than the opener has.
func (r *Reviser) memberIndentation(l List) string {
	for _, i := range []int{0, len(l.Members) - 1} {
		if len(l.Members) == 0 {
			break
		}
		if at := l.Members[i].Span.Start; startsLine(r.source, blanksBefore(r.source, at)) {
			return r.indentation(at)
		}
	}
	return r.indentation(l.Opener.Start) + "  "
}
