package eval

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// A Verdict is the outcome of one constraint, or without a Constraint that of the derived attributes.
type Verdict struct {
	Constraint *gral.Constraint

	engine *Engine
	state  *constraint
	ctx    context.Context //nolint:containedctx // a verdict lives only within one call of Evaluate
	budget int64
	done   bool
	limit  *LimitError

	// What explaining may still take.
	explained, witnessNodes int
	explaining              int64
}

func (v *Verdict) evaluate() (err error) {
	if v.state == nil {
		err = v.engine.derived.sweep(v.ctx, v.budget)
		if limit, passed := errors.AsType[*LimitError](err); passed {
			v.limit, err = limit, nil
		}
		return err
	}
	if v.state.compiled == nil {
		v.state.compile(v.engine, v.Constraint)
	}
	if err = v.state.evaluate(v.ctx, v.engine, v.budget); err == nil {
		err = v.findOffenders()
	}
	v.limit, v.explaining, v.witnessNodes = v.state.limit, v.budget, 4*v.engine.graph.Size()+1<<20
	return err
}

// Decided reports whether the evaluation came to an end within its budget.
func (v *Verdict) Decided() bool { return v.limit == nil }

// Silencers returns the names that silence a violation: that of the constraint, which may be empty, and for a warning the code.
func (v *Verdict) Silencers() []string {
	if v.Constraint.Warning {
		return []string{v.Constraint.Name, string(diag.ConstraintViolated)}
	}
	return []string{v.Constraint.Name}
}

// anchor returns the element that a violation is reported at, or undefined.
func (v *Verdict) anchor(broken *violation) value.Value {
	if broken.subject.Defined() {
		return firstElement(broken.subject)
	}
	return v.explain(broken).anchor
}

func firstElement(v value.Value) value.Value {
	if v.Kind() == value.Tuple && v.Len() > 0 {
		return firstElement(v.At(0))
	}
	if !v.IsElement() {
		return undefined
	}
	return v
}

// each calls visit for the violations that are to be reported, with their anchors.
func (v *Verdict) each(visit func(broken *violation, anchor value.Value)) {
	for broken, anchor := range v.placed {
		if anchor.Kind() != value.Vertex || !v.engine.graph.Source.Tainted(anchor.ID()) {
			visit(broken, anchor)
		}
	}
}

// Offenders returns the element of each violation, or undefined where it has none, in the order of the text.
func (v *Verdict) Offenders() (offenders []value.Value) {
	v.each(func(_ *violation, anchor value.Value) { offenders = append(offenders, anchor) })
	offset := func(element value.Value) int {
		if !element.Defined() {
			return -1
		}
		return v.engine.graph.Source.Offset(element)
	}
	slices.SortStableFunc(offenders, func(a, b value.Value) int { return offset(a) - offset(b) })
	return offenders
}

// Findings returns what there is to report. What concerns no element is reported at top.
func (v *Verdict) Findings(top diag.Location) (findings []diag.Finding) {
	switch {
	case v.limit != nil && v.Constraint == nil:
		return diag.Findings([]*diag.Diagnostic{diag.New(diag.Limit, top, "computing the derived attributes %v", v.limit)})
	case v.limit != nil:
		d := diag.New(diag.Limit, top, "%s was not decided: its evaluation %v", v.title(), v.limit)
		return diag.Findings([]*diag.Diagnostic{d.Relate(v.Constraint.Location(), "%s is declared here", v.title())})
	case v.Constraint == nil:
		return v.engine.derived.findings()
	}
	silencers := v.Silencers()
	v.each(func(broken *violation, anchor value.Value) {
		at := top
		if anchor.Defined() {
			at = v.engine.graph.Source.Location(anchor)
		}
		findings = append(findings, diag.Finding{Offset: at.Span.Start, Count: 1, Silencers: silencers, Render: func() []*diag.Diagnostic {
			return []*diag.Diagnostic{v.render(broken, anchor, at)}
		}})
	})
	return findings
}

func (v *Verdict) title() string {
	if v.Constraint.Bound != nil {
		return "the cardinality of " + v.Constraint.Symbol.Name
	}
	if v.Constraint.Name != "" {
		return v.Constraint.Name
	}
	return "a constraint in " + filepath.Base(v.Constraint.Path)
}

func (v *Verdict) render(broken *violation, anchor value.Value, at diag.Location) *diag.Diagnostic {
	g, x, subject := v.engine.graph, v.explain(broken), "the graph"
	if anchor.Defined() {
		subject = g.Name(anchor)
	}
	if v.Constraint.Bound != nil {
		return v.renderExcess(x, subject, at)
	}
	failure := x.failure()
	reasons := slices.DeleteFunc([]string{cmp.Or(v.Constraint.Message, firstSentence(v.Constraint.Doc)), failure}, func(s string) bool { return s == "" })
	d := diag.New(diag.ConstraintViolated, at, "%s breaks %s: %s", subject, v.title(), strings.Join(reasons, "; "))
	if len(x.details) > 0 {
		d.Message += ": " + strings.Join(x.details, ", ")
	}
	if d.Silencer = v.Constraint.Name; v.Constraint.Warning {
		d.Soften()
	}
	d.Relate(v.locate(x.conjunct), "%s", failure)
	for _, w := range x.witnesses {
		if !value.Equal(w.element, anchor) {
			d.Witness(g.Source.Location(w.element), w.text)
		}
	}
	return d
}

func (x *explanation) failure() string {
	text := x.conjunct.Excerpt() + " fails"
	if x.holds {
		text = x.conjunct.Excerpt() + " must not hold, but does"
	}
	if len(x.bindings) > 0 {
		text += " for " + strings.Join(x.bindings, ", ")
	}
	return text
}

// locate returns where an expression is now. Edits around it may have moved it since it was compiled.
func (v *Verdict) locate(e *gral.Expr) diag.Location {
	now := e.Owner
	if v.state.compiled != v.Constraint {
		now = v.Constraint.Closure()[slices.Index(v.state.compiled.Closure(), e.Owner)]
	}
	return diag.Location{Path: now.Path, Span: e.Node.Span().Shift(now.Node.Span().Start - e.Owner.Node.Span().Start)}
}

// abbreviation matches such words as "e.g." and "z.B.", but no number or attribute at the end of a sentence.
var abbreviation = regexp.MustCompile(`^\(?(\pL{1,2}\.){2,}$`)

// firstSentence returns that of a documentation comment, on one line and without its full stop.
func firstSentence(doc string) string {
	paragraph, _, _ := strings.Cut(doc, "\n\n")
	words := strings.Fields(paragraph)
	for i, word := range words {
		if strings.ContainsAny(word[len(word)-1:], ".!?") && (!abbreviation.MatchString(word) || i == len(words)-1) {
			return strings.TrimSuffix(strings.Join(words[:i+1], " "), ".")
		}
	}
	return strings.Join(words, " ")
}
