package doctor

import (
	"context"
	"errors"
	"io/fs"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/postgres"
)

const (
	programsCheck check = "postgresql"
	databaseCheck check = "database"
)

func examineDatabase(ctx context.Context, setup Setup) []Finding {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if setup.DatabaseURL != "" {
		return examineRunning(ctx, setup.DatabaseURL, setup.Migrations)
	}
	major, bin, err := postgres.Programs(ctx, setup.Data)
	switch {
	case errors.Is(err, fs.ErrPermission):
		return []Finding{programsCheck.found(Fail, "the database in %s is another user's", setup.Data).remedy("run this with sudo")}
	case err != nil:
		// These errors name the package to install.
		return []Finding{programsCheck.found(Fail, "%v", err)}
	}
	findings := []Finding{programsCheck.found(OK, "version %d with PostGIS, in %s", major, bin)}
	running, err := postgres.Visit(setup.Data, func(url string) {
		findings = append(findings, examineRunning(ctx, url, setup.Migrations)...)
	})
	switch {
	case err != nil:
		return append(findings, databaseCheck.found(Fail, "%v", err).remedy("run this as the folder's owner, or with sudo"))
	case running:
		return findings
	case postgres.Exists(setup.Data):
		findings = append(findings, databaseCheck.found(Skipped, "it is stopped, so its settings and its journal were not read").
			remedy("start the server, and check again"))
	default:
		findings = append(findings, databaseCheck.found(Skipped, "there is none yet in %s; the first start makes it", setup.Data))
	}
	return append(findings, checkBackupPrograms(ctx, major))
}

// server is what a running PostgreSQL says of itself.
type server struct {
	Major                          int
	Encoding                       string
	ReadOnly, Superuser, MayCreate bool
	Fsync, FullPageWrites          bool
	Checksums                      bool
	PostGIS, PostGISOffered        string
	Now                            time.Time
}

const serverQuery = `SELECT
	current_setting('server_version_num')::integer / 10000 AS major,
	current_setting('server_encoding') AS encoding,
	current_setting('transaction_read_only')::boolean AS read_only,
	current_setting('is_superuser')::boolean AS superuser,
	has_database_privilege(current_database(), 'CREATE') AS may_create,
	current_setting('fsync')::boolean AS fsync,
	current_setting('full_page_writes')::boolean AS full_page_writes,
	current_setting('data_checksums')::boolean AS checksums,
	coalesce((SELECT extversion FROM pg_extension WHERE extname = 'postgis'), '') AS postgis,
	coalesce((SELECT default_version FROM pg_available_extensions WHERE name = 'postgis'), '') AS postgis_offered,
	clock_timestamp() AS now`

func examineRunning(ctx context.Context, url string, modules []database.Migrations) []Finding {
	db, err := database.Open(ctx, url)
	if err != nil {
		return []Finding{databaseCheck.found(Fail, "%v", err).remedy("see that PostgreSQL runs, and check the address and the password")}
	}
	defer db.Close()
	asked := time.Now()
	s, err := database.One[server](ctx, db, serverQuery)
	if err != nil {
		return []Finding{databaseCheck.found(Fail, "its settings cannot be read: %v", err).remedy("see PostgreSQL's log")}
	}
	answered := time.Now()
	return []Finding{
		s.checkFit(), s.checkPostGIS(ctx, db), s.checkDurability(), checkSchema(ctx, db, modules), checkBackupPrograms(ctx, s.Major),
		checkDatabaseClock(s.Now, asked, answered), checkJournalClock(ctx, db, time.Now),
	}
}

func (s server) checkFit() Finding {
	switch {
	case s.Major < postgres.OldestMajor:
		return databaseCheck.found(Fail, "PostgreSQL %d is too old", s.Major).remedy("use version %d or later", postgres.OldestMajor)
	case s.Encoding != "UTF8":
		return databaseCheck.found(Fail, "its encoding is %s", s.Encoding).remedy("use one made with createdb --encoding UTF8 --template template0")
	case s.ReadOnly:
		return databaseCheck.found(Fail, "it is read-only, as a replica is").remedy("name the primary in the URL")
	case !s.MayCreate:
		return databaseCheck.found(Fail, "this role may not create tables in it").remedy("make the role its owner, with ALTER DATABASE … OWNER TO")
	}
	return databaseCheck.found(OK, "PostgreSQL %d answers, and takes writes", s.Major)
}

func (s server) checkPostGIS(ctx context.Context, db *database.DB) Finding {
	const c check = "postgis"
	switch {
	case s.PostGIS == "" && s.PostGISOffered == "":
		return c.found(Fail, "it is not installed on the database's machine").remedy("there, apt install postgresql-%d-postgis-3", s.Major)
	case s.PostGIS == "" && s.Superuser:
		return c.found(OK, "version %s will be added at the first start", s.PostGISOffered)
	case s.PostGIS == "":
		return c.found(Fail, "it is not in this database").remedy("as a superuser, CREATE EXTENSION postgis")
	case strings.HasPrefix(s.PostGIS, "2."):
		return c.found(Fail, "version %s is too old", s.PostGIS).remedy("install PostGIS 3, then ALTER EXTENSION postgis UPDATE")
	}
	// This loads the library and PROJ's data, either of which a system upgrade may have taken away.
	if _, err := db.Exec(ctx, `SELECT ST_Transform(ST_SetSRID(ST_MakePoint(11, 46), 4326), 32632)`); err != nil {
		return c.found(Fail, "it cannot project a point: %v", err).remedy("reinstall postgresql-%d-postgis-3, then ALTER EXTENSION postgis UPDATE", s.Major)
	}
	return c.found(OK, "version %s", s.PostGIS)
}

func (s server) checkDurability() Finding {
	const c check = "durability"
	var off []string
	for _, setting := range []struct {
		name string
		on   bool
	}{{"fsync", s.Fsync}, {"full_page_writes", s.FullPageWrites}} {
		if !setting.on {
			off = append(off, setting.name)
		}
	}
	switch {
	case len(off) > 0:
		return c.found(Fail, "a power cut can lose records, with %s off", strings.Join(off, " and ")).
			remedy("turn each on with ALTER SYSTEM, then SELECT pg_reload_conf()")
	case !s.Checksums:
		return c.found(Warn, "without checksums, a damaged page goes unnoticed").remedy("stop PostgreSQL, and run pg_checksums --enable")
	}
	return c.found(OK, "fsync, full_page_writes and checksums are on")
}

func checkSchema(ctx context.Context, db *database.DB, modules []database.Migrations) Finding {
	const c check = "schema"
	finding := c.found(OK, "the tables are this release's")
	for _, module := range append([]database.Migrations{database.Core()}, modules...) {
		known, err := module.Latest()
		stored, storedErr := storedVersion(ctx, db, module)
		switch err := errors.Join(err, storedErr); {
		case err != nil:
			return c.found(Fail, "%v", err).remedy("connect as the role that owns the tables")
		case stored > known:
			return c.found(Fail, "the %s tables are at version %d, and this release knows only %d", module.Module, stored, known).
				remedy("install the newer release")
		case stored < known:
			finding = c.found(OK, "the next start brings the tables up to date")
		}
	}
	return finding
}

func storedVersion(ctx context.Context, db *database.DB, module database.Migrations) (version int64, err error) {
	if exists, err := db.HasTable(ctx, module.VersionTable()); err != nil || !exists {
		return 0, err
	}
	err = db.QueryRow(ctx, `SELECT coalesce(max(version_id), 0) FROM `+module.VersionTable()).Scan(&version)
	return version, err
}
