package postgres

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
)

// startLimit leaves time to replay the write-ahead log on a slow disk.
const startLimit = 10 * time.Minute

// bringUp returns once the cluster answers at url. One that is already on its
// way up is awaited; one on its way down is awaited and started again.
func (f folder) bringUp(ctx context.Context, url string) error {
	ctx, cancel := context.WithTimeout(ctx, startLimit)
	defer cancel()
	turn, err := waitForLock(ctx, f.startLock(), exclusive)
	if err != nil {
		return err
	}
	defer turn.release()

	var exited <-chan error // nil until we launch
	for {
		refusal := ping(ctx, url)
		if refusal == nil || !passing(refusal) {
			return refusal
		}
		if exited == nil {
			if exited, err = f.launchIfDown(ctx); err != nil {
				return err
			}
		}
		select {
		case status := <-exited:
			return fmt.Errorf("PostgreSQL stopped while starting (%v); %s ends:\n%s", status, f.log(), f.logTail()) //nolint:errorlint // status may be nil
		case <-ctx.Done():
			return fmt.Errorf("PostgreSQL is not ready (see %s): %w", f.log(), errors.Join(ctx.Err(), refusal))
		case <-time.After(2 * pollEvery):
		}
	}
}

func ping(ctx context.Context, url string) error {
	conn, err := pgconn.Connect(ctx, url)
	if err != nil {
		return err
	}
	return conn.Close(ctx)
}

// passing reports whether a failure to connect may end by itself: nothing
// listens, or the cluster is starting or stopping (SQLSTATE class 57).
func passing(err error) bool {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return strings.HasPrefix(refusal.Code, "57")
	}
	_, failedToConnect := errors.AsType[*pgconn.ConnectError](err)
	return failedToConnect
}

// launchIfDown starts the postmaster and returns a channel for its exit, or
// nil if some process of the cluster is alive.
func (f folder) launchIfDown(ctx context.Context) (<-chan error, error) {
	home, err := tryLock(f.home(), exclusive)
	if errors.Is(err, errLocked) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer home.leaveToChildren()
	r, err := f.prepare(ctx, home.file)
	if err != nil {
		return nil, err
	}
	return f.launch(ctx, r)
}

// prepare leaves a cluster that is ready to be launched.
func (f folder) prepare(ctx context.Context, home *os.File) (runner, error) {
	if f.scratch {
		// Without fsync, what a dead cluster left cannot be trusted.
		if err := os.RemoveAll(f.data()); err != nil {
			return runner{}, err
		}
	}
	major, err := f.major()
	if err != nil {
		return runner{}, err
	}
	programs, err := choose(findInstallations(context.WithoutCancel(ctx)), major)
	if err != nil {
		return runner{}, fmt.Errorf("cannot start the database in %s: %w", f.root, err)
	}
	as, err := clusterAccount(f.home())
	if err != nil {
		return runner{}, err
	}
	// A copied folder may have lost the modes that keep the socket private.
	if err := home.Chmod(0o700); err != nil {
		return runner{}, err
	}
	r := runner{bin: programs.bin, as: as, home: home}
	f.removeStalePidFiles()
	if major == 0 {
		return r, f.create(ctx, r)
	}
	return r, os.Chmod(f.data(), 0o700)
}

func (f folder) launch(ctx context.Context, r runner) (<-chan error, error) {
	settings := []string{
		"listen_addresses=", "port=" + port,
		// Relative to the cluster, so that it is short whatever the folder's path.
		"unix_socket_directories=..", "unix_socket_permissions=0700",
		"fsync=on", "full_page_writes=on",
		// Failed statements and their details may quote personal data.
		"log_min_error_statement=panic", "log_error_verbosity=terse",
	}
	if f.scratch {
		settings = append(settings, scratchSettings()...)
	}
	args := []string{"-D", r.path(dataName)}
	for _, setting := range settings {
		args = append(args, "-c", setting)
	}
	log, err := f.openLog()
	if err != nil {
		return nil, err
	}
	defer log.Close()

	postmaster := r.command(ctx, "postgres", args...)
	postmaster.Stdout, postmaster.Stderr = log, log
	if err := postmaster.Start(); err != nil {
		return nil, fmt.Errorf("start PostgreSQL: %w", err)
	}
	exited := make(chan error, 1)
	go func() { exited <- postmaster.Wait() }()
	return exited, nil
}
