package coverage

import (
	"context"
	"slices"

	"battuta/geo/sweep"
	"battuta/internal/database"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/shape"
)

const halfMetreDeg, twoMetresDeg = 5e-6, 2e-5

// Trace is what a track shows on the map: all that it travelled, by day or night, by any team.
type Trace struct {
	N      int
	Name   string
	Passes []sweep.Pass
}

// Traces returns the tracks whose bounds come near some ground, but for those listed. 3e-3° is over half the widest sweep.
// Their lines are simplified to within toleranceDeg.
func Traces(ctx context.Context, db *database.DB, searchID string, ground shape.Shape, except []int, toleranceDeg float64) ([]Trace, error) {
	type row struct {
		N     int
		Lines shape.Shape
	}
	rows, err := database.All[row](ctx, db, `SELECT n, ST_AsBinary(ST_Simplify(geom, $4, true)) AS lines FROM planner.features
		WHERE search_id = $1 AND to_seq IS NULL AND layer = 'tracks' AND geom && ST_Expand($2::geometry, 3e-3)
			AND properties->>'PERCORSA' = 'SI' AND n <> ALL(coalesce($3::integer[], '{}')) ORDER BY n`, searchID, ground, except, toleranceDeg)
	if err != nil {
		return nil, err
	}
	numbers := make([]int, len(rows))
	for i, r := range rows {
		numbers[i] = r.N
	}
	tracks, err := recording.ByNumber(ctx, db, searchID, numbers...)
	if err != nil {
		return nil, err
	}
	traces := make([]Trace, len(tracks))
	for i, t := range tracks {
		traces[i] = Trace{N: t.N, Name: t.Name}
		for _, line := range rows[slices.Index(numbers, t.N)].Lines.Lines() {
			traces[i].Passes = append(traces[i].Passes, sweep.Pass{Line: line, WidthM: t.WidthM()})
		}
	}
	return traces, nil
}

// Crossing returns the tracks of other missions, and unplanned ones, that sweep some of a mission, and how much they sweep together.
func (m Measured) Crossing(ctx context.Context, db *database.DB, searchID string) (names []string, share float64, err error) {
	var own []int
	for _, t := range m.Tracks {
		own = append(own, t.N)
	}
	traces, err := Traces(ctx, db, searchID, m.Mission.Geometry, own, halfMetreDeg)
	if err != nil {
		return nil, 0, err
	}
	names = []string{}
	var passes []sweep.Pass
	for _, trace := range traces {
		share, err := m.Share(trace.Passes)
		if err != nil {
			return nil, 0, err
		}
		if share > 0 {
			names, passes = append(names, trace.Name), append(passes, trace.Passes...)
		}
	}
	share, err = m.Share(passes)
	return names, share, err
}
