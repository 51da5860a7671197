package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"battuta/internal/ownership"
)

const (
	dataName     = "cluster"
	databaseName = "battuta"
	roleName     = "battuta"
)

// folder is a data folder, laid out so:
//
//	postgres/          the cluster account's; locked for as long as any PostgreSQL process lives
//	postgres/.s.PGSQL* the socket
//	postgres/cluster/  PostgreSQL's files
//	postgres.log
//	server.lock        held by the one server
//	users.lock         shared by all who need the cluster running
//	start.lock         held while the cluster is created or started
type folder struct {
	root    string
	scratch bool // see Scratch
}

func (f folder) home() string       { return filepath.Join(f.root, "postgres") }
func (f folder) data() string       { return filepath.Join(f.home(), dataName) }
func (f folder) pidFile() string    { return filepath.Join(f.data(), "postmaster.pid") }
func (f folder) log() string        { return filepath.Join(f.root, "postgres.log") }
func (f folder) serverLock() string { return filepath.Join(f.root, "server.lock") }
func (f folder) usersLock() string  { return filepath.Join(f.root, "users.lock") }
func (f folder) startLock() string  { return filepath.Join(f.root, "start.lock") }

// Exists reports whether dir holds a cluster. Commands that only read use it,
// so that a mistyped folder is not taken for an empty database.
func Exists(dir string) bool {
	_, err := os.Stat(folder{root: dir}.data())
	return !errors.Is(err, fs.ErrNotExist)
}

func makeFolder(dir string) (folder, error) {
	if err := checkSystem(); err != nil {
		return folder{}, err
	}
	if dir == "" {
		return folder{}, errors.New("no data folder is named")
	}
	root, err := filepath.Abs(dir)
	if err != nil {
		return folder{}, err
	}
	f := folder{root: root}
	if err := os.MkdirAll(f.home(), 0o700); err != nil {
		return folder{}, fmt.Errorf("cannot use the data folder %s: %w", root, err)
	}
	if !Exists(root) {
		ownership.Inherit(f.home())
	}
	owner, err := ownerOf(f.home())
	if err != nil {
		return folder{}, err
	}
	if me := os.Geteuid(); me != 0 && me != owner.uid {
		return folder{}, fmt.Errorf("the database in %s belongs to another user: run Battuta as that user or as root, or choose another folder with --data", root)
	}
	return f, nil
}

// running reports whether any process of the cluster is alive. Unlike the pid
// file, the lock cannot be stale, and it covers the backends that outlive a
// killed postmaster.
func (f folder) running() (bool, error) {
	probe, err := tryLock(f.home(), shared)
	if errors.Is(err, errLocked) {
		return true, nil
	}
	probe.release()
	return false, err
}

// whenUnused calls action, keeping newcomers waiting meanwhile, provided that
// nobody holds the cluster. It reports whether it did.
func (f folder) whenUnused(action func() error) (bool, error) {
	alone, err := tryLock(f.usersLock(), exclusive)
	if errors.Is(err, errLocked) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	defer alone.release()
	return true, action()
}

// awaitExit returns once no process of the cluster is left.
func (f folder) awaitExit(ctx context.Context, meanwhile func()) error {
	for {
		if running, err := f.running(); err != nil || !running {
			return err
		}
		meanwhile()
		if err := pause(ctx, pollEvery); err != nil {
			return err
		}
	}
}
