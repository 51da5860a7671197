package journal

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"battuta/internal/database"
)

const (
	channel        = "battuta_journal"
	reconnectDelay = 500 * time.Millisecond
	// quietPeriod without a notification makes the feed check that its connection is still alive.
	quietPeriod = 10 * time.Second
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
	for {
		err := f.listen(ctx)
		select {
		case <-ctx.Done():
			return
		case <-time.After(reconnectDelay):
			slog.WarnContext(ctx, "live updates lost the database; reconnecting", "error", err)
		}
	}
}

func (f *Feed) listen(ctx context.Context) error {
	conn, err := f.db.Dial(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close(ctx) }()
	if _, err := conn.Exec(ctx, "LISTEN "+channel); err != nil {
		return err
	}
	f.wake(func(string) bool { return true }) // Commits may have gone unheard while there was no connection.
	for {
		waiting, cancel := context.WithTimeout(ctx, quietPeriod)
		notice, err := conn.WaitForNotification(waiting)
		cancel()
		if err == nil {
			f.wake(func(stream string) bool { return stream == notice.Payload })
			continue
		}
		pinging, cancel := context.WithTimeout(ctx, quietPeriod)
		err = conn.Ping(pinging)
		cancel()
		if err != nil {
			return err
		}
	}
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
