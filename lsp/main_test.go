package lsp_test

import (
	"testing"

	"github.com/goodlsp/goodlsp/internal/lsptest"
)

func TestMain(m *testing.M) { lsptest.Main(m) }
