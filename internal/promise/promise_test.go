// Package promise_test guards what programs may rely on. promised.txt lists it, and only ever grows.
package promise_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
)

var update = flag.Bool("update", false, "add what is new to promised.txt")

const module = "github.com/goodlsp/goodlsp/"

func TestMain(m *testing.M) { lsptest.Main(m) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A face is the set of all that can be relied on, each as a line.
type face map[string]bool

func (f face) add(format string, args ...any) { f[fmt.Sprintf(format, args...)] = true }

func TestNothingPromisedDisappears(t *testing.T) {
	folder := lsptest.Unpack(t, `-- s.er --
entity V; constraint c: forall v : V @ isSink(v); relationship r: V -> V;
-- s.tgraph --
a: V; a -r-> a;
-- large.tgraph --
`+vertices(100))
	now := face{}
	now.goAPI(t)
	now.commandLine(t, folder)
	now.server(t, folder)
	now.extension()
	for _, e := range check.Explanations() {
		now.add("code %s", e.Code)
		now.add("severity %s", e.Severity)
	}
	promised := face{}
	for line := range strings.Lines(string(must(os.ReadFile("promised.txt")))) {
		if line = strings.TrimSpace(line); !now[line] {
			t.Errorf("this was promised, and is gone: %s", line)
		}
		promised[line] = true
	}
	for line := range now {
		if !promised[line] && !*update {
			t.Errorf("this is new; if it is meant to stay for good, run with -update: %s", line)
		}
	}
	if maps.Copy(promised, now); *update {
		must(0, os.WriteFile("promised.txt", []byte(strings.Join(slices.Sorted(maps.Keys(promised)), "\n")+"\n"), 0o600))
	}
}

// vertices declares enough of them for a diagram to need its note.
func vertices(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "v%d: V;\n", i)
	}
	return text.String()
}

func load(t *testing.T, mode packages.LoadMode, patterns ...string) []*packages.Package {
	t.Helper()
	loaded := must(packages.Load(&packages.Config{Mode: mode | packages.NeedName, Dir: marker.Root()}, patterns...))
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		t.Fatalf("cannot load %v", patterns)
	}
	return loaded
}

func (f face) goAPI(t *testing.T) {
	t.Helper()
	for _, p := range load(t, packages.NeedTypes, "./syntax", "./check", "./lsp") {
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				f.object(p.Name+"."+name, object)
			}
		}
	}
}

func (f face) object(name string, object types.Object) {
	if _, isType := object.(*types.TypeName); !isType {
		f.add("go %s %s", name, spell(object.Type()))
		// The fields of an internal type are in reach too, though the type has no name outside.
		if named, is := object.Type().(*types.Named); is && named.Obj().Pkg() != nil && strings.Contains(named.Obj().Pkg().Path(), "/internal/") {
			f.members(name, named)
		}
		return
	}
	f.add("go %s", name)
	f.members(name, object.Type())
	for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		if method.Obj().Exported() {
			f.object(name+"."+method.Obj().Name(), method.Obj())
		}
	}
}

func (f face) members(name string, t types.Type) {
	if fields, is := t.Underlying().(*types.Struct); is {
		for field := range fields.Fields() {
			if field.Exported() {
				f.object(name+"."+field.Name(), field)
			}
		}
	}
}

// spell writes a type without the names of parameters, which may change.
func spell(t types.Type) string {
	text := types.TypeString(t, func(p *types.Package) string { return p.Name() })
	return regexp.MustCompile(`(\(|, )\w+ `).ReplaceAllString(text, "$1")
}

func (f face) commandLine(t *testing.T, folder string) {
	t.Helper()
	run := func(args ...string) string {
		command := exec.CommandContext(t.Context(), lsptest.Binary(t), args...)
		command.Dir = folder
		output, _ := command.Output() // a check that finds something fails
		return string(output)
	}
	flags := func(command ...string) {
		_, listed, _ := strings.Cut(run(append(command, "--help")...), "\nFlags:")
		for _, match := range regexp.MustCompile(`(?m)^\s+(-\w)?,? *(--\w[\w-]*)`).FindAllStringSubmatch(listed, -1) {
			f.add("flag %s", strings.Join(strings.Fields(strings.Join(append(command, match[1:]...), " ")), " "))
			if values, _, _ := strings.Cut(run(append(append([]string{"__complete"}, command...), match[2]+"=")...), ":"); len(command) > 0 {
				for line := range strings.Lines(values) {
					f.add("value %s %s %s", command[0], match[2], strings.Fields(line)[0])
				}
			}
		}
	}
	flags()
	for _, match := range regexp.MustCompile(`(?m)^(\w+)\t`).FindAllStringSubmatch(run("__complete", ""), -1) {
		f.add("command %s", match[1])
		flags(match[1])
	}
	for _, match := range regexp.MustCompile(`(?m)^(\w+)\t`).FindAllStringSubmatch(run("__complete", "completion", ""), -1) {
		f.add("command completion %s", match[1])
	}
	f.fields("json check", []byte(run("check", "--format", "json")))
}

// fields adds the path to each member of some JSON.
func (f face) fields(name string, encoded []byte) {
	var object map[string]json.RawMessage
	var array []json.RawMessage
	if json.Unmarshal(encoded, &object) == nil {
		for key, member := range object {
			f.add("%s.%s", name, key)
			f.fields(name+"."+key, member)
		}
	} else if json.Unmarshal(encoded, &array) == nil {
		for _, member := range array {
			f.fields(name+"[]", member)
		}
	}
}

func (f face) server(t *testing.T, folder string) {
	t.Helper()
	editor := lsptest.Start(t, lsptest.Options{Folder: folder})
	result := lsptest.Decode[struct {
		Capabilities struct{ ExecuteCommandProvider struct{ Commands []string } }
	}](t, editor.Initialized)
	for _, command := range result.Capabilities.ExecuteCommandProvider.Commands {
		f.add("lsp command %s", command)
	}
	editor.Open("s.tgraph")
	editor.Expect("s.tgraph", "constraint-violated")
	execute := func(command, file string) {
		arguments := []lsptest.Object{{"uri": editor.URI(file), "expression": "a"}}
		f.fields("json "+command, lsptest.Ask[json.RawMessage](editor, "workspace/executeCommand", lsptest.Object{"command": command, "arguments": arguments}))
	}
	execute("goodlsp.diagram", "s.tgraph")
	execute("goodlsp.diagram", "large.tgraph")
	execute("goodlsp.query", "s.tgraph")
	editor.Notify("workspace/didChangeConfiguration", lsptest.Object{"settings": lsptest.Object{"goodlsp": lsptest.Object{"budget": 1}}})
	editor.Replace("s.tgraph", "a -r-> a;", "")
	editor.Expect("s.tgraph", "limit")
	f.add("lsp setting budget")
}

func (f face) extension() {
	var manifest struct {
		Contributes struct {
			Commands      []struct{ Command string }
			Languages     []struct{ ID string }
			Configuration struct{ Properties map[string]any }
		}
	}
	must(0, json.Unmarshal(must(os.ReadFile(filepath.Join(marker.Root(), "vscode-extension", "package.json"))), &manifest))
	for _, c := range manifest.Contributes.Commands {
		f.add("vscode command %s", c.Command)
	}
	for _, language := range manifest.Contributes.Languages {
		f.add("vscode language %s", language.ID)
	}
	for setting := range manifest.Contributes.Configuration.Properties {
		f.add("vscode setting %s", setting)
	}
}

func TestImportsPointOneWay(t *testing.T) {
	layers := []string{"syntax", "check", "lsp", "cmd"}
	layerOf := func(path string) int {
		folder, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		return slices.Index(layers, folder)
	}
	// The lowest layer that may know of each library.
	knows := map[string]int{"go.lsp.dev/": 2, "github.com/spf13/": 3, "github.com/mattn/": 3}
	for _, p := range load(t, packages.NeedImports, "./syntax/...", "./check/...", "./lsp/...", "./cmd/...") {
		for imported := range p.Imports {
			layer := layerOf(imported)
			for library, lowest := range knows {
				if strings.HasPrefix(imported, library) {
					layer = lowest
				}
			}
			if layer > layerOf(p.PkgPath) {
				t.Errorf("%s must not import %s", p.PkgPath, imported)
			}
		}
	}
}
