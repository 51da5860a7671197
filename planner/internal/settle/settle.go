// Package settle ends every change to a search by working out what follows from it, in the same transaction,
// so that the map and the figures are never behind the journal.
package settle

import (
	"context"
	"maps"
	"slices"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
)

// Change follows a change's marks: restrictions, then sorties, missions and tracks.
func Change(ctx context.Context, c *search.Change) error {
	if c.Marks.Restrictions {
		if err := mission.FollowRestrictions(ctx, c); err != nil {
			return err
		}
	}
	for _, n := range slices.Sorted(maps.Keys(c.Marks.Sorties)) {
		if err := followSortie(ctx, c, n, c.Marks.Sorties[n]); err != nil {
			return err
		}
	}
	if err := settleMissions(ctx, c); err != nil {
		return err
	}
	return settleTracks(ctx, c)
}

// followSortie marks the missions that count a sortie, and puts a BATTUTA one up for review if it may have lost evidence.
func followSortie(ctx context.Context, c *search.Change, sortie int, doubt bool) error {
	numbers, err := database.Column[int](ctx, c.DB, `SELECT n FROM planner.missions WHERE search_id = $1
		AND ($2 = ANY(inherited) OR n = (SELECT mission FROM planner.sorties WHERE search_id = $1 AND n = $2))`, c.Search.ID, sortie)
	for _, n := range numbers {
		c.Marks.Missions[n] = true
	}
	if err != nil || !doubt {
		return err
	}
	missions, err := mission.ByNumber(ctx, c.DB, c.Search.ID, numbers...)
	if err != nil {
		return err
	}
	for _, m := range missions {
		if err := putUpForReview(ctx, c, &m); err != nil {
			return err
		}
	}
	return nil
}

func putUpForReview(ctx context.Context, c *search.Change, m *mission.Mission) error {
	if m.State != datasheets.Battuta || m.NeedsReview {
		return nil
	}
	m.NeedsReview = true
	return mission.Commit(ctx, c, m, journal.Change{
		Action: "mission.up_for_review",
		Text:   i18n.T("%s is up for review: a track that its verdict rested on has changed", "%s è da rivedere: è cambiata una traccia su cui poggiava l'esito", m.Code),
	})
}

// fellShort says whether a file covers clearly less than the live fixes that it replaced, or takes a mission under the threshold.
func fellShort(c *search.Change, before, after float64) bool {
	const noise = 0.05
	return c.Marks.Files && (after < before-noise || (after < c.Search.Threshold && before >= c.Search.Threshold))
}

func settleMissions(ctx context.Context, c *search.Change) error {
	if len(c.Marks.Missions) == 0 {
		return nil
	}
	missions, err := mission.ByNumber(ctx, c.DB, c.Search.ID, slices.Collect(maps.Keys(c.Marks.Missions))...)
	if err != nil {
		return err
	}
	for _, m := range missions {
		measured, err := coverage.Measure(ctx, c.DB, c.Search.ID, m)
		if err != nil {
			return err
		}
		if fellShort(c, m.Covered, measured.Covered) {
			if err := putUpForReview(ctx, c, &measured.Mission); err != nil {
				return err
			}
		}
		if err := coverage.Publish(ctx, c, measured); err != nil {
			return err
		}
		// A sortie's tracks may repeat another's fixes, so a change to one can alter what counts of them all.
		retracked := slices.ContainsFunc(measured.Tracks, func(t recording.Judged) bool { _, marked := c.Marks.Sorties[t.Sortie]; return marked })
		for _, t := range measured.Tracks {
			if t.Mission != m.Code || !retracked {
				continue
			}
			if err := recording.Publish(ctx, c, t); err != nil {
				return err
			}
		}
	}
	return nil
}

// settleTracks draws the marked tracks that no mission has drawn: unplanned, withdrawn or only renamed.
func settleTracks(ctx context.Context, c *search.Change) error {
	for _, n := range slices.Sorted(maps.Keys(c.Marks.Tracks)) {
		t, err := recording.Get(ctx, c.DB, c.Search.ID, n)
		if err != nil {
			return err
		}
		judged, err := recording.JudgeOne(ctx, c.DB, c.Search.ID, t)
		if err != nil {
			return err
		}
		if err := recording.Publish(ctx, c, judged); err != nil {
			return err
		}
	}
	return nil
}
