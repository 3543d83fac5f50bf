package syntax

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// A slip is text that people write for one token out of habit: "Forall", "&&", "2,5", "bad-godesberg".
type slip struct {
	meant   lex.Token
	message string
	fix     string // "" unless there is one right answer
}

func (s slip) isKeyword() bool { return s.meant.Class == lex.Word }

func (s slip) error(base int) Error {
	e := Error{Span: Span{int(s.meant.Start), int(s.meant.End)}.Shift(base), Message: s.message}
	if s.fix != "" {
		e.Fix = &Edit{e.Span, s.fix}
	}
	return e
}

// A vocabulary holds what can be misspelt in a notation.
type vocabulary struct {
	keywords []string
	// foreign holds the operators of other languages, each with that of this one.
	foreign [][2]string
	// language is that of the notation's expressions, or "" if it has none.
	language string
}

var (
	gralWords = vocabulary{
		strings.Fields(gralKeywords + "schema"),
		[][2]string{{"&&", "and"}, {"||", "or"}, {"!", "not"}, {"<>", "!="}, {"not in", "notin"}, {"implies", "=>"}, {"iff", "<=>"}, {"%", "mod"}},
		"GRAL",
	}
	erWords = vocabulary{
		strings.Fields(gralKeywords + "spec domain enum record abstract entity relationship aggregation composition isA as"),
		gralWords.foreign, "GRAL",
	}
	graphWords   = vocabulary{keywords: strings.Fields("schema graph order in out")}
	goodWords    = vocabulary{keywords: strings.Fields("NPOL POL FEL NFEL P π pi string")}
	progresWords = vocabulary{
		append(strings.Fields("node_class node_type edge_type is_a instance_of node-class node-type edge-type is-a instance-of "+
			"path end intrinsic derived redef valid not and or n"), "node class", "node type", "edge type", "is a", "instance of"),
		[][2]string{{"&&", "and"}, {"||", "or"}, {"!", "not"}, {"<>", "#"}},
		"PROGRES",
	}
	tgWords = vocabulary{keywords: strings.Fields("TGraph Schema Package Graph Comment EnumDomain RecordDomain GraphClass " +
		"VertexClass EdgeClass abstract from to role aggregation none shared composite")}
	greqlWords = vocabulary{
		slices.Concat(greqlReserved, greqlReports, []string{"T"}),
		[][2]string{{"&&", "and"}, {"||", "or"}, {"!", "not"}, {"!=", "<>"}, {"==", "="}},
		"GReQL",
	}
)

const gralKeywords = "constraint warning define path forall exists exists1 let if then else not and or in notin " +
	"subseteq subset union inter div mod pairs simplePairs "

// symbol returns that of the keyword or operator that the text of a slip was taken for.
func (v *vocabulary) symbol(text string) string {
	for _, keyword := range v.keywords {
		if strings.EqualFold(text, keyword) {
			return cmp.Or(joinedSymbol(keyword), keyword)
		}
	}
	for _, pair := range v.foreign {
		if strings.EqualFold(text, pair[0]) {
			return pair[1]
		}
	}
	if text == ";" {
		return ","
	}
	return "-->"
}

const nameCharacter = `[\pL\pM\p{Nd}_]`

var (
	inName        = regexp.MustCompile(`^` + nameCharacter)
	groupedNumber = regexp.MustCompile(`^[-+]?\d+([.,_']\d+)+([eE][-+]?\d+)?`)
	joinedName    = regexp.MustCompile(`^` + nameCharacter + `+([-.]` + nameCharacter + `+)+`)
	namedArrow    = regexp.MustCompile(`^--?(` + nameCharacter + `+)--?>`)
)

// slipsHere returns what may be slips that start with the current token, the likeliest last.
func (p *parser) slipsHere() (slips []slip) {
	const longest = 200
	start, words := p.token.Start, p.grammar.words
	rest := p.tree.source[start:min(int(start)+longest, len(p.tree.source))]
	add := func(text string, class lex.Class, fix, message string) {
		meant := lex.Token{Class: class, Start: start, End: start + int32(len(text))}
		if class == lex.Word || class == lex.Operator {
			meant.Symbol = words.symbol(text)
		}
		if meant.End >= p.token.End && len(text) < longest/2 {
			slips = append(slips, slip{meant, message, fix})
		}
	}
	switch {
	case p.token.Class == lex.Number:
		if text := groupedNumber.FindString(rest); len(text) > len(p.tokenText()) {
			if fix, message := p.numberAdvice(text); message != "" {
				add(text, lex.Number, fix, message)
			}
		}
	case p.token.Class == lex.Word && !p.lexer.TG && !p.lexer.GReQL:
		// In a language with expressions, a dot selects an attribute.
		if text := joinedName.FindString(rest); text != "" && (words.language == "" || !strings.Contains(text, ".")) {
			mark := text[strings.IndexAny(text, "-."):][:1]
			add(text, lex.QuotedName, QuoteName(text), fmt.Sprintf("a name with %q stands in backquotes: write %s", mark, QuoteName(text)))
		}
	case p.at("-") && words.language == gralWords.language:
		if parts := namedArrow.FindStringSubmatch(rest); parts != nil {
			ours := "-->{" + parts[1] + "}"
			add(parts[0], lex.Operator, ours, fmt.Sprintf("GRAL writes %q for %q", ours, parts[0]))
		}
	case p.at(";") && words == &graphWords:
		if next := p.ahead(); next().Symbol == "}" || next().Symbol == "=" {
			add(";", lex.Operator, ",", `values are separated by ",", not ";"`)
		}
	}
	for _, keyword := range words.keywords {
		if text := spelt(rest, keyword); text != "" && text != keyword {
			add(text, lex.Word, keyword, near.WrongCase(keyword, text))
		}
	}
	for _, pair := range words.foreign {
		if text := spelt(rest, pair[0]); text != "" {
			add(text, lex.Operator, p.apart(text, pair[1]), fmt.Sprintf("%s writes %q for %q", words.language, pair[1], text))
		}
	}
	return slips
}

// spelt returns the start of a text if that is a whole word or an operator in any letter case, or else "".
func spelt(text, word string) string {
	n := len(word)
	if len(text) < n || !strings.EqualFold(text[:n], word) || inName.MatchString(word) && inName.MatchString(text[n:]) {
		return ""
	}
	return text[:n]
}

// apart returns the replacement for a text at the current token, with blanks where a word would touch its neighbours.
func (p *parser) apart(text, replacement string) string {
	if !IsWord(replacement) {
		return replacement
	}
	before, after := p.tree.source[:p.token.Start], p.tree.source[int(p.token.Start)+len(text):]
	if strings.TrimRight(before, " \t\r\n([{") == before && before != "" {
		replacement = " " + replacement
	}
	if strings.TrimLeft(after, " \t\r\n") == after {
		replacement += " "
	}
	return replacement
}

// numberAdvice says how to write a number that has a decimal comma or grouped digits. It says nothing if the text is none.
func (p *parser) numberAdvice(text string) (fix, message string) {
	readings := near.Numbers(text)
	if readings == nil || p.lexer.TG && p.bracket == "<" {
		return "", ""
	}
	message = near.NumberAdvice(text, readings)
	if p.lexer.TG && strings.ContainsAny(p.bracket, "([{") && strings.Contains(text, ",") {
		return "", message + ", or " + strings.ReplaceAll(text, ",", " ") + " for separate values"
	}
	if len(readings) == 1 {
		fix = readings[0]
	}
	return fix, message
}

var anyBounds = regexp.MustCompile(`^[(\[]\s*(\d+)\s*(?:\.\.+|[-,:;])\s*(?:(\d+)|[*nNmM])\s*[)\]]$`)

// explainBounds replaces the error in bounds that were just parsed, if they are written as in another notation.
func (p *parser) explainBounds(form, many string) {
	n, errors := p.tree.Root(), p.tree.Errors
	if !n.Broken() || len(errors) == 0 || errors[len(errors)-1].Span.Start < n.Span().Start {
		return
	}
	if parts := anyBounds.FindStringSubmatch(n.Text()); parts != nil {
		ours := fmt.Sprintf(form, parts[1], cmp.Or(parts[2], many))
		errors[len(errors)-1] = Error{Span: n.Span(), Message: fmt.Sprintf("these bounds are written %s, not %s", ours, n.Text()), Fix: &Edit{n.Span(), ours}}
	}
}
