package database

import (
	"context"
	"log/slog"
	"net"
	"slices"
	"strconv"
	"sync"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// hosts follows the primary among the hosts of a URL that names several.
type hosts struct {
	mu sync.Mutex
	// primary is the host and port that last took a connection for writing.
	primary string
	// deposed is closed when another host takes its place.
	deposed chan struct{}
}

func targetsOf(config *pgconn.Config) []*pgconn.FallbackConfig {
	first := &pgconn.FallbackConfig{Host: config.Host, Port: config.Port, TLSConfig: config.TLSConfig}
	return append([]*pgconn.FallbackConfig{first}, config.Fallbacks...)
}

func nameOf(host string, port uint16) string { return net.JoinHostPort(host, strconv.Itoa(int(port))) }

// namesSeveralHosts does not count targets, since one host is listed twice where TLS is optional.
func namesSeveralHosts(config *pgconn.Config) bool {
	return slices.ContainsFunc(config.Fallbacks, func(other *pgconn.FallbackConfig) bool {
		return other.Host != config.Host || other.Port != config.Port
	})
}

// aim prepares one connection's own copy of the settings. The last primary goes first, so that a dead host
// costs its timeout once, and so that an old primary that comes back is not written to.
func (h *hosts) aim(_ context.Context, config *pgx.ConnConfig) error {
	h.mu.Lock()
	primary := h.primary
	h.mu.Unlock()
	var known, others []*pgconn.FallbackConfig
	for _, target := range targetsOf(&config.Config) {
		if nameOf(target.Host, target.Port) == primary {
			known = append(known, target)
		} else {
			others = append(others, target)
		}
	}
	targets := slices.Concat(known, others)
	config.Host, config.Port, config.TLSConfig, config.Fallbacks = targets[0].Host, targets[0].Port, targets[0].TLSConfig, targets[1:]
	config.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsReadWrite

	hostAt, lookUp := map[string]string{}, config.LookupFunc
	config.LookupFunc = func(ctx context.Context, host string) ([]string, error) {
		addresses, err := lookUp(ctx, host)
		for _, address := range addresses {
			hostAt[address] = host
		}
		return addresses, err
	}
	config.AfterConnect = func(ctx context.Context, conn *pgconn.PgConn) error {
		name := conn.Conn().RemoteAddr().String()
		if address, port, err := net.SplitHostPort(name); err == nil && hostAt[address] != "" {
			name = net.JoinHostPort(hostAt[address], port)
		}
		go cutWhen(h.confirm(ctx, name), conn.Conn(), conn.CleanupDone())
		return nil
	}
	return nil
}

// confirm notes the host that has just proved writable, and returns the signal of its fall.
func (h *hosts) confirm(ctx context.Context, name string) <-chan struct{} {
	h.mu.Lock()
	defer h.mu.Unlock()
	if name != h.primary {
		if h.primary != "" {
			slog.WarnContext(ctx, "the database has moved to another host", "from", h.primary, "to", name)
			close(h.deposed)
		}
		h.primary, h.deposed = name, make(chan struct{})
	}
	return h.deposed
}

// cutWhen frees whoever waits on a host that died without closing its connections.
func cutWhen(deposed <-chan struct{}, conn net.Conn, closed <-chan struct{}) {
	select {
	case <-deposed:
		_ = conn.Close() // Its user gets the error.
	case <-closed:
	}
}

// HasSeveralHosts tells whether the URL names more than one host, of which only the writable one is used.
func (db *DB) HasSeveralHosts() bool { return namesSeveralHosts(&db.pool.Config().ConnConfig.Config) }
