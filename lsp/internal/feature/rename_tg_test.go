package feature_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

const tgFiles = `-- a.tg --
TGraph 2;
Schema demo.Renamed;
GraphClass G;
EnumDomain Shade (DARK, LIGHT);
RecordDomain Pair (left: Integer, right: Integer);
Package p;
VertexClass Item { height: Integer, width: Integer, z: Map<String, .Shade> = "{\"\u00e9\" - DARK}" }
  ["Wide." "forall i : V{p.Item} @ i.width > 0"];
Graph "g" 1 G (9 9 2 0);
1 p.Item <> 1 2 u;
Package p;
2 Item <> 3 4 {"x" - DARK};
-- b.tg --
TGraph 3;
Schema demo.Renamed;
GraphClass 0 G;
VertexClass 7 p.Item { height: Integer, width: Integer };
Graph "g" 1 0 (9 9 1 0);
1 7 <> 1 2;
-- rules.gral --
constraint c: forall i : ` + "`p.Item`" + ` @ isA(i, Item) and i.width > 0;
`

func TestRenameInTGFiles(t *testing.T) {
	for _, c := range []struct{ file, at, name, refusal string }{
		{"a.tg", "Item", "Thing", ""},
		{"rules.gral", "Item", "Thing", ""},
		{"a.tg", "Shade", "Tint", ""},
		{"a.tg", "DARK", "DIM", ""},
		{"a.tg", "width", "length", ""},
		{"a.tg", "left", "first", ""},
		{"a.tg", "width", "breadth", "sorted by name"},
		{"rules.gral", "width", "breadth", "sorted by name"},
		{"a.tg", "left", "second", "sorted by name"},
		{"a.tg", "DARK", "n", "null"},
		{"a.tg", "Shade", "String", "built-in"},
		{"a.tg", "Item", "q.Item", "one word"},
		{"a.tg", "p;", "q", "package"},
		{"a.tg", "1 p.Item", "v3", "its number"},
		{"b.tg", "7 <>", "Thing", "not its name"},
	} {
		w := newWorld(t, marker.Parse("tg", tgFiles))
		f := w.file(filepath.Join(w.folder, c.file))
		changes, err := w.Rename(t.Context(), f, strings.Index(f.Text().String(), c.at), c.name)
		if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%s to %s: %v; want the refusal %q", c.at, c.name, err, c.refusal)
		}
		for i, after := range w.after(changes...).files {
			if want := strings.ReplaceAll(w.files[i].Text().String(), c.at, c.name); err == nil && after.Text().String() != want {
				t.Errorf("%s to %s gives\n%s", c.at, c.name, after.Text())
			}
		}
	}
}

func TestRenameLeavesGzippedFilesAlone(t *testing.T) {
	c := marker.Parse("tg", tgFiles)
	packed, err := syntax.NewText(string(c.Files[1].Data)).Gzipped().Encode()
	if err != nil {
		t.Fatal(err)
	}
	c.Files[1].Data = []byte(packed)
	w := newWorld(t, c)
	if _, err = w.Rename(t.Context(), w.files[0], strings.Index(w.files[0].Text().String(), "Item"), "Thing"); err == nil || !strings.Contains(err.Error(), "gzipped") {
		t.Errorf("got %v; want a refusal that names the gzipped file", err)
	}
}
