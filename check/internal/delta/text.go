package delta

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// String returns the text of d, with a line for each side of an operation.
func (d Delta) String() string {
	var text strings.Builder
	for _, op := range d {
		switch {
		case op.New == nil:
			text.WriteString("- " + op.Old.String() + "\n")
		case op.Old == nil:
			text.WriteString("+ " + op.New.String() + "\n")
		default:
			text.WriteString("< " + op.Old.String() + "\n> " + op.New.String() + "\n")
		}
	}
	return text.String()
}

// String writes i as a statement of a TGraph.
func (i *Item) String() string {
	if i.Kind == Order {
		entries := make([]string, len(i.Incidences))
		for n, incidence := range i.Incidences {
			entries[n] = incidence.String()
		}
		return "order " + syntax.QuoteName(i.Name) + " = [" + strings.Join(entries, ", ") + "];"
	}
	if i.Kind != Own && len(i.Values) == 0 {
		return i.heading() + ";"
	}
	return i.heading() + " " + i.Record() + ";"
}

func (i *Item) heading() string {
	name, kind := syntax.QuoteName(i.Name)+": ", syntax.QuoteName(i.Type)
	switch {
	case i.Kind == Own:
		return "graph"
	case i.Kind == Vertex:
		return name + kind
	case i.anonymous():
		name = ""
	}
	return name + syntax.QuoteName(i.Start) + " -" + kind + "-> " + syntax.QuoteName(i.Goal)
}

// Record writes the values of i, in their braces.
func (i *Item) Record() string {
	if len(i.Values) == 0 {
		return "{}"
	}
	fields := make([]string, len(i.Values))
	for n, f := range i.Values {
		fields[n] = f.String()
	}
	return "{ " + strings.Join(fields, ", ") + " }"
}

func (f Field) String() string { return syntax.QuoteName(f.Name) + " = " + f.Text }

func (i Incidence) String() string {
	return []string{schema.Out: "out ", schema.In: "in "}[i.Direction] + syntax.QuoteName(i.Edge)
}

// An Error is a place in the text of a delta that cannot be read, or does not fit.
type Error struct {
	Span    syntax.Span
	Message string
}

func (e *Error) Error() string { return e.Message }

func errorAt(span syntax.Span, format string, args ...any) error {
	return &Error{span, fmt.Sprintf(format, args...)}
}

// Read returns the delta that a text writes, or an *Error for its first mistake.
func Read(source string) (d Delta, err error) {
	tree := syntax.Parse(syntax.TGraph, withoutSigns(source), syntax.NoCursor)
	if len(tree.Errors) > 0 {
		return nil, &Error{tree.Errors[0].Span, tree.Errors[0].Message}
	}
	if err := signWithin(source, tree); err != nil {
		return nil, err
	}
	for n := tree.Root().FirstPart(); n.Kind() != syntax.EOF; n = n.NextPart() {
		op := Operation{Span: n.Span()}
		switch signOf(source, n) {
		case '+':
			op.New, err = readItem(n, false)
		case '-':
			op.Old, err = readItem(n, false)
		case '<':
			err = op.readChange(source, n)
			n = n.NextPart()
		case '>':
			err = errorAt(op.Span, `a line with ">" must follow one with "<"`)
		default:
			err = errorAt(op.Span, `expected "+", "-", "<" or ">" at the start of the line, and one statement after it`)
		}
		if err != nil {
			return nil, err
		}
		d = append(d, op)
	}
	return d, nil
}

func startsLine(source string, at int) bool { return at == 0 || isLineEnd(source[at-1]) }

// withoutSigns returns a delta with a blank for each sign, which leaves a TGraph with the same positions.
func withoutSigns(source string) string {
	text := []byte(source)
	for i, c := range text {
		if startsLine(source, i) && strings.IndexByte("+-<>", c) >= 0 {
			text[i] = ' '
		}
	}
	return string(text)
}

// signWithin returns the error for a sign inside a statement. Passed over, it would take the minus from a number.
func signWithin(source string, tree *syntax.Tree) error {
	for n := range tree.Root().Parts() {
		if span := n.Span(); n.Text() != source[span.Start:span.End] {
			return errorAt(span, "a line within this statement starts with a sign; put the statement on one line")
		}
	}
	return nil
}

// signOf returns the character that starts the line of a statement, if only blanks lie between the two.
func signOf(source string, statement syntax.Node) byte {
	if at := blanksBefore(source, statement.Span().Start) - 1; at >= 0 && startsLine(source, at) {
		return source[at]
	}
	return 0
}

func (op *Operation) readChange(source string, n syntax.Node) (err error) {
	next := n.NextPart()
	if next.Kind() == syntax.EOF || signOf(source, next) != '>' {
		return errorAt(op.Span, `a line with "<" needs one with ">" after it`)
	}
	if op.Old, err = readItem(n, true); err != nil {
		return err
	}
	if op.New, err = readItem(next, true); err == nil && (op.New.Kind != op.Old.Kind || op.New.Name != op.Old.Name) {
		return errorAt(next.Span(), `this must be about %s, as the line with "<" is`, op.Old.title())
	}
	return err
}

func readItem(n syntax.Node, changes bool) (*Item, error) {
	item, part := &Item{}, n.FirstPart()
	name := func() string {
		text := part.Value()
		part = part.NextPart()
		return text
	}
	switch kind := n.Kind(); {
	case kind == syntax.Vertex:
		item.Kind, item.Name, item.Type = Vertex, name(), name()
	case kind == syntax.Edge:
		if part.Kind() == syntax.EdgeName {
			item.Name, part = part.FirstPart().Value(), part.NextPart()
		}
		item.Kind, item.Start, item.Type, item.Goal = Edge, name(), name(), name()
	case kind == syntax.Order:
		for item.Kind, item.Name = Order, name(); part.Exists(); part = part.NextPart() {
			direction := schema.Out
			if part.Token("in").Exists() {
				direction = schema.In
			}
			item.Incidences = append(item.Incidences, Incidence{part.FirstPart().Value(), direction})
		}
	case kind != syntax.GraphValues:
		return nil, errorAt(n.Span(), "a delta names no schema; that of the graph applies")
	case !changes:
		return nil, errorAt(n.Span(), `the graph itself can only change, with "<" and ">"`)
	}
	return item, item.readValues(part)
}

func (i *Item) readValues(record syntax.Node) error {
	for field := range record.Parts() {
		written := field.FirstPart().NextPart()
		i.Values = append(i.Values, Field{Name: field.FirstPart().Value(), Text: written.Text(), node: written})
	}
	slices.SortStableFunc(i.Values, byName)
	for n := 1; n < len(i.Values); n++ {
		if f := i.Values[n]; f.Name == i.Values[n-1].Name {
			return errorAt(f.node.Parent().Span(), "%s already has a value", f.Name)
		}
	}
	return nil
}

func byName(a, b Field) int { return strings.Compare(a.Name, b.Name) }

// title names an item for a message.
func (i *Item) title() string {
	switch {
	case i.Kind == Own:
		return "the graph"
	case i.Kind == Order:
		return "the order of " + i.Name
	case i.Kind == Vertex:
		return "the vertex " + i.Name
	case i.anonymous():
		return "the edge " + diag.Excerpt(strings.TrimSuffix(i.String(), ";"))
	}
	return "the edge " + i.Name
}
