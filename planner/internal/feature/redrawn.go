package feature

import (
	"context"

	"battuta/internal/database"
)

// Redrawn bounds, as west, south, east and north, each track and each mission's swept ground and gaps
// that have changed after a journal entry, both as they were and as they are.
func Redrawn(ctx context.Context, db *database.DB, searchID string, after int64) ([][4]float64, error) {
	return database.Column[[4]float64](ctx, db, `SELECT ARRAY[ST_XMin(box), ST_YMin(box), ST_XMax(box), ST_YMax(box)]
		FROM (SELECT ST_Extent(geom) AS box FROM planner.features
			WHERE search_id = $1 AND (to_seq > $2 OR to_seq IS NULL AND from_seq > $2) AND layer IN ('tracks', 'swept', 'gaps', 'line_gaps')
			GROUP BY owner, n) changed WHERE box IS NOT NULL`, searchID, after)
}
