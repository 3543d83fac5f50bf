package syntax

// A Span is a range of byte offsets. Its end is exclusive.
type Span struct{ Start, End int }

// Len returns the number of bytes in s.
func (s Span) Len() int { return s.End - s.Start }

// Touches reports whether a cursor at offset is within s or at one of its ends.
func (s Span) Touches(offset int) bool { return s.Start <= offset && offset <= s.End }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Shift returns s moved by the given number of bytes.
func (s Span) Shift(by int) Span { return Span{s.Start + by, s.End + by} }

// An Edit replaces a span of a text.
type Edit struct {
	Span Span
	Text string
}
