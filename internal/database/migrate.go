package database

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"

	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
)

// Migrations are one module's numbered goose files, at the root of Files. Each module has its own version.
type Migrations struct {
	Module string
	Files  fs.FS
}

// Embedded names the files that a module embeds from its migrations folder.
func Embedded(module string, files embed.FS) Migrations {
	sub, err := fs.Sub(files, "migrations")
	if err != nil {
		panic(err) // Only a malformed folder name fails, and this one is a constant.
	}
	return Migrations{Module: module, Files: sub}
}

//go:embed migrations/*.sql
var coreFiles embed.FS

// Core is PostGIS and the tables that every module shares.
func Core() Migrations { return Embedded("core", coreFiles) }

// Migrate brings the core tables, then each module's, up to date. Servers that start together take turns.
func (db *DB) Migrate(ctx context.Context, modules ...Migrations) error {
	for _, module := range append([]Migrations{Core()}, modules...) {
		if err := db.migrate(ctx, module); err != nil {
			return fmt.Errorf("migrating the %s tables: %w", module.Module, err)
		}
	}
	return nil
}

func (db *DB) migrate(ctx context.Context, module Migrations) (err error) {
	const retrySeconds, retries = 1, 600
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(retrySeconds, retries))
	if err != nil {
		return err
	}
	conn := stdlib.OpenDBFromPool(db.pool)
	defer func() { err = errors.Join(err, conn.Close()) }()
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, module.Files,
		goose.WithTableName(module.VersionTable()), goose.WithSessionLocker(locker))
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	stored, known, err := provider.GetVersions(ctx)
	if err == nil && stored > known {
		return fmt.Errorf("they are at version %d and this Battuta knows only %d: install the newer release", stored, known)
	}
	return err
}

// VersionTable names the table in which the module's version is stored.
func (m Migrations) VersionTable() string { return "schema_version_" + m.Module }

// Latest is the number of the module's last migration.
func (m Migrations) Latest() (latest int64, _ error) {
	names, err := fs.Glob(m.Files, "*.sql")
	for _, name := range names {
		number, err := goose.NumericComponent(name)
		if err != nil {
			return 0, err
		}
		latest = max(latest, number)
	}
	return latest, err
}

// HasTable tells whether a table exists.
func (db *DB) HasTable(ctx context.Context, name string) (exists bool, err error) {
	err = db.QueryRow(ctx, `SELECT to_regclass($1) IS NOT NULL`, name).Scan(&exists)
	return exists, err
}

// Outdated tells whether Migrate would alter a database that is in use. An empty one is not.
func (db *DB) Outdated(ctx context.Context, modules ...Migrations) (bool, error) {
	for i, module := range append([]Migrations{Core()}, modules...) {
		exists, err := db.HasTable(ctx, module.VersionTable())
		if err != nil || !exists {
			return i > 0, err
		}
		latest, err := module.Latest()
		if err != nil {
			return false, err
		}
		var behind bool
		if err := db.QueryRow(ctx, `SELECT coalesce(max(version_id), 0) < $1 FROM `+module.VersionTable(), latest).Scan(&behind); err != nil || behind {
			return behind, err
		}
	}
	return false, nil
}
