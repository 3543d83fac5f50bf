package lsp_test

import (
	"testing"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

func TestMistakeComesAndGoes(t *testing.T) {
	e := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, "-- a.er --\nentity blob;\nentity leaf isA blob;\n")})
	e.Open("a.er")
	e.Expect("a.er")
	e.Replace("a.er", "isA blob", "isA blb")
	e.Expect("a.er", "unknown-name")
	e.Replace("a.er", "blb", "blob")
	e.Expect("a.er")
}
