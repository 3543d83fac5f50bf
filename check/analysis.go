package check

import (
	"sync"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/gral"
	"github.com/goodlsp/goodlsp/check/internal/graphfile"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/syntax"
)

// An analysis is all that is known of a schema or of a file of constraints. It does not change.
type analysis struct {
	notation syntax.Notation
	text     *syntax.Text
	parent   *analysis // that of the schema of a file of constraints
	tree     *syntax.Tree
	index    *index.File
	module   *gral.Module // nil if there is no schema
	// graph reads the graph that follows the schema, in a notation that has both.
	graph *graphfile.Notation

	occurrences func() []index.Occurrence
	fingerprint func() string // of the schema
}

// A result holds the last analysis of a file. The key has a schema only where that is not the file's own choice.
type (
	resultKey struct{ path, schema string }
	result    struct {
		mu      sync.Mutex
		last    *analysis
		version int64 // of the snapshot that asked for it
	}
)

// analysis returns that of a schema, or of constraints under their own schema.
func (f *File) analysis() *analysis { return f.analysisUnder(f.Schema()) }

// schemaAnalysis returns that of the schema of f, or nil.
func (f *File) schemaAnalysis() *analysis {
	if f.Schema() == nil {
		return nil
	}
	return f.Schema().analysis()
}

func (f *File) analysisUnder(schema *File) *analysis {
	key, parent := resultKey{path: f.path}, (*analysis)(nil)
	if schema != nil && !f.IsSchema() {
		if parent = schema.analysis(); schema.path != f.binding().wanted {
			key.schema = schema.path
		}
	}
	r := entry(f.snapshot.workspace, f.snapshot.workspace.results, key)
	r.mu.Lock()
	defer r.mu.Unlock()
	a := r.last
	switch {
	case a == nil || a.notation != f.notation:
		a = f.analyse(syntax.Parse(f.notation, f.textBeforeGraph(), syntax.NoCursor), parent)
	case a.text != f.text:
		a = f.analyse(a.tree.Reparse(f.textBeforeGraph(), syntax.NoCursor), parent)
	case a.parent != parent:
		a = f.analyse(a.tree, parent)
	}
	// An earlier snapshot must not displace what a later one has, which would then see two analyses of one text.
	if f.snapshot.version >= r.version {
		r.last, r.version = a, f.snapshot.version
	}
	return a
}

// entry returns what a table of the workspace holds for a key, which is new if need be.
func entry[K comparable, V any](w *Workspace, table map[K]*V, key K) *V {
	w.mu.Lock()
	defer w.mu.Unlock()
	if table[key] == nil {
		table[key] = new(V)
	}
	return table[key]
}

func (f *File) textBeforeGraph() string { return f.text.Slice(syntax.Span{End: f.graphStart()}) }

func (f *File) analyse(tree *syntax.Tree, parent *analysis) *analysis {
	a := &analysis{notation: f.notation, text: f.text, parent: parent, tree: tree, index: index.NewFile(f.path, tree)}
	switch {
	case f.frontEnd.combined != nil:
		a.module, a.graph = f.frontEnd.combined.check(a.index, tree, f.IsGraph())
		a.fingerprint = sync.OnceValue(a.module.Schema.Fingerprint)
	case f.IsSchema():
		a.module = f.frontEnd.schema(a.index, tree)
		a.fingerprint = sync.OnceValue(a.module.Schema.Fingerprint)
	case parent != nil:
		a.module = gral.Read(a.index, tree.Root(), parent.module.Schema, parent.module)
	}
	diag.Sort(a.index.Diagnostics)
	a.occurrences = sync.OnceValue(a.index.SortedOccurrences)
	return a
}
