package er

import "github.com/goodlsp/goodlsp/check/internal/index"

// Keywords are those of ER specifications, beside GRAL's.
var Keywords = index.Keywords{
	"spec":     {Signature: "spec NAME { attributes }", Doc: "Names the specification, and declares the attributes of the graph itself.", Template: "spec ${1:Name} { $0 }"},
	"domain":   {Signature: "domain NAME = enum { … } | record { … };", Doc: "Declares a set of values for attributes.", Template: "domain ${1:Name} = ${2|enum,record|} { $0 };"},
	"enum":     {Signature: "enum { red, green }", Doc: "A domain whose values are these names.", Template: "enum { $0 }"},
	"record":   {Signature: "record { x: int; y: int; }", Doc: "A domain whose values have these components, written (x = 1, y = 2).", Template: "record { $0 }"},
	"abstract": {Signature: "abstract entity NAME", Doc: "Only the subtypes of an abstract type have elements."},
	"entity":   {Signature: "entity NAME isA SUPER { attributes }", Doc: "Declares a vertex type.", Template: "entity ${1:Name} { $0 }"},
	"isA":      {Signature: "isA A, B", Doc: "The supertypes. A type inherits their attributes, and may stand wherever they may."},
	"as":       {Signature: "TYPE [0..1] as ROLE", Doc: "Names one end of a relationship."},
	"relationship": {
		Signature: "relationship NAME: START [m..n] -> GOAL [m..n] { attributes }",
		Doc:       "Declares an edge type. The cardinality beside the goal bounds the edges that leave each start vertex, and that beside the start those that reach each goal vertex.",
		Template:  "relationship ${1:name}: $2 -> $3;",
	},
	"aggregation": {
		Signature: "aggregation NAME: WHOLE -> PART",
		Doc:       "A relationship from a whole to a part, which it may share with other wholes.",
		Template:  "aggregation ${1:name}: $2 -> $3;",
	},
	"composition": {
		Signature: "composition NAME: WHOLE -> PART",
		Doc:       "A relationship from a whole to a part. A vertex is the part of at most one composition edge.",
		Template:  "composition ${1:name}: $2 -> $3;",
	},
}
