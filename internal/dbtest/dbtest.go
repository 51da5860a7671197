// Package dbtest gives each test a real PostGIS database of its own.
//
// The databases are clones of templates in one throw-away cluster, which all of
// a user's test processes share. It starts on demand, and is stopped and erased
// two minutes after the last test.
package dbtest

import (
	"context"
	"crypto/rand"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"battuta/internal/database"
	"battuta/internal/postgres"
)

// New opens a new database with the core tables and those of the given modules.
func New(t testing.TB, modules ...database.Migrations) *database.DB {
	t.Helper()
	db, err := database.Open(context.Background(), URL(t, modules...))
	check(t, err)
	t.Cleanup(db.Close)
	return db
}

// URL is New for a test that connects by itself, or through a child process.
func URL(t testing.TB, modules ...database.Migrations) string {
	t.Helper()
	from, err := migratedTemplate(modules)
	check(t, err)
	return clone(t, from)
}

// Pool connects to a new database that holds PostGIS and nothing else.
func Pool(t testing.TB) *pgxpool.Pool {
	t.Helper()
	pool, err := pgxpool.New(context.Background(), clone(t, postgisTemplate()))
	check(t, err)
	t.Cleanup(pool.Close)
	return pool
}

// clone returns the URL of a copy of the template, dropped when the test ends.
func clone(t testing.TB, from template) string {
	t.Helper()
	ctx := context.Background() // t's own ends before the clean-up runs
	cluster := holdCluster(t)
	name := "test_" + strings.ToLower(rand.Text())
	check(t, connected(ctx, cluster.URL(), func(admin *pgx.Conn) error {
		if err := from.ensure(ctx, cluster, admin); err != nil {
			return err
		}
		return copyDatabase(ctx, admin, from.name, name)
	}))
	t.Cleanup(func() { check(t, execute(ctx, cluster.URL(), "DROP DATABASE "+name+" WITH (FORCE)")) })
	return cluster.DatabaseURL(name)
}

func holdCluster(t testing.TB) *postgres.Cluster {
	t.Helper()
	dir := clusterDir()
	cluster, err := postgres.Scratch(context.Background(), dir)
	check(t, err)
	t.Cleanup(func() { check(t, cluster.Stop()) })
	check(t, ensureReaper(dir))
	return cluster
}

func connected(ctx context.Context, url string, use func(*pgx.Conn) error) error {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	return use(conn)
}

func execute(ctx context.Context, url, sql string) error {
	return connected(ctx, url, func(conn *pgx.Conn) error {
		_, err := conn.Exec(ctx, sql)
		return err
	})
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("test database: %v", err)
	}
}
