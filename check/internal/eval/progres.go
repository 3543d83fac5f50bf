package eval

import (
	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/value"
)

// firstDefined stops at an alternative in doubt, since that one may be meant.
func (m *machine) firstDefined(e *gral.Expr) code {
	alternatives := m.codes(e.Args)
	return func() value.Value {
		before := m.doubts
		for _, compute := range alternatives {
			if v := compute(); v.Defined() || m.doubts != before {
				return v
			}
		}
		return undefined
	}
}

// only raises doubt about a set of several members, which breaks a cardinality and is reported as that.
func (m *machine) only(e *gral.Expr) code {
	compute := m.code(e.Args[0])
	return func() value.Value {
		switch set := compute(); {
		case !set.Defined() || set.Len() == 0:
		case set.Len() == 1:
			return set.At(0)
		default:
			m.doubt()
		}
		return undefined
	}
}

// excess explains that a path reaches too many vertices.
func (x *explainer) excess(bound *gral.PathBound) {
	reached := x.arrange(x.code(bound.Reached)())
	x.detail("%s", diag.Count(reached.Len(), "vertex"))
	for i := range min(reached.Len(), diag.MostWitnesses) {
		x.witness(reached.At(i), "it reaches "+x.graph.Name(reached.At(i)))
	}
}

func (v *Verdict) renderExcess(x *explanation, subject string, at diag.Location) *diag.Diagnostic {
	name, count := v.Constraint.Symbol.Name, "too many vertices"
	if len(x.details) > 0 {
		count = x.details[0]
	}
	d := diag.New(diag.Cardinality, at, "%s leads from %s to %s, but its goal allows at most %d", name, subject, count, v.Constraint.Bound.Max)
	for _, w := range x.witnesses {
		d.Witness(v.engine.graph.Source.Location(w.element), w.text)
	}
	return d.Relate(v.Constraint.Location(), "%s is declared here", name)
}
