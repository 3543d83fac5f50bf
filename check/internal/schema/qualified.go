package schema

import (
	"cmp"

	"github.com/goodlsp/goodlsp/check/internal/index"
)

// QualifiedName returns the name of t with its package, if it lies in one. Name has the package only where it must.
func (t *Type) QualifiedName() string { return qualified(t.Symbol, t.Name) }

// QualifiedName returns the name of d with its package, if it lies in one.
func (d *Domain) QualifiedName() string { return qualified(d.Symbol, d.Name) }

func qualified(symbol *index.Symbol, name string) string {
	if symbol == nil {
		return name
	}
	return cmp.Or(symbol.Qualified, name)
}
