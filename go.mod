module github.com/goodlsp/goodlsp

go 1.26.0

require (
	github.com/agnivade/levenshtein v1.2.2 // indirect
	github.com/bits-and-blooms/bitset v1.30.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
