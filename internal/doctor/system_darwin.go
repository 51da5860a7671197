package doctor

import (
	"errors"

	"golang.org/x/sys/unix"
)

func unfitKind(system *unix.Statfs_t) string {
	kinds := map[string]string{"msdos": "FAT", "exfat": "exFAT", "nfs": "NFS", "smbfs": "a Windows share"}
	return kinds[unix.ByteSliceToString(system.Fstypename[:])]
}

func synchronised() (bool, error) { return false, errors.ErrUnsupported }
