package syntax

// A Kind is the sort of a node. The comments list a node's parts: its children
// other than keywords, operators and what was skipped. A part that the grammar
// requires is always there; where the text lacks it, it is a Name without text.
type Kind uint16

// Tokens, the leaves of a tree.
const (
	Name Kind = iota + 1
	Number
	String
	Keyword
	Operator // brackets and separators too
	Stray    // a character that belongs to no token
)

// Nodes of every notation.
const (
	File    Kind = iota + 100 // statements
	Skipped                   // the tokens that recovery passed over
	Unknown                   // text that starts no statement; no parts
	Header                    // String
	EOF                       // the last statement of every file; no parts
)

// Nodes of ER specifications.
const (
	Spec       Kind = iota + 200 // Name Body
	DomainDecl                   // Name, then Enum or Body (a record)
	Enum                         // Name...
	Entity                       // Name [Supers] Body
	Relation                     // Name [Supers] End End Body
	Supers                       // Name...
	End                          // Name [Bounds] [Role]
	Bounds                       // the bounds that are Numbers
	Role                         // Name
	Body                         // Attribute...
	Attribute                    // Name Domain [value]
	Domain                       // Name Domain...
)

// Nodes of values. A value is one of these, or a Name, a Number or a String.
const (
	Signed Kind = iota + 300 // Number
	Set                      // values or Entries; expressions in GRAL
	List                     // values; expressions in GRAL
	Entry                    // value value
	Record                   // Field...
	Field                    // Name value
)

// Nodes of TGraphs.
const (
	GraphValues Kind = iota + 400 // Record
	Vertex                        // Name Name [Record]
	Edge                          // [EdgeName] Name Name Name [Record]: start, type, goal
	EdgeName                      // Name
	Order                         // Name Incidence...
	Incidence                     // Name
)

// Nodes of GOOD instances. The brackets around an instance are statements of their own.
const (
	InstanceOpen Kind = iota + 500
	InstanceClose
	NodeDescription // Name, then EdgeList or PrintLabel
	EdgeList        // EdgeEntry...
	EdgeEntry       // Name, then Name or List
	PrintLabel      // Name, Number, Signed or String
)

// Nodes of GRAL. An expression may also be a Name, a Number, a String, a Set or a List.
const (
	Constraint    Kind = iota + 600 // [Name] expression; named if it has the keyword
	Define                          // Name [Parameters] expression
	Parameters                      // Attribute...
	PathDecl                        // Name Alternatives
	Boolean                         // no parts
	Quantifier                      // Binders expression
	Binders                         // Binder... [Guard]
	Binder                          // Name... expression
	Guard                           // expression
	Let                             // Name expression expression
	Chain                           // expressions, with operators of one level between them
	Unary                           // expression
	If                              // expression expression [expression]
	Walk                            // expression Sequence, and maybe more of each in turn
	Call                            // Name Arguments
	Arguments                       // expressions
	Select                          // expression Name
	Index                           // expression expression
	Paren                           // expression
	Tuple                           // expressions
	Comprehension                   // Binders [expression]
	Pairs                           // Alternatives
	Alternatives                    // Sequence...
	Sequence                        // steps: Arrow, Restriction, Group or Repeat
	Arrow                           // [Filter]
	Restriction                     // Filter
	Filter                          // Name... [Guard]
	Group                           // Alternatives
	Repeat                          // step [Number]
)

// Nodes of PROGRES schemes. A path may also be a Name, a Chain, a Repeat, a Paren or a Unary, and
// an expression a Name, a Number, a String, a Boolean, a Chain, a Unary, a Paren, a Select or a Call.
const (
	NodeDecl   Kind = iota + 700 // Name [Supers], then members: Intrinsic, Derived, Redef or Unknown
	Intrinsic                    // Name Domain [value]; a Domain is Name [Bounds] here
	Derived                      // Name Domain expression
	Redef                        // Name expression
	EdgeDecl                     // Name End End
	PathRule                     // Name End End path
	Forward                      // Name
	Backward                     // Name
	InstanceOf                   // Name
	Valid                        // expression
	While                        // path path: the condition and the body
	FirstOf                      // paths or expressions
)

// Nodes of GOOD schemas. A Set may also be "∅", and is there even if the text lacks it.
const (
	LabelSet       Kind = iota + 900 // Set of Names
	Productions                      // Set of Productions
	Production                       // Name, then a Set of ProductionEdges
	ProductionEdge                   // Name Name: the edge label and the label of its end
	PrintSet                         // Name [Set of Strings]; without the Set it has the keyword "string"
)

// Nodes of GOOD schema grammars.
const (
	Rule        Kind = iota + 1000 // NonTerminal Alternative...
	Alternative                    // Strings and NonTerminals, or nothing
	NonTerminal                    // Name...
)

// Nodes of JGraLab's files. A Name may hold dots, and a Number its sign. A value is a Name,
// a Number, a String, a List, a Set of values or of Entries, or a Tuple, which is a record.
const (
	FormatVersion   Kind = iota + 1300 // Number
	SchemaName                         // Name
	PackageDecl                        // [Name]
	CommentDecl                        // Name String...
	EnumDomain                         // Name Enum
	RecordDomain                       // Name Body
	GraphClass                         // [ClassNumber] Name [Body] ClassConstraint...
	VertexClass                        // [ClassNumber] Name [Supers] [Body] ClassConstraint...
	EdgeClass                          // [ClassNumber] Name [Supers] End End [Body] ClassConstraint...
	ClassNumber                        // Number
	Multiplicity                       // the bounds that are Numbers; it follows the Name of an End
	AggregationKind                    // no parts; it is the last of an End
	ClassConstraint                    // String String [String]
	GraphHead                          // String Number class Counts value...; a class is a Name or a Number
	Counts                             // Number...
	NumberedVertex                     // Number class Incidences value...
	NumberedEdge                       // Number class value...
	Incidences                         // Number...
)
