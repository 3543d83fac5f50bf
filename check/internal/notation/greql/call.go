package greql

import (
	"cmp"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/internal/near"
	"github.com/goodlsp/goodlsp/syntax"
)

// A call is the use of a function, with arguments of a right number, none of which is in error.
type call struct {
	*reader
	node   syntax.Node
	name   string
	filter syntax.Node
	args   []*gral.Expr
}

// A need is what an operand must be.
type need struct {
	what  string
	kinds []value.Kind
}

var (
	aPredicate  = need{"a predicate", []value.Kind{value.Bool}}
	anInt       = need{"an int", []value.Kind{value.Int}}
	aNumber     = need{"numbers", []value.Kind{value.Int, value.Real}}
	aString     = need{"a string", []value.Kind{value.String}}
	aSet        = need{"sets", []value.Kind{value.Set}}
	aCollection = need{"a set or a list", []value.Kind{value.Set, value.List}}
	aCountable  = need{"a set, a list, a tuple or a map", []value.Kind{value.Set, value.List, value.Tuple, value.Map}}
	anElement   = need{"a vertex or an edge", []value.Kind{value.Vertex, value.Edge}}
)

// fit reports whether all operands meet a need, and says so of the first that does not.
func (r *reader) fit(user string, needed need, operands ...*gral.Expr) bool {
	return !slices.ContainsFunc(operands, func(e *gral.Expr) bool { return !r.Expect(e, user, needed.what, needed.kinds...) })
}

// apply returns an operation whose operands must all meet one need.
func (r *reader) apply(n syntax.Node, user string, op gral.Op, gives *schema.Domain, needed need, operands ...*gral.Expr) *gral.Expr {
	if !r.fit(user, needed, operands...) {
		return r.Invalid(n)
	}
	return r.New(n, op, gives, operands...)
}

func (r *reader) call(n syntax.Node) *gral.Expr {
	name := n.FirstPart()
	c, f := call{reader: r, node: n, name: name.Value(), filter: n.Child(syntax.Filter)}, findFunction(name.Value())
	if f == nil {
		r.otherFunction(name)
	} else {
		r.File.Use(name, f.symbol(), index.Scopes(functionScope, r.Variables()))
	}
	c.args = r.expressions(parts(n.Child(syntax.Arguments)))
	if f == nil || !c.isComplete(f) || slices.ContainsFunc(c.args, func(e *gral.Expr) bool { return e.Domain == schema.Invalid }) {
		r.types(c.filter, value.Undefined)
		return r.Invalid(n)
	}
	return f.lower(c)
}

// isComplete reports whether a call has what the function takes, and says so if not.
func (c call) isComplete(f *function) bool {
	switch given := len(c.args); {
	case !c.node.Child(syntax.Arguments).Exists():
		c.Mismatch(c.node, "%s is a function, and needs its arguments in parentheses", c.name)
	case c.filter.Exists() && !strings.Contains(f.signature, "{"):
		c.Mismatch(c.filter, "%s takes no classes in braces", c.name)
	case f.counts != nil && !slices.Contains(f.counts, given):
		c.Mismatch(c.node, "%s takes %s, not %d", c.name, diag.Count(f.counts[0], "argument"), given)
	default:
		return true
	}
	return false
}

// otherFunction declines a function, unless its name looks like a slip. JGraLab's users can add any of their own.
func (r *reader) otherFunction(name syntax.Node) {
	word := name.Value()
	if keywords := []string{"V", "E", "not"}; slices.ContainsFunc(keywords, func(k string) bool { return k != word && strings.EqualFold(k, word) }) {
		r.File.Unknown(name, functionScope, index.Unread{}, "there is no function %q", word).Miscased(word, keywords...)
		return
	}
	ours := func(yield func(string) bool) {
		for i := 0; i < len(functions) && yield(functions[i].name()); {
			i++
		}
	}
	if !slices.Contains(strings.Fields(otherFunctions), word) && near.Among(word, ours) != "" {
		r.File.Unknown(name, functionScope, index.Unread{}, "there is no function %q", word)
		return
	}
	r.File.Use(name, nil, functionScope)
	switch word {
	case "rec":
		r.decline(name, "records made with rec")
	case "map":
		r.decline(name, "maps made with map")
	default:
		r.decline(name, "the function "+word)
	}
}

// builtIn lowers to a function of GRAL, which may take edge classes.
func builtIn(op gral.Op) func(call) *gral.Expr {
	return func(c call) *gral.Expr {
		if !c.filter.Exists() {
			return c.Call(c.node, c.name, op, nil, c.args...)
		}
		if types := c.types(c.filter, value.Edge); types != nil {
			return c.Call(c.node, c.name, op, types, c.args...)
		}
		return c.Invalid(c.node)
	}
}

// operation lowers to one whose operands all meet one need.
func operation(op gral.Op, gives *schema.Domain, needed need) func(call) *gral.Expr {
	return func(c call) *gral.Expr { return c.apply(c.node, c.name, op, gives, needed, c.args...) }
}

func collect(op gral.Op) func(call) *gral.Expr {
	return func(c call) *gral.Expr {
		if len(c.args) == 1 && c.args[0].Op == gral.Interval && c.args[0].Node.Parent().Parent() == c.node {
			c.args[0].Node = c.node
			return c.args[0]
		}
		if kind, alike := map[gral.Op]value.Kind{gral.Set: value.Set, gral.List: value.List}[op]; alike {
			return c.New(c.node, op, schema.Of(kind, common(c.args...)), c.args...)
		}
		return c.Collect(c.node, op, c.args...)
	}
}

// common returns the domain of all of some values. GReQL lets them be of different kinds, which only the graph can then tell.
func common(values ...*gral.Expr) *schema.Domain {
	d := schema.Nothing
	for _, e := range values {
		d = cmp.Or(schema.Join(d, e.Domain), schema.Any)
	}
	return d
}

func onSets(op gral.Op) func(call) *gral.Expr {
	return func(c call) *gral.Expr {
		switch {
		case c.args[0].Domain.Kind == value.Map:
			return c.decline(c.node, c.name+" of maps")
		case !c.fit(c.name, aSet, c.args...):
			return c.Invalid(c.node)
		case op == gral.SubsetEq:
			return c.Compare(c.node, op, c.args[0], c.args[1])
		case op == gral.Union && common(c.args...) == schema.Any:
			e := c.New(c.node, gral.Fold, schema.Of(value.Set, schema.Any), c.args...)
			e.Operators = []gral.Op{op}
			return e
		}
		return c.Fold(c.node, []gral.Op{op}, c.args...)
	}
}

// extreme takes a collection, or two values.
func extreme(op gral.Op) func(call) *gral.Expr {
	return func(c call) *gral.Expr {
		if len(c.args) == 2 {
			c.args = []*gral.Expr{c.Collect(c.node, gral.List, c.args...)}
		}
		return builtIn(op)(c)
	}
}

func affix(op gral.Op) func(call) *gral.Expr {
	return func(c call) *gral.Expr {
		if len(c.args) > 2 {
			return c.decline(c.node, c.name+" with an offset")
		}
		return operation(op, schema.Bool, aString)(c)
	}
}

func numbered(kind value.Kind) func(call) *gral.Expr {
	return func(c call) *gral.Expr {
		return operation(gral.Numbered, schema.Elements(kind, c.Schema.AllTypes(kind)), anInt)(c)
	}
}

// isEmpty compares with the empty collection, so that a violation shows the members.
func (c call) isEmpty() *gral.Expr {
	of := c.args[0]
	switch {
	case !c.fit(c.name, aCountable, of):
		return c.Invalid(c.node)
	case of.Domain.Kind == value.Set:
		return c.Compare(c.node, gral.Equal, of, c.Collect(c.node, gral.Set))
	case of.Domain.Kind == value.List:
		return c.Compare(c.node, gral.Equal, of, c.Collect(c.node, gral.List))
	}
	return c.Compare(c.node, gral.Equal, c.New(c.node, gral.Size, schema.Int, of), c.Constant(c.node, value.OfInt(0), schema.Int))
}

func (c call) contains() *gral.Expr {
	whole, part := c.args[0], c.args[1]
	switch {
	case whole.Domain.Kind == value.String:
		return operation(gral.HasPart, schema.Bool, aString)(c)
	case !c.fit(c.name, aCollection, whole):
		return c.Invalid(c.node)
	}
	members := whole.Domain.Part(0)
	if part = c.likeMembers(members, part); members.Kind == value.Enum && part.Domain.Kind == value.String {
		name := &gral.Variable{Domain: members}
		whole = c.Quantify(whole.Node, gral.SetOf, []gral.Binder{{Variable: name, Range: whole}}, nil, c.asText(part.Domain, c.Use(whole.Node, name)))
	}
	return c.Compare(c.node, gral.In, part, whole)
}

func (c call) theElement() *gral.Expr {
	if !c.fit(c.name, aCollection, c.args[0]) {
		return c.Invalid(c.node)
	}
	return c.New(c.node, gral.TheElement, c.args[0].Domain.Part(0), c.args[0])
}

func (c call) isAcyclic() *gral.Expr {
	return c.Call(c.node, c.name, gral.IsAcyclic, nil, c.Constant(c.node, value.WholeGraph, schema.AnyGraph))
}

func (c call) toString() *gral.Expr {
	if !c.isWritable(c.node, c.args[0]) {
		return c.Invalid(c.node)
	}
	return c.New(c.node, gral.JavaText, schema.String, c.args[0])
}

// hasType takes its classes in braces, or the name of one as a string. They may be of either kind, whatever the element is.
func (c call) hasType() *gral.Expr {
	var types *schema.TypeSet
	switch last := c.args[len(c.args)-1]; {
	case !c.fit(c.name, anElement, c.args[0]):
	case c.filter.Exists() == (len(c.args) == 2):
		c.Mismatch(c.node, "hasType needs either classes in braces, or the name of one as its second argument")
	case c.filter.Exists():
		types = c.types(c.filter, value.Undefined)
	case last.Node.Kind() != syntax.String:
		c.decline(last.Node, "hasType with a name that is computed")
	default:
		name := className{last.Value.Text(), last.Node.Content(), last.Node.Content()}
		prefix, _ := split(name.text)
		name.simple.Start = min(name.simple.Start+len(prefix), name.simple.End)
		if t := c.class(name, value.Undefined, nil); t != nil {
			types = t.Below()
		}
	}
	if types == nil {
		return c.Invalid(c.node)
	}
	return c.IsA(c.node, c.args[0], types)
}
