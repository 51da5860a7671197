package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"battuta/internal/database"
	"battuta/internal/dbtest"
)

// store is a database that commands are run on.
type store struct {
	t            *testing.T
	db           *database.DB
	url, backups string
}

func newStore(t *testing.T, modules ...database.Migrations) store {
	s := store{t: t, url: dbtest.URL(t, modules...), backups: t.TempDir()}
	var err error
	if s.db, err = database.Open(t.Context(), s.url); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.db.Close)
	return s
}

// expect runs a command, which must fail with a cause that holds refusal, or succeed if that is empty.
func (s store) expect(refusal string, args ...string) {
	s.t.Helper()
	err := run(s.t.Context(), append(args, "--database-url", s.url, "--backup-dir", s.backups), io.Discard)
	if (err == nil) != (refusal == "") || (err != nil && !strings.Contains(err.Error(), refusal)) {
		s.t.Fatalf("%v: got %v, want %q", args, err, refusal)
	}
}

func (s store) value(sql string) (value string) {
	s.t.Helper()
	if err := s.db.QueryRow(s.t.Context(), sql).Scan(&value); err != nil {
		s.t.Fatal(err)
	}
	return value
}

func (s store) exec(sql string) {
	s.t.Helper()
	if _, err := s.db.Exec(s.t.Context(), sql); err != nil {
		s.t.Fatal(err)
	}
}

func (s store) saved(reason string) int {
	found, _ := filepath.Glob(filepath.Join(s.backups, reason+"-*"))
	return len(found)
}

func TestABackupRestoresWholeAndNeverOverwritesUnasked(t *testing.T) {
	van, spare := newStore(t, migrations()...), newStore(t)
	for _, add := range wire(van.db).demos {
		if err := add(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	file := filepath.Join(t.TempDir(), "van.battuta")
	van.expect("", "backup", file)
	spare.expect("", "restore", file)
	const state = `SELECT concat((SELECT string_agg(encode(hash, 'hex'), '' ORDER BY stream) FROM journal_streams),
		(SELECT string_agg(code || covered || md5(geom::text), '' ORDER BY n) FROM planner.missions), obj_description('planner.shares'::regclass))`
	if spare.value(state) != van.value(state) {
		t.Error("the restored database differs")
	}
	spare.expect("--replace", "restore", file)

	whole, _ := os.ReadFile(file)
	cut := filepath.Join(t.TempDir(), "cut")
	if err := os.WriteFile(cut, whole[:len(whole)*3/4], 0o600); err != nil {
		t.Fatal(err)
	}
	spare.expect("nothing was changed", "restore", "--replace", cut)
	van.exec(`INSERT INTO schema_version_planner (version_id, is_applied) VALUES (9999, true)`)
	van.expect("", "backup", cut)
	spare.expect("newer Battuta", "restore", "--replace", cut)
	spare.expect("", "verify")

	spare.exec(`CREATE TABLE planner.later (n integer)`)
	spare.expect("", "restore", "--replace", file)
	if spare.value(state) != van.value(state) || spare.value(`SELECT (to_regclass('planner.later') IS NULL)::text`) != "true" || spare.saved("before-restore") != 3 {
		t.Error("replacing did not give the backup's state, after saving what was there")
	}

	spare.exec(`UPDATE original_chunks SET bytes = bytes || 'x' WHERE sha256 = (SELECT min(sha256) FROM originals)`)
	spare.expect("was altered", "verify")
	spare.exec(`ALTER TABLE journal DISABLE TRIGGER append_only; UPDATE journal SET actor = 'x' WHERE stream LIKE 'search/%' AND seq = 3`)
	spare.expect("entry 3 was altered", "verify")
	spare.exec(`DELETE FROM journal WHERE stream LIKE 'search/%' AND seq = 2`)
	spare.expect("entry 2 is missing", "verify")
}

func TestABackupComesBeforeAMigrationAndSparesOtherFiles(t *testing.T) {
	older := newStore(t, migrations()[0])
	older.expect("", "user", "list")
	older.expect("", "user", "list")
	if older.saved("before-migration") != 1 {
		t.Errorf("%d backups", older.saved("before-migration"))
	}
	notes := filepath.Join(t.TempDir(), "notes.txt")
	if err := os.WriteFile(notes, []byte("appunti"), 0o600); err != nil {
		t.Fatal(err)
	}
	older.expect("left alone", "backup", notes)
	older.expect("not a readable backup", "restore", notes)
}
