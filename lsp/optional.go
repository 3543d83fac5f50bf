package lsp

// of returns what p points to, or else the zero value.
func of[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

// when returns a value for a member that is left out unless a condition holds.
func when[T any](condition bool, value T) *T {
	if !condition {
		return nil
	}
	return &value
}
