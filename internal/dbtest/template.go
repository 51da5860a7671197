package dbtest

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"strings"

	"github.com/jackc/pgx/v5"

	"battuta/internal/database"
	"battuta/internal/postgres"
)

// template is a database that is built once and then only copied.
type template struct {
	name string
	fill func(ctx context.Context, url string) error
}

func postgisTemplate() template {
	return template{name: "template_postgis", fill: func(ctx context.Context, url string) error {
		return execute(ctx, url, "CREATE EXTENSION postgis")
	}}
}

// migratedTemplate is named after the migrations' content, so that checkouts
// which differ in it never share a template.
func migratedTemplate(modules []database.Migrations) (template, error) {
	hash := sha256.New()
	for _, module := range append([]database.Migrations{database.Core()}, modules...) {
		names, err := fs.Glob(module.Files, "*.sql")
		if err != nil {
			return template{}, err
		}
		for _, name := range names {
			content, err := fs.ReadFile(module.Files, name)
			if err != nil {
				return template{}, err
			}
			fmt.Fprintf(hash, "%q %q %q\n", module.Module, name, content)
		}
	}
	migrate := func(ctx context.Context, url string) error {
		db, err := database.Open(ctx, url)
		if err != nil {
			return err
		}
		defer db.Close()
		return db.Migrate(ctx, modules...)
	}
	return template{name: fmt.Sprintf("template_%.12x", hash.Sum(nil)), fill: migrate}, nil
}

// ensure builds the template unless it exists. Whoever wants it meanwhile waits.
func (t template) ensure(ctx context.Context, cluster *postgres.Cluster, admin *pgx.Conn) error {
	if _, err := admin.Exec(ctx, "SELECT pg_advisory_lock(hashtext($1))", t.name); err != nil {
		return err
	}
	var exists bool
	err := admin.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", t.name).Scan(&exists)
	if err == nil && !exists {
		err = t.build(ctx, cluster, admin)
	}
	if err != nil {
		return err // the lock goes with the connection
	}
	_, err = admin.Exec(ctx, "SELECT pg_advisory_unlock(hashtext($1))", t.name)
	return err
}

// build works under another name, so that a failed attempt is never copied.
func (t template) build(ctx context.Context, cluster *postgres.Cluster, admin *pgx.Conn) error {
	draft := t.name + "_draft"
	if _, err := admin.Exec(ctx, "DROP DATABASE IF EXISTS "+draft+" WITH (FORCE)"); err != nil {
		return err
	}
	if err := copyDatabase(ctx, admin, "template0", draft); err != nil {
		return err
	}
	if err := t.fill(ctx, cluster.DatabaseURL(draft)); err != nil {
		return err
	}
	_, err := admin.Exec(ctx, "ALTER DATABASE "+draft+" RENAME TO "+t.name)
	return err
}

func copyDatabase(ctx context.Context, admin *pgx.Conn, from, to string) error {
	sql := "CREATE DATABASE " + to + " TEMPLATE " + from
	// Without fsync, copying files is quicker than logging pages. 14 knows no other way.
	if !strings.HasPrefix(admin.PgConn().ParameterStatus("server_version"), "14") {
		sql += " STRATEGY FILE_COPY"
	}
	_, err := admin.Exec(ctx, sql)
	return err
}
