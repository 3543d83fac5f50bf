package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// The recovery scheme of all notations:
//
//   - What is missing is reported and then taken as read; a name without text stands for a missing part.
//   - What does not belong is skipped, up to a closing bracket, a terminator or the start of a statement.
//   - After an error the parser is quiet until the next statement, or the next item of a body.
//   - A statement with an error is read again if a slip explains it; see forgiving.
type recovery struct {
	faults int // reported or not
	quiet  bool
	tried  []string // the keywords that the current token was compared with
	depth  int
	// suspended holds the current token while the parser unwinds from too deep a nesting.
	suspended *lex.Token
	// stuck holds where the current token began at each error of the statement.
	stuck []int32
	// slips are read as what was meant. While they are looked for, bracket is the last one passed.
	slips   []slip
	bracket string
}

// MaxDepth is how deeply brackets, operators and domains may nest.
const MaxDepth = 1000

func (p *parser) tokenSpan() Span {
	return Span{int(p.token.Start), int(p.token.End)}.Shift(p.tree.base)
}

func (p *parser) tokenText() string { return p.tree.source[p.token.Start:p.token.End] }

func (p *parser) report(e Error) {
	p.faults++
	if !p.quiet {
		p.tree.Errors, p.stuck = append(p.tree.Errors, e), append(p.stuck, p.token.Start)
	}
	p.quiet = true
}

// fail reports that what is expected is not there.
func (p *parser) fail(expected string) { p.report(p.expectation(expected)) }

func (p *parser) expectation(expected string) Error {
	if p.quiet {
		return Error{}
	}
	if text := p.tokenText(); p.token.Class == lex.Stray && text[0] == '\x1b' {
		message := excerpt(text) + " holds the control character ESC, as the colour codes of a terminal do; remove it"
		return Error{Span: p.tokenSpan(), Message: message, Fix: &Edit{Span: p.tokenSpan()}}
	}
	if last := p.lastToken(); last.Exists() && p.endsEarly(last) {
		return Error{Span: last.Span(), Message: fmt.Sprintf("expected %s after %s", expected, excerpt(last.Text()))}
	}
	e := Error{Span: p.tokenSpan(), Message: fmt.Sprintf("expected %s, found %s", expected, excerpt(p.tokenText()))}
	if word := near.Among(p.token.Symbol, slices.Values(p.tried)); word != "" && p.token.Class == lex.Word {
		e.Fix = &Edit{e.Span, word}
		if strings.EqualFold(word, p.token.Symbol) {
			e.Message = near.WrongCase(word, p.token.Symbol)
		} else {
			e.Message += fmt.Sprintf("; did you mean %q?", word)
		}
	} else if p.token.Class == lex.Stray && strings.ContainsAny(p.tokenText(), "'‘’") {
		e.Message += "; a string stands in double quotes"
	}
	return e
}

// endsEarly reports whether an error is better told by what is missing after the last token than by the current one.
func (p *parser) endsEarly(last Node) bool {
	switch {
	case p.atEnd():
		return true
	case p.token.Flags&lex.AfterLineEnd == 0 || p.token.Class == lex.Stray:
		return false
	}
	return last.Text() != ";" || p.grammar.startsStatement(p)
}

// lastToken returns the last token with text in the current statement.
func (p *parser) lastToken() Node {
	for id := int32(len(p.tree.nodes) - 1); id > p.statementStart; id-- {
		if n := p.tree.node(id); n.IsToken() && n.Text() != "" {
			return n
		}
	}
	return Node{}
}

// excerpt quotes a token for a message.
func excerpt(text string) string {
	const longest = 40
	if text == "" {
		return "the end of the text"
	}
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "…"
	}
	if lex.Only(text) == lex.String {
		return text
	}
	return fmt.Sprintf("%q", text)
}

// expect takes a keyword or an operator that must stand here.
func (p *parser) expect(symbol string) bool {
	if p.token.Class == lex.Operator && p.eat(symbol) || p.eatKeyword(symbol) {
		return true
	}
	p.lacks(symbol)
	return false
}

// lacks reports a missing keyword or operator.
func (p *parser) lacks(symbol string) {
	e := p.expectation(`"` + symbol + `"`)
	if e.Fix == nil && (symbol == ";" || symbol == ",") && !p.quiet && p.grammar.startsStatement(p) {
		end := int(p.end) + p.tree.base
		e.Fix = &Edit{Span{end, end}, symbol}
	}
	p.report(e)
}

// name takes a name that must stand here, unless it begins the next statement.
func (p *parser) name(what string) {
	if p.atName() && !p.atNextStatement() {
		p.take(Name)
		return
	}
	p.missing(what)
}

// missing reports a missing part, and leaves a name without text in its place.
func (p *parser) missing(what string) {
	p.fail(what)
	n := p.push(Name)
	n.start, n.end, n.broken = p.end, p.end, true
}

// atNextStatement reports whether the statement being parsed was left unfinished on an earlier line.
func (p *parser) atNextStatement() bool {
	return p.token.Flags&lex.AfterLineEnd != 0 && len(p.tree.nodes)-1 > int(p.statementStart) && p.grammar.startsStatement(p)
}

func (p *parser) atTerminator() bool { return p.atAny(p.grammar.terminators...) }

// atBoundary reports whether recovery within brackets must stop here.
func (p *parser) atBoundary() bool {
	return p.atEnd() || p.atTerminator() || p.atAny(")", "]", "}") || p.atNextStatement()
}

// skip passes over tokens until stop holds outside all brackets that it has passed, or a statement begins.
func (p *parser) skip(stop func() bool) {
	m := p.open()
	for depth := 0; !p.atEnd() && !p.atNextStatement() && (depth > 0 || !stop()); {
		switch {
		case p.atAny("(", "[", "{"):
			depth++
		case p.atAny(")", "]", "}"):
			depth = max(depth-1, 0)
		}
		p.skipToken()
	}
	if len(p.pending) > m.pending {
		p.faults++
		p.close(m, Skipped)
	}
}

func (p *parser) skipToken() {
	kinds := [...]Kind{
		lex.Word: Name, lex.QuotedName: Name, lex.Number: Number, lex.String: String, lex.Operator: Operator, lex.Stray: Stray,
	}
	p.take(kinds[p.token.Class])
}

// closing takes a closing bracket, past what does not belong before it.
func (p *parser) closing(bracket string) {
	if !p.eat(bracket) {
		p.lacks(bracket)
		p.skip(func() bool { return p.at(bracket) || p.atBoundary() })
		p.eat(bracket)
	}
}

// list parses "[ item { "," item } [ "," ] ] closer". An item takes at least the token that starts accepts.
func (p *parser) list(closer, what string, starts func(*parser) bool, item func(*parser)) {
	for !p.at(closer) && !p.atBoundary() {
		if starts(p) {
			item(p)
		} else {
			p.fail(what)
		}
		if p.eat(",") || p.at(closer) || p.atBoundary() {
			continue
		}
		if p.fail(fmt.Sprintf(`"," or %q`, closer)); !starts(p) {
			p.skip(func() bool { return p.atAny(",", closer) || p.atBoundary() })
			p.eat(",")
		}
	}
	p.closing(closer)
}

// terminate takes the terminator of a statement, past what does not belong before it.
func (p *parser) terminate() {
	p.resume()
	if !p.atTerminator() {
		p.lacks(p.grammar.terminators[0])
		p.skip(func() bool { return p.atTerminator() || p.grammar.startsStatement(p) })
	}
	if p.atTerminator() {
		p.bump()
	}
}

// unknownStatement skips text that starts no statement.
func (p *parser) unknownStatement(expected string) {
	m := p.open()
	p.fail(expected)
	first := p.token
	p.skip(func() bool { return p.atTerminator() || p.token != first && p.grammar.startsStatement(p) })
	if p.atTerminator() {
		p.bump()
	}
	p.close(m, Unknown)
}

// nest enters one more level, which unnest leaves. Past MaxDepth the text seems to end, until resume.
func (p *parser) nest() {
	if p.depth++; p.depth > MaxDepth && p.suspended == nil {
		p.quiet = false
		p.report(Error{Span: p.tokenSpan(), Cause: TooDeep, Message: fmt.Sprintf("nesting passes the limit of %d levels", MaxDepth)})
		token := p.token
		p.suspended, p.token = &token, lex.Token{Start: token.Start, End: token.Start}
	}
}

func (p *parser) unnest() { p.depth-- }

// resume passes over what nests too deeply, up to its terminator.
func (p *parser) resume() {
	if p.suspended != nil {
		p.token, p.suspended = *p.suspended, nil
		p.skip(p.atTerminator)
	}
}

// checkToken reports what is wrong within the current string or quoted name. A slip has its error already.
func (p *parser) checkToken() {
	if p.token.Flags&lex.Mended != 0 {
		p.faults++
		return
	}
	span, content := p.tokenSpan(), lex.Content(p.tokenText(), p.token.Flags)
	switch {
	case p.token.Flags&lex.Unclosed != 0 && p.token.Class == lex.String:
		p.report(unclosedString(span, p.tokenText()))
	case p.token.Flags&lex.Unclosed != 0:
		p.report(Error{Span: span, Message: "this name has no closing backquote on its line"})
	case p.token.Class == lex.QuotedName && content == "":
		p.report(Error{Span: span, Message: "a name cannot be empty"})
	case p.token.Class == lex.String:
		if _, bad := lex.Unescape(content); bad >= 0 {
			start := span.Start + strings.Index(p.tokenText(), content) + bad
			escape := fmt.Sprintf("%.2s", content[bad:])
			p.report(Error{
				Span:    Span{start, start + len(escape)},
				Message: fmt.Sprintf(`%s is no valid escape; write \\ for a backslash`, escape),
				Fix:     &Edit{Span{start, start}, `\`},
			})
		}
	}
}

func unclosedString(span Span, text string) Error {
	curly := strings.Index(text, "”")
	if curly <= 0 {
		return Error{Span: span, Message: "this string has no closing quote on its line"}
	}
	quote := Span{curly, curly + len("”")}.Shift(span.Start)
	return Error{Span: quote, Message: "a curly quote cannot close a string that a straight one opens", Fix: &Edit{quote, `"`}}
}
