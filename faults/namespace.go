//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

const isolatedVariable = "BATTUTA_FAULTS_ISOLATED"

var errNoMount = errors.New("this system allows no private tmpfs")

// rerunIsolated runs this program again in namespaces of its own, with which its mounts, and the shared memory of
// the databases that it kills, vanish. It reports false inside them, and where the system allows none.
func rerunIsolated(ctx context.Context) (status int, done bool) {
	self, err := os.Executable()
	if err != nil || os.Getenv(isolatedVariable) != "" {
		return 0, false
	}
	again := exec.CommandContext(ctx, self, os.Args[1:]...)
	again.Env = append(os.Environ(), isolatedVariable+"=1")
	again.Stdout, again.Stderr = os.Stdout, os.Stderr
	again.Cancel = func() error { return again.Process.Signal(syscall.SIGTERM) }
	again.SysProcAttr = &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS | syscall.CLONE_NEWIPC, Pdeathsig: syscall.SIGTERM}
	if uid, gid := os.Geteuid(), os.Getegid(); uid != 0 { // It stays that user, since PostgreSQL refuses root.
		again.SysProcAttr.Cloneflags = syscall.CLONE_NEWUSER
		again.SysProcAttr.UidMappings = []syscall.SysProcIDMap{{ContainerID: uid, HostID: uid, Size: 1}}
		again.SysProcAttr.GidMappings = []syscall.SysProcIDMap{{ContainerID: gid, HostID: gid, Size: 1}}
		again.SysProcAttr.AmbientCaps = []uintptr{unix.CAP_SYS_ADMIN}
	}
	if again.Start() != nil {
		return 0, false
	}
	if again.Wait() != nil {
		return 1, true
	}
	return 0, true
}

// cappedDisk is a small filesystem in memory.
type cappedDisk struct {
	dir       string
	megabytes int
}

func (s *site) mount(name string, megabytes int) (cappedDisk, error) {
	d := cappedDisk{s.path(name), megabytes}
	if os.Getenv(isolatedVariable) == "" {
		return d, errNoMount
	}
	if err := os.Mkdir(d.dir, 0o755); err != nil {
		return d, err
	}
	if err := syscall.Mount("tmpfs", d.dir, "tmpfs", 0, fmt.Sprintf("size=%dm,mode=755", megabytes)); err != nil {
		return d, fmt.Errorf("%w: %w", errNoMount, err)
	}
	s.atEnd(func() error { return syscall.Unmount(d.dir, syscall.MNT_DETACH) })
	return d, nil
}

func (d cappedDisk) ballast() string { return d.dir + "/ballast" }

// fill takes all the room that is left. It never writes more than the cap, whatever it finds itself on.
func (d cappedDisk) fill() error {
	file, err := os.OpenFile(d.ballast(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	defer file.Close()
	megabyte := make([]byte, 1<<20)
	for range d.megabytes + 1 {
		if _, err := file.Write(megabyte); errors.Is(err, syscall.ENOSPC) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return fmt.Errorf("%s is not capped", d.dir)
}

func (d cappedDisk) free() error { return os.Remove(d.ballast()) }
