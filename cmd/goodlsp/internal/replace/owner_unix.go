//go:build unix

package replace

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner does what it can: only root may give a file away, but any member may keep its group.
func keepOwner(draft *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && draft.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = draft.Chown(-1, int(stat.Gid))
	}
}
