package goodg

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goodlsp/goodlsp/check/internal/export"
	"github.com/goodlsp/goodlsp/check/internal/notation/label"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// Write returns the grammar of a schema in any notation, and names what that cannot hold. It is the paper's function 𝒢.
func Write(s *schema.Schema) (text string, lost []string) {
	o := label.NewOutline(s)
	var names, groups, edgeRules []string
	documented := map[*label.Entry]bool{}
	for _, node := range slices.Concat(o.Labels[label.Printable], o.Labels[label.NonPrintable]) {
		var edges []specification
		for _, e := range node.Edges {
			edge := specification{node.Name, e.Label.Name, e.Goal.Name}
			rule := edge.rule(e.Label.Set == label.Functional)
			if !documented[e.Label] {
				documented[e.Label], rule = true, export.Comment(e.Label.Doc, "")+rule
			}
			edges, edgeRules = append(edges, edge), append(edgeRules, rule)
		}
		content := edgeList(node.Name, edges)
		if node.Set == label.Printable {
			content = printSet(o, node)
		}
		names, groups = append(names, node.Name), append(groups, export.Comment(node.Doc, "")+wholeGroup(node.Name, content))
	}
	initial := []string{generate(startRule, nil), generate(listRule, nil), generate(enumerationRule, enumerationFillings(names))}
	return strings.Join(slices.Concat(initial, groups, edgeRules), "\n") + "\n", o.Lost
}

func printSet(o *label.Outline, node *label.Entry) string {
	fill := labelFillings(node.Name)
	if !node.AnyPrint {
		fill["print labels"] = joinWritten(node.Prints, quote, "; ")
		if node.Prints == nil {
			o.Lose("that %s is printable, since its print set is empty", node.Name)
		}
	}
	return generate(printSetRule, fill)
}

// quote writes a terminal. A blank at either end is written as an escape, since it would not count otherwise.
func quote(text string) string {
	quoted := syntax.QuoteString(text)
	inner := quoted[1 : len(quoted)-1]
	if r, size := utf8.DecodeRuneInString(inner); unicode.IsSpace(r) {
		inner = fmt.Sprintf(`\u%04x`, r) + inner[size:]
	}
	if r, size := utf8.DecodeLastRuneInString(inner); unicode.IsSpace(r) {
		inner = inner[:len(inner)-size] + fmt.Sprintf(`\u%04x`, r)
	}
	return `"` + inner + `"`
}

func joinWritten[T any](members []T, write func(T) string, separator string) string {
	texts := make([]string, len(members))
	for i, member := range members {
		texts[i] = write(member)
	}
	return strings.Join(texts, separator)
}

func labelFillings(name string) fillings {
	return fillings{nodeLabel: syntax.QuoteName(name), "quoted node label": quote(name)}
}

func descriptionMember(name string) string {
	return generate("description member", labelFillings(name))
}

func enumerationFillings(names []string) fillings {
	return fillings{"description members": joinWritten(names, descriptionMember, "; ")}
}

func groupRule(form, name string) string { return generate(form, labelFillings(name)) }

func edgeList(name string, edges []specification) string {
	fill := labelFillings(name)
	fill["edges"] = joinWritten(edges, specification.written, ", ")
	return generate(edgeListRule, fill)
}

// wholeGroup writes the four rules of a label, given the one with its edges or print labels.
func wholeGroup(name, content string) string {
	rules := []string{groupRule(descriptionRule, name), content, groupRule(identifierRule, name), groupRule(identifierListRule, name)}
	return strings.Join(rules, "\n")
}

func (s specification) written() string {
	return joinWritten([]string{s.start, s.label, s.goal}, syntax.QuoteName, " ")
}

const endNodeDescription = "end node description"

func (s specification) fillings(functional bool) fillings {
	fill := labelFillings(s.goal)
	fill["edge specification"], fill["quoted edge label"] = s.written(), quote(s.label)
	end := endNodeDescription
	if !functional {
		end = endNodeList
	}
	fill[endNodeDescription] = generate(end, fill)
	return fill
}

func (s specification) rule(functional bool) string {
	return generate(edgeRule, s.fillings(functional))
}
