package feature

import (
	"context"

	"battuta/planner/internal/search"
)

// Thin keeps about one revision in ten minutes of what a frequent kind of change draws. Each such change calls it before
// its first entry, whose action names the kind. It drops the revisions that one of them made and the last one replaced:
// the revision before stands in, so the past has no gap and never shows ground as swept before it was.
func Thin(ctx context.Context, c *search.Change, action string) error {
	_, err := c.DB.Exec(ctx, `WITH dropped AS (
			DELETE FROM planner.features f USING planner.features kept, journal made, journal kept_made
			WHERE f.search_id = $1 AND f.to_seq = (SELECT seq FROM journal WHERE stream = $2 AND action = $3 ORDER BY seq DESC LIMIT 1)
				AND (kept.search_id, kept.to_seq, kept.owner, kept.n, kept.layer) = ($1, f.from_seq, f.owner, f.n, f.layer)
				AND (made.stream, made.seq, made.action) = ($2, f.from_seq, $3) AND (kept_made.stream, kept_made.seq) = ($2, kept.from_seq)
				AND made.at < kept_made.at + interval '10 minutes'
			RETURNING kept.id, f.to_seq)
		UPDATE planner.features SET to_seq = dropped.to_seq FROM dropped WHERE features.id = dropped.id`,
		c.Search.ID, search.Stream(c.Search.ID), action)
	return err
}
