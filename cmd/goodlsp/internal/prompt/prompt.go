// Package prompt reads queries, one a line: from a person with history and completion, or from a pipe.
package prompt

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/replace"
	"github.com/goodlsp/goodlsp/syntax"
)

// Read calls answer for each line that is neither empty nor a comment, until that fails or the input ends.
func Read(in io.Reader, answer func(expression string) error) error {
	for lines := bufio.NewReader(in); ; {
		line, err := lines.ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return fmt.Errorf("cannot read standard input: %w", err)
		}
		if expression := strings.TrimRight(syntax.Decode(line).String(), "\r\n"); asksSomething(expression) {
			if err := answer(expression); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
	}
}

func asksSomething(line string) bool {
	line = strings.TrimSpace(line)
	return line != "" && !strings.HasPrefix(line, "//")
}

// Converse is Read for a terminal. It completes names from a graph.
func Converse(ctx context.Context, graph *check.File, answer func(expression string) error) error {
	editor := liner.NewLiner()
	defer editor.Close()
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		return complete(ctx, graph, line, len(string([]rune(line)[:cursor])))
	})
	history := loadHistory(editor)
	for {
		line, err := editor.Prompt("gral> ")
		switch {
		case errors.Is(err, io.EOF):
			fmt.Println()
			return nil
		case err != nil:
			return err
		case !asksSomething(line):
			continue
		}
		editor.AppendHistory(line)
		saveHistory(editor, history)
		if err := answer(line); err != nil {
			return err
		}
	}
}

// complete returns the candidates that go on from what has been typed, and the text that stays on either side.
func complete(ctx context.Context, graph *check.File, line string, offset int) (head string, words []string, tail string) {
	completion, err := graph.CompleteQuery(ctx, line, offset)
	if err != nil || len(completion.Candidates) == 0 {
		return line[:offset], nil, line[offset:]
	}
	typed := line[completion.Span.Start:offset]
	for _, candidate := range completion.Candidates {
		if candidate.Kind != check.SnippetSymbol && strings.HasPrefix(candidate.Text, typed) {
			words = append(words, candidate.Text)
		}
	}
	return line[:completion.Span.Start], words, line[completion.Span.End:]
}

// loadHistory returns the file that the history is kept in, or "". Without one the prompt works all the same.
func loadHistory(editor *liner.State) string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	path := filepath.Join(cache, "goodlsp", "history")
	if file, err := os.Open(path); err == nil {
		defer file.Close()
		_, _ = editor.ReadHistory(file) // the lines before a damaged one are kept
	}
	return path
}

func saveHistory(editor *liner.State, path string) {
	var lines strings.Builder
	if _, err := editor.WriteHistory(&lines); err == nil && path != "" && os.MkdirAll(filepath.Dir(path), 0o700) == nil {
		_ = replace.File(path, lines.String()) // a query is worth more than its history
	}
}
