package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/guard"
	"github.com/goodlsp/goodlsp/syntax"
)

const (
	// verdictPatience is how long a hover waits for constraints to be evaluated.
	verdictPatience = 250 * time.Millisecond
	// mostOffenders bounds those that a hover names for one graph.
	mostOffenders = 10
)

func init() {
	onRequest(protocol.MethodTextDocumentHover, hover, func(c *protocol.ServerCapabilities, _ *client) {
		c.HoverProvider = protocol.Boolean(true)
	})
}

func hover(ctx context.Context, r *request, params *protocol.HoverParams) (any, error) {
	file, offset, err := r.at(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := file.Hover(ctx, offset)
	if err != nil || found.Symbols == nil {
		return nil, err
	}
	text := newMarkup(of(r.client.textDocument.Hover).ContentFormat)
	for _, symbol := range found.Symbols {
		d, err := file.Describe(ctx, symbol)
		if err != nil {
			return nil, err
		}
		text.addBlock(notationOf(symbol, file), d.Signature)
		if d.Signature == "" || d.Signature == symbol.Name {
			text.add(text.text(d.Detail))
		}
		text.add(text.text(d.Doc))
		text.addFacts(d.Facts)
		if symbol.Kind == check.ConstraintSymbol {
			r.addVerdicts(ctx, text, file, symbol.Declaration)
		}
	}
	return &protocol.Hover{Contents: text.content(), Range: new(file.rangeOf(found.Span))}, ctx.Err()
}

// notationOf returns the notation that the signature of a symbol is written in.
func notationOf(symbol check.Symbol, foundIn *source) syntax.Notation {
	return cmp.Or(syntax.NotationOf(symbol.Declaration.Path), foundIn.Notation())
}

// addVerdicts says how a constraint of a file fares in each graph that it applies to: first where it does not hold.
func (r *request) addVerdicts(ctx context.Context, text *markup, file *source, constraint check.Location) {
	ctx, cancel := context.WithTimeout(ctx, verdictPatience)
	defer cancel()
	graphs := r.project(ctx).Constrained(ctx, file.File, constraint.Path)
	switch {
	case ctx.Err() != nil:
		text.add("The search for its graphs is still under way.")
		return
	case len(graphs) == 0:
		text.add("It applies to no graph.")
		return
	}
	lines, holds := make([]string, len(graphs)), make([]bool, len(graphs))
	var evaluations sync.WaitGroup
	for i, graph := range graphs {
		evaluations.Go(func() {
			lines[i], holds[i] = verdictIn(ctx, text, graph, constraint)
			lines[i] = text.code(nameFrom(file.Path(), graph.Path())) + ": " + lines[i]
		})
	}
	evaluations.Wait()
	var failing, holding []string
	for i, line := range lines {
		if holds[i] {
			holding = append(holding, line)
		} else {
			failing = append(failing, line)
		}
	}
	text.addList("graphs", append(failing, holding...))
}

func verdictIn(ctx context.Context, text *markup, graph *check.File, constraint check.Location) (line string, holds bool) {
	var verdicts []check.Verdict
	err := guard.Call(func() (err error) {
		verdicts, err = graph.Verdicts(ctx, mostOffenders)
		return err
	})
	i := slices.IndexFunc(verdicts, func(v check.Verdict) bool { return v.Constraint == constraint })
	switch {
	case errors.Is(err, check.ErrOutdated) || err != nil && ctx.Err() != nil:
		return "still being evaluated", false
	case err != nil:
		return "not evaluated: " + text.text(firstLine(err)), false
	case i < 0:
		return "not evaluated, since it has an error", false
	case verdicts[i].Violations > 0:
		return violations(text, verdicts[i]), false
	case !verdicts[i].Decided:
		return "not decided within the budget", false
	}
	return "holds", true
}

func violations(text *markup, verdict check.Verdict) string {
	line := fmt.Sprint(verdict.Violations, " violations")
	if verdict.Violations == 1 {
		line = "1 violation"
	}
	var names []string
	for _, offender := range verdict.Offenders {
		if name := text.code(offender.Name); offender.Name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		return line
	}
	if verdict.Violations > len(verdict.Offenders) {
		names = append(names, "…")
	}
	return line + ", by " + strings.Join(names, ", ")
}
