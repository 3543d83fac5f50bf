package syntax

import (
	"slices"

	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// Where the parser is stuck, it looks for a slip nearby and reads the statement again, with the token that was
// meant in its place. If that carries it past the error, the slip is the error, and nothing follows from it.
// Text without an error is read once, so no slip can change what it means.

// mostTries bounds how often one statement is read again.
const mostTries = 48

// A checkpoint is the state of a parser before a statement.
type checkpoint struct {
	token                                    lex.Token
	noCommentEnd                             bool
	end                                      int32
	nodes, pending, errors, comments, faults int
}

// forgiving parses by a rule, and again if slips explain its errors.
func (p *parser) forgiving(rule func(*parser)) {
	t := p.tree
	from := checkpoint{p.token, p.lexer.NoCommentEnd, p.end, len(t.nodes), len(p.pending), len(t.Errors), len(t.Comments), p.faults}
	if rule(p); len(p.stuck) > 0 {
		p.retry(from, rule)
	}
}

func (p *parser) retry(from checkpoint, rule func(*parser)) {
	t := p.tree
	if slips := p.findSlips(from, rule); slips != nil {
		t.nodes, t.Errors, t.Comments = t.nodes[:from.nodes], t.Errors[:from.errors], t.Comments[:from.comments]
		p.pending, p.faults = p.pending[:from.pending], from.faults
		p.rewind(from, slips)
		rule(p)
		for _, s := range slips {
			t.Errors = append(t.Errors, s.error(t.base))
		}
		slices.SortStableFunc(t.Errors[from.errors:], func(a, b Error) int { return a.Span.Start - b.Span.Start })
	}
	p.slips, p.stuck = nil, p.stuck[:0]
}

func (p *parser) rewind(to checkpoint, slips []slip) {
	p.token, p.end, p.recovery = to.token, to.end, recovery{faults: p.faults, slips: slips}
	p.lexer.Offset, p.lexer.NoCommentEnd = int(to.token.End), to.noCommentEnd
	p.mend(&p.lexer, &p.token)
}

// mend replaces a token by the one that was meant, if a slip starts with it.
func (p *parser) mend(l *lex.Lexer, t *lex.Token) {
	for _, s := range p.slips {
		if s.meant.Start == t.Start {
			s.meant.Flags |= t.Flags | lex.Mended
			*t, l.Offset = s.meant, int(s.meant.End)
		}
	}
}

// findSlips takes the errors of a statement in turn, and returns the slips that explain them.
func (p *parser) findSlips(from checkpoint, rule func(*parser)) (found []slip) {
	trial := &parser{grammar: p.grammar, tree: &Tree{source: p.tree.source}, lexer: p.lexer, previous: p.previous, cursor: p.cursor}
	stuck, tries := p.stuck, 0
	for i := 0; i < len(stuck) && tries < mostTries; i++ {
		tries++
		trial.rewind(from, found)
		slips := slices.DeleteFunc(trial.slipsAround(stuck[i]), func(s slip) bool { return i > 0 && s.meant.Start <= stuck[i-1] })
		for _, guess := range guesses(slips, stuck[i]) {
			if tries++; tries > mostTries {
				break
			}
			trial.clear()
			trial.rewind(from, slices.Concat(found, guess))
			if rule(trial); trial.passed(max(stuck[i], guess[0].meant.Start), i) {
				found, stuck, i = trial.slips, trial.stuck, i-1
				break
			}
		}
	}
	p.furthest, p.openComment = max(p.furthest, trial.furthest), p.openComment || trial.openComment
	return found
}

// guesses returns each slip alone, the last first. A keyword at the error may also need an earlier one, as THEN needs IF.
func guesses(slips []slip, stuck int32) (all [][]slip) {
	for _, s := range slices.Backward(slips) {
		all = append(all, []slip{s})
	}
	if at := slices.IndexFunc(slips, func(s slip) bool { return s.isKeyword() && s.meant.Start == stuck }); at >= 0 {
		for _, s := range slices.Backward(slips[:at]) {
			if s.isKeyword() && s.meant.End < stuck {
				all = append(all, []slip{s, slips[at]})
			}
		}
	}
	return all
}

// slipsAround returns what may be slips, from the current token up to the one after an error.
// A keyword can take effect far from where it stands, but any other slip shows within two tokens.
func (p *parser) slipsAround(stuck int32) (slips []slip) {
	var before [2]int32
	for past := false; !past && !p.atEnd(); p.advance() {
		if past = p.token.Start > stuck; p.token.Flags&lex.Mended == 0 {
			slips = append(slips, p.slipsHere()...)
		}
		if p.token.Start < stuck {
			before = [2]int32{before[1], p.token.Start}
		}
		if p.atAny("(", "[", "{", "<", ")", "]", "}", ">") {
			p.bracket = p.token.Symbol
		}
	}
	return slices.DeleteFunc(slips, func(s slip) bool {
		return !s.isKeyword() && s.meant.End <= before[0] || s.meant.Start <= p.cursor && p.cursor <= s.meant.End
	})
}

// passed reports whether the token at an offset and the next one were taken with no more than the known errors.
// The next may be a keyword in the wrong case itself.
func (p *parser) passed(offset int32, known int) bool {
	if len(p.stuck) <= known {
		return len(p.stuck) == known && p.end > offset
	}
	stuck := p.stuck[known]
	p.lexer.Offset = int(offset)
	p.advance()
	p.advance()
	return stuck > p.token.Start || stuck == p.token.Start && slices.ContainsFunc(p.slipsHere(), slip.isKeyword)
}
