package progres

import "github.com/goodlsp/goodlsp/check/internal/index"

// Keywords are those of PROGRES schemes.
var Keywords = index.Keywords{
	"node_class": {
		Signature: "node_class NAME is_a CLASS; attributes end;", Template: "node_class ${1:NAME};\n\t$0\nend;",
		Doc: "Declares what several node types share. A node class has no vertices of its own.",
	},
	"node_type": {
		Signature: "node_type NAME instance_of CLASS; attributes end;", Template: "node_type ${1:Name} instance_of $2;\n\t$0\nend;",
		Doc: "Declares a vertex type.",
	},
	"edge_type": {
		Signature: "edge_type NAME: START [m:n] -> GOAL [m:n];", Template: "edge_type ${1:Name}: $2 -> $3;",
		Doc: "Declares an edge type. The cardinality beside the goal bounds the edges that leave each start vertex, and that beside the start those that reach each goal vertex.",
	},
	"path": {
		Signature: "path NAME: START -> GOAL [0:1] = steps end;", Template: "path ${1:Name}: $2 -> $3 =\n\t$0\nend;",
		Doc: "Declares a derived relation. With at most one goal, self.NAME is a vertex, and else a set.",
	},
	"intrinsic": {
		Signature: "intrinsic NAME : DOMAIN := DEFAULT;", Template: "intrinsic ${1:Name} : $2;",
		Doc: "An attribute whose value the graph gives. With [0:n] or [1:n] after the domain it is a set.",
	},
	"derived": {Signature: "derived NAME : DOMAIN = expression;", Doc: "An attribute whose value a rule computes."},
	"redef": {
		Signature: "redef derived NAME = expression;", Template: "redef derived $1 = $2;",
		Doc: "A new rule for an inherited derived attribute. The vertex's own type decides which rule applies.",
	},
	"is_a":        {Signature: "is_a A, B", Doc: "The classes that a node class inherits from."},
	"instance_of": {Signature: "instance_of CLASS", Doc: "In a declaration, the class of a node type. In a path, the condition that the vertex belongs to a class or type."},
	"end":         {Signature: "end;", Doc: "Ends a node class, a node type or a path."},
	"valid":       {Signature: "valid (expression)", Doc: "The condition that a predicate holds. Within it, self is the vertex that the path has come to.", Template: "valid ($1)"},
	"not":         {Signature: "not c", Doc: "Holds where c does not."},
	"and":         {Signature: "a and b", Doc: "Holds if both do."},
	"or":          {Signature: "a or b", Doc: "Of predicates: holds if either does. Of paths: reaches what either does."},
	"true":        {Signature: "true", Doc: "A truth value."},
	"false":       {Signature: "false", Doc: "A truth value."},
	"&":           {Signature: "p & q", Doc: "Follows p, and then q."},
	"|":           {Signature: "[ a | b ]", Doc: "The first alternative that has a value, or the first path that reaches anything."},
	"?":           {Signature: "{ c ? p }", Doc: "Follows p while the condition c holds, and reaches the vertices where it fails."},
	"#":           {Signature: "a # b", Doc: "Whether two values differ."},
}
