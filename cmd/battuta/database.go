package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"battuta/internal/backup"
	"battuta/internal/database"
)

// reach is storage's start or attach.
type reach func(context.Context) (url string, stop func() error, err error)

// connect runs use on a database as it is.
func connect(ctx context.Context, open reach, use func(backup.Database) error) (err error) {
	url, stop, err := open(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, stop()) }()
	db, err := database.Open(ctx, url)
	if err != nil {
		return err
	}
	defer db.Close()
	return use(backup.Database{DB: db, URL: url})
}

// withDatabase runs use on the database, with its tables up to date, whether a server runs or not.
func (s storage) withDatabase(ctx context.Context, use func(*database.DB) error) error {
	return connect(ctx, s.attach, func(db backup.Database) error {
		if err := s.migrate(ctx, db); err != nil {
			return err
		}
		return use(db.DB)
	})
}

// migrate brings the tables up to date, after a backup if they were in use. Of servers that start together
// only the first finds work to do, so that none backs up a database that is half migrated.
func (s storage) migrate(ctx context.Context, db backup.Database) error {
	return db.InTurn(ctx, "migration", func() error { return s.migrateAlone(ctx, db) })
}

func (s storage) migrateAlone(ctx context.Context, db backup.Database) error {
	outdated, err := db.Outdated(ctx, migrations()...)
	if err != nil {
		return err
	}
	if outdated {
		dir, err := s.backupDir()
		if err != nil {
			return err
		}
		path, err := db.SaveInto(ctx, dir, "before-migration")
		if err != nil {
			return fmt.Errorf("backing up before the migration, so nothing was changed: %w", err)
		}
		slog.InfoContext(ctx, "backed up before migrating", "file", path)
	}
	return db.Migrate(ctx, migrations()...)
}
