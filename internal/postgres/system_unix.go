//go:build unix

package postgres

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
)

func checkSystem() error { return nil }

// flock sets a file's lock without waiting.
func flock(file *os.File, mode lockMode) error {
	how := [...]int{unlocked: syscall.LOCK_UN, shared: syscall.LOCK_SH, exclusive: syscall.LOCK_EX}[mode]
	err := syscall.Flock(int(file.Fd()), how|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return errLocked
	}
	return os.NewSyscallError("flock "+file.Name(), err)
}

func ownerOf(path string) (account, error) {
	var stat syscall.Stat_t
	if err := syscall.Stat(path, &stat); err != nil {
		return account{}, &os.PathError{Op: "stat", Path: path, Err: err}
	}
	return account{int(stat.Uid), int(stat.Gid)}, nil
}

// Detach gives cmd a session of its own, out of reach of the terminal's signals.
func Detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

// detachAs is Detach, under another account unless that is nil.
func detachAs(cmd *exec.Cmd, as *account) {
	Detach(cmd)
	if as != nil {
		cmd.SysProcAttr.Credential = &syscall.Credential{Uid: uint32(as.uid), Gid: uint32(as.gid)}
	}
}
