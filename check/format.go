package check

import (
	"errors"

	"github.com/goodlsp/goodlsp/syntax"
)

// Format returns the text of f laid out in the house style, which for a GOOD instance is the
// normal form. It refuses a text with a syntax error, and then wraps the first syntax.Error.
func (f *File) Format() (string, error) {
	switch {
	case f.refusal != nil:
		return "", errors.New(f.refusal.message)
	case f.frontEnd.graph != nil && f.frontEnd.graph.Format != nil:
		return f.frontEnd.graph.Format(f.text, modelOf(f.schemaAnalysis()))
	}
	return syntax.Format(f.notation, f.text)
}
