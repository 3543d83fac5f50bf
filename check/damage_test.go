package check_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/marker"
	"github.com/goodlsp/goodlsp/syntax"
)

// eachExample calls visit with a workspace for each file of the examples.
func eachExample(t *testing.T, visit func(t *testing.T, workspace *check.Workspace, file *check.File)) {
	t.Helper()
	for _, c := range marker.Examples(t) {
		folder := c.Unpack(t)
		for _, f := range c.Files {
			t.Run(f.Name, func(t *testing.T) {
				t.Parallel()
				workspace := check.NewWorkspace(check.Options{Incremental: true})
				visit(t, workspace, open(t, workspace, filepath.Join(folder, f.Name)))
			})
		}
	}
}

// damaged returns the diagnostics of a file after an edit, and a text that lists them.
func damaged(t *testing.T, workspace *check.Workspace, file *check.File, edit syntax.Edit) (found []*check.Diagnostic, report string) {
	t.Helper()
	text := file.Text().Apply(edit)
	workspace.SetBuffer(file.Path(), "", text)
	for _, d := range diagnose(t, open(t, workspace, file.Path())) {
		if d.Span.Start < 0 || d.Span.End < d.Span.Start || d.Span.End > text.Len() || d.Message == "" {
			t.Errorf("%v: %s is malformed", d.Span, d.Code)
		}
		found, report = append(found, d), report+fmt.Sprintf("\n\t%d: %s [%s]", text.Position(d.Span.Start, syntax.Bytes).Line+1, d.Message, d.Code)
	}
	return found, report
}

func TestADeletedTokenGivesFewDiagnosticsNearby(t *testing.T) {
	const most, nearby = 2, 3
	eachExample(t, func(t *testing.T, workspace *check.Workspace, file *check.File) {
		text := file.Text()
		for token := range syntax.Parse(file.Notation(), text.String(), syntax.NoCursor).Root().All() {
			if !token.IsToken() {
				continue
			}
			line := text.Position(token.Span().Start, syntax.Bytes).Line
			found, report := damaged(t, workspace, file, syntax.Edit{Span: token.Span(), Text: strings.Repeat(" ", token.Span().Len())})
			unreadable, far, count := false, false, 0
			for _, d := range found {
				// Nothing tells which vertex an edge has lost, so what the graph then lacks is reported.
				if d.Code == "constraint-violated" || d.Code == "cardinality" {
					continue
				}
				distance := text.Position(d.Span.Start, syntax.Bytes).Line - line
				unreadable, far, count = unreadable || d.Code == "syntax", far || max(distance, -distance) > nearby, count+1
			}
			// What still parses says something else, which may well be wrong in many places.
			if unreadable && (count > most || far) {
				t.Errorf("without %s on line %d:%s", token.Text(), line+1, report)
			}
		}
	})
}

func TestAPrefixGivesOneSyntaxErrorUnlessItParses(t *testing.T) {
	eachExample(t, func(t *testing.T, workspace *check.Workspace, file *check.File) {
		for end := range file.Text().String() {
			found, report := damaged(t, workspace, file, syntax.Edit{Span: syntax.Span{Start: end, End: file.Text().Len()}})
			errors := 0
			for _, d := range found {
				if d.Code == "syntax" {
					errors++
				}
			}
			if errors > 1 {
				t.Errorf("cut at %d:%s", end, report)
			}
			wantErrorUnlessParsed(t, open(t, workspace, file.Path()))
		}
	})
}

// A duplicate is no part of its schema, so nothing that finishes a schema has seen it.
func TestADuplicateWithAMistakeCanBeAskedAbout(t *testing.T) {
	word := regexp.MustCompile(`\pL+`)
	eachExample(t, func(t *testing.T, workspace *check.Workspace, file *check.File) {
		end := 0
		for line := range strings.Lines(file.Text().String()) {
			if end += len(line); !file.IsSchema() || strings.HasPrefix(line, "//") {
				continue
			}
			for _, wrong := range word.FindAllStringIndex(line, 8) {
				again := line[:wrong[0]] + "Nope" + line[wrong[1]:]
				damaged(t, workspace, file, syntax.Edit{Span: syntax.Span{Start: end, End: end}, Text: again})
				for _, asked := range word.FindAllStringIndex(again, 3) {
					askAround(t, open(t, workspace, file.Path()), end+asked[0])
				}
			}
		}
	})
}

// FuzzCheck puts any text in the place of one file of a case, checks the whole case, and asks what an editor would.
func FuzzCheck(f *testing.F) {
	var cases []*marker.Case
	for _, c := range marker.Cases(f) {
		if len(c.Files) > 8 {
			continue
		}
		for i, file := range c.Files {
			f.Add(uint8(len(cases)), uint8(i), string(file.Data), uint16(len(file.Data)/2))
		}
		cases = append(cases, c)
	}
	f.Fuzz(func(t *testing.T, which, replaced uint8, content string, cursor uint16) {
		c := cases[int(which)%len(cases)]
		workspace, folder := buffers(t, check.Options{Incremental: true, Budget: 1_000_000})
		for _, file := range c.Files {
			workspace.SetBuffer(filepath.Join(folder, file.Name), "", syntax.NewText(string(file.Data)))
		}
		checkAll := func(snapshot *check.Snapshot) (seen string) {
			for _, each := range c.Files {
				if file, err := snapshot.File(filepath.Join(folder, each.Name)); err == nil {
					for _, d := range diagnose(t, file) {
						if d.Code == "limit" {
							return "" // how far a budget goes depends on what was kept
						}
						seen += fmt.Sprintln(d.Location, d.Code, d.Message)
					}
				}
			}
			return seen + "."
		}
		checkAll(workspace.Snapshot())
		path, text := filepath.Join(folder, c.Files[int(replaced)%len(c.Files)].Name), syntax.Decode(content)
		workspace.SetBuffer(path, "", text)
		if got, want := checkAll(workspace.Snapshot()), checkAll(workspace.Snapshot().With(nil)); got != want && got != "" && want != "" {
			t.Errorf("after the edit:\n%s\nafresh:\n%s", got, want)
		}
		if file, err := workspace.Snapshot().File(path); err == nil {
			askAround(t, file, text.Offset(text.Position(int(cursor), syntax.Bytes), syntax.Bytes))
			wantErrorUnlessParsed(t, file)
		}
	})
}

func wantErrorUnlessParsed(t *testing.T, file *check.File) {
	t.Helper()
	text := file.Text().String()
	errs := syntax.Parse(file.Notation(), text, syntax.NoCursor).Errors
	if len(errs) > 0 && !slices.ContainsFunc(diagnose(t, file), func(d *check.Diagnostic) bool { return d.Severity == check.Error }) {
		t.Errorf("%s passes, although the parser says: %s\n%s", filepath.Base(file.Path()), errs[0].Message, text)
	}
}

func askAround(t *testing.T, file *check.File, offset int) {
	t.Helper()
	completion, err := file.Complete(t.Context(), offset)
	if err != nil || completion.Candidates != nil && !completion.Span.Touches(offset) {
		t.Errorf("completion at %d replaces %v: %v", offset, completion.Span, err)
	}
	err = file.Parts(t.Context(), syntax.Span{End: file.Text().Len()}, func(check.Part) bool { return true })
	if err != nil {
		t.Error(err)
	}
	hover, err := file.Hover(t.Context(), offset)
	for _, symbol := range hover.Symbols {
		if err == nil {
			_, err = file.Describe(t.Context(), symbol)
		}
	}
	if err != nil {
		t.Error(err)
	}
}
