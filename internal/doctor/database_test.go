package doctor

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"battuta/internal/database"
	"battuta/internal/dbtest"
)

func TestDataOfAVersionThatIsNotInstalled(t *testing.T) {
	data := t.TempDir()
	cluster := filepath.Join(data, "postgres", "cluster")
	must(t, errors.Join(os.MkdirAll(cluster, 0o700), os.WriteFile(filepath.Join(cluster, "PG_VERSION"), []byte("99\n"), 0o600)))
	expect(t, "postgresql", Fail, "postgresql-99-postgis-3", examineDatabase(t.Context(), Setup{Data: data})...)
}

func TestADatabaseThatDoesNotAnswer(t *testing.T) {
	expect(t, "database", Fail, "see that PostgreSQL runs", examineDatabase(t.Context(), Setup{DatabaseURL: "postgres:///battuta?host=" + t.TempDir()})...)
}

func TestAnOutsideDatabaseIsSpoiledStepByStep(t *testing.T) {
	url := dbtest.URL(t)
	db, err := database.Open(t.Context(), url)
	must(t, err)
	defer db.Close()
	after := func(sql string) []Finding {
		_, err := db.Exec(t.Context(), sql)
		must(t, err)
		return examineDatabase(t.Context(), Setup{DatabaseURL: url})
	}

	findings := after(`SELECT`)
	expect(t, "database", OK, "takes writes", findings...)
	expect(t, "postgis", OK, "version 3", findings...)
	expect(t, "schema", OK, "this release's", findings...)
	expect(t, "clock-database", OK, "", findings...)
	expect(t, "clock-journal", Skipped, "empty", findings...)
	// The tests' cluster does run so.
	expect(t, "durability", Fail, "fsync and full_page_writes", findings...)

	findings = after(`DELETE FROM spatial_ref_sys WHERE srid = 32632;
		INSERT INTO schema_version_core (version_id, is_applied) VALUES (999, true);
		INSERT INTO journal_streams (stream) VALUES ('s');
		INSERT INTO journal (stream, seq, at, actor, action, subject, text_en, text_it, detail, private_digest, hash)
		VALUES ('s', 1, now() + '1 hour', '', '', '', '', '', '{}', '', '')`)
	expect(t, "postgis", Fail, "cannot project", findings...)
	expect(t, "schema", Fail, "version 999", findings...)
	expect(t, "clock-journal", Fail, "in the future", findings...)
	expect(t, "clock-journal", OK, "", checkJournalClock(t.Context(), db, func() time.Time { return time.Now().Add(2 * time.Hour) }))

	findings = after(`DROP EXTENSION postgis CASCADE;
		DO $$ BEGIN
			EXECUTE format('ALTER DATABASE %I SET default_transaction_read_only = on', current_database());
		END $$`)
	expect(t, "database", Fail, "read-only", findings...)
	expect(t, "postgis", OK, "will be added", findings...)
}

func TestServersThatAreNotAtHand(t *testing.T) {
	expect(t, "database", Fail, "14 or later", server{Major: 13}.checkFit())
	expect(t, "database", Fail, "LATIN1", server{Major: 15, Encoding: "LATIN1"}.checkFit())
	expect(t, "database", Fail, "OWNER TO", server{Major: 15, Encoding: "UTF8"}.checkFit())
	expect(t, "postgis", Fail, "postgresql-16-postgis-3", server{Major: 16}.checkPostGIS(t.Context(), nil))
	expect(t, "postgis", Fail, "CREATE EXTENSION", server{PostGISOffered: "3.3.2"}.checkPostGIS(t.Context(), nil))
	expect(t, "postgis", Fail, "too old", server{PostGIS: "2.5.5"}.checkPostGIS(t.Context(), nil))
	expect(t, "durability", Warn, "pg_checksums", server{Fsync: true, FullPageWrites: true}.checkDurability())
}
