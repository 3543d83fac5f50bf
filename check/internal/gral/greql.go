package gral

// The operations that GReQL has and GRAL's own text lacks. The comments list Args.
const (
	TheElement Op = "theElement" // a set or list
	Interval   Op = ".."         // the first and the last int of a list
	StartsWith Op = "startsWith" // prefix, text
	EndsWith   Op = "endsWith"   // suffix, text
	HasPart    Op = "contains"   // text, part
	JavaText   Op = "toString"   // a scalar
	TypeName   Op = "typeName"   // an element; the name has its package
	NumberOf   Op = "id"         // an element
	Numbered   Op = "numbered"   // an int; the Domain says whether of a vertex or of an edge
)

// The operators of a Fold that only GReQL has.
const (
	Quotient  Op = "quotient" // of ints it is rounded toward zero
	Remainder Op = "%"        // it has the sign of the left side
	Concat    Op = "++"       // of a string and a scalar, or of two collections
)
