package lsp_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/goodlsp/goodlsp/internal/lsptest"
	"github.com/goodlsp/goodlsp/internal/marker"
)

var rewriteAnswers = flag.Bool("answers", false, "rewrite the answers in testdata/editor/features")

// featureClient says that it can show all that the features have.
const featureClient = `{
	"window": {"showDocument": {"support": true}},
	"workspace": {
		"applyEdit": true, "workspaceEdit": {"documentChanges": true, "resourceOperations": ["create"]},
		"codeLens": {"refreshSupport": true}, "inlayHint": {"refreshSupport": true}
	},
	"textDocument": {
		"publishDiagnostics": {"relatedInformation": true},
		"definition": {"linkSupport": true}, "rename": {"prepareSupport": true},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
		"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
		"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": true, "disabledSupport": true}
	}
}`

// TestFeatures runs the archives in testdata/editor/features. Above the first file, a line is a question,
//
//	FEATURE FILE | PLACE | ARGUMENT
//
// and the indented lines below it are the answer. A place is a piece of the file's text with a cursor, or
// two for a range. A line that starts with "#" is a remark, and "client JSON" starts another editor.
func TestFeatures(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(marker.Root(), "testdata", "editor", "features", "*.txtar"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			want := string(archive.Comment)
			archive.Comment = []byte(answerAll(t, lsptest.Unpack(t, string(txtar.Format(archive))), want))
			if *rewriteAnswers {
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(want, string(archive.Comment)); diff != "" {
				t.Errorf("(-want +got)\n%s", diff)
			}
		})
	}
}

func answerAll(t *testing.T, folder, script string) string {
	var answered strings.Builder
	editor := lsptest.Start(t, lsptest.Options{Folder: folder, Capabilities: featureClient})
	for line := range strings.Lines(script) {
		if strings.HasPrefix(line, "\t") {
			continue
		}
		answered.WriteString(line)
		switch feature, rest, _ := strings.Cut(strings.TrimSpace(line), " "); feature {
		case "", "#":
		case "client":
			editor = lsptest.Start(t, lsptest.Options{Folder: folder, Capabilities: rest})
		default:
			parts := append(strings.Split(rest, " | "), "", "")
			q := &question{Editor: editor, t: t, file: parts[0], place: strings.ReplaceAll(parts[1], `\n`, "\n"), argument: parts[2]}
			if questions[feature] == nil {
				t.Fatalf("there is no feature %q", feature)
			}
			if questions[feature](q); q.answer == nil {
				q.say("nothing")
			}
			answered.WriteString("\t" + strings.Join(q.answer, "\n\t") + "\n")
		}
	}
	return answered.String()
}
