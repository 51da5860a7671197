//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"
)

// killServer kills the one server of a private database, which its successor adopts. Every third round is a
// power cut, which takes PostgreSQL too.
func killServer(ctx context.Context, s *site) (strike, error) {
	return func(ctx context.Context, w *writers, round int) error {
		postmaster, err := s.privatePostmaster()
		if err != nil {
			return err
		}
		w.beginRound()
		if err = s.servers[0].process.end(syscall.SIGKILL); round%3 == 2 {
			err = errors.Join(err, signalFamily(postmaster, syscall.SIGKILL))
		}
		return errors.Join(err, s.servers[0].restart(ctx))
	}, s.startServers(ctx, 1, "--backup-every", "5s")
}

// killPrivateDatabase leaves it to the server to start PostgreSQL again.
func killPrivateDatabase(ctx context.Context, s *site) (strike, error) {
	return func(ctx context.Context, w *writers, round int) error {
		postmaster, err := s.privatePostmaster()
		if err != nil {
			return err
		}
		w.beginRound()
		if err := s.killPostgres(postmaster, round); err != nil {
			return err
		}
		return w.awaitRefusal(ctx, "database_unavailable")
	}, s.startServers(ctx, 1)
}

// killPostgres takes in turn all its processes, the postmaster alone, and one of its workers.
func (s *site) killPostgres(postmaster, round int) error {
	switch round % 3 {
	case 0:
		return signalFamily(postmaster, syscall.SIGKILL)
	case 1:
		return syscall.Kill(postmaster, syscall.SIGKILL)
	}
	// These do not end by themselves, as a backend may.
	worker := []string{"checkpointer", "background writer", "walwriter"}[s.random.IntN(3)]
	for _, child := range childrenOf(postmaster) {
		if title, err := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", child)); err == nil && strings.Contains(string(title), worker) {
			return syscall.Kill(child, syscall.SIGKILL)
		}
	}
	return fmt.Errorf("PostgreSQL has no %s", worker)
}

// killOutsideDatabase has two servers, which must both outlive it.
func killOutsideDatabase(ctx context.Context, s *site) (strike, error) {
	h, err := newHosting(ctx, s)
	if err != nil {
		return nil, err
	}
	port, err := freePort()
	if err != nil {
		return nil, err
	}
	db, err := h.primary(ctx, port)
	if err != nil {
		return nil, err
	}
	s.url = h.url(port)
	return func(ctx context.Context, w *writers, round int) error {
		w.beginRound()
		if err := s.killPostgres(db.process.Pid, round); err != nil {
			return err
		}
		if err := w.awaitRefusal(ctx, "database_unavailable"); err != nil {
			return err
		}
		return db.start(ctx)
	}, s.startServers(ctx, 2)
}
