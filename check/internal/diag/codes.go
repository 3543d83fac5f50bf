package diag

var (
	shop = ExampleFile{"shop.er", `abstract entity Party { name: string; }
entity Customer isA Party;
entity Order { total: int; }
relationship places: Customer [1] -> Order;`}
	family = ExampleFile{"family.good", `NPOL = {P}; NFEL = {child};
P = {(P, {(child, P)})}.`}
	list = ExampleFile{"list.progres", `node_type Item; derived Rest : integer = [ self.Next.Rest + 1 | 0 ]; end;
edge_type Next: Item [0:1] -> Item [0:1];`}
)

// Codes of every notation.
var (
	Syntax = define("syntax", Error, "the text does not follow the grammar of its notation",
		"Checking goes on after the damage. What could not be read raises no further diagnostics.",
		Example{File: "shop.er", Wrong: "entity Order { total int; }", Mended: "entity Order { total: int; }"})
	Limit = define("limit", Error, "an input or an evaluation passes a stated limit",
		"The message names the limit. What lies beyond it was not checked, so it never counts as a pass. "+
			"The limit on the work of one constraint is the only one that can be raised, with --budget or the setting goodlsp.budget.",
		Example{"shop.gral", "forall o : Order @ #(o <->^200000) > 0;", "forall o : Order @ #(o <->+) > 0;", shop})
	NoSchema = define("no-schema", Error, "no schema was found for a graph or for constraints",
		`The schema is the file that a header such as schema "shop.er"; names, else the sibling with the same stem, `+
			"else the only schema in the folder. A .goodi file needs a .good or .goodg schema. Without one, only syntax is checked.",
		Example{"rules.gral", "schema \"store.er\";\n#nodes(Order) < 100;", "schema \"shop.er\";\n#nodes(Order) < 100;", shop})
	UnknownName = define("unknown-name", Error, "a name is not declared",
		"Names are case-sensitive, and may be used before they are declared. If a near name would fit, the message suggests it.",
		Example{"shop.gral", "forall o : Order @ o.totl > 0;", "forall o : Order @ o.total > 0;", shop})
	DuplicateName = define("duplicate-name", Error, "a name is declared twice",
		"The first declaration counts and the later one is reported. Types and domains share one name space, as do the "+
			"vertices and edges of a graph, and the four label sets of a GOOD schema. In PROGRES, paths share that of types, and an "+
			"inherited derived attribute gets a new rule with redef, not a second declaration.",
		Example{File: "shop.er", Wrong: "entity Order;\ndomain Order = enum { open, paid };", Mended: "entity Order;\ndomain State = enum { open, paid };"})
	WrongKind = define("wrong-kind", Error, "a name is declared, but as something that cannot stand here",
		"An edge type stands where a vertex type is needed, say, or a domain in place of a type. In PROGRES, only a node class "+
			"can follow is_a or instance_of in a declaration, and only a derived attribute can follow redef.",
		Example{"shop.gral", "#nodes(places) < 100;", "#edges(places) < 100;", shop})
	BadValue = define("bad-value", Error, "a value lies outside its domain",
		"An int fits a real, but a real does not fit an int, and a record needs all its components. In a GOOD instance a "+
			"printable node needs a print label from its print set, and no other node has one. A constraint is not reported "+
			"where its outcome rests on a bad value.",
		Example{"shop.tgraph", "ann: Customer { name = 7 };", `ann: Customer { name = "Ann" };`, shop})
)

// Codes of schemas.
var (
	IsACycle = define("isa-cycle", Error, "a type is its own ancestor",
		"Each cycle is reported once, at its first type in the file.",
		Example{File: "shop.er", Wrong: "entity Party isA Customer;\nentity Customer isA Party;", Mended: "entity Party;\nentity Customer isA Party;"})
	BadCardinality = define("bad-cardinality", Error, "a lower bound exceeds its upper bound",
		"No number of edges could meet such a cardinality, so it is not applied to graphs.",
		Example{File: "shop.er", Wrong: "entity Part;\nrelationship uses: Part -> Part [2..1];", Mended: "entity Part;\nrelationship uses: Part -> Part [1..2];"})
	AttributeConflict = define("attribute-conflict", Warning, "a type gets one attribute name in two ways that disagree",
		"With two domains for one name the type is allowed, but none of its elements can give that attribute a value: doing so "+
			"is an error with this code (Ebert and Franzke, section 4.1). In PROGRES it is an error to inherit two rules "+
			"for one attribute, neither overriding the other; a redef settles it. The first type to get both is the one reported.",
		Example{
			File:   "shop.er",
			Wrong:  "entity Item { id: int; }\nentity Tagged { id: string; }\nentity Book isA Item, Tagged;",
			Mended: "entity Item { id: int; }\nentity Tagged { tag: string; }\nentity Book isA Item, Tagged;",
		})
)

// Codes of graphs.
var (
	AbstractType = define("abstract-type", Error, "an element has an abstract type",
		"Only the subtypes of an abstract type have elements. A PROGRES node class is abstract, and a node type is not.",
		Example{"shop.tgraph", "ann: Party;", "ann: Customer;", shop})
	Incidence = define("incidence", Error, "the start or goal of an edge has a type that is not allowed there",
		"In a graph, such an edge is left out. In a schema, each end of a sub-relationship must be that of its "+
			"super-relationship, or a subtype of it.",
		Example{"shop.tgraph", "ann: Customer;\no1: Order;\no1 -places-> ann;", "ann: Customer;\no1: Order;\nann -places-> o1;", shop})
	Cardinality = define("cardinality", Error, "a vertex has too few or too many edges of a type",
		"Cardinalities look across: the one beside the goal bounds the edges that leave each start vertex, and the one "+
			"beside the start those that reach each goal vertex. Edges of subtypes count. A vertex is the part of at most "+
			"one composition edge, and a functional edge of GOOD has at most one end. A PROGRES path reaches no more "+
			"vertices than the upper bound beside its goal.",
		Example{"shop.tgraph", "ann: Customer;\no1: Order;", "ann: Customer;\no1: Order;\nann -places-> o1;", shop})
	BadOrder = define("bad-order", Error, "an order does not list each incidence of its vertex exactly once",
		"An edge needs a name to be listed. A loop is listed twice, as in and as out. Until the order is mended, that of the text holds.",
		Example{
			"shop.tgraph",
			"ann: Customer; o1: Order; o2: Order;\ne1: ann -places-> o1; e2: ann -places-> o2;\norder ann = [out e2];",
			"ann: Customer; o1: Order; o2: Order;\ne1: ann -places-> o1; e2: ann -places-> o2;\norder ann = [out e2, out e1];", shop,
		})
	DuplicateEdge = define("duplicate-edge", Error, "a GOOD edge stands twice",
		"A production has each edge label once, and an instance has no two edges with the same start, label and end.",
		Example{"family.goodi", "[<P_a: [<child [P_b, P_b]>]>, <P_b: []>]", "[<P_a: [<child [P_b]>]>, <P_b: []>]", family})
	DerivedCycle = define("derived-cycle", Error, "the value of a derived attribute depends on itself",
		"Each cycle is reported once, at its first vertex in the file. The values on it, and those that need them, are not computed.",
		Example{"list.tgraph", "a: Item; b: Item;\na -Next-> b; b -Next-> a;", "a: Item; b: Item;\na -Next-> b;", list})
	DerivedAttribute = define("derived-attribute", Error, "a value is given for a derived attribute",
		"The rule in the PROGRES scheme computes the value. The one that is written is not used.",
		Example{"list.tgraph", "a: Item { Rest = 0 };", "a: Item;", list})
	NormalForm = define("normal-form", Info, "a GOOD instance is not in normal form",
		"Nodes are ordered by identifier name, with runs of digits by value; edges by label, with one entry for each; end "+
			"nodes in node order. Only the first departure is reported. Formatting the file gives the normal form.",
		Example{"family.goodi", "[<P_10: []>, <P_9: []>]", "[<P_9: []>, <P_10: []>]", family})
)

// Codes of constraints.
var (
	TypeMismatch = define("type-mismatch", Error, "an operand or argument has the wrong type, or there are too few or too many",
		"A constraint must be a predicate. One that has this error is not evaluated; the others are. In PROGRES, the "+
			"value of a rule must fit its attribute, and the body of a path must be able to lead to its declared goal.",
		Example{"shop.gral", `forall o : Order @ o.total > "0";`, "forall o : Order @ o.total > 0;", shop})
	RecursiveDefinition = define("recursive-definition", Error, "a definition or a path uses itself",
		"GRAL and the paths of PROGRES have no recursion, which keeps them polynomial; iterate with * or + instead. Each cycle is reported once, at its first declaration.",
		Example{"shop.gral", "path linked = <-> -->{linked}?;", "path linked = <->+;", shop})
	EmptyPath = define("empty-path", Warning, "the schema allows no walk that matches a path",
		"From this start type, or to this goal type, the path reaches nothing in any valid graph. Often an arrow points the wrong way.",
		Example{"shop.gral", "forall o : Order @ #(o -->{places}) = 1;", "forall o : Order @ #(o <--{places}) = 1;", shop})
	AmbiguousIf = define("ambiguous-if", Warning, "an if is followed by an operand that may be meant to belong to it",
		"An if binds more tightly than ∧ and ∨, so that a row of them are conjuncts. What follows the operator holds whatever the "+
			"condition is. Parentheses say which reading is meant.",
		Example{
			"shop.gral", "forall o : Order @ if defined(o.total) then o.total > 0 and o.total < 100;",
			"forall o : Order @ if defined(o.total) then (o.total > 0 and o.total < 100);", shop,
		})
	NotEvaluated = define("not-evaluated", Warning, "a constraint was not evaluated",
		"The message says why, so that it does not pass in silence. A constraint in a .tg file may use a part of GReQL that "+
			"goodlsp does not support, such as path systems, tables or a rarer function; if only its query for the offenders does, "+
			"the predicate is still checked. A file of constraints may be unreadable, or fit its own schema but not the other "+
			"of that stem, which the graph names.",
		Example{
			File:   "shop.tg",
			Wrong:  "TGraph 2;\nSchema demo.Shop;\nGraphClass G;\nVertexClass Order\n  [\"No order is alone.\" \"forall o : V{Order} @ not isIsolated(o)\"];",
			Mended: "TGraph 2;\nSchema demo.Shop;\nGraphClass G;\nVertexClass Order\n  [\"No order is alone.\" \"forall o : V{Order} @ degree(o) > 0\"];",
		})
	ConstraintViolated = define("constraint-violated", Error, "a graph breaks a constraint",
		"A violated ∀ is reported at each offending value of its first variable; any other constraint once, at a witness if "+
			"there is one. The violation of a warning constraint is a warning.",
		Example{
			"shop.tgraph", "o1: Order { total = 0 };", "o1: Order { total = 12 };",
			ExampleFile{"shop.er", "entity Order { total: int; }\n// Nothing is free.\nconstraint priced: forall o : Order @ o.total > 0;"},
		})
)
