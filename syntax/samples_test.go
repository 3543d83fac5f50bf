package syntax_test

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"pgregory.net/rapid"

	"github.com/goodlsp/goodlsp/syntax"
	"github.com/goodlsp/goodlsp/syntax/internal/lex"
)

// TestMain seeds the property tests. The flag -rapid.seed=0 makes them random.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

type sample struct {
	name     string
	notation syntax.Notation
	source   string
}

func (s sample) parse() *syntax.Tree { return syntax.Parse(s.notation, s.source, syntax.NoCursor) }

func (s sample) with(source string) sample { return sample{s.name, s.notation, source} }

func (s sample) edit(start, end int, text string) sample {
	return s.with(s.source[:start] + text + s.source[end:])
}

// ownSamples are valid and formatted.
var ownSamples = sync.OnceValue(func() []sample { return load("testdata/samples.txtar") })

// allSamples add the project's examples and test data, many of them wrong on purpose.
var allSamples = sync.OnceValue(func() []sample { return load("..") })

// load reads the distinct texts at root and below it, also from within text archives.
func load(root string) (samples []sample) {
	seen := map[string]bool{}
	add := func(name string, content []byte) {
		if notation := syntax.NotationOf(name); notation != "" && !seen[string(content)] {
			seen[string(content)] = true
			samples = append(samples, sample{name, notation, syntax.Decode(string(content)).String()})
		}
	}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "node_modules" || path != root && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir() || syntax.NotationOf(path) == "" && filepath.Ext(path) != ".txtar":
			return nil
		}
		content, err := os.ReadFile(path)
		add(path, content)
		for _, file := range txtar.Parse(content).Files {
			add(path+"/"+file.Name, file.Data)
		}
		return err
	})
	if err != nil {
		panic(err)
	}
	return samples
}

func tokens(root syntax.Node) (all []syntax.Node) {
	for n := range root.All() {
		if n.IsToken() && n.Text() != "" {
			all = append(all, n)
		}
	}
	return all
}

// outline writes the shape of a tree, with what describe says of each token.
func outline(n syntax.Node, describe func(syntax.Node) string) string {
	if n.IsToken() {
		return describe(n)
	}
	var children []string
	for child := range n.Children() {
		children = append(children, outline(child, describe))
	}
	return fmt.Sprintf("(%d %s)", n.Kind(), strings.Join(children, " "))
}

// checkLossless fails unless the tokens and comments of the tree, with white space between them, are the source.
func checkLossless(t rapid.TB, s sample, tree *syntax.Tree) {
	t.Helper()
	offset, comments := 0, tree.Comments
	next := func(span syntax.Span, text string) {
		if span.Start < offset || strings.TrimFunc(s.source[offset:span.Start], lex.IsSpace) != "" || s.source[span.Start:span.End] != text {
			t.Fatalf("%s: %q at %v does not follow offset %d in %q", s.name, text, span, offset, s.source)
		}
		offset = span.End
	}
	commentsBefore := func(end int) {
		for ; len(comments) > 0 && comments[0].Span.Start < end; comments = comments[1:] {
			next(comments[0].Span, comments[0].Text)
		}
	}
	for n := range tree.Root().All() {
		span, outer := n.Span(), n.Parent().Span()
		if span.Len() < 0 || n != tree.Root() && (span.Start < outer.Start || span.End > outer.End) {
			t.Fatalf("%s: a node of kind %d at %v lies outside its parent at %v in %q", s.name, n.Kind(), span, outer, s.source)
		}
		if n.IsToken() && span.Len() > 0 {
			commentsBefore(span.Start)
			next(span, n.Text())
		}
	}
	commentsBefore(len(s.source))
	next(syntax.Span{Start: len(s.source), End: len(s.source)}, "")
	for _, e := range tree.Errors {
		if e.Message == "" || e.Span.Start < 0 || e.Span.Len() < 0 || e.Span.End > len(s.source) {
			t.Fatalf("%s: bad error %+v in %q", s.name, e, s.source)
		}
	}
	if tree.Root().Broken() && len(tree.Errors) == 0 {
		t.Fatalf("%s: the tree is broken without an error in %q", s.name, s.source)
	}
}

// fragments are what damage types: above all what changes how other text is read.
var fragments = []string{
	"", " ", "\n", "\r", "\r\n", "/*", "*/", "//", "/", "*", `"`, "“", "”", "`", `\`, "(", ")", "[", "]", "{", "}", "<", ">",
	";", ".", ",", ":", "=", "-", "->", "•", "&", "|", "x", "1", "e", "😀", "entity ", "constraint c", "schema ", "order ", " in ",
}

// drawEdit draws a small edit on the borders of characters.
func drawEdit(t *rapid.T, source string) syntax.Edit {
	start := drawOffset(t, source, 0, len(source))
	end := drawOffset(t, source, start, start+rapid.SampledFrom([]int{0, 0, 1, 3, 20}).Draw(t, "length"))
	return syntax.Edit{Span: syntax.Span{Start: start, End: end}, Text: rapid.SampledFrom(fragments).Draw(t, "text")}
}

// drawOffset draws evenly, where rapid would favour the ends of the range.
func drawOffset(t *rapid.T, source string, from, to int) int {
	const spread = 0x9E3779B1
	offset := from + int(uint64(rapid.Uint32().Draw(t, "offset"))*spread%uint64(min(to, len(source))-from+1))
	for offset < len(source) && source[offset]&0xC0 == 0x80 {
		offset++
	}
	return offset
}

func drawDamaged(t *rapid.T, s sample) sample {
	for range rapid.IntRange(0, 8).Draw(t, "edits") {
		edit := drawEdit(t, s.source)
		s = s.edit(edit.Span.Start, edit.Span.End, edit.Text)
	}
	return s
}

// forEachNotation checks a property on samples, in a test of its own for each notation.
func forEachNotation(t *testing.T, samples []sample, property func(*rapid.T, sample)) {
	for _, notation := range syntax.Notations() {
		var own []sample
		for _, s := range samples {
			if s.notation == notation {
				own = append(own, s)
			}
		}
		t.Run(string(notation), func(t *testing.T) {
			if len(own) == 0 {
				t.Fatal("testdata/samples.txtar needs a file in this notation")
			}
			rapid.Check(t, func(t *rapid.T) { property(t, own[rapid.IntRange(0, len(own)-1).Draw(t, "sample")]) })
		})
	}
}
