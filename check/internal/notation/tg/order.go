package tg

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
)

// Values have no names. Which attribute or component one belongs to follows from the order of the names.

// arrange notes the order of the values of each class that can have elements.
func (c *checker) arrange() {
	for _, class := range c.types {
		if t := class.model; !t.Abstract && c.hasGraph {
			c.slots[t] = valueOrder(t, nil, "")
		}
	}
}

// valueOrder returns the attributes of a class in the order of their values, as if those called like renamed had another name.
// Two that come from different superclasses with one name and one domain have one value.
func valueOrder(t *schema.Type, renamed *schema.Attribute, name string) []*schema.Attribute {
	keys := map[*schema.Attribute]string{}
	for a := range t.Declarations() {
		if keys[a] = a.Name + ":" + spell(a.Domain); renamed != nil && a.Key == renamed.Key {
			keys[a] = name + ":" + spell(a.Domain)
		}
	}
	slots := slices.SortedStableFunc(t.Declarations(), func(a, b *schema.Attribute) int { return cmp.Compare(keys[a], keys[b]) })
	return slices.CompactFunc(slots, func(a, b *schema.Attribute) bool { return keys[a] == keys[b] })
}

// componentOrder is valueOrder for a record. It returns places in Members.
func componentOrder(record *schema.Domain, renamed *index.Symbol, name string) []int {
	order, keys := make([]int, len(record.Members)), make([]string, len(record.Members))
	for i, m := range record.Members {
		if order[i], keys[i] = i, m.Name; m.Symbol == renamed {
			keys[i] = name
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

func slotNames(slots []*schema.Attribute) []string {
	names := make([]string, len(slots))
	for i, a := range slots {
		names[i] = a.Name
	}
	return names
}

const reordering = "the values of %s are sorted by name, so calling %s %q would give them to other %ss; choose a name that sorts as the old one does"

func (c *checker) vetoAttribute(a *schema.Attribute, name string) error {
	for _, class := range c.types {
		t := class.model
		if slots, used := c.slots[t]; used && hasAttribute(t, a) && t.Attribute(name) == nil && !slices.Equal(slots, valueOrder(t, a, name)) {
			return fmt.Errorf(reordering, t.Symbol.Name, a.Name, name, "attribute")
		}
	}
	return vetoWord(name)
}

func hasAttribute(t *schema.Type, a *schema.Attribute) bool {
	return slices.Contains(slices.Collect(t.Declarations()), a)
}

func (c *checker) vetoComponent(record *schema.Domain, component *index.Symbol, name string) error {
	hasValues := c.hasGraph || len(c.defaults) > 0
	if hasValues && record.Member(name) == nil && !slices.Equal(c.layouts[record], componentOrder(record, component, name)) {
		return fmt.Errorf(reordering, record.Name, component.Name, name, "component")
	}
	return vetoWord(name)
}
