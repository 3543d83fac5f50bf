//go:build !windows

package lsp

import (
	"errors"
	"math"
	"syscall"
)

func isRunning(processID int) bool {
	return processID <= math.MaxInt32 && !errors.Is(syscall.Kill(processID, 0), syscall.ESRCH)
}
