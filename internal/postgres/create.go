package postgres

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// firstStatements finish a new cluster. They set what an administrator may
// want to change later; the settings that keep data safe are in launch.
const firstStatements = `CREATE DATABASE ` + databaseName + `
ALTER SYSTEM SET shared_buffers = '256MB'
ALTER SYSTEM SET work_mem = '16MB'
ALTER SYSTEM SET maintenance_work_mem = '128MB'
ALTER SYSTEM SET random_page_cost = 1.1
ALTER SYSTEM SET jit = off
ALTER SYSTEM SET log_checkpoints = off
`

// create makes the cluster under another name and then renames it, so that a
// crash leaves either a whole cluster or none.
func (f folder) create(ctx context.Context, r runner) error {
	const draftName = dataName + ".new"
	draft := filepath.Join(f.home(), draftName)
	if err := os.RemoveAll(draft); err != nil {
		return err
	}
	// Sorting is bytewise, so that no update of the C library can spoil an index.
	// Trust is safe on a socket that only the cluster's account and root can reach.
	initdb := r.command(ctx, "initdb", "--pgdata", r.path(draftName), "--username", roleName,
		"--encoding=UTF8", "--locale=C", "--lc-ctype="+unicodeLocale(),
		"--auth-local=trust", "--auth-host=reject", "--data-checksums")
	finish := r.command(ctx, "postgres", "--single", "-D", r.path(draftName), "-c", "exit_on_error=on")
	if f.scratch {
		initdb.Args = append(initdb.Args, "--no-sync")
		finish.Args = append(finish.Args, "-F")
	}
	finish.Args = append(finish.Args, "postgres")
	finish.Stdin = strings.NewReader(firstStatements)

	if out, err := initdb.CombinedOutput(); err != nil {
		return fmt.Errorf("create the database in %s: %w\n%s", f.root, err, bytes.TrimSpace(out))
	}
	if out, err := finish.CombinedOutput(); err != nil {
		return fmt.Errorf("set up the database in %s: %w\n%s", f.root, err, bytes.TrimSpace(out))
	}
	if err := os.Rename(draft, f.data()); err != nil {
		return err
	}
	return errors.Join(syncDir(f.home()), syncDir(f.root))
}

// unicodeLocale gives lower() and ILIKE their knowledge of accented letters.
func unicodeLocale() string {
	if runtime.GOOS == "darwin" {
		return "en_US.UTF-8"
	}
	return "C.UTF-8"
}

func syncDir(path string) error {
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}

// major returns the version of PostgreSQL that wrote the cluster, or 0 if
// there is no cluster yet.
func (f folder) major() (int, error) {
	if _, err := os.Stat(f.data()); errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	text, err := os.ReadFile(filepath.Join(f.data(), "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("the database in %s is damaged: %w", f.root, err)
	}
	major, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || major <= 0 {
		return 0, fmt.Errorf("the database in %s is damaged: its PG_VERSION reads %.20q", f.root, text)
	}
	return major, nil
}
