package backup

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

const (
	automatic = "auto"
	// Beyond the latest backups, one a day is kept.
	keptLatest, keptDays = 8, 7
	checkInterval        = time.Minute
	abandonedAfter       = time.Hour
)

// Rotation makes backups by itself while records are being written.
type Rotation struct {
	Database
	Dir string
	// Every is the least time between two backups; 0 turns them off.
	Every time.Duration

	mu      sync.Mutex
	failure error
}

// Status is how safe the records are.
type Status struct {
	Automatic bool       `json:"automatic"`
	LastAt    *time.Time `json:"last_at,omitempty" doc:"Of the newest backup in this server's backup folder"`
	Failing   bool       `json:"failing" doc:"The last attempt failed; the log has the cause"`
	DiskFull  bool       `json:"disk_full,omitempty" doc:"It failed for want of space in the backup folder"`
}

// Routes declares the route that tells the age of the last backup.
func (r *Rotation) Routes(api *httpapi.API) {
	httpapi.JSON(api, "GET /backups", "Show when the last backup was made", identity.SignedIn(), func(context.Context, *struct{}) (Status, error) {
		return r.Status(), nil
	})
}

// Status looks at the folder and at the last attempt.
func (r *Rotation) Status() Status {
	r.mu.Lock()
	defer r.mu.Unlock()
	s := Status{Automatic: r.Every > 0, Failing: r.failure != nil, DiskFull: errors.Is(r.failure, errDiskFull) || errors.Is(r.failure, syscall.ENOSPC)}
	if made := r.made(); len(made) > 0 {
		s.LastAt = &made[0].at
	}
	return s
}

// Run makes the backups that fall due, until the context ends.
func (r *Rotation) Run(ctx context.Context) {
	for r.Every > 0 {
		select {
		case <-ctx.Done():
			return
		case <-time.After(min(checkInterval, r.Every)):
		}
		err := r.step(ctx)
		if err != nil && ctx.Err() == nil {
			slog.ErrorContext(ctx, "the automatic backup failed", "error", err)
		}
		r.mu.Lock()
		r.failure = err
		r.mu.Unlock()
	}
}

// step makes a backup if one is due and any journal has grown since the last. Signing in alone is no reason.
func (r *Rotation) step(ctx context.Context) error {
	var last time.Time
	if made := r.made(); len(made) > 0 {
		last = made[0].at
	}
	var changed bool
	// A change is dated before it commits, so one from just before the last backup may have missed it.
	err := r.QueryRow(ctx, `SELECT EXISTS (SELECT FROM journal_streams JOIN journal USING (stream, seq) WHERE stream <> 'accounts' AND at > $1)`,
		last.Add(-min(checkInterval, r.Every))).Scan(&changed)
	if err != nil || !changed || time.Since(last) < r.Every {
		return err
	}
	r.removeAbandoned()
	if _, err := r.SaveInto(ctx, r.Dir, automatic); err != nil {
		return err
	}
	for _, old := range expired(r.made()) {
		// Another server may share the folder.
		if err := os.Remove(old.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// removeAbandoned removes what a server was writing when it was killed.
func (r *Rotation) removeAbandoned() {
	entries, _ := os.ReadDir(r.Dir) // The backup that follows reports a folder that cannot be used.
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), partialPrefix) && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(filepath.Join(r.Dir, entry.Name()))
		}
	}
}

type file struct {
	path string
	at   time.Time
}

// made lists the automatic backups, newest first.
func (r *Rotation) made() (files []file) {
	entries, _ := os.ReadDir(r.Dir) // A folder that cannot be read holds none, and the next backup says why.
	for _, entry := range slices.Backward(entries) {
		stamp := strings.TrimSuffix(strings.TrimPrefix(entry.Name(), automatic+"-"), Extension)
		if at, err := time.Parse(stampLayout, stamp); err == nil {
			files = append(files, file{filepath.Join(r.Dir, entry.Name()), at})
		}
	}
	return files
}

// expired returns those to remove of files that are newest first.
func expired(files []file) (old []file) {
	days := map[string]bool{}
	for i, f := range files {
		day := f.at.Format(time.DateOnly)
		if i >= keptLatest && (days[day] || len(days) >= keptDays) {
			old = append(old, f)
		} else {
			days[day] = true
		}
	}
	return old
}
