//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	// patience bounds every wait. It is long, for busy machines.
	patience  = 90 * time.Second
	pollEvery = 20 * time.Millisecond
)

// await asks until the condition gives no error, and fails with the last one.
func await(ctx context.Context, what string, condition func() error) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		err := condition()
		if err == nil {
			return nil
		}
		if pause(ctx, pollEvery); ctx.Err() != nil {
			return fmt.Errorf("waiting for %s: %w", what, errors.Join(context.Cause(ctx), err))
		}
	}
}

func pause(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

// freePort is below those that the system hands out, so that nothing takes it while its server is dead.
func freePort() (port int, err error) {
	for range 100 {
		var listener net.Listener
		port = 20000 + rand.IntN(10000)
		if listener, err = net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			return port, listener.Close()
		}
	}
	return 0, err
}

// process is a child that writes to a log.
type process struct {
	*os.Process
	ended chan struct{}
}

func launch(command *exec.Cmd, logPath string) (*process, error) {
	log, err := os.OpenFile(logPath, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	command.Stdout, command.Stderr = log, log
	if err := command.Start(); err != nil {
		return nil, err
	}
	p := &process{command.Process, make(chan struct{})}
	go func() {
		_ = command.Wait() // Most are killed.
		close(p.ended)
	}()
	return p, nil
}

func (p *process) alive() bool {
	if p == nil {
		return false
	}
	select {
	case <-p.ended:
		return false
	default:
		return true
	}
}

// end sends a signal, and waits for the process to go.
func (p *process) end(signal syscall.Signal) error {
	if !p.alive() {
		return nil
	}
	_ = p.Signal(signal) // It may have gone just now.
	select {
	case <-p.ended:
		return nil
	case <-time.After(patience):
		return errors.Join(fmt.Errorf("process %d did not end on %v", p.Pid, signal), p.Kill())
	}
}

func childrenOf(parent int) (children []int) {
	paths, _ := filepath.Glob("/proc/[0-9]*/stat") // The pattern is well formed.
	for _, path := range paths {
		stat, _ := os.ReadFile(path) // A process that has gone has no fields.
		fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
		if pid, err := strconv.Atoi(filepath.Base(filepath.Dir(path))); err == nil && len(fields) > 1 && fields[1] == strconv.Itoa(parent) {
			children = append(children, pid)
		}
	}
	return children
}

// signalFamily signals a postmaster and all its children. It is stopped first, so that it neither makes nor reaps any.
func signalFamily(postmaster int, signal syscall.Signal) error {
	if err := syscall.Kill(postmaster, syscall.SIGSTOP); err != nil {
		return err
	}
	for _, child := range childrenOf(postmaster) {
		_ = syscall.Kill(child, signal) // It may have ended by itself.
	}
	return syscall.Kill(postmaster, signal)
}

func runToEnd(command *exec.Cmd) (string, error) {
	var complaint strings.Builder
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w: %s", filepath.Base(command.Path), err, strings.TrimSpace(complaint.String()))
	}
	return strings.TrimSpace(string(output)), err
}
