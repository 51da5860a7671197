//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"time"

	"battuta/internal/database"
)

// strike causes one fault and mends what an administrator would. It calls beginRound as the fault lands.
type strike func(ctx context.Context, w *writers, round int) error

// try runs a scenario in a folder of its own. If it fails, the logs stay there.
func (o options) try(ctx context.Context, sc scenario) (_ tally, err error) {
	rounds := sc.full
	if o.short {
		rounds = sc.short
	}
	ctx, cancel := context.WithTimeout(ctx, 2*patience+time.Duration(rounds)*time.Minute)
	defer cancel()
	dir, err := os.MkdirTemp("", "battuta-faults-")
	if err != nil {
		return tally{}, err
	}
	s := &site{
		program: o.program, dir: dir, data: filepath.Join(dir, "data"), backups: filepath.Join(dir, "backups"),
		random: rand.New(rand.NewPCG(o.seed, 0)), client: client{http: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 32}}},
	}
	defer func() { err = s.clear(errors.Join(err, s.close())) }()
	if err := os.Chmod(dir, 0o711); err != nil { // Under root, the clusters in it are another user's.
		return tally{}, err
	}
	hit, err := sc.setUp(ctx, s)
	if err != nil {
		return tally{}, err
	}
	t, err := s.endure(ctx, hit, rounds)
	if err != nil {
		return t, err
	}
	return t, errors.Join(t.enough(!sc.capped), s.audit(ctx, t))
}

// clear removes the site's folder, all but the logs of a failure.
func (s *site) clear(failure error) error {
	if failure == nil || errors.Is(failure, errNoMount) {
		return errors.Join(failure, os.RemoveAll(s.dir))
	}
	_ = os.Rename(filepath.Join(s.data, "postgres.log"), s.path("postgres.log")) // Only a private database has one.
	for _, bulky := range []string{s.data, s.backups, s.path("clusters")} {
		failure = errors.Join(failure, os.RemoveAll(bulky))
	}
	return fmt.Errorf("%w\nThe logs are in %s", failure, s.dir)
}

// endure strikes again and again while writers write and a screen follows each server.
func (s *site) endure(ctx context.Context, hit strike, rounds int) (tally, error) {
	o, err := openOperation(ctx, s)
	if err != nil {
		return tally{}, err
	}
	var watching sync.WaitGroup
	defer watching.Wait()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var screens []*screen
	for _, v := range s.servers {
		watcher := &screen{client: s.client, search: v.api(o.search)}
		screens = append(screens, watcher)
		watching.Go(func() { fail(watcher.follow(ctx)) })
		watching.Go(func() { watcher.keepLooking(ctx) })
	}
	w := startWriters(ctx, s, o, fail)
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		if err := s.play(ctx, w, hit, round); err != nil {
			fail(fmt.Errorf("round %d: %w", round+1, err))
		}
	}
	t := w.stop()
	if ctx.Err() != nil {
		return t, context.Cause(ctx)
	}
	err = s.inspect(ctx, func(db *database.DB) error { return checkDatabase(ctx, db, t.acknowledged) })
	for _, watcher := range screens {
		if err == nil {
			err = watcher.catchUp(ctx, t.acknowledged)
		}
	}
	return t, err
}

func (s *site) play(ctx context.Context, w *writers, hit strike, round int) error {
	if err := w.awaitProgress(ctx, leastEachRound+s.random.IntN(3)); err != nil {
		return err
	}
	w.rush()
	pause(ctx, 2*pollEvery+time.Duration(s.random.IntN(200))*time.Millisecond)
	if err := hit(ctx, w, round); err != nil {
		return err
	}
	return w.awaitRecovery(ctx)
}

// audit ends with the product's own check. An outside database is first backed up and restored under its
// running servers, through the same URL, and must come out the same.
func (s *site) audit(ctx context.Context, t tally) error {
	if _, err := runToEnd(s.command(ctx, "verify")); err != nil || s.url == "" {
		return err
	}
	if err := os.MkdirAll(s.backups, 0o700); err != nil {
		return err
	}
	file := filepath.Join(s.backups, "last.battuta")
	for _, args := range [][]string{{"backup", file}, {"restore", "--replace", file}} {
		if _, err := runToEnd(s.command(ctx, args...)); err != nil {
			return err
		}
	}
	return s.inspect(ctx, func(db *database.DB) error { return checkDatabase(ctx, db, t.acknowledged) })
}
