package coverage

import (
	"context"

	"battuta/geo/sweep"
	"battuta/internal/database"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/shape"
)

// Overview is the whole search in hectares. Each hectare is counted once: where zones overlap, under the
// least searched state, and restricted ground under none.
type Overview struct {
	AreaHa       float64     `json:"area_ha" doc:"Inside the search areas"`
	RestrictedHa float64     `json:"restricted_ha"`
	DaBattereHa  float64     `json:"da_battere_ha"`
	InBattutaHa  float64     `json:"in_battuta_ha"`
	InReviewHa   float64     `json:"in_review_ha" doc:"BATTUTA, but up for review"`
	BattutaHa    float64     `json:"battuta_ha"`
	UnplannedHa  float64     `json:"unplanned_ha" doc:"Inside the areas, in no zone and not restricted"`
	UntouchedHa  float64     `json:"untouched_ha" doc:"The unplanned ground that no track has touched either"`
	Untouched    shape.Shape `json:"untouched,omitzero"`
}

// Totals is the quick part of Survey: all but the untouched ground. It also returns the unplanned ground.
func Totals(ctx context.Context, db *database.DB, searchID string) (o Overview, unplanned shape.Shape, err error) {
	err = db.QueryRow(ctx, `
		WITH ground AS (
			SELECT geom, CASE WHEN layer = 'restricted' THEN 1 WHEN layer = 'areas' THEN 6
				WHEN properties->>'STATO' = 'DA_BATTERE' THEN 2 WHEN properties->>'STATO' = 'IN_BATTUTA' THEN 3
				WHEN properties->>'DA_RIVEDERE' = 'SI' THEN 4 ELSE 5 END AS rank
			FROM planner.features WHERE search_id = $1 AND to_seq IS NULL AND layer IN ('restricted', 'zones', 'areas')),
		whole AS MATERIALIZED (SELECT rank, ST_Union(geom) AS geom FROM ground GROUP BY rank),
		own AS MATERIALIZED (SELECT rank, planner.without(geom, (SELECT ST_Union(geom) FROM whole w WHERE w.rank < whole.rank)) AS geom FROM whole),
		size AS (SELECT rank, round(ST_Area(geom::geography)) / 10000 AS ha FROM own
			UNION ALL SELECT 0, round(ST_Area(geom::geography)) / 10000 FROM whole WHERE rank = 6)
		SELECT coalesce(sum(ha) FILTER (WHERE rank = 0), 0), coalesce(sum(ha) FILTER (WHERE rank = 1), 0),
			coalesce(sum(ha) FILTER (WHERE rank = 2), 0), coalesce(sum(ha) FILTER (WHERE rank = 3), 0),
			coalesce(sum(ha) FILTER (WHERE rank = 4), 0), coalesce(sum(ha) FILTER (WHERE rank = 5), 0),
			coalesce(sum(ha) FILTER (WHERE rank = 6), 0), (SELECT geom FROM own WHERE rank = 6)
		FROM size`, searchID).
		Scan(&o.AreaHa, &o.RestrictedHa, &o.DaBattereHa, &o.InBattutaHa, &o.InReviewHa, &o.BattutaHa, &o.UnplannedHa, &unplanned)
	return o, unplanned, err
}

// Survey totals a search from what its map shows.
func Survey(ctx context.Context, db *database.DB, searchID string) (Overview, error) {
	o, unplanned, err := Totals(ctx, db, searchID)
	if err != nil || unplanned.IsZero() {
		return o, err
	}
	traces, err := Traces(ctx, db, searchID, unplanned, nil, twoMetresDeg)
	if err != nil {
		return o, err
	}
	var passes []sweep.Pass
	for _, trace := range traces {
		for _, pass := range trace.Passes {
			pass.AtRest = true // No effort to count: the POD is not wanted, and is a third of the cost.
			passes = append(passes, pass)
		}
	}
	if o.Untouched, o.UntouchedHa = unplanned, o.UnplannedHa; len(passes) == 0 {
		return o, nil
	}
	result, err := sweep.Measure(unplanned.Orb, nil, passes)
	o.Untouched, o.UntouchedHa = shape.Of(result.Unswept), feature.Hectares(o.UnplannedHa*10_000*(1-result.Covered))
	return o, err
}
