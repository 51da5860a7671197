//go:build unix

package disk

import "syscall"

// Free returns the bytes that an ordinary user may still write on the filesystem that holds path.
func Free(path string) (uint64, error) {
	var stat syscall.Statfs_t
	err := syscall.Statfs(path, &stat)
	return stat.Bavail * uint64(stat.Bsize), err
}
