// Package greql lowers the constraints in JGraLab's schemas to typed GRAL.
//
// JGraLab reads a constraint only when it is asked to validate, so real schemas
// hold broken ones. Whatever is wrong within a constraint is therefore a warning.
// What is GReQL but has no meaning here is "not-evaluated", once for each string.
package greql

import (
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Constraint is the whole "[…]" and its String tokens. The Query may be absent.
type Constraint struct{ Node, Message, Predicate, Query syntax.Node }

// A reader lowers the text of one string.
type reader struct {
	*gral.Builder
	// imports are the prefixes of packages, with their dot, and the qualified names of classes.
	imports []string
	// lostImport is set if one is in error, which may be why a simple name is unknown.
	lostImport bool
	// constants are the variables that are defined outside of all loops, and loops counts those around the current place.
	constants map[*gral.Variable]*gral.Definition
	loops     int
	// consequence says what becomes of the string if it is declined, and declined whether it has been.
	consequence string
	declined    bool
}

// Check adds the constraints to a module, whose schema must be finished.
func Check(f *index.File, m *gral.Module, constraints []Constraint) {
	m.Build(f, func(start func(*gral.Declaration) *gral.Builder) {
		for _, source := range constraints {
			message := source.Message.Value()
			c := &gral.Constraint{
				Declaration: gral.Declaration{Node: source.Node, Path: f.Path},
				Doc:         message, Message: strings.TrimSuffix(strings.Join(strings.Fields(message), " "), "."),
			}
			m.Constraints = append(m.Constraints, c)
			recordMessage(f, source.Message, c)
			predicate := &reader{Builder: start(&c.Declaration), consequence: "this constraint is not evaluated"}
			c.Body = predicate.read(source.Predicate, func(e *gral.Expr) { predicate.Predicate(e, "a constraint") })
			if strings.TrimSpace(source.Query.Value()) == "" {
				continue
			}
			declaration := &gral.Declaration{Node: source.Node, Path: f.Path}
			query := &reader{Builder: start(declaration), consequence: "this query for the offenders is not evaluated"}
			if offenders := query.read(source.Query, func(*gral.Expr) {}); !declaration.Broken {
				c.Offenders = offenders
			}
		}
	})
}

// recordMessage lets the message stand for its constraint, which has no name.
func recordMessage(f *index.File, message syntax.Node, c *gral.Constraint) {
	symbol := &index.Symbol{
		Name: c.Message, Kind: index.Constraint, Declaration: c.Location(), Extent: c.Node.Span(),
		Fixed: "a constraint of a .tg file has a message, and no name",
		About: func() index.Description {
			return index.Description{Signature: gral.Shorten(c.Node.Text()), Detail: string(index.Constraint), Doc: c.Doc}
		},
	}
	f.Use(message, symbol, nil).Indirect = true
}

// read lowers a string, lets check look at the result, and softens all that is reported on the way.
func (r *reader) read(token syntax.Node, check func(*gral.Expr)) *gral.Expr {
	if token.Kind() != syntax.String || token.Broken() {
		return r.Invalid(token)
	}
	f, tree := r.File, syntax.ParseGReQL(token)
	reported, recorded := len(f.Diagnostics), len(f.Occurrences)
	r.constants = map[*gral.Variable]*gral.Definition{}
	for n := range tree.Root().All() {
		if symbol := keywords.Symbol(strings.TrimSuffix(n.Symbol(), "!")); symbol != nil {
			f.Use(n, symbol, nil)
		}
	}
	e := r.query(tree.Root())
	if check(e); len(tree.Errors) > 0 {
		// The names are still worth having, but anything else may follow from the syntax error.
		f.Diagnostics = f.Diagnostics[:reported]
		f.AddErrors(tree)
		r.Break()
	}
	for _, d := range f.Diagnostics[reported:] {
		d.Soften()
	}
	for i := range f.Occurrences[recorded:] {
		withinString(&f.Occurrences[recorded+i])
	}
	return e
}

// withinString keeps backquotes away from an occurrence, since GReQL has none.
func withinString(o *index.Occurrence) {
	if o.Verbatim = true; o.Scope != nil {
		o.Scope = index.ScopeOver(o.Scope, func(s *index.Symbol) *index.Symbol {
			if s.Spelling == "" {
				return spelt(s, s.Name)
			}
			return s
		})
	}
}

// spelt returns a symbol that is written in another way.
func spelt(symbol *index.Symbol, spelling string) *index.Symbol {
	other := *symbol
	other.Spelling = spelling
	return &other
}

func (r *reader) query(file syntax.Node) (e *gral.Expr) {
	for n := range file.Parts() {
		switch n.Kind() {
		case syntax.Import:
			r.addImport(n.FirstPart())
		case syntax.Using:
			r.decline(n.First(), `"using"`)
			for name := range n.Parts() {
				r.Bind(name, index.Variable, r.Invalid(name).Domain)
			}
		case syntax.Store:
			r.decline(n.First(), `"store as"`)
		case syntax.EOF:
		default:
			e = r.expression(n)
		}
	}
	return e
}

// decline says that a construct is beyond what is evaluated, unless that has been said of an earlier one.
func (r *reader) decline(n syntax.Node, construct string) *gral.Expr {
	if !r.declined {
		r.declined = true
		r.File.Report(diag.NotEvaluated, n.Span(), "%s: goodlsp does not support %s", r.consequence, construct)
	}
	return r.Invalid(n)
}

// expressions lowers each of some nodes.
func (r *reader) expressions(nodes []syntax.Node) []*gral.Expr {
	lowered := make([]*gral.Expr, len(nodes))
	for i, n := range nodes {
		lowered[i] = r.expression(n)
	}
	return lowered
}

func parts(n syntax.Node) []syntax.Node { return slices.Collect(n.Parts()) }
