package schema

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// Damaged is what a value in error is read as.
var Damaged = value.FromBits(value.Damaged, 0)

var truthValues = slices.Values([]*index.Symbol{
	{Name: "true", Kind: index.Keyword, Spelling: "true"}, {Name: "false", Kind: index.Keyword, Spelling: "false"},
})

// ReadValue returns the value that a node writes. If that lies outside d, it says so in f and returns Damaged.
func ReadValue(f *index.File, n syntax.Node, d *Domain) value.Value {
	if n.Kind() == syntax.Name && d.Is(value.Bool, value.Enum) && !d.Loose() {
		return readWord(f, n, d)
	}
	if d.Loose() || n.Text() == "" {
		return Damaged
	}
	v := readAs(f, n, d)
	if !v.Defined() {
		reportMismatch(f, n, d)
	}
	if !v.Defined() || n.Broken() {
		return Damaged
	}
	return v
}

func reportMismatch(f *index.File, n syntax.Node, d *Domain) {
	bare, quoted := n.Kind() == syntax.Name && d.Kind == value.String, syntax.QuoteString(n.Value())
	if n.Broken() {
		if (bare || n.Kind() == syntax.Number && d.Kind == value.String) && !strings.HasPrefix(n.Text(), "`") {
			f.ErrorAt(n).Reword("a string stands in double quotes: write "+quoted, quoted)
		}
		return
	}
	mismatch := f.Report(diag.BadValue, n.Span(), "%s is not %s", diag.Excerpt(n.Text()), diag.Article(d.String()))
	if bare {
		mismatch.Offer("Put in quotes", diag.Edit{Location: mismatch.Location, Text: quoted})
	} else if word := Unquoted(n, d); word != "" {
		mismatch.Message += "; drop the quotes and write " + word
		mismatch.Offer("Drop the quotes", diag.Edit{Location: mismatch.Location, Text: word})
	} else if n.Kind() == syntax.String && d.Kind == value.Enum {
		mismatch.Message += ", which is " + diag.Join(namesIn(d.Scope()), "or") + ", without quotes"
	}
}

// Unquoted returns the value of d that a String holds, as it is written without quotes, or "".
func Unquoted(n syntax.Node, d *Domain) string {
	switch text := n.Value(); {
	case n.Kind() != syntax.String:
	case d.Kind == value.Enum && d.Member(text) != nil:
		return syntax.QuoteName(text)
	case d.Kind == value.Bool && (text == "true" || text == "false"):
		return text
	case d.Is(value.Int, value.Real) && syntax.IsNumber(text) && fits(text, d):
		return text
	}
	return ""
}

// fits reports whether the text of a number is of the sort that d needs.
func fits(number string, d *Domain) bool {
	return d.Kind == value.Real || !strings.ContainsAny(number, ".eE")
}

// NarrowReadings rewords the error of a number with a decimal comma or grouped digits, now that its domain is known.
func NarrowReadings(f *index.File, number syntax.Node, d *Domain) {
	text := number.Text()
	readings := near.Numbers(text)
	if readings == nil {
		return
	}
	if readings = slices.DeleteFunc(readings, func(reading string) bool { return !fits(reading, d) }); len(readings) > 0 {
		f.ErrorAt(number).Reword(near.NumberAdvice(text, readings), readings...)
	} else {
		f.ErrorAt(number).Reword(text + " has a decimal comma, but a whole number is needed here")
	}
}

// readAs returns undefined if the node is of another sort than d needs.
func readAs(f *index.File, n syntax.Node, d *Domain) value.Value {
	switch kind := n.Kind(); {
	case kind == syntax.String && d.Kind == value.String:
		return ReadString(f, n, n.Value(), d)
	case (kind == syntax.Number || kind == syntax.Signed) && d.Is(value.Int, value.Real):
		return readNumber(f, n, d)
	case kind == syntax.Set && d.Kind == value.Set || kind == syntax.List && d.Kind == value.List:
		return readMembers(f, n, d)
	case kind == syntax.Set && d.Kind == value.Map:
		return readMap(f, n, d)
	case kind == syntax.Record && d.Kind == value.Record:
		return readRecord(f, n, d)
	}
	return value.Value{}
}

func readWord(f *index.File, n syntax.Node, d *Domain) value.Value {
	scope := truthValues
	if d.Kind == value.Enum {
		scope = d.Scope()
		if m := d.Member(n.Value()); m != nil {
			f.Use(n, m.Symbol, scope)
			return m.Value
		}
	}
	f.Use(n, nil, scope)
	if text := n.Text(); d.Kind == value.Bool && (text == "true" || text == "false") {
		return value.OfBool(text == "true")
	}
	if n.Text() == "" || d.Incomplete {
		return Damaged
	}
	message := fmt.Sprintf("%q is not %s, which is %s", n.Value(), diag.Article(d.String()), diag.Join(namesIn(scope), "or"))
	switch literal := n.Value()[strings.LastIndexByte(n.Value(), '.')+1:]; {
	case !n.Broken():
		f.Suggest(f.Report(diag.BadValue, n.Span(), "%s", message), n.Value(), scope)
	case d.Kind == value.Enum && d.Member(literal) != nil:
		f.ErrorAt(n).Reword("an enum literal stands without its domain: write "+syntax.QuoteName(literal), syntax.QuoteName(literal))
	default:
		f.ErrorAt(n).Reword(message)
	}
	return Damaged
}

func namesIn(scope index.Scope) (names []string) {
	for symbol := range scope {
		names = append(names, symbol.Name)
	}
	return names
}

// ReadString returns the text that a node writes as a value of a string domain, or Damaged if the domain does not allow it.
func ReadString(f *index.File, n syntax.Node, text string, d *Domain) value.Value {
	if !d.Enumerated() {
		return value.OfString(text)
	}
	scope := index.ScopeOver(d.Scope(), func(s *index.Symbol) *index.Symbol {
		spelt := *s
		if spelt.Spelling = s.Name; n.Kind() == syntax.String || !syntax.IsWord(s.Name) {
			spelt.Spelling = syntax.QuoteString(s.Name)
		}
		return &spelt
	})
	if m := d.Member(text); m != nil {
		f.Use(n, m.Symbol, scope)
		return m.Value
	}
	if f.Use(n, nil, scope); n.Text() != "" && !n.Broken() && !d.Incomplete {
		f.Suggest(f.Report(diag.BadValue, n.Span(), "%q is not in %s", text, d.Name), text, scope)
	}
	return Damaged
}

// NumberText returns the digits of a Number or a Signed, with the sign.
func NumberText(n syntax.Node) string {
	if n.Kind() == syntax.Signed {
		return "-" + n.FirstPart().Text()
	}
	return n.Text()
}

func readNumber(f *index.File, n syntax.Node, d *Domain) value.Value {
	text := NumberText(n)
	v, bits := value.ParseNumber(text), 64
	if !v.Defined() && d.Kind == value.Real {
		v = value.ParseNumber(text + ".0")
	}
	if d.Narrow && v.Kind() == value.Int && (v.Bits() < math.MinInt32 || v.Bits() > math.MaxInt32) {
		v, bits = value.Value{}, 32
	}
	switch {
	case n.Broken():
		NarrowReadings(f, cmp.Or(n.FirstPart(), n), d)
		return Damaged
	case !v.Defined():
		f.Report(diag.BadValue, n.Span(), "%s does not fit the %d bits of %s", diag.Excerpt(text), bits, diag.Article(d.String()))
		return Damaged
	case d.Kind == value.Real:
		return value.OfReal(v.Real())
	case v.Kind() == value.Real:
		return value.Value{}
	}
	return v
}

func isDamaged(v value.Value) bool { return v.Kind() == value.Damaged }

func readMembers(f *index.File, n syntax.Node, d *Domain) value.Value {
	var members []value.Value
	for part := range n.Parts() {
		if part.Kind() == syntax.Entry {
			return value.Value{}
		}
		members = append(members, ReadValue(f, part, d.Parts[0]))
	}
	switch {
	case slices.ContainsFunc(members, isDamaged):
		return Damaged
	case d.Kind == value.Set:
		return value.OfSet(members)
	}
	return value.OfList(value.List, members)
}

func readMap(f *index.File, n syntax.Node, d *Domain) value.Value {
	var keys, mapped []value.Value
	seen := map[string]bool{}
	for entry := range n.Parts() {
		if entry.Kind() != syntax.Entry {
			return value.Value{}
		}
		written := entry.FirstPart()
		key := ReadValue(f, written, d.Parts[0])
		if text := (value.Printer{}).String(key); seen[text] && !isDamaged(key) {
			f.Report(diag.BadValue, written.Span(), "this map already has the key %s", diag.Excerpt(text))
			key = Damaged
		} else {
			seen[text] = true
		}
		keys, mapped = append(keys, key), append(mapped, ReadValue(f, written.NextPart(), d.Parts[1]))
	}
	if slices.ContainsFunc(keys, isDamaged) || slices.ContainsFunc(mapped, isDamaged) {
		return Damaged
	}
	return value.OfMap(keys, mapped)
}

func readRecord(f *index.File, n syntax.Node, d *Domain) value.Value {
	names, components := make([]value.Value, len(d.Members)), make([]value.Value, len(d.Members))
	lacking := index.ScopeOf(d.Members, func(m *Member) *index.Symbol {
		if components[slices.Index(d.Members, m)].Defined() {
			return nil
		}
		return m.Symbol
	})
	sound := !n.Broken() && !d.Incomplete
	for field := range n.Parts() {
		name := field.FirstPart()
		m := d.Member(name.Value())
		if m == nil {
			if f.Use(name, nil, lacking); name.Text() != "" && !d.Incomplete {
				f.Suggest(f.Report(diag.BadValue, name.Span(), "%s has no component %q", d.Name, name.Value()), name.Value(), lacking)
			}
			sound = false
			continue
		}
		f.Use(name, m.Symbol, lacking)
		i := slices.Index(d.Members, m)
		if components[i].Defined() {
			f.Report(diag.DuplicateName, name.Span(), "the component %q is given twice", m.Name)
			sound = false
		}
		names[i], components[i] = m.Value, ReadValue(f, name.NextPart(), m.Domain)
	}
	if missing := namesIn(lacking); sound && len(missing) > 0 {
		f.Report(diag.BadValue, n.Span(), "this %s lacks %s", d.Name, diag.Join(missing, "and"))
		sound = false
	}
	if !sound || slices.ContainsFunc(components, isDamaged) {
		return Damaged
	}
	return value.OfRecord(names, components)
}
