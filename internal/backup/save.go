package backup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"battuta/internal/disk"
	"battuta/internal/ownership"
)

const (
	// Extension ends the names of the backups that Battuta makes by itself.
	Extension     = ".battuta"
	magic         = "PGDMP"
	partialPrefix = ".partial-backup-"
	stampLayout   = "20060102T150405.000Z"
)

var errDiskFull = errors.New("the disk is full")

// Save writes a consistent copy of the database, while it is in use. The file appears only when it is whole and on disk.
func (d Database) Save(ctx context.Context, path string) (err error) {
	if is, err := isBackup(path); !errors.Is(err, fs.ErrNotExist) && !is {
		return errors.Join(fmt.Errorf("%s exists and is not a backup, so it is left alone", path), err)
	}
	partial, err := os.CreateTemp(filepath.Dir(path), partialPrefix)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			if disk.IsFull(filepath.Dir(path)) {
				err = fmt.Errorf("%w (%s): %w", errDiskFull, filepath.Dir(path), err)
			}
			_ = os.Remove(partial.Name()) // The first error says more.
		}
	}()
	err = d.run(ctx, "pg_dump", nil, partial, "--format=custom", "--compress=1", "--no-privileges")
	if err := errors.Join(err, partial.Sync(), partial.Close()); err != nil {
		return err
	}
	if err := os.Rename(partial.Name(), path); err != nil {
		return err
	}
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = dir.Sync(), dir.Close() // Not every filesystem can flush a folder.
	}
	return nil
}

// SaveInto makes a backup in a folder, named by its reason and the time, and returns its path.
func (d Database) SaveInto(ctx context.Context, dir, reason string) (string, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	ownership.Inherit(dir)
	path := filepath.Join(dir, reason+"-"+time.Now().UTC().Format(stampLayout)+Extension)
	defer ownership.Inherit(path)
	return path, d.Save(ctx, path)
}

func isBackup(path string) (bool, error) {
	file, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, int64(len(magic))))
	// An empty file, such as one from mktemp, holds nothing to lose.
	return len(start) == 0 || string(start) == magic, err
}
