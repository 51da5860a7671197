//go:build unix

package doctor

import (
	"fmt"

	"golang.org/x/sys/unix"

	"battuta/internal/disk"
)

func mayWrite(dir string) error { return unix.Access(dir, unix.W_OK|unix.X_OK) }

func volumeOf(path string) (volume, error) {
	var file unix.Stat_t
	if err := unix.Stat(path, &file); err != nil {
		return volume{}, fmt.Errorf("%s: %w", path, err)
	}
	var system unix.Statfs_t
	if err := unix.Statfs(path, &system); err != nil {
		return volume{}, fmt.Errorf("%s: %w", path, err)
	}
	free, err := disk.Free(path)
	return volume{id: fmt.Sprint(file.Dev), freeBytes: free, unfit: unfitKind(&system)}, err
}
