package journal

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"battuta/internal/database"
)

const (
	channel = "battuta_journal"
	// everyStream is the notification that concerns them all.
	everyStream    = "*"
	reconnectDelay = 500 * time.Millisecond
	// quietPeriod without a notification makes the feed check that its connection is still alive.
	quietPeriod = 3 * time.Second
)

// Feed tells this server's watchers when any server has committed to a stream.
type Feed struct {
	db      *database.DB
	stopped chan struct{}

	mu       sync.Mutex
	watchers map[chan struct{}]string
}

// NewFeed returns a feed that is silent until it runs.
func NewFeed(db *database.DB) *Feed {
	return &Feed{db: db, stopped: make(chan struct{}), watchers: map[chan struct{}]string{}}
}

// Run listens, reconnecting as needed, until the context ends. Then it ends the open event streams.
func (f *Feed) Run(ctx context.Context) {
	defer close(f.stopped)
	for lost := false; ; lost = true {
		listened, err := f.listen(ctx, lost)
		if ctx.Err() != nil {
			return
		}
		if listened || !lost { // Once for each outage.
			slog.WarnContext(ctx, "the database does not answer; reconnecting", "error", err)
			f.db.Reset()
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(reconnectDelay):
		}
	}
}

func (f *Feed) listen(ctx context.Context, again bool) (listened bool, _ error) {
	conn, err := f.db.Dial(ctx)
	if err != nil {
		return false, err
	}
	defer func() { _ = conn.Close(ctx) }()
	asking, cancel := context.WithTimeout(ctx, database.PingTimeout)
	defer cancel()
	if _, err := conn.Exec(asking, "LISTEN "+channel); err != nil {
		return false, err
	}
	if again {
		slog.InfoContext(ctx, "the database answers again")
	}
	f.wake(func(string) bool { return true }) // Commits may have gone unheard while there was no connection.
	return true, f.relay(ctx, conn)
}

// relay passes notifications on until the connection fails.
func (f *Feed) relay(ctx context.Context, conn *pgx.Conn) error {
	for {
		waiting, cancel := context.WithTimeout(ctx, quietPeriod)
		notice, err := conn.WaitForNotification(waiting)
		cancel()
		if err == nil {
			f.wake(func(stream string) bool { return notice.Payload == everyStream || notice.Payload == stream })
			continue
		}
		if !pgconn.Timeout(err) {
			return err
		}
		pinging, cancel := context.WithTimeout(ctx, database.PingTimeout)
		err = conn.Ping(pinging)
		cancel()
		if err != nil {
			return err
		}
	}
}

// NotifyAll makes every server look at every stream, as they must after a restore.
func NotifyAll(ctx context.Context, db *database.DB) error {
	_, err := db.Exec(ctx, `SELECT pg_notify($1, $2)`, channel, everyStream)
	return err
}

// Watchers counts the event streams that are open on this server.
func (f *Feed) Watchers() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	return len(f.watchers)
}

func (f *Feed) wake(concerns func(stream string) bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for watcher, stream := range f.watchers {
		if concerns(stream) {
			select {
			case watcher <- struct{}{}:
			default: // It is already due to look.
			}
		}
	}
}

// Watch signals whenever the stream may have grown. Signals that are not yet taken merge into one.
func (f *Feed) Watch(stream string) (signals <-chan struct{}, stop func()) {
	watcher := make(chan struct{}, 1)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.watchers[watcher] = stream
	return watcher, func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		delete(f.watchers, watcher)
	}
}
