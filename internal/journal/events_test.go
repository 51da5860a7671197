package journal

import (
	"bufio"
	"context"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"time"

	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
)

type liveServer struct {
	t        *testing.T
	db       *database.DB
	url      string
	stopFeed func()
}

// newLiveServer serves the events of stream "a", and returns once its feed is listening.
func newLiveServer(t *testing.T) liveServer {
	t.Parallel()
	db := dbtest.New(t)
	feed := NewFeed(db)
	listening, unwatch := feed.Watch("")
	defer unwatch()
	ctx, stop := context.WithCancel(t.Context())
	go feed.Run(ctx)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := feed.ServeEvents(w, r, "a"); err != nil {
			httpapi.WriteError(w, r, err)
		}
	}))
	t.Cleanup(server.Close)
	<-listening
	return liveServer{t, db, server.URL, stop}
}

func (s liveServer) open(query, lastEventID string) *bufio.Scanner {
	// Shorter than the ping, which would deliver the entries even if no notification came.
	ctx, cancel := context.WithTimeout(s.t.Context(), pingInterval-time.Second)
	s.t.Cleanup(cancel)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.url+query, nil)
	check(s.t, err)
	request.Header.Set("Last-Event-ID", lastEventID)
	reply, err := http.DefaultClient.Do(request)
	check(s.t, err)
	s.t.Cleanup(func() { reply.Body.Close() })
	return bufio.NewScanner(reply.Body)
}

// expect reads the events numbered from first to last.
func (s liveServer) expect(lines *bufio.Scanner, first, last int) {
	s.t.Helper()
	for want := first; want <= last; {
		if !lines.Scan() {
			s.t.Fatalf("the stream ended before event %d: %v", want, lines.Err())
		}
		if id, ok := strings.CutPrefix(lines.Text(), "id: "); ok {
			if lines.Scan(); id != strconv.Itoa(want) || lines.Text() != `data: {"seq":`+id+`,"action":"mission.drawn","subject":"Z1"}` {
				s.t.Fatalf("got event %s %s, want %d", id, lines.Text(), want)
			}
			want++
		}
	}
}

func TestEventsResumeByNumber(t *testing.T) {
	s := newLiveServer(t)
	const end = eventBatch + 2
	check(t, write(t.Context(), s.db, "a", end))
	present, byQuery, byHeader, restored := s.open("", ""), s.open("?after=0", ""), s.open("?after=0", "499"), s.open("", "9999")
	check(t, write(t.Context(), s.db, "b", 3))
	check(t, write(t.Context(), s.db, "a", 1))
	s.expect(present, end+1, end+1)
	s.expect(byQuery, 1, end+1)
	s.expect(byHeader, 500, end+1)
	s.expect(restored, end, end+1)
	if refusal := s.open("?after=x", ""); !refusal.Scan() || !strings.Contains(refusal.Text(), "invalid_event_number") {
		t.Errorf("got %s", refusal.Text())
	}
}

func TestEventsGoOnAfterTheListenerIsCutOff(t *testing.T) {
	s := newLiveServer(t)
	lines := s.open("", "")
	cut, err := s.db.Exec(t.Context(), `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
		WHERE datname = current_database() AND query LIKE 'LISTEN%'`)
	if err != nil || cut != 1 {
		t.Fatalf("%d listeners were cut off: %v", cut, err)
	}
	check(t, write(t.Context(), s.db, "a", 2)) // Nobody hears of these.
	s.expect(lines, 1, 2)
	check(t, write(t.Context(), s.db, "a", 1))
	s.expect(lines, 3, 3)
}

func TestStreamsEndWithTheFeed(t *testing.T) {
	s := newLiveServer(t)
	lines := s.open("", "")
	s.stopFeed()
	for lines.Scan() {
	}
	check(t, lines.Err())
}

func TestAStreamEndsWhenItsLastNumberGoesToAnotherEntry(t *testing.T) {
	s := newLiveServer(t)
	lines := s.open("", "")
	check(t, write(t.Context(), s.db, "a", 2))
	s.expect(lines, 1, 2)
	check(t, s.db.Transact(t.Context(), func(ctx context.Context) error {
		_, err := s.db.Exec(ctx, `SET LOCAL session_replication_role = replica; DELETE FROM journal_private; DELETE FROM journal; DELETE FROM journal_streams`)
		if err != nil {
			return err
		}
		return write(ctx, s.db, "a", 3)
	}))
	for lines.Scan() {
		if lines.Text() != "" {
			t.Errorf("the stream went on with %s", lines.Text())
		}
	}
	check(t, lines.Err())
}
