package doctor

import (
	"errors"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"battuta/internal/i18n"
)

// expect finds the named check, and holds it to a status and to words in its detail or remedy.
func expect(t *testing.T, name string, status Status, words string, findings ...Finding) {
	t.Helper()
	for _, f := range findings {
		if f.Check == name {
			if f.Status != status || !strings.Contains(f.Detail+" "+f.Remedy, words) {
				t.Errorf("got %+v, want %s with %q", f, status, words)
			}
			return
		}
	}
	t.Errorf("no check %s among %+v", name, findings)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fakePrograms leaves on PATH only these programs, each of which runs the script.
func fakePrograms(t *testing.T, script string, names ...string) {
	dir := t.TempDir()
	for _, name := range names {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700))
	}
	t.Setenv("PATH", dir)
}

func TestANewMachineIsExaminedAndLeftAlone(t *testing.T) {
	parent := t.TempDir()
	data := filepath.Join(parent, "data")
	findings := Examine(t.Context(), Setup{Data: data, Backups: filepath.Join(data, "backups"), Built: time.Now().Add(time.Hour)})
	expect(t, "postgresql", OK, "with PostGIS", findings...)
	expect(t, "database", Skipped, "none yet", findings...)
	expect(t, "backup-programs", OK, "pg_dump", findings...)
	expect(t, "gdal", OK, "GDAL", findings...)
	expect(t, "data-folder", OK, "can be made", findings...)
	expect(t, "clock", Fail, "before this release", findings...)
	expect(t, "time-zone", OK, "UTC+2", findings...)
	if made, _ := os.ReadDir(parent); len(made) > 0 {
		t.Errorf("it made %v", made)
	}
}

func TestGDAL(t *testing.T) {
	if _, err := exec.LookPath("gdalinfo"); err != nil {
		t.Skip("GDAL is not installed")
	}
	t.Setenv("PROJ_DATA", t.TempDir())
	t.Setenv("PROJ_LIB", t.TempDir())
	expect(t, "gdal", Fail, "proj-data", checkGDAL(t.Context()))
	fakePrograms(t, "exit 127", "gdalinfo", "gdalwarp", "gdal_translate", "gdalsrsinfo", "ogrinfo", "ogr2ogr")
	expect(t, "gdal", Fail, "does not run", checkGDAL(t.Context()))
	fakePrograms(t, "", "gdalinfo")
	expect(t, "gdal", Fail, "gdalwarp is not on PATH", checkGDAL(t.Context()))
}

func TestBackupProgramsMustMatchTheDatabase(t *testing.T) {
	fakePrograms(t, "echo 'pg_dump (PostgreSQL) 98.1'", "pg_dump", "pg_restore", "psql")
	expect(t, "backup-programs", OK, "98", checkBackupPrograms(t.Context(), 98))
	expect(t, "backup-programs", Fail, "postgresql-client-99", checkBackupPrograms(t.Context(), 99))
	expect(t, "backup-programs", Warn, "may not load", checkBackupPrograms(t.Context(), 97))
	fakePrograms(t, "")
	expect(t, "backup-programs", Fail, "pg_dump is missing", checkBackupPrograms(t.Context(), 99))
}

func TestClocks(t *testing.T) {
	now := time.Date(2026, 6, 10, 7, 0, 0, 0, time.UTC)
	expect(t, "clock", OK, "", checkBuildDate(now, now.AddDate(-1, 0, 0)))
	expect(t, "clock", Fail, "1970", checkBuildDate(time.Unix(0, 0), now))
	expect(t, "clock", Warn, "10 years", checkBuildDate(now.AddDate(20, 0, 0), now))
	expect(t, "clock", Skipped, "no date", checkBuildDate(now, time.Time{}))

	slowAnswer := now.Add(20 * time.Second)
	expect(t, "clock-database", OK, "", checkDatabaseClock(now.Add(10*time.Second), now, slowAnswer))
	expect(t, "clock-database", Warn, "30s", checkDatabaseClock(now.Add(-30*time.Second), now, slowAnswer))
	expect(t, "clock-database", Fail, "1h0m0s", checkDatabaseClock(now.Add(time.Hour), now, now))

	expect(t, "clock-sync", OK, "", checkSynchronised(true, nil))
	expect(t, "clock-sync", Warn, "GPS", checkSynchronised(false, nil))
	expect(t, "clock-sync", Skipped, "", checkSynchronised(false, errors.ErrUnsupported))

	expect(t, "time-zone", Fail, "UTC+1 in July", checkZone(time.FixedZone("CET", 3600), 2026))
	expect(t, "time-zone", Fail, "tzdata", checkZone(i18n.Zone(), 1960))
}

func TestSpace(t *testing.T) {
	roomy := volume{id: "a", freeBytes: 50 << 30}
	expect(t, "data-disk", OK, "50.0 GB", checkDataDisk(roomy))
	expect(t, "data-disk", Warn, "2.0 GB", checkDataDisk(volume{freeBytes: 2 << 30}))
	expect(t, "data-disk", Fail, "0.5 GB", checkDataDisk(volume{freeBytes: 1 << 29}))
	expect(t, "backup-disk", OK, "", checkBackupDisk(volume{id: "b", freeBytes: 50 << 30}, roomy))
	expect(t, "backup-disk", Warn, "second disk", checkBackupDisk(roomy, roomy))
	expect(t, "backup-disk", Fail, "only 0.0 GB", checkBackupDisk(volume{id: "b"}, roomy))
}

func TestADiskInMemoryKeepsNoDatabase(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /dev/shm")
	}
	expect(t, "data-disk", Fail, "in memory", examineDisks(Setup{Data: "/dev/shm/battuta", Backups: t.TempDir()})...)
}

func TestAFileIsNoFolder(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(file, nil, 0o600))
	findings := examineDisks(Setup{Data: file, Backups: filepath.Join(file, "backups")})
	expect(t, "data-folder", Fail, "not a folder", findings...)
	expect(t, "backup-folder", Fail, "not a folder", findings...)
}

func TestFoldersClosedToTheirUser(t *testing.T) {
	data, backups := t.TempDir(), t.TempDir()
	setup := Setup{Data: data, Backups: backups}
	if os.Geteuid() != 0 {
		must(t, os.Chmod(backups, 0o500))
		expect(t, "backup-folder", Fail, "cannot be written in", examineDisks(setup)...)
		return
	}
	nobody, err := user.Lookup("nobody")
	must(t, err)
	uid, err := strconv.Atoi(nobody.Uid)
	must(t, err)
	must(t, errors.Join(os.Chown(data, uid, -1), os.WriteFile(filepath.Join(data, "users.lock"), nil, 0o600)))
	expect(t, "data-folder", Fail, "chown -R nobody:", examineDisks(setup)...)
	expect(t, "backup-folder", Fail, "-o nobody", examineDisks(setup)...)

	must(t, errors.Join(os.Chown(filepath.Join(data, "users.lock"), uid, -1), os.Chown(backups, uid, -1), os.Chmod(filepath.Dir(backups), 0o700)))
	expect(t, "data-folder", OK, "", examineDisks(setup)...)
	expect(t, "backup-folder", Fail, "-o nobody", examineDisks(setup)...)
	must(t, os.Chmod(filepath.Dir(backups), 0o711))
	expect(t, "backup-folder", OK, "", examineDisks(setup)...)
}
