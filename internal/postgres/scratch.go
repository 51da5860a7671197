package postgres

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"
)

// scratchSettings trade all safety for speed, and make room for many tests.
func scratchSettings() []string {
	return []string{
		"fsync=off", "full_page_writes=off", "wal_level=minimal", "max_wal_senders=0",
		"max_connections=500", "log_min_error_statement=error", "log_error_verbosity=default",
	}
}

// Scratch is Attach for a throw-away cluster, which is erased whenever it has
// to be started. Stop leaves it running for the next user; Reap ends it.
func Scratch(ctx context.Context, dir string) (*Cluster, error) {
	f, err := makeFolder(dir)
	if err != nil {
		return nil, err
	}
	// The folder's name is predictable, and its parent open to all.
	if owner, err := ownerOf(f.root); err != nil || owner.uid != os.Geteuid() {
		return nil, errors.Join(fmt.Errorf("%s is not this user's folder", f.root), err)
	}
	f.scratch = true
	c, err := join(ctx, f)
	if err != nil {
		return nil, err
	}
	if err := os.Chtimes(f.usersLock(), time.Time{}, time.Now()); err != nil {
		return nil, errors.Join(err, c.Stop())
	}
	return c, nil
}

// HasReaper reports whether some process is running Reap on dir.
func HasReaper(dir string) bool {
	probe, err := tryLock(folder{root: dir}.serverLock(), shared)
	probe.release()
	return errors.Is(err, errLocked)
}

// Reap waits until nobody holds the scratch cluster under dir and nobody has
// asked for it for the idle time, then stops and erases it. If another process
// is doing the same, Reap leaves the job to it.
func Reap(ctx context.Context, dir string, idle time.Duration) error {
	f := folder{root: dir, scratch: true}
	patience, cancel := context.WithTimeout(ctx, handoverWait)
	defer cancel()
	post, err := waitForLock(patience, f.serverLock(), exclusive)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil
	}
	if err != nil {
		return err
	}
	defer post.release()

	for pause(ctx, idle/10) == nil {
		asked, err := os.Stat(f.usersLock())
		if err != nil {
			return err
		}
		if time.Since(asked.ModTime()) < idle {
			continue
		}
		done, err := f.whenUnused(func() error {
			// Resign while newcomers still wait, so that they see the vacancy.
			defer post.release()
			return f.erase()
		})
		if done || err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (f folder) erase() error {
	if err := f.stopWith(syscall.SIGQUIT); err != nil {
		return err
	}
	return errors.Join(os.RemoveAll(f.data()), os.RemoveAll(f.log()))
}
