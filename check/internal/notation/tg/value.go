package tg

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// readValue returns the value that a node writes, which is undefined for null. If it lies outside d, it says so and returns Damaged.
func (m *model) readValue(f *index.File, n syntax.Node, d *schema.Domain) value.Value {
	if n.Kind() == syntax.Name {
		return readWord(f, n, d)
	}
	if d.Loose() || n.Broken() {
		if n.Kind() == syntax.Number && !d.Loose() && d.Is(value.Int, value.Real) {
			schema.NarrowReadings(f, n, d)
		}
		return schema.Damaged
	}
	switch kind := n.Kind(); {
	case kind == syntax.String && d.Kind == value.String:
		return value.OfString(n.Value())
	case kind == syntax.Number && (d.Kind == value.Int || d.Kind == value.Real):
		return readNumber(f, n, d)
	case kind == syntax.List && d.Kind == value.List, kind == syntax.Set && d.Kind == value.Set:
		return m.readMembers(f, n, d)
	case kind == syntax.Set && d.Kind == value.Map:
		return m.readMap(f, n, d)
	case kind == syntax.Tuple && d.Kind == value.Record:
		return m.readRecord(f, n, d)
	}
	mismatch(f, n, d)
	return schema.Damaged
}

// readDefault returns the value that a String token holds, or undefined. JGraLab loads a schema
// without reading its defaults, so real ones hold wrong ones, and those are only warnings.
func (m *model) readDefault(f *index.File, token syntax.Node, d *schema.Domain) value.Value {
	tree, reported, v := syntax.ParseDefault(token), len(f.Diagnostics), schema.Damaged
	if recorded := len(f.Occurrences); len(tree.Errors) == 0 {
		v = m.readValue(f, tree.Root().FirstPart(), d)
		withoutUnset(f.Occurrences[recorded:])
	} else if !d.Loose() {
		f.Report(diag.BadValue, token.Span(), "%s does not hold %s (%s)", diag.Excerpt(token.Text()), diag.Article(spell(d)), tree.Errors[0].Message)
	}
	for _, wrong := range f.Diagnostics[reported:] {
		wrong.Soften().Message, v = "this default is ignored: "+wrong.Message, value.Value{}
	}
	return v
}

// withoutUnset keeps "u" from being offered within a default, which is what it stands for.
func withoutUnset(occurrences []index.Occurrence) {
	for i, o := range occurrences {
		occurrences[i].Scope = index.ScopeOver(o.Scope, func(s *index.Symbol) *index.Symbol {
			if s.Name == "u" {
				return nil
			}
			return s
		})
	}
}

func mismatch(f *index.File, n syntax.Node, d *schema.Domain) *diag.Diagnostic {
	return f.Report(diag.BadValue, n.Span(), "%s is not %s", diag.Excerpt(n.Text()), diag.Article(spell(d)))
}

// words yields those that are values of a domain, beside null.
func words(d *schema.Domain) index.Scope {
	switch d.Kind {
	case value.Enum:
		return d.Scope()
	case value.Bool:
		return index.ScopeOf([]string{"t", "f"}, Keywords.Symbol)
	default:
		return index.Scopes()
	}
}

// useWord records a word that stands where a value of d does.
func useWord(f *index.File, n syntax.Node, d *schema.Domain) {
	if f.Bulk {
		return
	}
	symbol := Keywords.Symbol(n.Text())
	if constant := d.Member(n.Value()); constant != nil && d.Kind == value.Enum {
		symbol = constant.Symbol
	}
	use(f, n, symbol, index.Scopes(words(d), index.ScopeOf([]string{"n", "u"}, Keywords.Symbol)))
}

func readWord(f *index.File, n syntax.Node, d *schema.Domain) value.Value {
	useWord(f, n, d)
	switch word := n.Value(); {
	case word == "n":
		return value.Value{}
	case d.Kind == value.Bool && (word == "t" || word == "f"):
		return value.OfBool(word == "t")
	case d.Kind == value.Real && (word == "NaN" || word == "Infinity"):
		return readNumber(f, n, d)
	case d.Kind == value.Enum && d.Member(word) != nil:
		return d.Member(word).Value
	case word == "" || d.Loose() || d.Incomplete:
	default:
		wrong := mismatch(f, n, d)
		var names []string
		for symbol := range words(d) {
			names = append(names, symbol.Name)
		}
		if names != nil {
			wrong.Message += ", which is " + diag.Join(names, "or")
			f.Suggest(wrong, word, words(d))
		} else if d.Kind == value.String {
			wrong.Message += ", which stands in quotes"
		}
	}
	return schema.Damaged
}

func readNumber(f *index.File, n syntax.Node, d *schema.Domain) value.Value {
	if d.Kind == value.Real {
		// Java allows a suffix but no underscore, and reads what is too large as infinite.
		if x, err := strconv.ParseFloat(strings.TrimRight(n.Text(), "dDfF"), 64); !errors.Is(err, strconv.ErrSyntax) && !strings.Contains(n.Text(), "_") {
			return value.OfReal(x)
		}
		mismatch(f, n, d)
		return schema.Damaged
	}
	bits := 64
	if d.Narrow {
		bits = 32
	}
	switch number, err := strconv.ParseInt(n.Text(), 10, bits); {
	case err == nil:
		return value.OfInt(number)
	case errors.Is(err, strconv.ErrRange):
		f.Report(diag.BadValue, n.Span(), "%s does not fit the %d bits of %s", diag.Excerpt(n.Text()), bits, diag.Article(spell(d)))
	default:
		mismatch(f, n, d)
	}
	return schema.Damaged
}

func anyDamaged(values []value.Value) bool {
	return slices.ContainsFunc(values, func(v value.Value) bool { return v.Kind() == value.Damaged })
}

func (m *model) readMembers(f *index.File, n syntax.Node, d *schema.Domain) value.Value {
	var members []value.Value
	for part := range n.Parts() {
		if part.Kind() == syntax.Entry {
			mismatch(f, n, d)
			return schema.Damaged
		}
		if member := m.readValue(f, part, d.Parts[0]); member.Defined() || d.Kind == value.List {
			members = append(members, member)
		}
	}
	switch {
	case anyDamaged(members):
		return schema.Damaged
	case d.Kind == value.Set:
		return value.OfSet(members)
	}
	return value.OfList(value.List, members)
}

func (m *model) readMap(f *index.File, n syntax.Node, d *schema.Domain) value.Value {
	var keys, mapped []value.Value
	seen := map[string]bool{}
	for entry := range n.Parts() {
		if entry.Kind() != syntax.Entry {
			mismatch(f, n, d).Message += `, whose entries are written "key - value"`
			return schema.Damaged
		}
		written := entry.FirstPart()
		key := m.readValue(f, written, d.Parts[0])
		switch text := (value.Printer{}).String(key); {
		case !key.Defined():
			f.Report(diag.BadValue, written.Span(), "the key of a map cannot be null")
			key = schema.Damaged
		case seen[text] && key.Kind() != value.Damaged:
			f.Report(diag.BadValue, written.Span(), "this map already has the key %s", diag.Excerpt(written.Text()))
			key = schema.Damaged
		default:
			seen[text] = true
		}
		keys, mapped = append(keys, key), append(mapped, m.readValue(f, written.NextPart(), d.Parts[1]))
	}
	if anyDamaged(keys) || anyDamaged(mapped) {
		return schema.Damaged
	}
	return value.OfMap(keys, mapped)
}

func (m *model) readRecord(f *index.File, n syntax.Node, d *schema.Domain) value.Value {
	if d.Incomplete {
		return schema.Damaged
	}
	order := m.layouts[d]
	if given := count(n.FirstPart()); given != len(order) {
		names := make([]string, len(order))
		for i, member := range order {
			names[i] = d.Members[member].Name
		}
		reportCount(f, n.Span(), d.Name, names, given)
		return schema.Damaged
	}
	names, components, written := make([]value.Value, len(order)), make([]value.Value, len(order)), n.FirstPart()
	for _, i := range order {
		names[i], components[i] = d.Members[i].Value, m.readValue(f, written, d.Members[i].Domain)
		written = written.NextPart()
	}
	if anyDamaged(components) {
		return schema.Damaged
	}
	return value.OfRecord(names, components)
}

// count returns how many parts there are from first on.
func count(first syntax.Node) (n int) {
	for ; first.Exists(); first = first.NextPart() {
		n++
	}
	return n
}

func reportCount(f *index.File, at syntax.Span, owner string, names []string, given int) {
	needs := "no values"
	if len(names) > 0 {
		needs = diag.Count(len(names), "value") + ", for " + diag.Join(names, "and")
	}
	f.Report(diag.BadValue, at, "%s takes %s, but this one has %d", diag.Article(owner), needs, given)
}
