package huge

import "golang.org/x/sys/unix"

// advise takes memory of its own pages, as Go gives it to any large object.
func advise(memory []byte) {
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // a kernel without them refuses, and all works as before
}
