//go:build unix

package ownership

import (
	"os"
	"syscall"
)

// Of returns the user and the group that own a file.
func Of(path string) (uid, gid int, err error) {
	var stat syscall.Stat_t
	if err := syscall.Stat(path, &stat); err != nil {
		return 0, 0, &os.PathError{Op: "stat", Path: path, Err: err}
	}
	return int(stat.Uid), int(stat.Gid), nil
}
