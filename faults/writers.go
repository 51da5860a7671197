//go:build linux

package main

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"slices"
	"sync"
	"time"
)

const (
	retryAfter = 100 * time.Millisecond
	// twins write each kind, so that they compete for the same counter.
	twins = 2
)

// writers keep the servers busy. Each repeats its request, under the same Idempotency-Key and on the next
// server, until it is acknowledged.
type writers struct {
	site      *site
	operation operation
	// fail ends the scenario.
	fail    context.CancelCauseFunc
	running sync.WaitGroup

	mu sync.Mutex
	tally
	stopping bool
	marks    map[string]int
	// lastHit is the last round whose fault broke a write that had been sent before it.
	lastHit int
	// since counts by kind the acknowledgements since the count was last cleared.
	since map[string]int
	// quota is the count at which a kind rests, so that the quick kinds do not take the whole machine.
	quota int
	// refusals counts the codes of the replies with status 503, likewise.
	refusals map[string]int
	struckAt time.Time
	attempts context.Context
	hangUpOn context.CancelFunc
}

func startWriters(ctx context.Context, s *site, o operation, fail context.CancelCauseFunc) *writers {
	w := &writers{site: s, operation: o, fail: fail, marks: map[string]int{}, since: map[string]int{}, refusals: map[string]int{}}
	w.attempts, w.hangUpOn = context.WithCancel(ctx)
	for _, k := range kinds() {
		for twin := range twins {
			w.running.Go(func() {
				for mark := w.next(ctx, k); mark > 0; mark = w.next(ctx, k) {
					w.write(ctx, k, mark, twin)
				}
			})
		}
	}
	return w
}

func (w *writers) locked(do func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	do()
}

// next waits until the kind is under its quota, and returns a new mark, or 0 at the end.
func (w *writers) next(ctx context.Context, k kind) (mark int) {
	for stopping := false; mark == 0 && !stopping && ctx.Err() == nil; {
		pause(ctx, pollEvery)
		w.locked(func() {
			if stopping = w.stopping; !stopping && w.since[k.name] < w.quota {
				w.marks[k.name]++
				mark = w.marks[k.name]
			}
		})
	}
	return mark
}

func (w *writers) write(ctx context.Context, k kind, mark, firstServer int) {
	r := k.request(w.operation, mark)
	path := r.url
	r.key = rand.Text()
	for try := firstServer; ctx.Err() == nil; try++ {
		var attempt context.Context
		var sentInRound int
		w.locked(func() { attempt, sentInRound = w.attempts, w.rounds })
		r.url = w.site.servers[try%len(w.site.servers)].api(path)
		got, err := w.site.client.send(attempt, r)
		if err == nil {
			w.acknowledge(k, mark, got)
			return
		}
		if err := w.excuse(err, sentInRound); err != nil {
			w.fail(fmt.Errorf("%s %d was refused with no clear sign of an outage: %w", k.name, mark, err))
		}
		pause(ctx, retryAfter)
	}
}

// excuse notes a failure, and returns it unless it is a broken connection or a 503 that names its cause.
func (w *writers) excuse(err error, sentInRound int) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if sentInRound < w.rounds && w.lastHit < w.rounds {
		w.lastHit = w.rounds
		w.midWrite++
	}
	refusal, refused := errors.AsType[*refusalError](err)
	if !refused {
		return nil
	}
	w.refusals[refusal.Code]++
	if refusal.Status == http.StatusServiceUnavailable && slices.Contains([]string{"database_unavailable", "disk_full"}, refusal.Code) {
		return nil
	}
	return err
}

func (w *writers) acknowledge(k kind, mark int, got reply) {
	code, err := codeIn(got.body, k.codeField)
	if err != nil {
		w.fail(fmt.Errorf("%s %d: %w", k.name, mark, err))
	}
	w.locked(func() {
		w.acknowledged = append(w.acknowledged, record{k.name, mark, code})
		if w.since[k.name]++; got.replayed {
			w.replayed++
		}
	})
}

// codeIn reads a field of a reply, or of its first track.
func codeIn(body []byte, field string) (string, error) {
	if field == "" {
		return "", nil
	}
	var tracks struct{ Tracks []json.RawMessage }
	if json.Unmarshal(body, &tracks) == nil && len(tracks.Tracks) > 0 {
		body = tracks.Tracks[0]
	}
	var all fields
	if err := json.Unmarshal(body, &all); err != nil || all[field] == nil {
		return "", fmt.Errorf("the reply has no %s: %.200s", field, body)
	}
	return fmt.Sprint(all[field]), nil
}

// rush lets every writer go at once, for the fault to land among them.
func (w *writers) rush() { w.locked(func() { w.quota = math.MaxInt }) }

// beginRound is called at the very moment of a fault.
func (w *writers) beginRound() {
	w.locked(func() { w.rounds++; w.struckAt = time.Now(); clear(w.refusals) })
}

// hangUp makes every writer give up waiting and try again, as a phone does on a poor link.
func (w *writers) hangUp(ctx context.Context) {
	w.locked(func() { w.hangUpOn(); w.attempts, w.hangUpOn = context.WithCancel(ctx) })
}

// awaitProgress returns once every kind has had so many more acknowledgements.
func (w *writers) awaitProgress(ctx context.Context, each int) error {
	w.locked(func() { clear(w.since); w.quota = each })
	return await(ctx, "writes to be acknowledged", func() (err error) {
		for _, k := range kinds() {
			w.locked(func() {
				if w.since[k.name] < each {
					err = fmt.Errorf("too few of the kind %s; refusals: %v", k.name, w.refusals)
				}
			})
		}
		return err
	})
}

// awaitRecovery ends a round's outage, which lasts until every kind of write goes through again.
func (w *writers) awaitRecovery(ctx context.Context) error {
	err := w.awaitProgress(ctx, 1)
	w.locked(func() { w.longestOutage = max(w.longestOutage, time.Since(w.struckAt)) })
	return err
}

// awaitRefusal returns once a writer has been given this code in the present round.
func (w *writers) awaitRefusal(ctx context.Context, code string) error {
	return await(ctx, "a refusal with the code "+code, func() (err error) {
		w.locked(func() {
			if w.refusals[code] == 0 {
				err = fmt.Errorf("there were only %v", w.refusals)
			}
		})
		return err
	})
}

// stop lets each writer see its last request through, so that none is left in doubt.
func (w *writers) stop() tally {
	w.locked(func() { w.stopping = true })
	w.running.Wait()
	return w.tally
}
