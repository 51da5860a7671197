package doctor

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"

	"battuta/internal/ownership"
)

const (
	// PostgreSQL's write-ahead log alone may grow to a gigabyte.
	leastFreeBytes = 1 << 30
	ampleFreeBytes = 5 << 30
)

// volume is the file system that holds a folder.
type volume struct {
	id        string
	freeBytes uint64
	unfit     string // its kind, if that cannot keep a database safe
}

func examineDisks(setup Setup) []Finding {
	// An unknown owner stays 0, which is checked no further.
	owner, _, _ := ownership.Of(setup.Data)
	findings := []Finding{checkDataFolder(setup.Data, owner), checkFolder("backup-folder", setup.Backups, owner)}
	data, dataErr := volumeOf(nearestExisting(setup.Data))
	backups, backupsErr := volumeOf(nearestExisting(setup.Backups))
	if err := errors.Join(dataErr, backupsErr); err != nil {
		return append(findings, check("data-disk").found(Fail, "the disks cannot be measured: %v", err).remedy("see that they are mounted"))
	}
	if setup.DatabaseURL != "" {
		return append(findings, check("data-disk").found(Skipped, "an outside database's disk cannot be seen from here"), checkSpace("backup-disk", backups))
	}
	return append(findings, checkDataDisk(data), checkBackupDisk(backups, data))
}

// nearestExisting is the folder itself, or the one in which it would be made.
func nearestExisting(path string) string {
	for {
		if _, err := os.Stat(path); err == nil || filepath.Dir(path) == path {
			return path
		}
		path = filepath.Dir(path)
	}
}

// checkFolder asks whether we can write in a folder and, for root, whether the data's owner can.
func checkFolder(c check, path string, owner int) Finding {
	existing := nearestExisting(path)
	if info, err := os.Stat(existing); err != nil || !info.IsDir() {
		return c.found(Fail, "%s is not a folder", existing).remedy("name another")
	}
	if err := mayWrite(existing); err != nil {
		return c.found(Fail, "%s cannot be written in: %v", existing, err).remedy("run this as its owner, mount its disk for writing, or name another folder")
	}
	if os.Geteuid() == 0 && owner != 0 && !openTo(existing, owner) {
		return c.found(Fail, "%s, who owns the data, cannot write in %s", userName(owner), path).
			remedy("see that its disk is mounted, then sudo install -d -m 700 -o %s '%s'", userName(owner), path)
	}
	if existing != path {
		return c.found(OK, "%s can be made", path)
	}
	return c.found(OK, "%s can be written in", path)
}

// openTo judges by the modes, whether a user can reach a folder and write in it.
func openTo(path string, uid int) bool {
	const enter, write = 1, 2
	for needed := fs.FileMode(enter | write); ; needed, path = enter, filepath.Dir(path) {
		if rights(path, uid)&needed != needed {
			return false
		}
		if filepath.Dir(path) == path {
			return true
		}
	}
}

// rights returns a user's three bits of a file's mode.
func rights(path string, uid int) fs.FileMode {
	info, statErr := os.Stat(path)
	owner, group, err := ownership.Of(path)
	switch {
	case statErr != nil || err != nil:
		return 0
	case owner == uid:
		return info.Mode() >> 6 & 7
	case inGroup(uid, group):
		return info.Mode() >> 3 & 7
	}
	return info.Mode() & 7
}

func inGroup(uid, gid int) bool {
	account, err := user.LookupId(strconv.Itoa(uid))
	if err != nil {
		return false
	}
	groups, _ := account.GroupIds() // On failure, none.
	return slices.Contains(groups, strconv.Itoa(gid))
}

func userName(uid int) string {
	if account, err := user.LookupId(strconv.Itoa(uid)); err == nil {
		return account.Username
	}
	return strconv.Itoa(uid)
}

// checkDataFolder also finds what a copy made as root has left closed to the folder's owner.
func checkDataFolder(path string, owner int) Finding {
	const c check = "data-folder"
	finding := checkFolder(c, path, 0)
	if finding.Status != OK || owner == 0 {
		return finding
	}
	for _, name := range []string{"postgres", "postgres.log", "server.lock", "users.lock", "start.lock", "tls"} {
		if uid, _, err := ownership.Of(filepath.Join(path, name)); err == nil && uid != owner {
			return c.found(Fail, "%s belongs to %s, but %s in it to %s", path, userName(owner), name, userName(uid)).
				remedy("stop the server, then sudo chown -R %s: '%s'", userName(owner), path)
		}
	}
	return finding
}

func checkSpace(c check, v volume) Finding {
	free := fmt.Sprintf("%.1f GB", float64(v.freeBytes)/(1<<30))
	switch {
	case v.freeBytes < leastFreeBytes:
		return c.found(Fail, "only %s are free", free).remedy("free some space: %d GB is ample", ampleFreeBytes>>30)
	case v.freeBytes < ampleFreeBytes:
		return c.found(Warn, "%s are free", free).remedy("free some space before importing a base map")
	}
	return c.found(OK, "%s are free", free)
}

func checkDataDisk(data volume) Finding {
	const c check = "data-disk"
	if data.unfit != "" {
		return c.found(Fail, "the data folder is on %s, which cannot keep a database safe", data.unfit).remedy("name a folder on a local disk with --data")
	}
	return checkSpace(c, data)
}

func checkBackupDisk(backups, data volume) Finding {
	const c check = "backup-disk"
	space := checkSpace(c, backups)
	if space.Status != Fail && backups.id == data.id {
		return c.found(Warn, "backups are on the data's disk, and would be lost with it").remedy("name a second disk with BATTUTA_BACKUP_DIR")
	}
	return space
}
