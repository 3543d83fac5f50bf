// Package gral is the typed form of constraints, and the checker that makes it.
//
// A [Builder] holds the typing rules. The reader of GRAL's own text, in this
// package, drives one; so does the front end of any other language whose
// expressions are to be evaluated. What is in error gets the invalid domain,
// which fits everywhere, and marks its declaration as broken.
package gral

import (
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/path"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// An Op is what an expression does. Operators and built-ins go by their ASCII spelling.
type Op string

// The operations that are no built-in functions. The comments list Args and the other fields that they use.
const (
	Invalid  Op = "invalid"
	Constant Op = "constant" // Value
	Use      Op = "use"      // Variable
	Apply    Op = "apply"    // arguments; Definition
	Let      Op = "let"      // value, body; Variable

	Forall  Op = "forall"  // body; Binders, Guard
	Exists  Op = "exists"  // the same
	Exists1 Op = "exists1" // the same
	SetOf   Op = "set of"  // member; Binders, Guard
	ListOf  Op = "list of" // the same

	And        Op = "and" // two or more
	Or         Op = "or"
	Implies    Op = "=>" // two or more, grouped from the right
	Equivalent Op = "<=>"
	Not        Op = "not"
	If         Op = "if" // condition, then, else

	Equal    Op = "="
	Unequal  Op = "!="
	Less     Op = "<"
	AtMost   Op = "<="
	Greater  Op = ">"
	AtLeast  Op = ">="
	In       Op = "in"
	NotIn    Op = "notin"
	SubsetEq Op = "subseteq"
	Subset   Op = "subset"

	Fold   Op = "fold" // two or more, with Operators between them, grouped from the left
	Negate Op = "negate"
	Size   Op = "#"

	Select Op = "."  // an element, the graph or a record; Name, and Key unless it is a record
	Index  Op = "[]" // a list, tuple or map, and the index or key
	Set    Op = "set"
	List   Op = "list"
	Tuple  Op = "tuple"

	Reach       Op = "reach"    // a vertex or a set of them; Path
	Connects    Op = "connects" // the same, and a vertex; Path
	Pairs       Op = "pairs"    // Path
	SimplePairs Op = "simplePairs"
)

// The operators of a Fold.
const (
	Add        Op = "+"
	Subtract   Op = "-"
	Multiply   Op = "*"
	Divide     Op = "/"
	Div        Op = "div"
	Mod        Op = "mod"
	Union      Op = "union"
	Intersect  Op = "inter"
	Difference Op = `\`
)

// An Expr is a typed expression.
type Expr struct {
	Op     Op
	Domain *schema.Domain
	Args   []*Expr
	// Node is where the expression is written, within the declaration Owner.
	Node  syntax.Node
	Owner *Declaration
	// Kinds is set where the Domain is Any but the place takes only some kinds. A value of another is undefined there.
	Kinds []value.Kind

	Value      value.Value
	Variable   *Variable
	Definition *Definition
	Operators  []Op
	Name       string
	Key        schema.Key
	Types      *schema.TypeSet // that a built-in is asked about
	Path       *Path
	Binders    []Binder
	Guard      *Expr // may be nil
}

// A Variable is bound by a quantifier, a let, a parameter or a filter.
type Variable struct {
	Name   string
	Domain *schema.Domain
	Symbol *index.Symbol
}

// A Binder runs a variable through a set or list. A later range may use an earlier variable.
type Binder struct {
	Variable *Variable
	Range    *Expr
}

// A Path is a path expression with what the evaluator must know of its guards.
type Path struct {
	Expr *path.Expr
	// Guards are those written in the expression itself. Those of a named path use no variable but their own.
	Guards []*Guard
}

// A Guard is the condition of a filter. It is the path.Guard of the steps made here.
type Guard struct {
	This      *Variable
	Condition *Expr
}
