package check_test

import (
	"path/filepath"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

func TestAnEarlierSnapshotDoesNotInterruptALaterOne(t *testing.T) {
	workspace, folder := buffers(t, check.Options{Incremental: true}, "s.er", "entity V;", "s.tgraph", "a: V;")
	schema, graph := filepath.Join(folder, "s.er"), filepath.Join(folder, "s.tgraph")
	earlier := open(t, workspace, schema)
	workspace.SetBuffer(schema, "", syntax.NewText("entity V; // edited"))
	before := open(t, workspace, schema)
	symbol := func(f *check.File) check.Symbol {
		o, err := f.OccurrenceAt(t.Context(), len("entity V"))
		if err != nil || o.Symbols == nil {
			t.Fatal(o, err)
		}
		return o.Symbols[0]
	}
	first := symbol(before)
	diagnose(t, open(t, workspace, graph))
	diagnose(t, earlier)
	// A second analysis of the same text would move the graph to it, and cancel whoever reads that.
	if symbol(before) != first {
		t.Error("the later snapshot's schema was analysed anew")
	}
}
