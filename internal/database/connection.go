package database

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	defaultPoolSize = 16
	// ConnectTimeout is how long each host of a URL gets to answer, unless the URL sets connect_timeout.
	ConnectTimeout = 5 * time.Second
	// PingTimeout is how long an idle connection gets to prove that it is alive.
	PingTimeout = 3 * time.Second
)

// sessionSettings make PostgreSQL notice within half a minute a server that has lost power, whose locks the
// others are waiting for, and make it flush each commit even where its administrator has turned that off.
const sessionSettings = `SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4; SET tcp_user_timeout = 30000;
	SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`

var (
	errLost         = errors.New("the connection to the database was lost")
	errUnreplicated = errors.New("the wait for the synchronous replica was cancelled, so the change may not last")
)

func configure(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, fmt.Errorf("reading the database URL: %w", err)
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = defaultPoolSize
	}
	if config.PingTimeout == 0 {
		config.PingTimeout = PingTimeout
	}
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = ConnectTimeout
	}
	config.ConnConfig.DialFunc = dial
	config.ConnConfig.OnNotice = noteUnreplicated
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		return conn.PgConn().Exec(ctx, sessionSettings).Close()
	}
	// One host alone may be a replica, from which to back up or verify.
	if namesSeveralHosts(&config.ConnConfig.Config) {
		config.BeforeConnect = new(hosts).aim
	}
	return config, nil
}

func dial(ctx context.Context, network, address string) (net.Conn, error) {
	dialer := net.Dialer{KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 10 * time.Second, Interval: 5 * time.Second, Count: 4}}
	conn, err := dialer.DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	return markedConn{conn}, nil
}

// markedConn marks its failures, which could not otherwise be told from those of a file cut short.
type markedConn struct{ net.Conn }

func (c markedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	return n, markLost(err)
}

func (c markedConn) Write(p []byte) (int, error) {
	n, err := c.Conn.Write(p)
	return n, markLost(err)
}

func markLost(err error) error {
	if err == nil || errors.Is(err, os.ErrDeadlineExceeded) { // Deadlines are how pgx ends a wait.
		return err
	}
	return fmt.Errorf("%w: %w", errLost, err)
}

// IsUnavailable tells whether an error means that the database is away, rather than that it refused.
// A change that failed so may have been committed all the same.
func IsUnavailable(err error) bool {
	_, unreachable := errors.AsType[*pgconn.ConnectError](err)
	return unreachable || errors.Is(err, errLost) || errors.Is(err, errUnreplicated) || errors.Is(err, pgconn.ErrConnClosed) ||
		hasCode(err, "57P01", "57P02", "57P03") // It is stopping, has crashed, or is starting.
}

const unreplicatedKey = "unreplicated"

// noteUnreplicated catches the warning that is the only sign of a commit that the replica does not have:
// PostgreSQL reports success when the wait is cancelled. The routine's name is the same in every language.
func noteUnreplicated(conn *pgconn.PgConn, notice *pgconn.Notice) {
	if notice.Routine == "SyncRepWaitForLSN" {
		conn.CustomData()[unreplicatedKey] = true
	}
}

// durably runs what commits on a connection of the pool, and fails unless the commit is as safe as PostgreSQL is set to make it.
func (db *DB) durably(ctx context.Context, commit func(*pgxpool.Conn) error) error {
	return db.pool.AcquireFunc(ctx, func(conn *pgxpool.Conn) error {
		notes := conn.Conn().PgConn().CustomData()
		delete(notes, unreplicatedKey)
		if err := commit(conn); err != nil || notes[unreplicatedKey] == nil {
			return err
		}
		return errUnreplicated
	})
}
