//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"time"

	"battuta/internal/database"
)

const dataMegabytes, backupMegabytes = 320, 64

type disks struct {
	site          *site
	data, backups cappedDisk
}

// fillDisk takes in turn the room for the tables, the room for PostgreSQL's log, and the room for backups.
func fillDisk(ctx context.Context, s *site) (_ strike, err error) {
	d := disks{site: s}
	if d.data, err = s.mount("data", dataMegabytes); err != nil {
		return nil, err
	}
	if d.backups, err = s.mount("backups", backupMegabytes); err != nil {
		return nil, err
	}
	shortages := []func(context.Context, *writers) error{d.fillTables, d.fillLog, d.fillBackups}
	return func(ctx context.Context, w *writers, round int) error {
		return shortages[round%len(shortages)](ctx, w)
	}, s.startServers(ctx, 1, "--backup-every", "2s")
}

func (d disks) fillTables(ctx context.Context, w *writers) error {
	if err := d.data.fill(); err != nil {
		return err
	}
	w.beginRound()
	if err := w.awaitRefusal(ctx, "disk_full"); err != nil {
		return err
	}
	return d.data.free()
}

// fillLog moves on through the log's segments until there is no room for the next, at which PostgreSQL stops.
func (d disks) fillLog(ctx context.Context, w *writers) error {
	w.beginRound()
	err := d.site.inspect(ctx, func(db *database.DB) error {
		return await(ctx, "PostgreSQL to stop", func() error {
			filling := d.data.fill()
			if _, err := db.Exec(ctx, `SELECT pg_logical_emit_message(true, '', ''), pg_switch_wal()`); err == nil || filling != nil {
				return errors.Join(errors.New("it runs on"), filling)
			}
			return nil
		})
	})
	if err != nil {
		return err
	}
	// It can no longer name the cause itself.
	_, err = d.site.client.send(ctx, request{method: http.MethodGet, url: d.site.servers[0].api(w.operation.search)})
	if refusal, ok := errors.AsType[*refusalError](err); ok && refusal.Code == "database_unavailable" {
		return fmt.Errorf("the full disk is not named: %w", err)
	}
	pause(ctx, time.Second)
	return errors.Join(w.awaitRefusal(ctx, "disk_full"), d.data.free())
}

type backupStatus struct {
	LastAt   time.Time `json:"last_at"`
	Failing  bool
	DiskFull bool `json:"disk_full"`
}

func (d disks) awaitBackups(ctx context.Context, what string, holds func(backupStatus) bool) error {
	return await(ctx, what, func() error {
		var status backupStatus
		if err := d.site.client.get(ctx, d.site.servers[0].api("/backups"), &status); err != nil || holds(status) {
			return err
		}
		return fmt.Errorf("the status is %+v", status)
	})
}

// fillBackups demands that the failure shows with its cause, that work goes on, and that backups resume by themselves.
func (d disks) fillBackups(ctx context.Context, w *writers) error {
	if err := d.awaitBackups(ctx, "a backup", func(s backupStatus) bool { return !s.LastAt.IsZero() && !s.Failing }); err != nil {
		return err
	}
	var filling error
	err := d.awaitBackups(ctx, "backups to fail", func(s backupStatus) bool {
		filling = d.backups.fill() // Again and again, since the rotation frees room.
		return s.Failing && s.DiskFull || filling != nil
	})
	if err := errors.Join(err, filling, d.refuseManualBackup(ctx), w.awaitProgress(ctx, 1)); err != nil {
		return err
	}
	w.rush() // No backup is due unless something changes.
	w.beginRound()
	freed := time.Now()
	if err := d.backups.free(); err != nil {
		return err
	}
	return d.awaitBackups(ctx, "backups to resume", func(s backupStatus) bool { return !s.Failing && s.LastAt.After(freed) })
}

func (d disks) refuseManualBackup(ctx context.Context) error {
	file := filepath.Join(d.backups.dir, "manual.battuta")
	_, err := runToEnd(d.site.command(ctx, "backup", file))
	if err == nil || !strings.Contains(err.Error(), "the disk is full") {
		return errors.Join(errors.New("battuta backup did not name the full disk"), err)
	}
	if left, _ := filepath.Glob(file); len(left) > 0 { // The name is no pattern.
		return errors.New("a failed backup left its file")
	}
	return nil
}
