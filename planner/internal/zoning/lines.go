package zoning

import (
	"context"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/planner/internal/shape"
)

const (
	// Runs come within nearM of the centre, and are followed to twice that.
	nearM               = 750
	leastRunM, mostRunM = 200, 2500
	mostRuns            = 12
	// plannedM is how near to a mission a line or a point counts as part of it.
	plannedM = 15
)

// selectRuns joins ways of one kind and name end to end, leaves out what is restricted or planned, and cuts long runs evenly.
const selectRuns = `WITH joined AS (
		SELECT water, name, ST_LineMerge(ST_Collect(geom ORDER BY path)) AS geom
		FROM ST_Dump($1::geometry) JOIN unnest($2::boolean[], $3::text[]) WITH ORDINALITY way(water, name, n) ON n = path[1] GROUP BY water, name),
	open AS MATERIALIZED (
		SELECT planner.without(planner.without(planner.within($4, ST_Buffer($5::geometry::geography, 2 * $8::float8)::geometry), $6),
			ST_Buffer($7::geometry::geography, $9::float8)::geometry) AS ground),
	runs AS (
		SELECT water, name, run.geom, ceil(ST_Length(run.geom::geography) / $11::float8)::integer AS pieces
		FROM joined, open, ST_Dump(ST_LineMerge(ST_CollectionExtract(ST_Intersection(joined.geom, ground), 2))) run
		WHERE ST_Length(run.geom::geography) >= $10::float8)
	SELECT water, name, line, ST_Length(line::geography) AS length_m, distance_m
	FROM runs, generate_series(1, pieces) i, ST_ReducePrecision(ST_LineSubstring(geom, (i - 1.0) / pieces, i::float8 / pieces), 1e-7) line,
		ST_Distance(line::geography, $5::geometry::geography) distance_m
	WHERE distance_m <= $8::float8 ORDER BY distance_m, length_m, name LIMIT $12`

type run struct {
	Water              bool
	Name               string
	Line               shape.Shape
	LengthM, DistanceM float64
}

func (z *Zoning) addLines(ctx context.Context, db *database.DB, l *land, j job) error {
	ways, water, names := l.waysNearCentre(ctx)
	if len(ways) == 0 {
		return nil
	}
	var planned orb.MultiLineString
	for _, m := range j.missions {
		if !m.Withdrawn {
			planned = append(planned, m.Drawn().Lines()...)
		}
	}
	var taken shape.Shape
	if len(planned) > 0 {
		taken = shape.Of(planned)
	}
	runs, err := database.All[run](ctx, db, selectRuns, shape.Of(ways), water, names, j.area, shape.Of(j.centre), j.restricted, taken,
		float64(nearM), float64(plannedM), float64(leastRunM), float64(mostRunM), mostRuns)
	for _, r := range runs {
		p := ProposedMission{Kind: "line", Ground: "land", DescrizioneL: "SENTIERO", Resource: []string{"SAR", "CINO"}, Description: r.Name, LengthM: math.Round(r.LengthM)}
		what := i18n.T("A path", "Un sentiero")
		if r.Water {
			// It is not marked as water: its banks are searched on foot, and judged by the tracks.
			p.DescrizioneL, p.Resource, what = "FIUME_TORRENTE", []string{"SAR", "SAF", "FLU"}, i18n.T("A watercourse", "Un corso d'acqua")
		}
		p.Reason = fromCentre(what, r.DistanceM).For(ctx)
		z.Add(r.Line.Orb, p)
	}
	return err
}

func fromCentre(what i18n.Text, distanceM float64) i18n.Text {
	return i18n.T("%s, %.0f m from the centre of the area.", "%s, a %.0f m dal centro dell'area.", what, 10*math.Round(distanceM/10))
}

func (l *land) waysNearCentre(ctx context.Context) (ways orb.MultiLineString, water []bool, names []string) {
	var trails, found []ground.Feature
	for _, f := range l.features {
		switch f.Kind {
		case ground.Trail, ground.Path, ground.Track, ground.Stream, ground.River:
			if f.Tunnel && f.Kind != ground.Stream || planar.DistanceFrom(l.flatten(f.Geometry), orb.Point{}) > 2*nearM {
				continue
			}
			if f.Kind != ground.Trail {
				found = append(found, f)
			} else if f.Ref != "" {
				f.Geometry = l.flatten(f.Geometry)
				trails = append(trails, f)
			}
		}
	}
	for _, f := range found {
		isWater := f.Kind == ground.Stream || f.Kind == ground.River
		for _, line := range shape.Of(f.Geometry).Lines() {
			// A culvert under a road does not end a stream's run.
			if f.Tunnel && planar.Length(l.flatten(line)) > leastRunM/4 {
				continue
			}
			name := f.Name
			if number := trailNumber(trails, l.metres(between(line[(len(line)-1)/2], line[(len(line)+1)/2], 0.5))); number != "" && !isWater {
				name = i18n.T("Path %s", "Sentiero %s", number).For(ctx)
			}
			ways, water, names = append(ways, line), append(water, isWater), append(names, name)
		}
	}
	return ways, water, names
}

func trailNumber(trails []ground.Feature, at orb.Point) string {
	for _, trail := range trails {
		if planar.DistanceFrom(trail.Geometry, at) < 1 {
			return trail.Ref
		}
	}
	return ""
}
