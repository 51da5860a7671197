package backup

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"battuta/internal/database"
)

// ownTables lists the tables that no extension made.
const ownTables = `SELECT c.oid::regclass FROM pg_class c JOIN pg_namespace s ON s.oid = c.relnamespace
	WHERE c.relkind = 'r' AND s.nspname !~ '^(pg_|information_schema$)'
		AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`

// dropAll leaves only the extensions, so that tables newer than the backup do not outlive it.
const dropAll = `DO $$ DECLARE doomed text; BEGIN
	FOR doomed IN ` + ownTables + ` LOOP EXECUTE 'DROP TABLE IF EXISTS ' || doomed || ' CASCADE'; END LOOP;
	FOR doomed IN SELECT oid::regnamespace FROM pg_namespace s WHERE nspname !~ '^(pg_|information_schema$|public$)'
		AND NOT EXISTS (SELECT FROM pg_extension WHERE extnamespace = s.oid) LOOP EXECUTE 'DROP SCHEMA ' || doomed || ' CASCADE'; END LOOP;
	FOR doomed IN SELECT oid::regprocedure FROM pg_proc p WHERE pronamespace = 'public'::regnamespace
		AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'e')
		LOOP EXECUTE 'DROP ROUTINE ' || doomed || ' CASCADE'; END LOOP;
END $$;
`

// HoldsData tells whether a restore would overwrite anything: a journal entry, or another program's table.
func (d Database) HoldsData(ctx context.Context) (holds bool, _ error) {
	ours, err := d.HasTable(ctx, "journal")
	if err != nil {
		return false, err
	}
	query := ownTables
	if ours {
		query = `SELECT FROM journal`
	}
	err = d.QueryRow(ctx, `SELECT EXISTS (`+query+`)`).Scan(&holds)
	return holds, err
}

// Restore replaces the database with a backup, in one transaction: a damaged backup, or one from a newer release, changes nothing.
func (d Database) Restore(ctx context.Context, path string, known []database.Migrations) (err error) {
	list, err := d.contents(ctx, path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.Remove(list)) }()
	ending, err := refuseNewer(known)
	if err != nil {
		return err
	}
	script, writer := io.Pipe()
	unpacked := make(chan error, 1)
	go func() {
		_, err := io.WriteString(writer, "BEGIN;\nSET client_min_messages = error;\nCREATE EXTENSION IF NOT EXISTS postgis;\n"+dropAll)
		if err == nil {
			err = d.run(ctx, "pg_restore", nil, writer, "--no-owner", "--no-privileges", "--use-list", list, "--file=-", "--", path)
		}
		// psql rolls back a script that ends without its COMMIT.
		if err == nil {
			_, err = io.WriteString(writer, ending+"COMMIT;\n")
		}
		unpacked <- errors.Join(err, writer.Close())
	}()
	err = d.run(ctx, "psql", script, io.Discard, "--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1")
	_ = script.Close() // Frees the writer if psql stopped early.
	if unpacking := <-unpacked; err == nil {
		err = unpacking
	}
	return err
}

// notOurs is what a dump holds of PostGIS and the public schema, which stay as they are.
var notOurs = regexp.MustCompile(`^\d+; \d+ \d+ (EXTENSION |COMMENT - (EXTENSION|SCHEMA public)|SCHEMA - public|TABLE DATA public spatial_ref_sys)`)

// contents writes the list of what to restore to a temporary file.
func (d Database) contents(ctx context.Context, path string) (string, error) {
	if _, err := os.Stat(path); err != nil {
		return "", err
	}
	var listing bytes.Buffer
	if err := d.run(ctx, "pg_restore", nil, &listing, "--list", "--", path); err != nil {
		return "", fmt.Errorf("%s is not a readable backup: %w", path, err)
	}
	if !strings.Contains(listing.String(), " "+database.Core().VersionTable()+" ") {
		return "", fmt.Errorf("%s is not a backup of Battuta", path)
	}
	var kept strings.Builder
	for line := range strings.Lines(listing.String()) {
		if !notOurs.MatchString(line) {
			kept.WriteString(line)
		}
	}
	list, err := os.CreateTemp("", "battuta-restore-")
	if err != nil {
		return "", err
	}
	_, err = list.WriteString(kept.String())
	return list.Name(), errors.Join(err, list.Close())
}

func refuseNewer(known []database.Migrations) (script string, _ error) {
	for _, module := range append([]database.Migrations{database.Core()}, known...) {
		latest, err := module.Latest()
		if err != nil {
			return "", err
		}
		script += fmt.Sprintf(`DO $$ BEGIN IF to_regclass('public.%[1]s') IS NOT NULL THEN IF (SELECT max(version_id) FROM public.%[1]s) > %[2]d
			THEN RAISE 'the backup is from a newer Battuta: install that release'; END IF; END IF; END $$;`+"\n", module.VersionTable(), latest)
	}
	return script, nil
}
