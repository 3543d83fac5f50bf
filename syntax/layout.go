package syntax

// A layout is how the printer treats one Kind of node. The zero layout sets the
// tokens apart by blanks, except for punctuation, and indents the lines after its first.
type layout struct {
	// tokens holds the fit of the node's own keywords and operators, where it departs from punctuation.
	tokens fits
	// attached nodes follow what precedes them without a blank.
	attached bool
	// flat nodes leave the indentation of their lines to the node around them.
	flat bool
}

// A fit is how a token stands to its neighbours.
type fit uint8

const (
	left   fit = 1 << iota // no blank before it
	right                  // no blank after it
	closes                 // at the start of a line it is not indented
	aligns                 // the same, but only below a node that starts its own line

	apart fit = 0
	tight     = left | right
)

// fits are keyed by ASCII spelling.
type fits map[string]fit

var punctuation = fits{
	"(": right, "[": right, "{": right,
	")": left | closes, "]": left | closes, "}": left | closes,
	",": left, ";": left, ":": left, ".": left,
}

var (
	block  = layout{tokens: fits{"{": aligns, "}": closes}}
	angled = layout{tokens: fits{"<": right, ">": left | closes}}
	ended  = layout{tokens: fits{"end": closes}}
	flat   = layout{flat: true}
)

// layouts has a row for each Kind whose layout is not the zero one.
var layouts = map[Kind]layout{
	Enum:   block,
	Body:   block,
	Supers: flat,
	Bounds: {tokens: fits{"..": tight, ":": tight}},
	Domain: {tokens: fits{"<": tight, ">": left | closes}},

	Signed: {tokens: fits{"-": right}},
	Record: block,
	Edge:   {tokens: fits{"-": right, "->": left}},

	NodeDescription: angled,
	EdgeEntry:       angled,

	Parameters:   {attached: true},
	Binders:      flat,
	Binder:       {tokens: fits{":": apart}},
	Guard:        flat,
	Chain:        flat,
	Unary:        {tokens: fits{"-": right, "#": right}},
	If:           {tokens: fits{"then": aligns, "else": aligns}},
	Walk:         flat,
	Arguments:    {attached: true},
	Select:       {tokens: fits{".": tight}, flat: true},
	Index:        {tokens: fits{"[": tight}},
	Pairs:        {tokens: fits{"(": tight}},
	Alternatives: flat,
	Sequence:     flat,
	Arrow:        {tokens: fits{"*": left, "+": left}},
	Filter:       {attached: true},
	Repeat:       {tokens: fits{"*": left, "+": left, "?": left, "^": tight}},

	Multiplicity: {tokens: fits{",": tight}},
	Incidences:   angled,

	NodeDecl:  ended,
	PathRule:  ended,
	Intrinsic: {tokens: fits{":": apart}},
	Derived:   {tokens: fits{":": apart}},
	Forward:   {tokens: fits{"-": right, "->": left}},
	Backward:  {tokens: fits{"<-": right, "-": left}},
	While:     block,
	FirstOf:   {tokens: fits{"[": apart, "]": closes}},

	PrintSet:    {tokens: fits{"(": tight}},
	Alternative: flat,
	NonTerminal: flat,
}

func (l layout) fit(token Node) fit {
	symbol := token.Symbol()
	if own, found := l.tokens[symbol]; found {
		return own
	}
	return punctuation[symbol]
}
