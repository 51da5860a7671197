package backup

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/journal"
)

func TestTheLatestBackupsAndOneADayAreKept(t *testing.T) {
	var files []file
	for hours := range 10 * 24 {
		files = append(files, file{at: time.Date(2026, 6, 20, 23-hours, 0, 0, 0, time.UTC)})
	}
	if kept := len(files) - len(expired(files)); kept != keptLatest+keptDays-1 {
		t.Errorf("%d are kept", kept)
	}
}

func TestABackupIsMadeOnlyWhenDueAndSomethingChanged(t *testing.T) {
	url := dbtest.URL(t)
	db, err := database.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	r := &Rotation{Database: Database{db, url}, Dir: t.TempDir(), Every: time.Hour}
	for _, c := range []struct {
		stream string
		want   int
	}{{"accounts", 0}, {"search/a", 1}, {"search/a", 1}} {
		err := db.Transact(t.Context(), func(ctx context.Context) error {
			_, err := journal.Record(ctx, db, c.stream, journal.Change{Action: "test"})
			return err
		})
		if err == nil {
			err = r.step(t.Context())
		}
		if err != nil || len(r.made()) != c.want || (r.Status().LastAt != nil) != (c.want > 0) {
			t.Fatalf("after a change to %s: %d backups, %v", c.stream, len(r.made()), err)
		}
	}
}

func TestThePasswordLeavesTheURL(t *testing.T) {
	for address, want := range map[string][2]string{
		"postgres://u:p%40ss@a:1,b:2/d?pool_max_conns=4&sslmode=require": {"postgres://u@a:1,b:2/d?sslmode=require", "p@ss"},
		"postgres:///d?host=/run/x&password=s":                           {"postgres:///d?host=/run/x", "s"},
		"postgres://u@a/d":                                               {"postgres://u@a/d", ""},
	} {
		if got, password := forLibpq(address); [2]string{got, password} != want {
			t.Errorf("%s gives %s and %q", address, got, password)
		}
	}
}

func TestOnlyAbandonedPartsOfBackupsAreRemoved(t *testing.T) {
	r := Rotation{Dir: t.TempDir()}
	ages := map[string]time.Duration{partialPrefix + "old": 2 * abandonedAfter, partialPrefix + "running": 0, "other": 2 * abandonedAfter}
	for name, age := range ages {
		path := filepath.Join(r.Dir, name)
		if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Chtimes(path, time.Time{}, time.Now().Add(-age))); err != nil {
			t.Fatal(err)
		}
	}
	r.removeAbandoned()
	for name := range ages {
		if _, err := os.Stat(filepath.Join(r.Dir, name)); (err != nil) != (name == partialPrefix+"old") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
