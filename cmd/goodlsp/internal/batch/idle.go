package batch

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/goodlsp/goodlsp/check"
)

// A use is how a graph or a file of constraints stands to its schema.
type use struct {
	schema      string   // its path without the extension, since schemas of one stem count as one
	applied     []string // of a graph: the files that it was checked against
	constraints string   // of a file of constraints: its path
}

func useOf(file *check.File, brought []string) use {
	if file.Schema() == nil {
		return use{}
	}
	u := use{schema: strings.TrimSuffix(file.Schema().Path(), filepath.Ext(file.Schema().Path()))}
	if file.IsGraph() {
		u.applied = brought
	} else if !file.IsSchema() {
		u.constraints = file.Path()
	}
	return u
}

// idle returns the files of constraints that a user may well believe to have been applied, and that were not.
func idle(uses []use) (paths []string) {
	hasGraph, applied := map[string]bool{}, map[string]bool{}
	for _, u := range uses {
		for _, path := range u.applied {
			hasGraph[u.schema], applied[path] = true, true
		}
	}
	for _, u := range uses {
		if u.constraints != "" && hasGraph[u.schema] && !applied[u.constraints] {
			paths = append(paths, u.constraints)
		}
	}
	if paths == nil {
		return nil
	}
	linked := map[string]bool{}
	for path := range applied {
		linked[resolved(path)] = true
	}
	return slices.DeleteFunc(paths, func(path string) bool { return linked[resolved(path)] })
}

func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
