//go:build linux

package postgres

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestCreateAndRestart(t *testing.T) {
	t.Parallel()
	// A closed folder, with a path too long for a socket and awkward for a shell.
	closed := t.TempDir()
	must(t, os.Chmod(closed, 0o700))
	dir := filepath.Join(closed, `dati dell'unità, "UCL"`, strings.Repeat("x", 110))
	half := filepath.Join(dir, "postgres", "cluster.new", "base")
	must(t, os.MkdirAll(half, 0o755)) // left by an interrupted creation
	if Exists(dir) {
		t.Error("a half-made cluster counts as one")
	}

	first := hold(t, Start, dir)
	for sql, want := range map[string]string{
		"SHOW data_checksums": "on", "SHOW fsync": "on", "SHOW synchronous_commit": "on", "SHOW jit": "off",
		"SHOW listen_addresses": "", "SHOW server_encoding": "UTF8", "SELECT lower('FORLÌ')": "forlì",
	} {
		expect(t, first.URL(), sql, want)
	}
	ask(t, first.URL(), "CREATE TABLE kept AS SELECT 'Valfinta' AS place")
	for _, path := range []string{closed, filepath.Join(dir, "postgres")} {
		if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o700 {
			t.Errorf("%s is open to others, or gone (%v)", path, err)
		}
	}
	must(t, first.Stop())
	expectStopped(t, dir)

	programs, err := choose(findInstallations(t.Context()), 0)
	must(t, err)
	psql := exec.CommandContext(t.Context(), filepath.Join(programs.bin, "psql"), "-XAtc", "TABLE kept", hold(t, Start, dir).URL())
	if out, err := psql.CombinedOutput(); err != nil || string(out) != "Valfinta\n" {
		t.Errorf("after a restart psql reads %q (%v)", out, err)
	}
}

func TestTheLastHolderStopsTheCluster(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "a b+c")
	command := hold(t, Attach, dir)
	pid := postmasterPid(t, dir)
	server := hold(t, Start, dir)
	if _, err := Start(t.Context(), dir); !errors.Is(err, ErrInUse) {
		t.Errorf("a second server got %v, want ErrInUse", err)
	}
	must(t, command.Stop())
	expect(t, server.URL(), "SELECT 1", "1")

	command = hold(t, Attach, dir)
	must(t, server.Stop())
	expect(t, command.URL(), "SELECT 1", "1")
	if now := postmasterPid(t, dir); now != pid {
		t.Errorf("the postmaster changed from %d to %d", pid, now)
	}
	must(t, command.Stop())
	expectStopped(t, dir)
}

func TestAnOrdinaryUser(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		t.Skip("not root: the other tests already run as an ordinary user")
	}
	nobody, err := lookUpAccount("nobody")
	must(t, err)
	dir, err := os.MkdirTemp("/tmp", "battuta-nobody-")
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chown(dir, nobody.uid, nobody.gid))

	server := startOwner(t, dir, &nobody)
	ask(t, server.url, "CREATE TABLE kept AS SELECT 1")
	must(t, server.finish())
	expectStopped(t, dir)

	// A command run with sudo must leave the files to their owner.
	must(t, os.Truncate(folder{root: dir}.log(), maxLogBytes+1)) // so that it begins a new log
	command := hold(t, Attach, dir)
	ask(t, command.URL(), "CREATE TABLE added AS SELECT 2")
	must(t, command.Stop())
	expect(t, startOwner(t, dir, &nobody).url, "SELECT count(*) FROM kept, added", "1")
}

func TestAnotherMajorVersionIsLeftAlone(t *testing.T) {
	t.Parallel()
	f := folder{root: t.TempDir()}
	must(t, os.MkdirAll(f.data(), 0o700))
	must(t, os.WriteFile(filepath.Join(f.data(), "PG_VERSION"), []byte("99\n"), 0o600))
	_, err := Start(t.Context(), f.root)
	expectError(t, err, "written by PostgreSQL 99", "postgresql-99-postgis-3")
	if entries, err := os.ReadDir(f.data()); err != nil || len(entries) != 1 {
		t.Errorf("the cluster's folder now holds %v (%v)", entries, err)
	}

	must(t, os.Remove(filepath.Join(f.data(), "PG_VERSION")))
	_, err = Start(t.Context(), f.root)
	expectError(t, err, "is damaged")
}

func TestChoosingPrograms(t *testing.T) {
	found := []installation{{major: 15, postgis: true}, {major: 17}, {major: 16, postgis: true}}
	for data, want := range map[int]int{0: 16, 15: 15} {
		if got, err := choose(found, data); err != nil || got.major != want {
			t.Errorf("for data of version %d: %d (%v), want %d", data, got.major, err, want)
		}
	}
	_, err := choose(found, 17)
	expectError(t, err, "PostGIS is not installed for PostgreSQL 17")
	_, err = choose([]installation{{major: 12, postgis: true}}, 0)
	expectError(t, err, "PostgreSQL 12", "14 or later")
	_, err = choose(nil, 0)
	expectError(t, err, "not installed", "--database-url")
}

func TestScratchIsReapedOnlyWhenUnused(t *testing.T) {
	t.Parallel()
	const idle = 50 * time.Millisecond
	dir := t.TempDir()
	cluster := hold(t, Scratch, dir)
	reaped := make(chan error, 1)
	go func() { reaped <- Reap(t.Context(), dir, idle) }()
	eventually(t, "the reaper is at its post", func() bool { return HasReaper(dir) })
	time.Sleep(4 * idle)
	expect(t, cluster.URL(), "SHOW fsync", "off")

	must(t, cluster.Stop())
	must(t, <-reaped)
	if running, err := cluster.folder.running(); running || err != nil || Exists(dir) || HasReaper(dir) {
		t.Errorf("left behind: processes %t (%v), files %t, reaper %t", running, err, Exists(dir), HasReaper(dir))
	}
}
