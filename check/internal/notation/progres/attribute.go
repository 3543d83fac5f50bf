package progres

import (
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

// A member is an attribute, or a further rule for one.
type member struct {
	node  syntax.Node
	model *schema.Attribute
	// domain is as it is written. A derived attribute gets it only after
	// Schema.Finish, since here its rules say what is in conflict.
	domain  *schema.Domain
	settled bool
}

type domain struct {
	name, doc string
	model     *schema.Domain
	// elsewhere holds what other languages call it, which is too far off for "did you mean".
	elsewhere []string
}

var domains = []domain{
	{"string", "Text, in double quotes and with JSON's escapes.", schema.String, []string{"text", "str"}},
	{"integer", "Whole numbers of 64 bits.", schema.Int, []string{"int", "long"}},
	{"real", "Floating-point numbers of 64 bits. An integer fits too.", schema.Real, []string{"float", "double"}},
	{"boolean", "true or false.", schema.Bool, []string{"bool"}},
}

func (d domain) symbol() *index.Symbol {
	return &index.Symbol{Name: d.name, Kind: index.Domain, About: func() index.Description {
		return index.Description{Signature: d.name, Detail: "built-in domain", Doc: d.doc}
	}}
}

func (c *checker) domain(n syntax.Node) *schema.Domain {
	name, scope, size := n.FirstPart(), index.ScopeOf(domains, domain.symbol), schema.End{Max: 1}
	sound := c.setBounds(&size, n.Child(syntax.Bounds))
	i := slices.IndexFunc(domains, func(d domain) bool { return d.name == name.Value() })
	if i < 0 {
		c.noDomain(name, scope)
		return schema.Invalid
	}
	switch c.file.Use(name, domains[i].symbol(), scope); {
	case !sound || n.Parent().Child(syntax.Skipped).Exists():
		return schema.Invalid
	case size.Max > 1:
		return schema.Of(value.Set, domains[i].model)
	}
	return domains[i].model
}

func (c *checker) noDomain(name syntax.Node, scope index.Scope) {
	if other := c.symbol(name.Value()); other != nil {
		c.file.WrongKind(name, other, scope, string(other.Kind), "domain")
		return
	}
	found := c.file.Unknown(name, scope, index.Unread{Any: name.Parent().Parent().Broken()}, "there is no domain %q", name.Value())
	for _, d := range domains {
		if found.Fixes == nil && slices.Contains(d.elsewhere, name.Value()) {
			found.Suggest(d.name, d.name)
		}
	}
}

func (c *checker) declareMember(n syntax.Node, t *schema.Type) {
	name, m := n.FirstPart(), &member{node: n, domain: schema.Invalid}
	symbol := &index.Symbol{Name: name.Value(), Kind: index.Attribute, Declaration: c.file.At(name.Span())}
	if n.Kind() != syntax.Redef {
		symbol, m.domain = c.file.Declare(name, index.Attribute, n), c.domain(name.NextPart())
	}
	m.model = t.DeclareAttribute(c.file, symbol, schema.Invalid)
	if m.model.Derived = n.Kind() != syntax.Intrinsic; !m.model.Derived {
		m.model.Domain = m.domain
		if written := name.NextPart().NextPart(); written.Exists() {
			m.model.Default = schema.ReadValue(c.file, written, m.domain)
		}
	}
	symbol.About = func() index.Description { return c.describe(m) }
	c.members, c.byModel[m.model] = append(c.members, m), m
}

func (c *checker) describe(m *member) index.Description {
	d := m.model.Describe(m.node.Doc())
	d.Signature = gral.Shorten(m.node.Text())
	for _, other := range c.schema.Declarations(m.model.Name) {
		if other != m.model && other.Symbol == m.model.Symbol {
			d.Add("in "+other.Owner.Name, diag.Excerpt(c.byModel[other].node.Text()))
		}
	}
	return d
}

// inherit ties each member to what its type inherits under that name, and reports rules in conflict.
func (c *checker) inherit() {
	for _, m := range c.members {
		c.settle(m)
	}
	for _, t := range c.schema.Types {
		if len(t.Supers) > 1 {
			c.checkRules(t)
		}
	}
}

// inherited returns the attributes with the name of a that the supertypes of its owner have.
func (c *checker) inherited(a *schema.Attribute) (found []*schema.Attribute) {
	if !slices.ContainsFunc(c.schema.Declarations(a.Name), func(other *schema.Attribute) bool { return other != a }) {
		return nil
	}
	for _, super := range a.Owner.Supers {
		if above := super.Attribute(a.Name); above != nil {
			c.settle(c.byModel[above])
			found = append(found, above)
		}
	}
	return found
}

func (c *checker) settle(m *member) {
	if m.settled {
		return
	}
	m.settled = true
	a := m.model
	above := c.inherited(a)
	if m.node.Kind() == syntax.Redef {
		c.redefine(m, above)
		return
	}
	i := slices.IndexFunc(above, func(first *schema.Attribute) bool { return first.Derived || a.Derived })
	if a.Domain = m.domain; i < 0 {
		return
	}
	if a.Domain = schema.Invalid; m.node.Broken() {
		return // it may have lost its "redef"
	}
	d := c.file.Report(diag.DuplicateName, a.Symbol.Declaration.Span, "%s already inherits %s from %s", a.Owner.Name, a.Name, above[i].Owner.Name).
		Relate(above[i].Symbol.Declaration, "the first declaration of %s", a.Name)
	if a.Derived && above[i].Derived {
		head := m.node.First().Span().To(m.node.Child(syntax.Domain).Span())
		d.Message += `; a new rule for it starts with "redef derived"`
		d.Offer("Change to redef", diag.Edit{Location: c.file.At(head), Text: "redef derived " + a.Symbol.Written()})
	}
}

// redefine makes a redef the same symbol as what it overrides, with the same domain.
func (c *checker) redefine(m *member, above []*schema.Attribute) {
	a, t, name := m.model, m.model.Owner, m.node.FirstPart()
	scope := func(yield func(*index.Symbol) bool) {
		if !m.node.Token("derived").Exists() {
			yield(Keywords.Symbol("derived"))
			return
		}
		for _, super := range t.Supers {
			for _, other := range super.Attributes() {
				if other.Derived && !yield(other.Symbol) {
					return
				}
			}
		}
	}
	if above == nil {
		c.file.Unknown(name, scope, c.file.Unread.Or(t.Incomplete || t.LostAttribute), "%s inherits no derived attribute %q", t.Name, a.Name)
		return
	}
	if i := slices.IndexFunc(above, func(other *schema.Attribute) bool { return !other.Derived }); i >= 0 {
		c.file.WrongKind(name, above[i].Symbol, scope, "intrinsic attribute", "derived attribute")
		a.Symbol, a.Derived = above[i].Symbol, false
		return
	}
	a.Symbol, a.Domain = above[0].Symbol, above[0].Domain
	use := c.file.Use(name, a.Symbol, scope)
	for _, other := range above {
		if other.Symbol != a.Symbol {
			use.Also = append(use.Also, other.Symbol)
		}
		if !other.Domain.Same(a.Domain) {
			schema.ReportConflict(c.file, name.Span(), t, above[0], other).Harden()
			a.Domain = schema.Invalid
		}
	}
}

// checkRules reports the attributes for which t is the first to inherit two rules.
func (c *checker) checkRules(t *schema.Type) {
	for _, a := range t.Attributes() {
		rival := t.RivalRule(a)
		if rival == nil || t.Incomplete || slices.ContainsFunc(t.Supers, func(super *schema.Type) bool {
			above := super.AttributeOf(a.Key)
			return above != nil && super.RivalRule(above) != nil
		}) {
			continue
		}
		d := c.file.Report(diag.AttributeConflict, t.Symbol.Declaration.Span, "%s inherits %s from %s and from %s, and neither overrides the other",
			t.Name, a.Name, rival.Owner.Name, a.Owner.Name).Harden()
		if a.Derived && rival.Derived && a.Domain.Same(rival.Domain) {
			d.Message += `; give it a rule of its own with "redef derived"`
		}
		for _, other := range []*schema.Attribute{rival, a} {
			d.Relate(c.file.At(c.byModel[other].node.FirstPart().Span()), "%s in %s", a.Name, other.Owner.Name)
		}
	}
}

// rule checks the expression of a member, if it has one.
func (c *checker) rule(m *member, start start) {
	a, body := m.model, m.node.FirstPart().NextPart()
	switch m.node.Kind() {
	case syntax.Intrinsic:
		return
	case syntax.Derived:
		body = body.NextPart()
	default:
	}
	rule := &gral.Rule{Declaration: gral.Declaration{Symbol: a.Symbol, Node: m.node, Path: c.file.Path}, Attribute: a}
	r, self := c.reader(start(&rule.Declaration), m.node), schema.Invalid
	if a.Owner.ID != schema.None {
		self = schema.Elements(value.Vertex, a.Owner.Below())
	}
	rule.Self = r.BindImplicit("self", "The vertex whose attribute the rule computes.", self)
	if rule.Body = r.expression(body); !gral.Assignable(rule.Body.Domain, a.Domain) {
		r.Mismatch(body, "%s is %s, but %s is %s", a.Name, gral.Describe(a.Domain), rule.Body.Excerpt(), gral.Describe(rule.Body.Domain))
	}
	if rule.Broken = rule.Broken || a.Domain == schema.Invalid; a.Derived && a.Owner.ID != schema.None && slices.Contains(a.Owner.Own, a) {
		c.module.Rules = append(c.module.Rules, rule)
	}
}
