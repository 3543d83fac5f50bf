package main

import (
	"os"
	"syscall"
)

func peak(process *os.ProcessState) int64 { return 1024 * process.SysUsage().(*syscall.Rusage).Maxrss }
