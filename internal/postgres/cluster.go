// Package postgres runs a private PostgreSQL cluster inside a data folder,
// from the system's PostgreSQL programs.
//
// Any number of processes may use one cluster. The first starts it and the
// last stops it. They agree through file locks (see folder), which the kernel
// releases however a process ends, so a crash leaves nothing to clean by hand.
package postgres

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"
)

// ErrInUse reports that another server runs on the data folder.
var ErrInUse = errors.New("another Battuta server is using this data folder")

const (
	// handoverWait lets a server start straight after its predecessor was killed.
	handoverWait = time.Second
	watchEvery   = 250 * time.Millisecond
	retryAfter   = 3 * time.Second
)

// Cluster is one process's hold on a running cluster.
type Cluster struct {
	folder folder
	socket socket
	server *lock // nil unless made by Start
	user   *lock

	stopWatching context.CancelFunc
	watching     sync.WaitGroup
	stopOnce     sync.Once
	stopErr      error
}

// Start is Attach for a server, of which a data folder admits one: a second
// gets ErrInUse.
func Start(ctx context.Context, dir string) (*Cluster, error) {
	f, err := makeFolder(dir)
	if err != nil {
		return nil, err
	}
	patience, cancel := context.WithTimeout(ctx, handoverWait)
	defer cancel()
	server, err := waitForLock(patience, f.serverLock(), exclusive)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return nil, fmt.Errorf("%w (%s): stop it, or choose another folder with --data", ErrInUse, f.root)
	}
	if err != nil {
		return nil, err
	}
	c, err := join(ctx, f)
	if err != nil {
		server.release()
		return nil, err
	}
	c.server = server
	return c, nil
}

// Attach returns the cluster under dir once it accepts connections, having
// created, started or recovered it if need be. The cluster is restarted
// whenever it dies, until Stop. ctx bounds only the wait.
func Attach(ctx context.Context, dir string) (*Cluster, error) {
	f, err := makeFolder(dir)
	if err != nil {
		return nil, err
	}
	return join(ctx, f)
}

func join(ctx context.Context, f folder) (*Cluster, error) {
	sock, err := openSocket(f.home())
	if err != nil {
		return nil, err
	}
	// The hold comes first, so that nobody stops the cluster under us.
	user, err := waitForLock(ctx, f.usersLock(), shared)
	if err != nil {
		sock.close()
		return nil, err
	}
	watchCtx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	c := &Cluster{folder: f, socket: sock, user: user, stopWatching: cancel}
	if err := f.bringUp(ctx, c.URL()); err != nil {
		return nil, errors.Join(err, c.Stop())
	}
	if !f.scratch {
		c.watching.Go(func() { c.watch(watchCtx) })
	}
	return c, nil
}

// URL is the address of the product's database, for pgx and for PostgreSQL's
// own programs. It holds across restarts of the cluster, until Stop.
func (c *Cluster) URL() string { return c.socket.url(databaseName) }

// DatabaseURL is URL for another database of the cluster.
func (c *Cluster) DatabaseURL(name string) string { return c.socket.url(name) }

// Stop gives up the hold, and shuts the cluster down unless someone else still
// has one. Later calls return the first one's result.
func (c *Cluster) Stop() error {
	c.stopOnce.Do(func() {
		c.stopWatching()
		c.watching.Wait()
		c.user.release()
		if !c.folder.scratch {
			_, c.stopErr = c.folder.whenUnused(c.folder.shutDown)
		}
		c.server.release()
		c.socket.close()
	})
	return c.stopErr
}

// watch polls rather than waits, because an adopted cluster is not our child.
func (c *Cluster) watch(ctx context.Context) {
	for pause(ctx, watchEvery) == nil {
		if running, err := c.folder.running(); err != nil || running {
			continue
		}
		slog.WarnContext(ctx, "PostgreSQL has stopped; restarting it", "log", c.folder.log())
		if err := c.folder.bringUp(ctx, c.URL()); err != nil && ctx.Err() == nil {
			slog.ErrorContext(ctx, "PostgreSQL did not restart", "error", err)
			_ = pause(ctx, retryAfter)
		}
	}
}

// pause sleeps, and returns ctx's error if that ends first.
func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
