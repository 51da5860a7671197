package memo

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"golang.org/x/sync/singleflight"
)

// flightTimeout ends work that has outlived its callers.
const flightTimeout = time.Minute

// Flights merges simultaneous calls that have the same key. Its zero value is ready.
type Flights[V any] struct{ group singleflight.Group }

// Do runs work, or joins the run under way. A caller who gives up leaves the work running for the others.
func (f *Flights[V]) Do(ctx context.Context, key string, work func(context.Context) (V, error)) (V, error) {
	done := f.group.DoChan(key, func() (_ any, err error) {
		defer Recover(&err)
		detached, cancel := context.WithTimeout(context.WithoutCancel(ctx), flightTimeout)
		defer cancel()
		return work(detached)
	})
	select {
	case result := <-done:
		value, _ := result.Val.(V)
		return value, result.Err
	case <-ctx.Done():
		var none V
		return none, ctx.Err()
	}
}

// Recover, deferred, turns a panic into an error. Outside a request's own goroutine it would end the server.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
	}
}
