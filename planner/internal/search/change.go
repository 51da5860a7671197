package search

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/journal"
)

// Store is the door to every search.
type Store struct {
	DB *database.DB
	// Settle ends each change by working out what follows from its Marks.
	Settle func(ctx context.Context, c *Change) error
	// Fold turns the live fixes that are waiting into tracks, in a change of its own. Whatever judges a search calls it first.
	Fold func(ctx context.Context, s *Store, id string) error
}

// LiveAction is the journal's action for live tracks that grew, which is too frequent for the log to show.
const LiveAction = "track.grown"

// Change is one transaction on a search. Changes to one search run one at a time.
type Change struct {
	DB     *database.DB
	Search Search
	Now    time.Time
	// Seq is the number that the change's first journal entry gets.
	Seq   int64
	Marks Marks
}

// Marks lists, by number, what a change has put out of date.
type Marks struct {
	// Missions need their coverage and their place on the map worked out again.
	Missions map[int]bool
	// Sorties have new tracks or times. The value is true if evidence may have been lost.
	Sorties map[int]bool
	// Tracks need drawing again.
	Tracks map[int]bool
	// Restrictions is set when restricted ground changed.
	Restrictions bool
	// Files is set when a track from a file came in, was moved or was restored: it may replace live fixes.
	Files bool
}

// MarkSortie notes a sortie's new tracks or times, and whether a verdict that rests on it is now in doubt.
func (c *Change) MarkSortie(n int, doubt bool) { c.Marks.Sorties[n] = c.Marks.Sorties[n] || doubt }

// Change runs fn on a search that is not closed.
func (s *Store) Change(ctx context.Context, id string, fn func(ctx context.Context, c *Change) error) error {
	return s.ChangeEvenIfClosed(ctx, id, func(ctx context.Context, c *Change) error {
		if c.Search.Status == Closed {
			return fault.Conflict("search_closed", "The search is closed. The DTS can reopen it.", "La ricerca è chiusa. Il DTS può riaprirla.")
		}
		return fn(ctx, c)
	})
}

// ChangeEvenIfClosed is Change for the few things that go on after closing, such as share links.
func (s *Store) ChangeEvenIfClosed(ctx context.Context, id string, fn func(ctx context.Context, c *Change) error) error {
	return s.DB.Transact(ctx, func(ctx context.Context) error {
		head, err := journal.Lock(ctx, s.DB, Stream(id))
		if err != nil {
			return err
		}
		c := &Change{
			DB: s.DB, Now: head.Now, Seq: head.Seq + 1,
			Marks: Marks{Missions: map[int]bool{}, Sorties: map[int]bool{}, Tracks: map[int]bool{}},
		}
		if c.Search, err = Get(ctx, s.DB, id); err != nil {
			return err
		}
		if err := fn(ctx, c); err != nil {
			return err
		}
		return s.Settle(ctx, c)
	})
}

// Apply is Change for a function with a result.
func Apply[T any](ctx context.Context, s *Store, id string, fn func(ctx context.Context, c *Change) (T, error)) (T, error) {
	return through(ctx, s.Change, id, fn)
}

// ApplyEvenIfClosed is ChangeEvenIfClosed for a function with a result.
func ApplyEvenIfClosed[T any](ctx context.Context, s *Store, id string, fn func(ctx context.Context, c *Change) (T, error)) (T, error) {
	return through(ctx, s.ChangeEvenIfClosed, id, fn)
}

type door func(ctx context.Context, id string, fn func(context.Context, *Change) error) error

func through[T any](ctx context.Context, change door, id string, fn func(context.Context, *Change) (T, error)) (result T, err error) {
	err = change(ctx, id, func(ctx context.Context, c *Change) error {
		result, err = fn(ctx, c)
		return err
	})
	return result, err
}

// Read runs fn on a search as it stood at one moment.
func Read[T any](ctx context.Context, db *database.DB, id string, fn func(ctx context.Context, s Search) (T, error)) (result T, err error) {
	err = db.Snapshot(ctx, func(ctx context.Context) error {
		s, err := Get(ctx, db, id)
		if err == nil {
			result, err = fn(ctx, s)
		}
		return err
	})
	return result, err
}

// Record writes the change's journal entry.
func (c *Change) Record(ctx context.Context, entry journal.Change) error {
	_, err := journal.Record(ctx, c.DB, Stream(c.Search.ID), entry)
	return err
}

// Next takes the next number of one of the search's counters, from 1. A change that fails gives it back.
func (c *Change) Next(ctx context.Context, counter string) (n int, err error) {
	err = c.DB.QueryRow(ctx, `INSERT INTO planner.counters VALUES ($1, $2, 1)
		ON CONFLICT (search_id, name) DO UPDATE SET value = counters.value + 1 RETURNING value`, c.Search.ID, counter).Scan(&n)
	return n, err
}

// Time returns a time that the operator gave, or the present, and refuses one that is still to come.
func (c *Change) Time(given *time.Time) (time.Time, error) {
	const clockSlack = time.Hour
	switch {
	case given == nil:
		return c.Now, nil
	case given.After(c.Now.Add(clockSlack)):
		return c.Now, fault.Invalid("time_in_future", "That time is in the future.", "Questo orario è nel futuro.")
	case given.Year() < 1990:
		return c.Now, fault.Invalid("time_too_early", "That time is before 1990.", "Questo orario è precedente al 1990.")
	}
	return *given, nil
}
