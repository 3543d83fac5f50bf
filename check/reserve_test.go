package check_test

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
)

func TestNoRoomIsReservedForComments(t *testing.T) {
	text := "a: A;\n" + strings.Repeat("// "+strings.Repeat("x", 1020)+"\n", 4<<10) + "b: A;\n"
	workspace, folder := buffers(t, check.Options{}, "a.er", "entity A;", "a.tgraph", text)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	count := ask(t, open(t, workspace, filepath.Join(folder, "a.tgraph")), "#nodes(A)")
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; count != "2" || allocated > 10*uint64(len(text)) {
		t.Errorf("%s vertices in %d bytes of text take %d bytes", count, len(text), allocated)
	}
}
