//go:build editors

package diagram

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// hostile are names. As strings they come with further characters, which no name can hold.
var hostile = []string{
	"</script>", `"];`, "a|b", `back\slash\N\n\`, "<b>bold</b>", "&amp;", "#quot;", "]]>", "{x}", "%% no comment", "%%{init: {}}%%",
	"end", "subgraph", "class", "click t0 call x()", "direction LR", "style a:#f00;", "**bold** _it_", "- item", "1. item", "# head", "fa:fa-car",
	"$$x$$", "List~T~", "a --> b", "[x](y)", "<<x>>", "größe 😀", "www.example.org",
}

const unseen = "line\nbreak\r\t\x00\x1b\u2028`tick`"

// A sample is a file in some format, with texts that its picture must show.
type sample struct {
	name, text string
	shown      []string
	nodes      int
}

func hostileSamples(t *testing.T, format string) (samples []sample) {
	t.Helper()
	var schema, graph, labels, attributes strings.Builder
	shown := map[string][]string{}
	for i, name := range hostile {
		quoted, edge := syntax.QuoteName(name), syntax.QuoteName(name+name)
		fmt.Fprintf(&schema, "entity %s { text: string; }\nrelationship %s: %s -> plain as %s;\n", quoted, edge, quoted, syntax.QuoteName(name+"r"))
		fmt.Fprintf(&attributes, "%s: int; ", quoted)
		fmt.Fprintf(&graph, "%s: %s { text = %s };\n%s -%s-> goal;\n", quoted, quoted, syntax.QuoteString(name+unseen), quoted, edge)
		fmt.Fprintf(&labels, "%s%s", strings.Repeat(", ", min(i, 1)), quoted)
		shown["s.er"] = append(shown["s.er"], name, name+name, name+"r", name+": int")
		shown["s.tgraph"] = append(shown["s.tgraph"], name, name+name, "text = "+syntax.QuoteString(name+unseen))
		shown["g.good"] = append(shown["g.good"], name)
	}
	archive := fmt.Sprintf("-- s.er --\n%sentity plain { %s}\n-- s.tgraph --\ngoal: plain;\n%s-- g.good --\nNPOL = {plain, %s};\n", &schema, &attributes, &graph, &labels)
	folder := marker.Parse("hostile", archive).Unpack(t)
	for name, texts := range shown {
		text, err := convert(t, filepath.Join(folder, name), format)
		if err != nil {
			t.Fatal(err)
		}
		samples = append(samples, sample{name, text, texts, len(hostile) + 1})
	}
	return samples
}

func convert(t *testing.T, path, format string) (string, error) {
	t.Helper()
	file, err := check.NewWorkspace(check.Options{}).Snapshot().File(path)
	if err != nil {
		t.Fatal(err)
	}
	c, err := file.Convert(t.Context(), format)
	return c.Text, err
}

// samples returns the hostile ones, and all test data that can be converted.
func samples(t *testing.T, format string) []sample {
	t.Helper()
	all := hostileSamples(t, format)
	for _, c := range marker.Cases(t) {
		folder := c.Unpack(t)
		for _, file := range c.Files {
			if notation := syntax.NotationOf(file.Name); notation == "" || notation == syntax.GRAL {
				continue
			}
			text, err := convert(t, filepath.Join(folder, file.Name), format)
			if _, refused := errors.AsType[*check.StructureError](err); err != nil && !refused {
				t.Errorf("%s/%s: %v", c.Name, file.Name, err)
			} else if !refused {
				all = append(all, sample{name: c.Name + "/" + file.Name, text: text})
			}
		}
	}
	return all
}

func (s sample) expect(t *testing.T, texts []string, nodes int) {
	t.Helper()
	for _, text := range s.shown {
		if !slices.Contains(texts, text) {
			t.Errorf("%s does not show %q", s.name, text)
		}
	}
	if s.shown != nil && nodes != s.nodes {
		t.Errorf("%s has %d nodes, want %d", s.name, nodes, s.nodes)
	}
}

// run fails on a warning too.
func run(t *testing.T, input, program string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	output, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("%s: %v\n%s\n%.2000s", program, err, &stderr, input)
	}
	return output
}

func TestGraphviz(t *testing.T) {
	for _, s := range samples(t, "dot") {
		svg := run(t, s.text, "dot", "-Tsvg")
		var texts []string
		for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s: %v", s.name, err)
			}
			if text, isText := token.(xml.CharData); isText {
				texts = append(texts, string(text))
			}
		}
		s.expect(t, texts, bytes.Count(svg, []byte(`class="node"`)))
	}
}

func TestMermaid(t *testing.T) {
	if _, err := os.Stat("node_modules/mermaid"); err != nil {
		run(t, "", "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier", "--loglevel=error")
	}
	all := samples(t, "mermaid")
	var jobs []map[string]any
	for _, s := range all {
		jobs = append(jobs, map[string]any{"text": s.text, "draw": s.shown != nil})
	}
	input, err := json.Marshal(jobs)
	if err != nil {
		t.Fatal(err)
	}
	var results []struct {
		Error string
		Texts []string
		Nodes int
	}
	if err := json.Unmarshal(run(t, string(input), "node", "testdata/mermaid.js"), &results); err != nil || len(results) != len(all) {
		t.Fatalf("%d results for %d diagrams: %v", len(results), len(all), err)
	}
	for i, result := range results {
		if result.Error != "" {
			t.Errorf("%s: %s", all[i].name, result.Error)
		} else {
			all[i].expect(t, result.Texts, result.Nodes)
		}
	}
}
