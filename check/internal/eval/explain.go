package eval

import (
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/eval/internal/budget"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// An explanation says why a constraint fails. It holds no positions, so it stays good until its instance runs again.
type explanation struct {
	// conjunct is the smallest part that is to blame, and holds whether it is true when it should be false.
	conjunct *gral.Expr
	holds    bool
	bindings []string
	details  []string
	// anchor is the witness that a violation without a subject is reported at.
	anchor    value.Value
	witnesses []witness
}

type witness struct {
	element value.Value
	text    string
}

// An explainer follows a failure down through an expression.
type explainer struct {
	*machine
	*explanation
	verdict *Verdict
	printer value.Printer
	inOrder int
}

// explain returns the explanation of a violation. Only the first thousand, which an editor shows, get all the care.
func (v *Verdict) explain(broken *violation) *explanation {
	if broken.explanation != nil {
		return broken.explanation
	}
	const mostMembers, careful = 8, 1000
	c := v.state
	x := &explainer{c.machine, &explanation{conjunct: c.compiled.Body}, v, c.graph.Printer(mostMembers), 4096}
	if v.explained++; v.explained > careful {
		x.inOrder = 8
	}
	// What it reads counts for the instance. If the budget runs out, what it has found so far must do.
	err := c.Run(v.ctx, v.explaining, func() {
		c.instances.Run(broken.instance, func(int32, bool) { x.begin(broken.subject) })
	})
	if v.explaining = max(v.explaining-c.Spent(), 0); err == nil {
		broken.explanation = x.explanation
	}
	return x.explanation
}

func (x *explainer) begin(subject value.Value) {
	body := x.conjunct
	if x.doubts = 0; !subject.Defined() {
		x.blame(body, true)
		return
	}
	p := x.plan(body)
	t := p.tally(1)
	t.reset(x.inOrder)
	p.try(0, subject, false)
	if bound := x.verdict.state.compiled.Bound; bound != nil {
		x.excess(bound)
		return
	}
	x.follow(body, p, true)
}

// follow goes on from the binding that the plan of a quantifier has stopped at.
func (x *explainer) follow(e *gral.Expr, p *plan, want bool) {
	lacking := p.lacking
	for _, l := range p.levels {
		if l.binder.Range == lacking {
			x.conjunct = e
			x.detail("%s has no value", lacking.Excerpt())
			return
		}
		x.bound(l.binder.Variable, l.slot.value, true)
	}
	x.blame(e.Args[0], want)
}

func (x *explainer) bound(v *gral.Variable, to value.Value, anchors bool) {
	text := v.Name + " = " + x.text(to)
	if slices.Contains(x.bindings, text) {
		return
	}
	if x.bindings = append(x.bindings, text); anchors && !x.anchor.Defined() {
		x.anchor = firstElement(to)
	}
	x.witness(to, text)
}

// text writes a value for a message, at a price: a set must be put in order, and a value whose parts are shared can be of any size.
func (x *explainer) text(v value.Value) string {
	if x.Spend(value.Weight(v)); v.Kind() == value.Set {
		x.Spend(budget.Sorting * value.Weight(v))
	}
	return diag.Excerpt(x.printer.String(v))
}

func (x *explainer) detail(format string, args ...any) {
	const most = 6
	if text := fmt.Sprintf(format, args...); len(x.details) < most && !slices.Contains(x.details, text) {
		x.details = append(x.details, text)
	}
}

func (x *explainer) witness(element value.Value, text string) {
	known := slices.ContainsFunc(x.witnesses, func(w witness) bool { return value.Equal(w.element, element) })
	if element.IsElement() && !known && len(x.witnesses) < diag.MostWitnesses {
		x.witnesses = append(x.witnesses, witness{element, text})
	}
}

// surelyIs reports whether a condition has a truth, beyond doubt.
func (x *explainer) surelyIs(e *gral.Expr, truth bool) bool {
	before := x.doubts
	x.Spend(x.about(e).weight)
	return x.test(e)() == truth && x.doubts == before
}

// blame finds the smallest part that keeps e from having the wanted truth.
func (x *explainer) blame(e *gral.Expr, want bool) {
	x.conjunct, x.holds = e, !want
	switch {
	case e.Op == gral.Not:
		x.blame(e.Args[0], !want)
	case e.Op == gral.And && want, e.Op == gral.Or && !want:
		if i := slices.IndexFunc(e.Args, func(operand *gral.Expr) bool { return x.surelyIs(operand, !want) }); i >= 0 {
			x.blame(e.Args[i], want)
		}
	case e.Op == gral.Implies && want:
		x.blame(e.Args[len(e.Args)-1], true)
	case e.Op == gral.If && x.test(e.Args[0])():
		x.blame(e.Args[1], want)
	case e.Op == gral.If:
		x.blame(e.Args[2], want)
	case e.Op == gral.Let, e.Op == gral.Apply:
		x.blameWithin(e, want)
	case e.Op == gral.Forall && want, e.Op == gral.Exists && !want:
		if p := x.plan(e); x.findBinding(p, !x.anchor.Defined()) || x.findBinding(p, false) {
			x.follow(e, p, want)
		}
	default:
		x.describe(e)
	}
}

// findBinding leaves a plan at the first binding that counts. To be reported at, that must not begin with a tainted vertex.
func (x *explainer) findBinding(p *plan, toReportAt bool) bool {
	t := p.tally(1)
	t.reset(x.inOrder)
	if toReportAt {
		x.log.Read(&x.log.Taint, 0)
		p.found = func(doubtful bool) bool {
			first := firstElement(p.levels[0].slot.value)
			return first.Kind() == value.Vertex && x.graph.Source.Tainted(first.ID()) || t.add(doubtful)
		}
	}
	return !p.run(0, false)
}

func (x *explainer) blameWithin(e *gral.Expr, want bool) {
	bind, body := x.binding(e)
	bind()
	variables := []*gral.Variable{e.Variable}
	if e.Op == gral.Apply {
		variables = e.Definition.Parameters
	}
	for _, v := range variables {
		x.bound(v, x.code(use(e, v))(), false)
	}
	x.blame(body, want)
}
