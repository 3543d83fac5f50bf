package tg

import (
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// Keywords are those of JGraLab's files.
var Keywords = index.Keywords{
	"TGraph":     {Signature: "TGraph 2;", Doc: "The version of the format. In version 3 the elements name their classes by number.", Template: "TGraph 2;"},
	"Schema":     {Signature: "Schema package.Name;", Doc: "Names the schema. Graphs in one folder whose schemas have one name share their GRAL constraints.", Template: "Schema ${1:package}.${2:Name};"},
	"GraphClass": {Signature: "GraphClass NAME { attributes } [constraints];", Doc: "Declares the attributes of the graph itself.", Template: "GraphClass ${1:Name};"},
	"Package":    {Signature: "Package a.b;", Doc: "The package of the simple names after it. a.b.C is absolute, and .C lies in the default package.", Template: "Package $1;"},
	"Comment":    {Signature: `Comment NAME "text";`, Doc: "Documents a class, a domain or a package.", Template: `Comment $1 "$2";`},
	"EnumDomain": {Signature: "EnumDomain NAME (A, B);", Doc: "A domain whose values are these constants.", Template: "EnumDomain ${1:Name} ($0);"},
	"RecordDomain": {
		Signature: "RecordDomain NAME (x: Integer, y: Integer);", Template: "RecordDomain ${1:Name} ($0);",
		Doc: "A domain whose values have these components. A value lists them in the order of their names: (10 20).",
	},
	"abstract":    {Signature: "abstract VertexClass NAME", Doc: "Only the subclasses of an abstract class have elements."},
	"VertexClass": {Signature: "VertexClass NAME: SUPER { attributes } [constraints];", Doc: "Declares a vertex type.", Template: "VertexClass ${1:Name}$0;"},
	"EdgeClass": {
		Signature: "EdgeClass NAME: SUPER from START (m,n) to GOAL (m,n) { attributes };", Template: "EdgeClass ${1:Name} from $2 (0,*) to $3 (0,*);",
		Doc: "Declares an edge type. The multiplicity beside the goal bounds the edges that leave each start vertex, and that beside the start those that reach each goal vertex.",
	},
	"from":        {Signature: "from START (m,n)", Doc: "The class that the edges leave, and how many of them may reach each goal vertex."},
	"to":          {Signature: "to GOAL (m,n)", Doc: "The class that the edges reach, and how many of them may leave each start vertex."},
	"role":        {Signature: "role NAME", Doc: "Names one end of an edge class. A GReQL path may follow it."},
	"aggregation": {Signature: "aggregation none | shared | composite", Doc: "Makes this end the part, and the other the whole."},
	"none":        {Signature: "aggregation none", Doc: "This end is no part of the other."},
	"shared":      {Signature: "aggregation shared", Doc: "This end is a part, which several wholes may share."},
	"composite":   {Signature: "aggregation composite", Doc: "This end is a part. A vertex is the part of at most one composite edge."},
	"Graph": {
		Signature: `Graph "id" VERSION CLASS (MAXV MAXE VERTICES EDGES) values;`, Template: `Graph "${1:id}" 1 $2 (1000 1000 0 0);`,
		Doc: "Begins the graph, with the highest numbers that vertices and edges may have, and how many of each follow.",
	},
	"t": {Signature: "t", Doc: "True."},
	"f": {Signature: "f", Doc: "False."},
	"n": {Signature: "n", Doc: "Null: the value is undefined, whatever the default is."},
	"u": {Signature: "u", Doc: "Unset: the default, else 0 or f for a number or a Boolean, else undefined."},
}

var openingKeywords = map[string]syntax.Kind{"TGraph": syntax.FormatVersion, "Schema": syntax.SchemaName, "GraphClass": syntax.GraphClass}

// Admits reports whether the outline of a file has room for a keyword that the parser would take at an offset.
// The root is the whole schema, or one statement of the graph.
func Admits(keyword string, root syntax.Node, offset int, hasGraph bool) bool {
	if root.Kind() != syntax.File {
		return keyword == "Package" || keyword == "Graph" && root.Kind() == syntax.GraphHead
	}
	if kind, once := openingKeywords[keyword]; once {
		written := root.Child(kind)
		return !written.Exists() || headOf(written).Touches(offset)
	}
	return keyword != "Graph" || !hasGraph
}
