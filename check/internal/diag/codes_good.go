package diag

import "strings"

// Codes of GOOD schemas in the set notation.
var (
	DuplicateProduction = define("duplicate-production", Error, "a label has a second production",
		"The productions are a function, so one of them lists all the edges that may leave a non-printable label.",
		Example{
			File:   "family.good",
			Wrong:  "NPOL = {P}; FEL = {father, mother};\nP = {(P, {(father, P)}), (P, {(mother, P)})}.",
			Mended: "NPOL = {P}; FEL = {father, mother};\nP = {(P, {(father, P), (mother, P)})}.",
		})
	MissingPrintSet = define("missing-print-set", Error, "a printable label has no print set",
		"Each label in POL needs a π that lists the values of its nodes. With π(N) = string any value is allowed.",
		Example{
			File:   "family.good",
			Wrong:  "NPOL = {P}; POL = {N}; FEL = {name};\nP = {(P, {(name, N)})}.",
			Mended: "NPOL = {P}; POL = {N}; FEL = {name};\nP = {(P, {(name, N)})}.\nπ(N) = {\"Brian\", \"Cindy\"}.",
		})
	UnusedLabel = define("unused-label", Warning, "an edge label or a printable label occurs in no production",
		"No instance can have an edge with such a label, or one that reaches such a node.",
		Example{File: "family.good", Wrong: "NPOL = {P}; FEL = {spouse};", Mended: "NPOL = {P}; FEL = {spouse};\nP = {(P, {(spouse, P)})}."})
)

const people = `instance: "[", node description list, "]".
node description list: "<", node description, ">"; "<", node description, ">", ",", node description list.
node description: P description; SP description.
P description: P identifier, ":", "[", P, "]".
P: P member SP.
P identifier: "P", "_", identifier.
P identifier list: P identifier; P identifier, ",", P identifier list.
SP description: SP identifier, ":", "[", SP, "]".
SP: SP member P.
SP identifier: "SP", "_", identifier.
SP identifier list: SP identifier; SP identifier, ",", SP identifier list.
P member SP: ; "<", "member", "[", SP identifier list, "]", ">".
SP member P: ; "<", "member", "[", P identifier list, "]", ">".`

// slip returns the example in which a sound grammar has wrong in place of right.
func slip(right, wrong string) Example {
	return Example{File: "people.goodg", Wrong: strings.Replace(people, right, wrong, 1), Mended: people}
}

// Codes of GOOD schema grammars.
var (
	MetaGrammar = define("metagrammar", Error, "the meta grammar does not derive a rule, or a rule is missing or out of place",
		"A schema grammar has two initial rules, the enumeration, a group of four rules for each node label, and then the "+
			"edge rules, each of a fixed shape. The message names the meta rule and what it expects.",
		slip(`"P", "_", identifier`, `"P", "-", identifier`))
	CCDescription = define("cc-description", Error, "the three labels of a description rule differ",
		"The description of a node with the label L is made of an L identifier and an L.",
		slip(`P description: P identifier`, `P description: SP identifier`))
	CCIdentifier = define("cc-identifier", Error, "the labels within an identifier rule or an identifier list rule differ",
		"An L identifier starts with the terminal L, and an L identifier list holds only L identifiers.",
		slip(`P identifier: "P"`, `P identifier: "SP"`))
	CCEdgeList = define("cc-edge-list", Error, "an edge specification in the rule for a label starts with another label",
		"The rule for a non-printable label lists the edges that leave it.",
		slip("P: P member SP.", "P: SP member SP."))
	CCGroup = define("cc-group", Error, "a rule is for another label than the description that opens its group",
		"The four node specific rules of a label stand together: its description, its edges or print labels, its identifier "+
			"and its identifier list.",
		slip(`P identifier: "P"`, `Q identifier: "Q"`))
	CCEndNode = define("cc-end-node", Error, "the end node of an edge rule has another label than the last of its left side",
		"The left side of an edge rule is the start label, the edge label and the end label. The identifiers on the right "+
			"are those of the end label.",
		slip(`"[", SP identifier list, "]"`, `"[", P identifier list, "]"`))
	CCEdgeLabel = define("cc-edge-label", Error, "the quoted label of an edge rule is not the edge label of its left side",
		"The terminal is what instances write for the edge, so it must be the label that the edge specification names.",
		slip(`"member"`, `"part"`))
	CCEdgeKind = define("cc-edge-kind", Error, "an edge label is functional in one rule and non-functional in another",
		"A rule that ends in an identifier makes its edge label functional, and one that ends in an identifier list makes it "+
			"non-functional. The first rule with the label decides.",
		slip(`"[", P identifier list, "]"`, "P identifier"))
	CCEnumeration = define("cc-enumeration", Error, "a label has a group of rules but is not enumerated, or the other way round",
		`The rule for "node description" names the description of each node label, and of no other.`,
		slip("P description; SP description.", "P description."))
	UnusedRule = define("unused-rule", Warning, "no edge list mentions an edge rule",
		"The start rule does not lead to such a rule, so no instance can have its edge.",
		slip("P: P member SP.", "P: ."))
)
