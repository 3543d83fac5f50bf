// Package catalogue writes a valid parts catalogue of any size, the same in several notations, for tests and benchmarks.
//
// Assemblies form a tree of fan-out five, and each item but the first uses an
// earlier one, so there are two edges for each vertex. Items count from 1.
package catalogue

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
)

// ER is the schema, and GRAL holds its five constraints.
const (
	ER = `abstract entity Item { name: string; weight: int; }
entity Assembly isA Item;
entity Part isA Item;
composition contains: Assembly [0..1] -> Item [0..5];
relationship uses: Item -> Item [0..1];
`
	GRAL = `constraint hierarchy: isTree(eGraph(edges(contains)));
constraint weighed: forall i : Item @ i.weight > 0;
constraint named: forall a, b : Item | a != b @ a.name != b.name;
constraint acyclic: forall i : Item @ not i -->{uses}+ i;
constraint placed: forall p : Part @ exists a : p <--{contains}+ @ a.name = "item 1";
`
)

// GOOD is the schema of the instance string, which has only the edges.
const GOOD = `NPOL = {Item}; FEL = {uses}; NFEL = {contains};
P = {(Item, {(contains, Item), (uses, Item)})}.
`

// JSONSchema gives the shape of the JSON twin.
const JSONSchema = `{"type": "object", "properties": {"items": {"type": "array", "items": {
  "type": "object", "required": ["id", "type"], "additionalProperties": false,
  "properties": {
    "id": {"type": "string"}, "type": {"enum": ["Assembly", "Part"]}, "name": {"type": "string"},
    "weight": {"type": "integer", "minimum": 1}, "uses": {"type": "string"},
    "contains": {"type": "array", "maxItems": 5, "items": {"type": "string"}}}}}}}
`

const tgSchema = `TGraph 2;
Schema bench.Parts;
GraphClass Catalogue;
abstract VertexClass Item {name: String, weight: Integer} ["weighed" "forall i : V{Item} @ i.weight > 0"];
VertexClass Assembly: Item;
VertexClass Part: Item ["placed" "forall p : V{Part} @ exists a : p <--{Contains}+ @ a.name = \"item 1\""];
EdgeClass Contains from Assembly (0,1) to Item (0,5) aggregation composite;
EdgeClass Uses from Item (0,*) to Item (0,1);
`

// A Catalogue is the same for the same size.
type Catalogue struct {
	// Uses and Weights are by item. The first item uses 0, which is none.
	Uses, Weights []int
}

// New returns the catalogue of some items.
func New(size int) *Catalogue {
	c, r := &Catalogue{make([]int, size+1), make([]int, size+1)}, rand.New(rand.NewPCG(1, 1))
	for i := 1; i <= size; i++ {
		if c.Weights[i] = 1 + r.IntN(999); i > 1 {
			c.Uses[i] = 1 + r.IntN(i-1)
		}
	}
	return c
}

// Size returns the number of items.
func (c *Catalogue) Size() int { return len(c.Uses) - 1 }

// Contents returns the items that one contains.
func (c *Catalogue) Contents(item int) (contents []int) {
	for i := 5*item - 3; i <= min(5*item+1, c.Size()); i++ {
		contents = append(contents, i)
	}
	return contents
}

func (c *Catalogue) kind(item int) string {
	if 5*item-3 <= c.Size() {
		return "Assembly"
	}
	return "Part"
}

func list(format string, items []int) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprintf(format, item)
	}
	return strings.Join(texts, ", ")
}

// write joins what item writes for each one, between a head and a tail.
func (c *Catalogue) write(to io.Writer, head, separator, tail string, item func(w io.Writer, i int)) error {
	w := bufio.NewWriter(to)
	fmt.Fprint(w, head)
	for i := 1; i <= c.Size(); i++ {
		if item(w, i); i < c.Size() {
			fmt.Fprint(w, separator)
		}
	}
	fmt.Fprint(w, tail)
	return w.Flush()
}

// TGraph writes a statement on each line.
func (c *Catalogue) TGraph(to io.Writer) error {
	return c.write(to, "", "", "", func(w io.Writer, i int) {
		fmt.Fprintf(w, "i%d: %s { name = \"item %[1]d\", weight = %[3]d };\n", i, c.kind(i), c.Weights[i])
		for _, j := range c.Contents(i) {
			fmt.Fprintf(w, "i%d -contains-> i%d;\n", i, j)
		}
		if i > 1 {
			fmt.Fprintf(w, "i%d -uses-> i%d;\n", i, c.Uses[i])
		}
	})
}

// Instance writes the GOOD instance string.
func (c *Catalogue) Instance(to io.Writer) error {
	return c.write(to, "[\n", ",\n", "\n]\n", func(w io.Writer, i int) {
		var edges []string
		if contents := c.Contents(i); contents != nil {
			edges = append(edges, "<contains ["+list("Item_%d", contents)+"]>")
		}
		if i > 1 {
			edges = append(edges, fmt.Sprintf("<uses Item_%d>", c.Uses[i]))
		}
		fmt.Fprintf(w, "<Item_%d: [%s]>", i, strings.Join(edges, ", "))
	})
}

// JSON writes the twin, with an item on each line after the first.
func (c *Catalogue) JSON(to io.Writer) error {
	return c.write(to, "{\"$schema\": \"./schema.json\", \"items\": [\n", ",\n", "\n]}\n", func(w io.Writer, i int) {
		fmt.Fprintf(w, `{"id": "i%d", "type": %q, "name": "item %[1]d", "weight": %[3]d, "contains": [%s]`, i, c.kind(i), c.Weights[i], list(`"i%d"`, c.Contents(i)))
		if i > 1 {
			fmt.Fprintf(w, `, "uses": "i%d"`, c.Uses[i])
		}
		fmt.Fprint(w, "}")
	})
}

// TG writes JGraLab's format, with two of the constraints in GReQL.
func (c *Catalogue) TG(to io.Writer) error {
	var edges strings.Builder
	incidences, count := make([][]int, c.Size()+1), 0
	add := func(class string, start, goal int) {
		count++
		incidences[start], incidences[goal] = append(incidences[start], count), append(incidences[goal], -count)
		fmt.Fprintf(&edges, "%d %s;\n", count, class)
	}
	for i := 1; i <= c.Size(); i++ {
		for _, j := range c.Contents(i) {
			add("Contains", i, j)
		}
		if i > 1 {
			add("Uses", i, c.Uses[i])
		}
	}
	head := fmt.Sprintf("%sGraph \"parts\" 1 Catalogue (%d %d %[2]d %[3]d);\n", tgSchema, c.Size(), count)
	return c.write(to, head, "", edges.String(), func(w io.Writer, i int) {
		fmt.Fprintf(w, "%d %s <%s> \"item %[1]d\" %[4]d;\n", i, c.kind(i), strings.ReplaceAll(list("%d", incidences[i]), ",", ""), c.Weights[i])
	})
}
