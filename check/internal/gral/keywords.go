package gral

import "github.com/goodlsp/goodlsp/check/internal/index"

// Keywords are those of GRAL.
var Keywords = index.Keywords{
	"schema":     {Signature: `schema "path";`, Doc: "Names the schema of this file, by a path from the file's folder.", Template: `schema "$1";`},
	"constraint": {Signature: "constraint NAME: predicate;", Doc: "A predicate that every graph of the schema must meet. The comment above it explains its violations.", Template: "constraint ${1:name}: $0;"},
	"warning":    {Signature: "warning constraint NAME: predicate;", Doc: "A constraint whose violations are warnings.", Template: "warning constraint ${1:name}: $0;"},
	"define":     {Signature: "define NAME(x: T) = expression;", Doc: "Names an expression, with parameters or without. It may not use itself.", Template: "define ${1:name}(${2:x}: $3) = $0;"},
	"path":       {Signature: "path NAME = path;", Doc: "Names a path, which is then used like an edge type: -->{NAME} follows it, <--{NAME} follows it backwards.", Template: "path ${1:name} = $0;"},

	"forall":  {Signature: "∀ x : range | guard • predicate", Doc: "Whether the predicate holds for every binding. It reaches as far right as it can. In ASCII: forall.", Template: "forall ${1:x} : $2 @ $0"},
	"exists":  {Signature: "∃ x : range | guard • predicate", Doc: "Whether the predicate holds for some binding. In ASCII: exists.", Template: "exists ${1:x} : $2 @ $0"},
	"exists1": {Signature: "∃₁ x : range | guard • predicate", Doc: "Whether the predicate holds for exactly one binding. In ASCII: exists1.", Template: "exists1 ${1:x} : $2 @ $0"},
	"let":     {Signature: "let x = value • expression", Doc: "Names a value within an expression.", Template: "let ${1:x} = $2 @ $0"},
	"@":       {Signature: "•", Doc: "Ends the binders, and starts the body. In ASCII: @. Directly before a brace in a path, it restricts the vertex."},
	"if":      {Signature: "if c then a else b", Doc: "a if c holds, and else b. Without else it is an implication. It binds more tightly than ∧ and ∨.", Template: "if $1 then $0"},
	"then":    {Signature: "if c then a", Doc: "What must hold, or the value, if the condition holds."},
	"else":    {Signature: "if c then a else b", Doc: "What must hold, or the value, if the condition does not hold."},
	"true":    {Signature: "true", Doc: "The predicate that always holds."},
	"false":   {Signature: "false", Doc: "The predicate that never holds."},

	"not": {Signature: "¬ a", Doc: "Whether a does not hold. In ASCII: not."},
	"and": {Signature: "a ∧ b", Doc: "Whether both hold. In ASCII: and."},
	"or":  {Signature: "a ∨ b", Doc: "Whether at least one holds. In ASCII: or."},
	"=>":  {Signature: "a ⇒ b", Doc: "Whether b holds or a does not. In ASCII: =>."},
	"<=>": {Signature: "a ⇔ b", Doc: "Whether both hold or neither does. In ASCII: <=>."},
	"!=":  {Signature: "a ≠ b", Doc: "Whether both are defined and differ. In ASCII: !=."},

	"in":       {Signature: "x ∈ xs", Doc: "Whether x is a member of a set or list. In ASCII: in."},
	"notin":    {Signature: "x ∉ xs", Doc: "Whether x is defined and no member of a set or list. In ASCII: notin."},
	"subseteq": {Signature: "a ⊆ b", Doc: "Whether b has every member of a. In ASCII: subseteq."},
	"subset":   {Signature: "a ⊂ b", Doc: "Whether b has every member of a, and more. In ASCII: subset."},
	"union":    {Signature: "a ∪ b", Doc: "The members of either set. In ASCII: union."},
	"inter":    {Signature: "a ∩ b", Doc: "The members of both sets. In ASCII: inter."},
	`\`:        {Signature: "a ∖ b", Doc: `The members of a that b lacks. In ASCII: \.`},
	"#":        {Signature: "#xs", Doc: "The size of a set, list or map, or the number of characters in a string."},
	"{}":       {Signature: "∅", Doc: "The empty set. In ASCII: {}."},
	"<=":       {Signature: "a ≤ b", Doc: "Whether a number or string is at most another. In ASCII: <=."},
	">=":       {Signature: "a ≥ b", Doc: "Whether a number or string is at least another. In ASCII: >=."},
	"div":      {Signature: "a div b", Doc: "The quotient of two ints, rounded down; undefined if b is 0."},
	"mod":      {Signature: "a mod b", Doc: "What div leaves over. It has the sign of b."},

	"-->":         {Signature: "→{T | condition}", Doc: "One edge, from its start to its goal. In ASCII: -->."},
	"<--":         {Signature: "←{T | condition}", Doc: "One edge, from its goal to its start. In ASCII: <--."},
	"<->":         {Signature: "⇄{T | condition}", Doc: "One edge, in either direction. In ASCII: <->."},
	"&":           {Signature: "&{T | condition}", Doc: "Goes on only from a vertex of one of these types that meets the condition."},
	"pairs":       {Signature: "pairs(P)", Doc: "The set of every (v, w) with v P w.", Template: "pairs($1)"},
	"simplePairs": {Signature: "simplePairs(P)", Doc: "Wood's query: every (v, w), v ≠ w, that a path joins which matches P and repeats no vertex.", Template: "simplePairs($1)"},
}
