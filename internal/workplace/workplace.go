// Package workplace is what a control room and a hospital have in common: only its members enter,
// and it changes one transaction at a time, under its own journal.
package workplace

import (
	"context"
	"net/http"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// Door loads the workplace with a code, and refuses a caller who is not one of its own.
type Door[W any] func(ctx context.Context, db *database.DB, code string) (W, error)

// Read runs fn on the caller's workplace as it stood at one moment.
func Read[W, T any](ctx context.Context, db *database.DB, enter Door[W], code string, fn func(context.Context, W) (T, error)) (result T, err error) {
	err = db.Snapshot(ctx, func(ctx context.Context) error {
		w, err := enter(ctx, db, code)
		if err == nil {
			result, err = fn(ctx, w)
		}
		return err
	})
	return result, err
}

// Write runs fn in a transaction that holds the journal's lock, and gives it the database's time.
func Write[T any](ctx context.Context, db *database.DB, stream string, fn func(ctx context.Context, now time.Time) (T, error)) (result T, err error) {
	err = db.Transact(ctx, func(ctx context.Context) error {
		head, err := journal.Lock(ctx, db, stream)
		if err == nil {
			result, err = fn(ctx, head.Now)
		}
		return err
	})
	return result, err
}

// Follow declares the route that sends a journal as server-sent events. The function checks the caller, and names the stream.
func Follow(api *httpapi.API, feed *journal.Feed, path, summary string, rule identity.Rule, streamOf func(*http.Request) (string, error)) {
	api.Raw("GET "+path, summary, rule, "text/event-stream", func(w http.ResponseWriter, r *http.Request) error {
		stream, err := streamOf(r)
		if err != nil {
			return err
		}
		return feed.ServeEvents(w, r, stream)
	}, httpapi.Query("after"), httpapi.Timeout(journal.EventsLifetime))
}

// CheckEdit refuses an edit of a version other than the stored one. Loading may have found nothing, which is version 0.
func CheckEdit(code string, edited, stored int, loading error) error {
	if loading != nil && fault.CodeOf(loading) == "" {
		return loading
	}
	if edited == 0 && stored > 0 {
		return fault.Conflict("code_taken", "%s exists already.", "%s esiste già.", code)
	}
	return fault.CheckVersion(code, edited, stored)
}
