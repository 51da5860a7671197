package live

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"battuta/geo/track"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
)

const foldInterval = 15 * time.Second

// Run folds new fixes into tracks and listens for silence, until the context ends. Several servers may run it at once.
func Run(ctx context.Context, store *search.Store) {
	var jobs sync.WaitGroup
	defer jobs.Wait()
	for name, job := range map[string]func(context.Context, *search.Store) error{"folding live fixes": foldAll, "checking for silent teams": RaiseSilences} {
		jobs.Go(func() {
			for {
				select {
				case <-ctx.Done():
					return
				case <-time.After(foldInterval):
				}
				if err := job(ctx, store); err != nil && ctx.Err() == nil {
					slog.ErrorContext(ctx, name+" failed", "error", err)
				}
			}
		})
	}
}

func foldAll(ctx context.Context, store *search.Store) error {
	ids, err := database.Column[string](ctx, store.DB, `SELECT id FROM planner.searches
		WHERE status <> 'closed' AND EXISTS (SELECT FROM planner.trackers WHERE search_id = id)`)
	for _, id := range ids {
		err = errors.Join(err, Fold(ctx, store, id))
	}
	return err
}

// feed is a tracker with one of its team's assignments.
type feed struct {
	recording.LiveSource
	Tracker  int
	LeftAt   time.Time
	BackAt   *time.Time
	From, To int64 // Unix ms.
	Retimed  bool
}

// selectFeeds gives each assignment some fixes from either side of its times, as a file would have,
// so that the review can tell when the paperwork was late.
const selectFeeds = `SELECT r.n AS tracker, r.gps, r.team AS team_n, t.code AS team, m.code AS mission, a.n AS assignment, a.sortie,
		coalesce(l.track, 0) AS track, a.left_at, a.back_at, (l.left_at, l.back_at) IS DISTINCT FROM (a.left_at, a.back_at) AS retimed,
		(1000 * extract(epoch FROM greatest(a.left_at - interval '6 hours', (SELECT max(back_at) FROM planner.assignments
			WHERE (search_id, team) = (a.search_id, a.team) AND n <> a.n AND NOT cancelled AND back_at <= a.left_at))))::bigint AS "from",
		(1000 * extract(epoch FROM coalesce(a.back_at, now()) + interval '1 hour'))::bigint AS "to"
	FROM planner.trackers r
	JOIN planner.assignments a ON (a.search_id, a.team) = (r.search_id, r.team) AND NOT a.cancelled
	JOIN planner.teams t ON (t.search_id, t.n) = (r.search_id, r.team)
	JOIN planner.sorties s ON (s.search_id, s.n) = (a.search_id, a.sortie)
	JOIN planner.missions m ON (m.search_id, m.n) = (s.search_id, s.mission)
	LEFT JOIN planner.live_tracks l ON (l.search_id, l.tracker, l.assignment) = (r.search_id, r.n, a.n)
	WHERE r.search_id = $1 AND r.fix_at IS NOT NULL ORDER BY r.n, a.n`

// Fold brings a search's live tracks up to date, in one change. With nothing to do it takes no lock.
func Fold(ctx context.Context, store *search.Store, id string) error {
	if _, err := search.Get(ctx, store.DB, id); err != nil {
		return err
	}
	var due bool
	err := store.DB.QueryRow(ctx, `SELECT EXISTS (SELECT FROM planner.live_fixes WHERE search_id = $1 AND pending)
		OR EXISTS (SELECT FROM (`+selectFeeds+`) feeds WHERE retimed)`, id).Scan(&due)
	if err != nil || !due {
		return err
	}
	// Whoever asked for the review did not bring the fixes.
	if err = store.Change(identity.With(ctx, identity.Principal{Username: journal.SystemActor}), id, fold); fault.CodeOf(err) == "search_closed" {
		return nil
	}
	return err
}

func fold(ctx context.Context, c *search.Change) error {
	feeds, err := takeDue(ctx, c)
	if err != nil {
		return err
	}
	recorded := false
	for _, f := range feeds {
		fixes, err := database.All[track.Fix](ctx, c.DB, `SELECT lon, lat, unix_milli, elevation_m, accuracy_m FROM planner.live_fixes
			WHERE search_id = $1 AND tracker = $2 AND unix_milli BETWEEN $3 AND $4 ORDER BY unix_milli`, c.Search.ID, f.Tracker, f.From, f.To)
		if err != nil {
			return err
		}
		if len(fixes) > 0 && !recorded {
			if err := beginGrowth(ctx, c); err != nil {
				return err
			}
			recorded = true
		}
		if err := f.save(ctx, c, fixes); err != nil {
			return err
		}
	}
	return nil
}

// takeDue returns the feeds with new fixes or new times. A fix that commits later stays pending for the next fold.
func takeDue(ctx context.Context, c *search.Change) ([]feed, error) {
	return database.All[feed](ctx, c.DB, `WITH taken AS (UPDATE planner.live_fixes SET pending = false WHERE search_id = $1 AND pending RETURNING tracker, unix_milli),
			spans AS MATERIALIZED (SELECT tracker, min(unix_milli) AS first, max(unix_milli) AS last FROM taken GROUP BY tracker)
		SELECT f.* FROM (`+selectFeeds+`) f LEFT JOIN spans USING (tracker) WHERE retimed OR (first <= "to" AND last >= "from") ORDER BY tracker, assignment`, c.Search.ID)
}

// beginGrowth writes the change's first entry, by which thinning knows the revisions that only live fixes made.
func beginGrowth(ctx context.Context, c *search.Change) error {
	if err := feature.Thin(ctx, c, search.LiveAction); err != nil {
		return err
	}
	return c.Record(ctx, journal.Change{Action: search.LiveAction, Text: i18n.T("Live tracks brought up to date", "Tracce in diretta aggiornate")})
}

func (f feed) save(ctx context.Context, c *search.Change, fixes []track.Fix) (err error) {
	if len(fixes) > 0 {
		if f.Track, err = recording.PutLive(ctx, c, f.LiveSource, fixes); err != nil {
			return err
		}
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.live_tracks VALUES ($1, $2, $3, nullif($4, 0), $5, $6)
		ON CONFLICT (search_id, tracker, assignment) DO UPDATE SET track = excluded.track, left_at = $5, back_at = $6`,
		c.Search.ID, f.Tracker, f.Assignment, f.Track, f.LeftAt, f.BackAt)
	return err
}
