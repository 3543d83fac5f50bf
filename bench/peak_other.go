//go:build !linux

package main

import "os"

func peak(*os.ProcessState) int64 { panic("the benchmark measures memory only on Linux") }
