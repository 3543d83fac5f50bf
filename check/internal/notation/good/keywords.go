package good

import "github.com/goodlsp/goodlsp/check/internal/index"

const (
	productionsDoc = "The productions: for each non-printable label, the edge labels that may leave it and the node label that each one reaches."
	printSetDoc    = "The print set of a printable label: the values that its nodes may have."
)

// Keywords are those of GOOD schemas.
var Keywords = index.Keywords{
	"NPOL":   {Signature: "NPOL = {P, SP};", Doc: "The non-printable node labels. Their nodes have edges, and no value.", Template: "NPOL = {$1};"},
	"POL":    {Signature: "POL = {N};", Doc: "The printable node labels. Their nodes have a print label, and no edge leaves them.", Template: "POL = {$1};"},
	"FEL":    {Signature: "FEL = {name};", Doc: "The functional edge labels. At most one edge with such a label leaves a node.", Template: "FEL = {$1};"},
	"NFEL":   {Signature: "NFEL = {member};", Doc: "The non-functional edge labels. Any number of edges with such a label may leave a node.", Template: "NFEL = {$1};"},
	"P":      {Signature: "P = {(START, {(EDGE, END), …}), …}.", Doc: productionsDoc, Template: "P = {($1, {($2, $3)})}."},
	"𝒫":      {Signature: "𝒫 = {(START, {(EDGE, END), …}), …}.", Doc: productionsDoc},
	"π":      {Signature: `π(N) = {"Brian", "Cindy"}.`, Doc: printSetDoc, Template: `π($1) = {"$2"}.`},
	"pi":     {Signature: `pi(N) = {"Brian", "Cindy"}.`, Doc: printSetDoc, Template: `pi($1) = {"$2"}.`},
	"string": {Signature: "π(N) = string.", Doc: "Allows any print label."},
}
