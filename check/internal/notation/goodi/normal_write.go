package goodi

import (
	"slices"
	"strings"
)

// A draftWriter breaks the lines of the normal form, and leaves their indentation to the printer.
type draftWriter struct {
	strings.Builder
	lineEnd string
}

func (d *draft) write(lineEnd string) string {
	w := draftWriter{lineEnd: lineEnd}
	if d.header.name != "" {
		w.line(&d.header, "schema "+d.header.name+";")
	}
	if len(d.nodes)+len(d.open.beside)+len(d.close.above) == 0 {
		d.open.beside = d.close.beside
		w.line(&d.open, "[]")
	} else {
		w.line(&d.open, "[")
		w.lines(d.nodes, nodeLevel)
		w.line(&d.close, "]")
	}
	w.notes(d.end.above)
	return w.String()
}

// A level is how deep a part lies.
type level int

const (
	nodeLevel level = iota
	entryLevel
	endLevel
)

// lines writes each part on a line of its own, or on several if there are comments within it.
func (w *draftWriter) lines(parts []*part, at level) {
	for i, p := range parts {
		comma := ","
		if i == len(parts)-1 {
			comma = ""
		}
		if !slices.ContainsFunc(p.parts, (*part).hasNotes) {
			w.line(p, p.inline(at)+comma)
			continue
		}
		opening, closing := p.around(at)
		w.line(p, opening)
		w.lines(p.parts, at+1)
		w.WriteString(closing + comma + w.lineEnd)
	}
}

// around returns what stands before and after the parts of p.
func (p *part) around(at level) (opening, closing string) {
	name := spelt(p.name)
	switch {
	case at == endLevel:
		return name, ""
	case at == nodeLevel && p.print != "":
		return "<" + name + ": " + p.print, ">"
	case at == nodeLevel:
		return "<" + name + ": [", "]>"
	case p.bracketed || len(p.parts) != 1:
		return "<" + name + " [", "]>"
	}
	return "<" + name + " ", ">"
}

func (p *part) inline(at level) string {
	opening, closing := p.around(at)
	inner := make([]string, len(p.parts))
	for i, child := range p.parts {
		inner[i] = child.inline(at + 1)
	}
	return opening + strings.Join(inner, ", ") + closing
}

// line writes a line with the comments of p. Nothing can follow a "//" comment, so any further ones go above.
func (w *draftWriter) line(p *part, line string) {
	fitting := len(p.beside)
	if i := slices.IndexFunc(p.beside, func(n note) bool { return strings.HasPrefix(n.Text, "//") }); i >= 0 {
		fitting = i + 1
	}
	w.notes(p.beside[fitting:])
	w.notes(p.above)
	w.WriteString(line)
	for _, n := range p.beside[:fitting] {
		w.WriteString(" " + n.Text)
	}
	w.WriteString(w.lineEnd)
}

func (w *draftWriter) notes(notes []note) {
	for _, n := range notes {
		if w.WriteString(n.Text + w.lineEnd); n.detached {
			w.WriteString(w.lineEnd)
		}
	}
}
