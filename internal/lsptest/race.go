//go:build race

package lsptest

const race = true
