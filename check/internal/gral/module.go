package gral

import (
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/syntax"
)

// A Module holds the constraints and definitions of one file.
type Module struct {
	Schema      *schema.Schema
	Constraints []*Constraint
	Definitions []*Definition
	// Rules compute the derived attributes of a schema.
	Rules []*Rule
	// Bounds are the constraints that the cardinalities of paths stand for.
	Bounds []*Constraint
	// Parent is the module of the schema's own file, whose definitions are visible here, or nil.
	Parent *Module

	names  map[string]*Definition
	unread index.Unread
}

// NewModule returns a module without declarations.
func NewModule(s *schema.Schema, parent *Module) *Module {
	return &Module{Schema: s, Parent: parent, names: map[string]*Definition{}}
}

// A Declaration is what constraints and definitions have in common.
type Declaration struct {
	Symbol *index.Symbol
	// Node is the whole declaration, in the file Path.
	Node syntax.Node
	Path string
	// Broken is set if it has an error, or uses a definition that has one. It is then not evaluated.
	Broken bool

	uses []*Definition
}

// A Constraint is a predicate that every graph must meet.
type Constraint struct {
	Declaration
	// Name is empty for a constraint that has none.
	Name, Doc string
	// Message is what a violation says in place of the first sentence of Doc, if it is not empty.
	Message string
	Warning bool
	Body    *Expr
	// Offenders may be nil. If it gives any vertices or edges, a violation is reported at those.
	Offenders *Expr
	// Bound is set if a cardinality stands for the constraint, which no text then spells out.
	Bound *PathBound
}

// A Rule computes a derived attribute, for the vertices whose type has that declaration of it as the nearest.
type Rule struct {
	Declaration
	Attribute *schema.Attribute
	Self      *Variable
	Body      *Expr
}

// A Definition is a named expression, with parameters or without, or a named path.
type Definition struct {
	Declaration
	Parameters []*Variable
	// Body is nil for a path, and Walk for anything else.
	Body *Expr
	Walk *path.Expr
	// Check makes Body or Walk. It is called once, when the definition is first needed.
	Check func(*Builder)

	progress progress
	depth    int // of the definitions below it
	levels   int // of their expressions and its own, one within the other
	index    int // in its module
	empty    bool
}

// isPath reports whether d is a named path.
func (d *Definition) isPath() bool { return d.Symbol.Kind == index.Path }

// Define adds a definition to m, unless its name is taken, which it reports. It is checked either way.
func (m *Module) Define(f *index.File, d *Definition) {
	d.index, m.Definitions = len(m.Definitions), append(m.Definitions, d)
	first := m.Schema.Symbol(d.Symbol.Name)
	if earlier := m.Lookup(d.Symbol.Name); earlier != nil {
		first = earlier.Symbol
	}
	switch {
	case d.Symbol.Name == "":
		m.unread.Any = true
	case first != nil:
		f.Duplicate(d.Symbol, first)
		f.Unread.Add(d.Symbol.Name)
	default:
		m.names[d.Symbol.Name] = d
	}
}

// Lookup returns the definition of a name that is visible in m, or nil.
func (m *Module) Lookup(name string) *Definition {
	if d := m.names[name]; d != nil || m.Parent == nil {
		return d
	}
	return m.Parent.Lookup(name)
}

// Scope yields the visible definitions that fit.
func (m *Module) Scope(fits func(*Definition) bool) index.Scope {
	return func(yield func(*index.Symbol) bool) {
		for in := m; in != nil; in = in.Parent {
			for _, d := range in.Definitions {
				if in.names[d.Symbol.Name] == d && fits(d) && !yield(d.Symbol) {
					return
				}
			}
		}
	}
}

// Merged returns a module that sees the definitions of all the given ones. Of two with one name it sees the first.
func Merged(s *schema.Schema, modules []*Module) *Module {
	merged := NewModule(s, nil)
	for _, m := range modules {
		for _, d := range m.Definitions {
			if name := d.Symbol.Name; m.names[name] == d && merged.names[name] == nil {
				merged.names[name], merged.Definitions = d, append(merged.Definitions, d)
			}
		}
	}
	return merged
}

// Closure returns d and all the definitions that it uses, directly or not, in an order that their text fixes.
func (d *Declaration) Closure() []*Declaration {
	closure, seen := []*Declaration{d}, map[*Definition]bool{}
	for i := 0; i < len(closure); i++ {
		for _, used := range closure[i].uses {
			if !seen[used] {
				seen[used], closure = true, append(closure, &used.Declaration)
			}
		}
	}
	return closure
}

// Fingerprint returns a text that two declarations share only if they mean the same under one schema.
func (d *Declaration) Fingerprint() string {
	var b strings.Builder
	for _, part := range d.Closure() {
		b.WriteString(strconv.Quote(part.Node.Text()))
	}
	return b.String()
}

// Location returns where messages point to for the declaration: its name, or all of it if it has none.
func (d *Declaration) Location() diag.Location {
	if d.Symbol != nil {
		return d.Symbol.Declaration
	}
	return diag.Location{Path: d.Path, Span: d.Node.Span()}
}
