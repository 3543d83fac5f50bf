package label_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/check/internal/notation/good"
	"github.com/goodlsp/goodlsp/check/internal/notation/goodg"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

var writers = map[string]func(*schema.Schema) (string, []string){"family.good": good.Write, "family.goodg": goodg.Write}

func TestWriteTheFamily(t *testing.T) {
	files := schemas(t, "good-paper")
	for _, from := range []string{"family.good", "family.goodg", "appendix-d/family.goodg"} {
		_, s := check(from, files[from])
		for to, write := range writers {
			if text, lost := write(s); text != files[to] || lost != nil {
				t.Errorf("%s as %s loses %q and gives\n%s", from, to, lost, text)
			}
		}
	}
}

func TestWriteNamesWhatIsLost(t *testing.T) {
	_, s := check("shop.er", `abstract entity Party { name: string; }
		entity Firm isA Party; entity Person isA Party; entity Order;
		relationship by: Order -> Party [1]; composition places: Party [0..1] as buyer -> Order;`)
	want := []string{
		"the abstract type Party", "the attribute name of Party", "that Firm is a subtype of Party", "that Person is a subtype of Party",
		"the cardinality [1] at the goal of by", "the name by, since an edge label has one end in a production; it becomes by_Firm and by_Person",
		"that places joins a whole and its parts", "the cardinality [0..1] at the start of places", "the role buyer of places",
	}
	for name, write := range writers {
		text, lost := write(s)
		f, written := check(name, text)
		if !slices.Equal(lost, want) || len(f.Diagnostics) > 0 || !written.Type("places").Allows(written.Type("Firm"), written.Type("Order")) {
			t.Errorf("%s loses %q and gives%s\n%s", name, lost, messages(f), text)
		}
	}
	_, s = check("s.good", "POL = {N}; FEL = {e}; π(N) = ∅;")
	if _, lost := goodg.Write(s); len(lost) != 2 {
		t.Errorf("an unused edge label and an empty print set are lost, not %q", lost)
	}
}

var awkward = []string{
	"node", "identifier", "description", "list", "string", "instance", "P", "pi", "π", "NPOL", "and", "_", "a b", " x", `"`, ",", ".", `\`, "Zoë", "print",
}

func randomSchema(t *rapid.T) string {
	sets := map[string][]string{}
	var text strings.Builder
	for _, name := range rapid.SliceOfDistinct(rapid.SampledFrom(awkward), rapid.ID).Draw(t, "labels") {
		set := rapid.SampledFrom([]string{"NPOL", "POL", "FEL", "NFEL"}).Draw(t, "set")
		sets[set] = append(sets[set], rapid.SampledFrom([]string{"", "\n// Some\n//\n// words.\n"}).Draw(t, "doc")+syntax.QuoteName(name))
	}
	for _, set := range []string{"NPOL", "POL", "FEL", "NFEL"} {
		fmt.Fprintf(&text, "%s = {%s};\n", set, strings.Join(sets[set], ", "))
	}
	text.WriteString("P = {")
	for _, start := range sets["NPOL"] {
		fmt.Fprintf(&text, "(%s, {", start)
		for _, edge := range slices.Concat(sets["FEL"], sets["NFEL"]) {
			if rapid.Bool().Draw(t, "leaves") {
				fmt.Fprintf(&text, "(%s, %s),", edge, rapid.SampledFrom(slices.Concat(sets["NPOL"], sets["POL"])).Draw(t, "goal"))
			}
		}
		text.WriteString("}),")
	}
	text.WriteString("};\n")
	for _, name := range sets["POL"] {
		prints := rapid.SliceOfDistinct(rapid.SampledFrom(append([]string{"", " ", "x ", "\n", "”"}, awkward...)), rapid.ID).Draw(t, "prints")
		set := "string"
		for i, print := range prints {
			prints[i] = syntax.QuoteString(print)
			set = "{" + strings.Join(prints[:i+1], ", ") + "}"
		}
		fmt.Fprintf(&text, "π(%s) = %s;\n", name, set)
	}
	return text.String()
}

// facts lists what a schema says, without the edge labels that it does not use.
func facts(s *schema.Schema) (lines []string) {
	for _, t := range s.Types {
		if t.Links == nil && schema.KindName(t.Kind) == "edge" {
			continue
		}
		about := t.Symbol.Describe()
		lines = append(lines, fmt.Sprintf("%s %q", about.Signature, about.Doc))
		for _, link := range t.Links {
			lines = append(lines, fmt.Sprintf("%q %q %q %d", link.Start.Type.Name, t.Name, link.Goal.Type.Name, link.Goal.Max))
		}
		for _, attribute := range t.Own {
			for _, member := range attribute.Domain.Members {
				lines = append(lines, fmt.Sprintf("%q prints %q", t.Name, member.Name))
			}
		}
	}
	return slices.Sorted(slices.Values(lines))
}

func TestSchemaToGrammarAndBack(t *testing.T) {
	if err := flag.Set("rapid.seed", "1991"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		_, first := check("family.good", randomSchema(t))
		s := first
		for _, name := range []string{"family.goodg", "family.good"} {
			text, _ := writers[name](s)
			f, next := check(name, text)
			if s = next; strings.Count(messages(f), "\n") != strings.Count(messages(f), "[unused-label]") || !slices.Equal(facts(s), facts(first)) {
				t.Fatalf("%s\n%s\nsays %q\nnot  %q", messages(f), text, facts(s), facts(first))
			}
		}
	})
}

// BenchmarkCheck shows that the time for a label does not grow with their number.
func BenchmarkCheck(b *testing.B) {
	for _, size := range []int{400, 4000} {
		var labels, productions strings.Builder
		for i := range size {
			fmt.Fprintf(&labels, "L%d, ", i)
			fmt.Fprintf(&productions, "(L%d, {(next, L%d)}), ", i, (i+1)%size)
		}
		_, s := check("s.good", fmt.Sprintf("NPOL = {%s}; FEL = {next}; P = {%s};", &labels, &productions))
		for _, name := range families {
			text, _ := writers[name](s)
			b.Run(fmt.Sprintf("%s/%d", syntax.NotationOf(name), size), func(b *testing.B) {
				for b.Loop() {
					check(name, text)
				}
			})
		}
	}
}
