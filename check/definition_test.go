package check_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
)

// chained returns a text for each number from 1 to n, given the number before it and its own.
func chained(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

// Written out, most of these have 2^60 parts. Work that the budget does not count would never end.
func TestDefinitionsThatBuildOnEachOther(t *testing.T) {
	deep := strings.Repeat("not ", 500)
	for _, c := range []struct{ name, constraints, want string }{
		{"lets", "let x0 = 1 + 0 @ " + chained(60, "let x%[2]d = x%[1]d + x%[1]d @ ") + "x60 < 0;", "x60 < 0 fails"},
		{"ranges", "define s0 = nodes();" + chained(60, "define s%[2]d = {x : s%[1]d union s%[1]d};") + "forall v : s60 @ v != v;", "fails for v = a"},
		{"explained", "let x0 = [1] @ " + chained(60, "let x%[2]d = [x%[1]d, x%[1]d] @ ") + "false;", "the graph breaks"},
		{"many", "define d0 = true;" + chained(1001, "define d%[2]d = d%[1]d;") + "d1001;", "definitions nest past the limit of 1000 levels"},
		{"deep", "define d0 = true;" + chained(201, "define d%[2]d = "+deep+"d%[1]d;") + "d201;", "nest past the limit of 100000 levels"},
	} {
		t.Run(c.name, func(t *testing.T) {
			workspace, folder := buffers(t, check.Options{Budget: 100_000}, "g.er", "entity V;", "g.gral", c.constraints, "g.tgraph", "a: V;")
			found := slices.Concat(diagnose(t, open(t, workspace, filepath.Join(folder, "g.gral"))), diagnose(t, open(t, workspace, filepath.Join(folder, "g.tgraph"))))
			if len(found) != 1 || !strings.Contains(found[0].Message, c.want) {
				t.Errorf("got %v, want one diagnostic with %q", found, c.want)
			}
		})
	}
}
