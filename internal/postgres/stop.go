package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

const stopLimit = 30 * time.Second // for each of the two ways to stop

// shutDown asks for a fast shutdown, which writes a checkpoint. Failing that it
// asks for an immediate one, after which the next start replays the log.
func (f folder) shutDown() error {
	if f.stopWith(syscall.SIGINT) == nil {
		return nil
	}
	if err := f.stopWith(syscall.SIGQUIT); err != nil {
		return fmt.Errorf("PostgreSQL did not stop (see %s): %w", f.log(), err)
	}
	return nil
}

func (f folder) stopWith(signal os.Signal) error {
	ctx, cancel := context.WithTimeout(context.Background(), stopLimit)
	defer cancel()
	sent := false
	return f.awaitExit(ctx, func() {
		// A postmaster that has only just been launched has no pid file yet.
		sent = sent || f.signalPostmaster(signal) == nil
	})
}

func (f folder) signalPostmaster(signal os.Signal) error {
	pid, err := readPid(f.pidFile())
	if err != nil {
		return err
	}
	postmaster, err := os.FindProcess(pid)
	if err != nil {
		return err
	}
	return errors.Join(postmaster.Signal(signal), postmaster.Release())
}

func readPid(path string) (int, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	var pid int
	if _, err := fmt.Sscan(string(text), &pid); err != nil || pid <= 0 {
		return 0, fmt.Errorf("%s names no process", path)
	}
	return pid, nil
}

// removeStalePidFiles is for when the cluster's lock is free. PostgreSQL would
// refuse to start if a power cut had left these files empty, or if their number
// had since gone to another process.
func (f folder) removeStalePidFiles() {
	for _, path := range []string{f.pidFile(), filepath.Join(f.home(), socketName+".lock")} {
		if pid, err := readPid(path); err != nil || !f.mayBePostmaster(pid) {
			_ = os.Remove(path) // if it stays, PostgreSQL says so
		}
	}
}

// mayBePostmaster protects a postmaster that was started by hand, and so holds
// no lock: it works in the cluster's directory. In doubt, PostgreSQL decides.
func (f folder) mayBePostmaster(pid int) bool {
	if runtime.GOOS != "linux" {
		return true
	}
	workDir, err := os.Stat(fmt.Sprintf("/proc/%d/cwd", pid))
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	data, err := os.Stat(f.data())
	return err == nil && os.SameFile(workDir, data)
}
