// Package ownership keeps a command run with sudo from locking the service out of its own folders.
package ownership

import (
	"os"
	"os/user"
	"path/filepath"
	"strconv"
)

// Inherit gives something of root's to the owner of the folder that holds it. It does nothing unless root calls it,
// nor for an owner with no account, whom PostgreSQL could not run as. A disk that keeps no owners is no error.
func Inherit(path string) {
	if os.Geteuid() != 0 {
		return
	}
	if uid, _, err := Of(path); err != nil || uid != 0 {
		return
	}
	uid, gid, err := Of(filepath.Dir(path))
	if err != nil || uid == 0 {
		return
	}
	if _, err := user.LookupId(strconv.Itoa(uid)); err == nil {
		_ = os.Lchown(path, uid, gid)
	}
}
