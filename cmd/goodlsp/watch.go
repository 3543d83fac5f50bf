package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"reflect"
	"slices"
	"syscall"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/batch"
	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/report"
	"github.com/goodlsp/goodlsp/internal/watch"
	"github.com/goodlsp/goodlsp/syntax"
)

// keepChecking prints a report after each change, until it is interrupted or cannot print.
func (c *checker) keepChecking(ctx context.Context) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	watcher, err := watch.New()
	if err != nil {
		return fmt.Errorf("cannot watch files: %w", err)
	}
	defer watcher.Close()

	var shown *report.Result
	for edited := false; ; {
		result, err := c.checkWatched(ctx, watcher)
		if err != nil || ctx.Err() != nil {
			return err
		}
		// Other files change too, not least the one that the report is written to.
		if edited || !reflect.DeepEqual(shown, &result) {
			if err := c.printAgain(result); err != nil {
				return err
			}
			shown = &result
		}
		select {
		case <-ctx.Done():
			return nil
		case paths := <-watcher.Changes():
			c.Refresh(paths...)
			edited = slices.ContainsFunc(paths, func(path string) bool { return syntax.NotationOf(path) != "" })
		}
	}
}

// checkWatched checks until all that the result depends on was watched before it was read, so that no change is missed.
func (c *checker) checkWatched(ctx context.Context, watcher *watch.Watcher) (report.Result, error) {
	var outcome batch.Outcome
	for checked := false; ; {
		found := c.find(c.paths)
		folders := c.foldersOf(found, outcome)
		grown, err := watcher.Add(folders...)
		switch {
		case err != nil:
			return report.Result{}, err
		case grown:
			c.Refresh(folders...)
			checked = false
		case checked || ctx.Err() != nil:
			return outcome.Result, nil //nolint:nilerr // an interrupt is how a watch ends
		default:
			outcome, checked = c.check(ctx, found), true
		}
	}
}

// foldersOf returns the real folders in which a change can alter a search or an outcome.
func (c *checker) foldersOf(found check.Found, outcome batch.Outcome) (folders []string) {
	for _, folder := range slices.Concat(found.Folders, outcome.Folders) {
		folders = append(folders, filepath.Dir(c.Canonical(filepath.Join(folder, "file"))))
	}
	named := slices.DeleteFunc(slices.Clone(c.paths), func(path string) bool { return slices.Contains(found.Folders, path) })
	for _, path := range slices.Concat(named, found.Files, outcome.Inputs) {
		folders = append(folders, filepath.Dir(c.Canonical(path)))
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}

func (c *checker) printAgain(result report.Result) error {
	const clearScreen = "\x1b[H\x1b[2J"
	if c.format == "text" && isTerminal(c.out) {
		fmt.Fprint(c.out, clearScreen)
		defer fmt.Fprintln(c.errOut, "Watching for changes. Ctrl-C ends it.")
	}
	_ = conclude(c.errOut, c.print(result)) // the watch goes on
	return flush(c.out)
}
