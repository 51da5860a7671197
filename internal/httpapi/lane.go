package httpapi

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"battuta/internal/fault"
)

// Work is a kind of request of which only a few run at once. Each kind queues apart, so that a long archive
// keeps no track waiting.
type Work int

// The kinds of work. A route gets its kind from what it takes or gives, unless Heavy names one.
const (
	ordinary Work = iota
	uploads
	documents
	streams
	// Analysis is seconds of computing over the terrain.
	Analysis
	// Archives are whole searches and base maps, which take minutes.
	Archives
)

const (
	longestQueue = 256
	// busyWait is what a caller who found no room is told to wait.
	busyWait = 5 * time.Second
)

// newLanes leaves ordinary requests a quarter of the database's connections when every lane is full.
// An open stream holds none.
func newLanes() map[Work]lane {
	return map[Work]lane{
		uploads:   newLane(4, longestQueue),
		documents: newLane(4, longestQueue),
		Analysis:  newLane(2, longestQueue),
		Archives:  newLane(2, longestQueue),
		streams:   newLane(1000, 0),
	}
}

func workOfReply(contentType string) Work {
	switch {
	case contentType == "text/event-stream":
		return streams
	case contentType == "application/zip":
		return Archives
	case contentType == "application/pdf", strings.HasSuffix(contentType, "spreadsheetml.sheet"):
		return documents
	}
	return ordinary
}

// lane admits so many requests, of which so many run.
type lane struct{ admitted, running *semaphore.Weighted }

func newLane(running, waiting int64) lane {
	return lane{admitted: semaphore.NewWeighted(running + waiting), running: semaphore.NewWeighted(running)}
}

// enter waits for a turn, in order of arrival. Calling leave again does nothing.
func (l lane) enter(ctx context.Context) (leave func(), err error) {
	if !l.admitted.TryAcquire(1) {
		return nil, errBusy()
	}
	if err := l.running.Acquire(ctx, 1); err != nil {
		l.admitted.Release(1)
		return nil, err
	}
	return sync.OnceFunc(func() {
		l.running.Release(1)
		l.admitted.Release(1)
	}), nil
}

func errBusy() error {
	return fault.TooMany(busyWait, "server_busy", "The server has too many requests of this kind in hand. Try again shortly.",
		"Il server ha in corso troppe richieste di questo tipo. Riprova tra poco.")
}

// inTurn serves a request when its lane has room. A file's turn ends as its reply begins: the work is done
// by then, and a slow link must not keep others waiting.
func (a *API) inTurn(work Work, w http.ResponseWriter, req *http.Request, serve func(http.ResponseWriter) error) error {
	if work == ordinary {
		return serve(w)
	}
	leave, err := a.lanes[work].enter(req.Context())
	if err != nil {
		return err
	}
	defer leave()
	if work != streams {
		w = announcedReply{w, leave}
	}
	return serve(w)
}

// announcedReply calls begin before each write.
type announcedReply struct {
	http.ResponseWriter
	begin func()
}

func (w announcedReply) Write(content []byte) (int, error) {
	w.begin()
	return w.ResponseWriter.Write(content)
}

// Unwrap lets http.ResponseController flush and set deadlines.
func (w announcedReply) Unwrap() http.ResponseWriter { return w.ResponseWriter }
