package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"battuta/internal/backup"
	"battuta/internal/database"
	"battuta/internal/journal"
	"battuta/internal/postgres"
)

// backupDir returns where the backups go that Battuta makes by itself.
func (s storage) backupDir() (string, error) {
	if s.BackupDir != "" {
		return s.BackupDir, nil
	}
	dir, err := s.dir()
	return filepath.Join(dir, "backups"), err
}

// attachExisting is attach for a command that must not take a mistyped folder for an empty database.
func (s storage) attachExisting(ctx context.Context) (string, func() error, error) {
	if dir, err := s.dir(); err == nil && s.DatabaseURL == "" && !postgres.Exists(dir) {
		return "", nil, fmt.Errorf("%s holds no Battuta data: name the folder with --data", dir)
	}
	return s.attach(ctx)
}

type backupCmd struct {
	storage
	File string `arg:"" type:"path" help:"The file to write."`
}

func (c backupCmd) Run(ctx context.Context, stdout io.Writer) error {
	return connect(ctx, c.attachExisting, func(db backup.Database) error {
		if err := db.Save(ctx, c.File); err != nil {
			return err
		}
		_, err := fmt.Fprintln(stdout, "Backup written to", c.File)
		return err
	})
}

type restoreCmd struct {
	storage
	Replace bool   `help:"Replace the data that is there. It is backed up first."`
	File    string `arg:"" type:"existingfile" help:"The backup."`
}

func (c restoreCmd) Run(ctx context.Context, stdout io.Writer) error {
	return connect(ctx, c.attach, func(db backup.Database) error {
		if err := c.protect(ctx, db, stdout); err != nil {
			return err
		}
		if err := db.Restore(ctx, c.File, migrations()); err != nil {
			return fmt.Errorf("nothing was changed: %w", err)
		}
		if err := db.Migrate(ctx, migrations()...); err != nil {
			return err
		}
		if err := journal.NotifyAll(ctx, db.DB); err != nil {
			return err
		}
		if _, err := fmt.Fprintln(stdout, "Restored", c.File); err != nil {
			return err
		}
		return verify(ctx, db.DB, stdout)
	})
}

func (c restoreCmd) protect(ctx context.Context, db backup.Database, stdout io.Writer) error {
	holds, err := db.HoldsData(ctx)
	if err != nil || !holds {
		return err
	}
	if !c.Replace {
		return errors.New("the database holds data, and nothing was changed: restore into another folder with --data, or add --replace")
	}
	dir, err := c.backupDir()
	if err != nil {
		return err
	}
	path, err := db.SaveInto(ctx, dir, "before-restore")
	if err == nil {
		_, err = fmt.Fprintln(stdout, "What was there is kept in", path)
	}
	return err
}

type verifyCmd struct{ storage }

func (c verifyCmd) Run(ctx context.Context, stdout io.Writer) error {
	return connect(ctx, c.attachExisting, func(db backup.Database) error { return verify(ctx, db.DB, stdout) })
}

func verify(ctx context.Context, db *database.DB, stdout io.Writer) error {
	checked, err := backup.Verify(ctx, db)
	if err := errors.Join(append(checked.Faults, err)...); err != nil {
		return err
	}
	_, err = fmt.Fprintf(stdout, "Sound: %d journals and %d stored originals\n", checked.Journals, checked.Originals)
	return err
}
