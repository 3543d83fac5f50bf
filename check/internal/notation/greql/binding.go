package greql

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

var (
	quantifiers = map[string]gral.Op{"forall": gral.Forall, "exists": gral.Exists, "exists!": gral.Exists1}
	reports     = map[string]gral.Op{"report": gral.ListOf, "reportList": gral.ListOf, "reportSet": gral.SetOf}
)

// enterLoop opens the scope of variables that take many values, and returns the function that closes it.
func (r *reader) enterLoop() (leave func()) {
	leaveScope := r.Enter()
	r.loops++
	return func() {
		r.loops--
		leaveScope()
	}
}

func (r *reader) quantifier(n syntax.Node) *gral.Expr {
	defer r.enterLoop()()
	binders, guard := r.binders(n.FirstPart(), syntax.Node{})
	return r.Quantify(n, quantifiers[n.First().Symbol()], binders, guard, r.expression(n.FirstPart().NextPart()))
}

// binders lowers the declarations, and joins the conditions among them and after them. The guard is nil if there are none.
func (r *reader) binders(list, with syntax.Node) (binders []gral.Binder, guard *gral.Expr) {
	var conditions []*gral.Expr
	for _, part := range append(parts(list), with) {
		if inner := parts(part); part.Kind() == syntax.Guard {
			conditions = append(conditions, r.Predicate(r.expression(inner[0]), "a condition"))
		} else if part.Exists() {
			within := r.expression(inner[len(inner)-1])
			for _, name := range inner[:len(inner)-1] {
				binders = append(binders, r.Binder(name, within, binders))
			}
		}
	}
	if conditions != nil {
		guard = r.New(list, gral.And, schema.Bool, conditions...)
	}
	return binders, guard
}

func (r *reader) comprehension(n syntax.Node) *gral.Expr {
	defer r.enterLoop()()
	binders, guard := r.binders(n.FirstPart(), n.Child(syntax.Guard))
	var report syntax.Node
	var columns []*gral.Expr
	for child := range n.Children() {
		switch kind := child.Kind(); {
		case strings.HasPrefix(child.Symbol(), "report"):
			if report = child; reports[report.Symbol()] == "" {
				r.decline(report, report.Symbol())
			}
		case child.Symbol() == "as":
			r.decline(child, `tables, whose columns are named with "as"`)
		case !slices.Contains([]syntax.Kind{syntax.Keyword, syntax.Operator, syntax.Binders, syntax.Guard}, kind):
			columns = append(columns, r.expression(child))
		}
	}
	op := reports[report.Symbol()]
	switch {
	case op == "":
		return r.Invalid(n)
	case len(columns) > 1:
		return r.Quantify(n, op, binders, guard, r.Collect(n, gral.Tuple, columns...))
	}
	return r.Quantify(n, op, binders, guard, columns[0])
}

// let lowers "let" and "where". Outside of all loops a variable becomes a definition, and not a Let,
// so that a "forall" which uses it is still the whole constraint, and is reported at each offender.
func (r *reader) let(n syntax.Node) *gral.Expr {
	defer r.Enter()()
	fields := parts(n)
	at := slices.IndexFunc(fields, func(part syntax.Node) bool { return part.Kind() != syntax.Field })
	bodyNode := fields[at]
	var variables []*gral.Variable
	var values []*gral.Expr
	firsts := map[string]*index.Symbol{}
	for _, field := range r.inOrderOfNeed(slices.Delete(fields, at, at+1)) {
		bound := r.expression(field.FirstPart().NextPart())
		v := r.Bind(field.FirstPart(), index.Variable, bound.Domain)
		if first := firsts[v.Name]; first == nil {
			firsts[v.Name] = v.Symbol
		} else {
			r.File.Duplicate(v.Symbol, first)
			r.Break()
		}
		if r.loops == 0 {
			r.constants[v] = &gral.Definition{Body: bound}
		} else {
			variables, values = append(variables, v), append(values, bound)
		}
	}
	body := r.expression(bodyNode)
	for i, v := range slices.Backward(variables) {
		body = r.Let(n, v, values[i], body)
	}
	return body
}

// inOrderOfNeed puts each definition after those that it mentions, since GReQL allows any order.
func (r *reader) inOrderOfNeed(fields []syntax.Node) (ordered []syntax.Node) {
	byName, seen := map[string]syntax.Node{}, map[syntax.Node]bool{}
	for _, field := range slices.Backward(fields) {
		if name := field.FirstPart().Value(); r.Lookup(name) == nil {
			byName[name] = field
		}
	}
	var visit func(field syntax.Node)
	visit = func(field syntax.Node) {
		if seen[field] || !field.Exists() {
			return
		}
		seen[field] = true
		for _, name := range freeNames(field.FirstPart().NextPart()) {
			visit(byName[name])
		}
		ordered = append(ordered, field)
	}
	for _, field := range fields {
		visit(field)
	}
	return ordered
}

// freeNames returns those that an expression may use as variables, and does not declare anywhere.
func freeNames(expression syntax.Node) (names []string) {
	declared := map[string]bool{}
	for n := range expression.All() {
		switch parent := n.Parent().Kind(); {
		case !mayBeVariable(n):
		case (parent == syntax.Binder || parent == syntax.Field) && n.NextPart().Exists():
			declared[n.Value()] = true
		default:
			names = append(names, n.Value())
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return declared[name] })
}

func mayBeVariable(n syntax.Node) bool {
	parent := n.Parent()
	isAttribute := parent.Kind() == syntax.Select && parent.First() != n
	return n.Kind() == syntax.Name && !isAttribute && parent.Kind() != syntax.Call && parent.Kind() != syntax.ClassName
}

func (r *reader) use(n syntax.Node, v *gral.Variable) *gral.Expr {
	if r.constants[v] == nil {
		return r.Use(n, v)
	}
	e := r.New(n, gral.Apply, v.Domain)
	e.Definition = r.constants[v]
	return e
}
