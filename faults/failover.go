//go:build linux

package main

import (
	"context"
	"errors"
	"os"
	"slices"
	"syscall"
)

// pair is a primary with its synchronous replica. The servers' URL has a third host, for the next replica.
type pair struct {
	primary, replica *cluster
	sparePort        int
}

// promoteReplica takes in turn three ways for a primary to die, under two servers that are never restarted.
func promoteReplica(ctx context.Context, s *site) (strike, error) {
	p, err := newPair(ctx, s)
	if err != nil {
		return nil, err
	}
	deaths := []func(context.Context, *writers) error{p.crash, p.crashWhileCutOff, p.freeze}
	return func(ctx context.Context, w *writers, round int) error {
		old := p.primary
		if err := deaths[round%len(deaths)](ctx, w); err != nil {
			return err
		}
		if err := p.promote(ctx); err != nil {
			return err
		}
		// A frozen primary stays so until the servers have left it by themselves.
		return errors.Join(w.awaitProgress(ctx, 1), old.kill(), os.RemoveAll(old.data))
	}, s.startServers(ctx, 2)
}

func newPair(ctx context.Context, s *site) (*pair, error) {
	h, err := newHosting(ctx, s)
	if err != nil {
		return nil, err
	}
	var ports []int
	for len(ports) < 3 {
		port, err := freePort()
		if err != nil {
			return nil, err
		}
		if !slices.Contains(ports, port) {
			ports = append(ports, port)
		}
	}
	s.url = h.url(ports...)
	p := &pair{sparePort: ports[2]}
	if p.primary, err = h.primary(ctx, ports[1]); err != nil { // The replica comes first in the URL.
		return nil, err
	}
	// Each copy inherits this, so a promoted one acknowledges nothing until it has a replica of its own.
	if err := p.primary.expect(ctx, `ALTER SYSTEM SET synchronous_standby_names = 'replica'`, `SELECT pg_reload_conf()`); err != nil {
		return nil, err
	}
	p.replica, err = p.primary.replica(ctx, ports[0])
	return p, err
}

func (p *pair) promote(ctx context.Context) (err error) {
	if err := p.replica.expect(ctx, `SELECT pg_promote()`); err != nil {
		return err
	}
	port := p.sparePort
	p.primary, p.sparePort = p.replica, p.primary.port
	p.replica, err = p.primary.replica(ctx, port)
	return err
}

func (p *pair) crash(_ context.Context, w *writers) error {
	w.beginRound()
	return p.primary.kill()
}

// freeze is a host that has lost its power or its cable: it closes no connection and refuses none.
func (p *pair) freeze(_ context.Context, w *writers) error {
	w.beginRound()
	return signalFamily(p.primary.process.Pid, syscall.SIGSTOP)
}

// crashWhileCutOff first takes the replica away, and ends the commits' wait for it: by clients that give up and
// try again, then by an administrator. Those commits are on the primary alone, and none may be acknowledged.
func (p *pair) crashWhileCutOff(ctx context.Context, w *writers) error {
	const waiting = ` FROM pg_stat_activity WHERE wait_event = 'SyncRep'`
	w.beginRound()
	if err := p.replica.kill(); err != nil {
		return err
	}
	for _, endWait := range []func() error{
		func() error { w.hangUp(ctx); return nil },
		func() error { return p.primary.expect(ctx, `SELECT count(pg_cancel_backend(pid)) >= 0`+waiting) },
	} {
		err := await(ctx, "commits to wait for the replica", func() error { return p.primary.expect(ctx, `SELECT count(*) > 0`+waiting) })
		if err := errors.Join(err, endWait()); err != nil {
			return err
		}
		pause(ctx, 8*retryAfter)
	}
	if err := errors.Join(p.readAlone(ctx, w), p.primary.kill()); err != nil {
		return err
	}
	return p.replica.start(ctx)
}

// readAlone demands that the map can be read with no replica, even by a token whose use is due to be noted.
func (p *pair) readAlone(ctx context.Context, w *writers) error {
	if err := p.primary.expect(ctx, `SET synchronous_commit = local`, `UPDATE api_tokens SET last_used_at = NULL`, `SELECT true`); err != nil {
		return err
	}
	w.hangUp(ctx) // Those who wait could hold every connection of a server.
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return w.site.client.get(ctx, w.site.servers[0].api(w.operation.search+"/features.geojson"), new(any))
}
