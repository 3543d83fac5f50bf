// Package guard keeps a bug in one piece of work from ending the process.
package guard

import (
	"fmt"
	"runtime/debug"
)

// Call runs work, and turns a panic in it into an error that holds the stack.
func Call(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}
