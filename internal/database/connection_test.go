package database_test

import (
	"context"
	"io"
	"testing"

	"github.com/jackc/pgx/v5"

	"battuta/internal/database"
	"battuta/internal/dbtest"
)

func TestOnlyALostConnectionIsAnOutage(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	conn, err := db.Dial(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := conn.PgConn().Conn().Close(); err != nil {
		t.Fatal(err)
	}
	if err := conn.Ping(t.Context()); !database.IsUnavailable(err) {
		t.Errorf("a cut connection gave %v", err)
	}
	_, refused := db.Exec(t.Context(), `SELECT 1/0`)
	truncatedFile := db.Transact(t.Context(), func(context.Context) error { return io.ErrUnexpectedEOF })
	for _, err := range []error{refused, truncatedFile} {
		if err == nil || database.IsUnavailable(err) {
			t.Errorf("%v is taken for an outage", err)
		}
	}
}

func TestCommitsAreFlushedWhateverTheDatabaseSays(t *testing.T) {
	t.Parallel()
	url := dbtest.URL(t)
	config, err := pgx.ParseConfig(url)
	if err != nil {
		t.Fatal(err)
	}
	db, err := database.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	for set, want := range map[string]string{"off": "on", "remote_apply": "remote_apply"} {
		if _, err := db.Exec(t.Context(), `ALTER DATABASE `+config.Database+` SET synchronous_commit = `+set); err != nil {
			t.Fatal(err)
		}
		db.Reset()
		if got, err := database.Column[string](t.Context(), db, `SHOW synchronous_commit`); err != nil || got[0] != want {
			t.Errorf("with %s, got %v (%v)", set, got, err)
		}
	}
}
