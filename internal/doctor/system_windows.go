package doctor

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"

	"battuta/internal/disk"
)

// mayWrite opens the folder with the right to add a file, and adds none.
func mayWrite(dir string) error {
	name, err := windows.UTF16PtrFromString(dir)
	if err != nil {
		return err
	}
	const share = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	handle, err := windows.CreateFile(name, windows.FILE_WRITE_DATA, share, nil, windows.OPEN_EXISTING, windows.FILE_FLAG_BACKUP_SEMANTICS, 0)
	if err != nil {
		return err
	}
	return windows.CloseHandle(handle)
}

func volumeOf(path string) (volume, error) {
	free, err := disk.Free(path)
	if err != nil {
		return volume{}, fmt.Errorf("%s: %w", path, err)
	}
	return volume{id: strings.ToUpper(filepath.VolumeName(path)), freeBytes: free}, nil
}

func synchronised() (bool, error) { return false, errors.ErrUnsupported }
