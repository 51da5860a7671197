package journal

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
)

const (
	// EventsLifetime ends an event stream, so that the caller's right to it is checked again on reconnecting.
	EventsLifetime = 10 * time.Minute
	pingInterval   = 10 * time.Second
	eventBatch     = 500
)

type event struct {
	Seq     int64  `json:"seq"`
	Action  string `json:"action"`
	Subject string `json:"subject"`
	Hash    []byte `json:"-"`
}

// ServeEvents sends a stream's entries as server-sent events, from after the number in Last-Event-ID
// or in the query's "after". With neither, it starts from the present.
func (f *Feed) ServeEvents(w http.ResponseWriter, r *http.Request, stream string) error {
	return f.ServeEventsWith(w, r, stream, nil)
}

// ServeEventsWith also sends other events, ready written, since a browser has few connections to spare.
func (f *Feed) ServeEventsWith(w http.ResponseWriter, r *http.Request, stream string, others <-chan string) error {
	ctx := r.Context()
	signals, stop := f.Watch(stream)
	defer stop()
	after, err := f.resumeAfter(r, stream)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no")
	ping := time.NewTicker(pingInterval)
	defer ping.Stop()
	look := true
	// From here a failure only ends the stream: the client reconnects and resumes by number.
	for alive := send(w, "retry: 1000\nevent: ping\ndata: {}\n\n"); alive; {
		if look {
			if after, alive = f.sendEntries(ctx, w, stream, after); !alive {
				break
			}
		}
		look = true
		select {
		case <-signals:
		case text := <-others:
			alive, look = send(w, text), false // These come often, and must not wait for the database.
		case <-ping.C:
			alive = send(w, "event: ping\ndata: {}\n\n")
		case <-ctx.Done():
			alive = false
		case <-f.stopped:
			alive = false
		}
	}
	return nil
}

// resumeAfter returns the last entry that the client has, with no hash unless it is the head.
func (f *Feed) resumeAfter(r *http.Request, stream string) (event, error) {
	head, err := Last(r.Context(), f.db, stream)
	text := cmp.Or(r.Header.Get("Last-Event-ID"), r.URL.Query().Get("after"))
	if err != nil || text == "" {
		return event{Seq: head.Seq, Hash: head.Hash}, err
	}
	after, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return event{}, fault.Invalid("invalid_event_number", "%q is not a journal number.", "%q non è un numero del registro.", text)
	}
	if after > head.Seq { // The client knew a longer journal, before a restore: make it look again.
		after = head.Seq - 1
	}
	return event{Seq: after}, nil
}

// sendEntries ends the stream if the entry that it last sent is no longer in the journal, as after a restore or
// a failover that lost it. Its number may be another's by now, so the client must reconnect and look again.
func (f *Feed) sendEntries(ctx context.Context, w http.ResponseWriter, stream string, last event) (_ event, alive bool) {
	for {
		events, err := database.All[event](ctx, f.db, `SELECT seq, action, subject, hash FROM journal
			WHERE stream = $1 AND seq >= $2 ORDER BY seq LIMIT $3`, stream, last.Seq, eventBatch)
		if err != nil {
			return last, false
		}
		more := len(events) == eventBatch
		if last.Seq > 0 {
			if len(events) == 0 || len(last.Hash) > 0 && !bytes.Equal(events[0].Hash, last.Hash) {
				return last, false
			}
			last, events = events[0], events[1:]
		}
		var batch []byte
		for _, last = range events {
			data, _ := json.Marshal(last) // It holds only text and a number.
			batch = fmt.Appendf(batch, "id: %d\ndata: %s\n\n", last.Seq, data)
		}
		if alive = batch == nil || send(w, string(batch)); !alive || !more {
			return last, alive
		}
	}
}

func send(w http.ResponseWriter, text string) bool {
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(3 * pingInterval)) // Test recorders have no deadlines.
	_, err := w.Write([]byte(text))
	return err == nil && control.Flush() == nil
}
