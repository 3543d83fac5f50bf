package check_test

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// TestConversions reads files named "SOURCE => TARGET". Each holds what is lost or why the source is refused, after "! ", and then the text.
func TestConversions(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/convert.txtar")
	if err != nil {
		t.Fatal(err)
	}
	sources := slices.DeleteFunc(slices.Clone(archive.Files), func(f txtar.File) bool { return strings.Contains(f.Name, " => ") })
	folder := (&marker.Case{Files: sources}).Unpack(t)
	for _, want := range archive.Files {
		source, target, isConversion := strings.Cut(want.Name, " => ")
		if !isConversion {
			continue
		}
		file := open(t, check.NewWorkspace(check.Options{}), filepath.Join(folder, source))
		c, err := file.ConvertAt(t.Context(), filepath.Ext(target)[1:], filepath.Join(folder, target))
		got := ""
		if err != nil {
			got = fmt.Sprintf("! refused: %v\n", err)
		}
		for _, lost := range c.Lost {
			got += "! " + lost + "\n"
		}
		if difference := cmp.Diff(string(want.Data), got+c.Text); difference != "" {
			t.Errorf("%s:\n%s", want.Name, difference)
		}
	}
}

type graphML struct {
	Keys []struct {
		ID   string `xml:"id,attr"`
		Name string `xml:"attr.name,attr"`
		Type string `xml:"attr.type,attr"`
	} `xml:"key"`
	Nodes []graphMLElement `xml:"graph>node"`
	Edges []graphMLElement `xml:"graph>edge"`
}

type graphMLElement struct {
	Data []struct {
		Key  string `xml:"key,attr"`
		Text string `xml:",chardata"`
	} `xml:"data"`
}

func readGraphML(t *testing.T, file *check.File) (read graphML, lost []string) {
	t.Helper()
	c, err := file.Convert(t.Context(), "graphml")
	if err == nil {
		err = xml.Unmarshal([]byte(c.Text), &read)
	}
	if err != nil {
		t.Fatal(err)
	}
	return read, c.Lost
}

func TestGraphMLHasEveryElement(t *testing.T) {
	eachSoundFile(t, func(t *testing.T, file *check.File) {
		if read, _ := readGraphML(t, file); file.IsGraph() {
			if got, want := fmt.Sprintf("[%d, %d]", len(read.Nodes), len(read.Edges)), ask(t, file, "(#nodes(), #edges())"); got != want {
				t.Errorf("it has %s nodes and edges, want %s", got, want)
			}
		}
	})
}

func TestGraphMLKeepsText(t *testing.T) {
	const name, text = `</data>"&amp;]]>`, "</script>\r\n\t a\\b "
	archive := fmt.Sprintf("-- s.er --\nentity e { `%s`: string; n: int; bell: string; }\n-- s.tgraph --\n`%[1]s`: e { `%[1]s` = %s, n = 1, bell = \"\\u0007\" };\n", name, syntax.QuoteString(text))
	read, lost := readGraphML(t, open(t, check.NewWorkspace(check.Options{}), filepath.Join(marker.Parse("", archive).Unpack(t), "s.tgraph")))
	var got []string
	for i, data := range read.Nodes[0].Data {
		if key := read.Keys[i]; key.ID == data.Key {
			got = append(got, key.Name, key.Type, data.Text)
		}
	}
	want := []string{"@name", "string", name, "@type", "string", "e", name, "string", text, "n", "long", "1", "bell", "string", `\u0007`}
	if difference := cmp.Diff(want, got); difference != "" || len(lost) != 1 {
		t.Errorf("%s\nlost: %q", difference, lost)
	}
}
