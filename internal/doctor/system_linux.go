package doctor

import "golang.org/x/sys/unix"

func unfitKind(system *unix.Statfs_t) string {
	return map[uint32]string{
		unix.MSDOS_SUPER_MAGIC: "FAT", unix.EXFAT_SUPER_MAGIC: "exFAT", unix.TMPFS_MAGIC: "a disk in memory",
		unix.NFS_SUPER_MAGIC: "NFS", unix.CIFS_SUPER_MAGIC: "a Windows share", unix.SMB2_SUPER_MAGIC: "a Windows share",
	}[uint32(system.Type)]
}

// synchronised asks the kernel, which every time daemon keeps informed. With no mode set, the call only reads.
func synchronised() (bool, error) {
	var clock unix.Timex
	_, err := unix.Adjtimex(&clock)
	// Some daemons leave the status alone, so timedatectl goes by this bound too.
	const unsynchronisedMicroseconds = 16_000_000
	return clock.Maxerror < unsynchronisedMicroseconds, err
}
