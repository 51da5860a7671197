package main

import (
	"context"
	"time"
)

// pause tells whether the whole time passed.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

// raise sends the time, unless a signal is already waiting.
func raise(signal chan<- time.Time) {
	select {
	case signal <- time.Now():
	default:
	}
}

func whenever(ctx context.Context, signal <-chan time.Time, work func(raised time.Time) error) (err error) {
	for err == nil {
		select {
		case raised := <-signal:
			err = work(raised)
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	return err
}
