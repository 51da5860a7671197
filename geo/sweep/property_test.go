package sweep_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"pgregory.net/rapid"

	"battuta/geo/sweep"
	"battuta/internal/dbtest"
)

// scene is a mission with restricted ground and passes round it.
type scene struct {
	centre     orb.Point
	mission    orb.Geometry
	restricted orb.MultiPolygon
	passes     []sweep.Pass
}

// place is about so many metres from the centre.
func (s scene) place(x, y float64) orb.Point {
	return orb.Point{s.centre[0] + x/80_000, s.centre[1] + y/111_000}
}

func (s scene) drawStar(t *rapid.T, x, y, minRadius, maxRadius float64) orb.Ring {
	radii := rapid.SliceOfN(rapid.Float64Range(minRadius, maxRadius), 6, 14).Draw(t, "radii")
	var ring orb.Ring
	for i, radius := range radii {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(radii)))
		ring = append(ring, s.place(x+radius*cos, y+radius*sin))
	}
	return append(ring, ring[0])
}

func (s scene) drawWalk(t *rapid.T, maxStepM int) orb.LineString {
	x, y := rapid.IntRange(-200, 200).Draw(t, "x"), rapid.IntRange(-200, 200).Draw(t, "y")
	line := orb.LineString{s.place(float64(x), float64(y))}
	step := rapid.IntRange(-maxStepM, maxStepM)
	for range rapid.IntRange(0, 25).Draw(t, "steps") {
		x, y = x+step.Draw(t, "east"), y+step.Draw(t, "north")
		line = append(line, s.place(float64(x), float64(y)))
	}
	return line
}

func drawScene(t *rapid.T, dimensions int) scene {
	// The first two lie on the borders between UTM zones 32, 33 and 34.
	s := scene{centre: rapid.SampledFrom([]orb.Point{{12, 46.5}, {18, 40.3}, {7.3, 45.7}, {15, 36.8}}).Draw(t, "centre")}
	switch dimensions {
	case 2:
		s.mission = orb.Polygon{s.drawStar(t, 0, 0, 80, 260), s.drawStar(t, 0, 0, 10, 50)}
	case 1:
		s.mission = orb.LineString(s.drawStar(t, 0, 0, 80, 260)[1:])
	default:
		s.mission = s.centre
	}
	for range rapid.IntRange(0, 2).Draw(t, "restricted") {
		s.restricted = append(s.restricted, orb.Polygon{s.drawStar(t, 90, 40, 20, 90)})
	}
	for range rapid.IntRange(1, 6).Draw(t, "passes") {
		widthM := rapid.Float64Range(3, 70).Draw(t, "width")
		s.passes = append(s.passes, pass(widthM, s.drawWalk(t, 120)...))
	}
	return s
}

func TestMoreTracksNeverGiveLessAndOrderIsNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, 2-rapid.IntRange(0, 2).Draw(t, "kind"))
		all, fewer := measure(t, s.mission, s.restricted, s.passes...), measure(t, s.mission, s.restricted, s.passes[1:]...)
		if all.Covered < fewer.Covered || all.POD < fewer.POD || all.POD > all.Covered {
			t.Errorf("one more track takes covered from %v to %v and POD from %v to %v", fewer.Covered, all.Covered, fewer.POD, all.POD)
		}
		shuffled := measure(t, s.mission, s.restricted, rapid.Permutation(s.passes).Draw(t, "order")...)
		if !reflect.DeepEqual(all, shuffled) {
			t.Errorf("another order gives %v and %v for %v and %v, or other gaps", shuffled.Covered, shuffled.POD, all.Covered, all.POD)
		}
	})
}

// oracle buffers step by step on an azimuthal equidistant plane, because GEOS smooths a longer line first.
const oracle = `
WITH plane AS (SELECT format('+proj=aeqd +lon_0=%s +lat_0=%s +datum=WGS84', $1::float8, $2::float8) AS p),
flat AS MATERIALIZED (
	SELECT n, ST_Transform(ST_GeomFromWKB(g, 4326), p) AS g FROM plane, unnest($3::bytea[]) WITH ORDINALITY AS given (g, n)),
shapes AS MATERIALIZED (SELECT
	(SELECT g FROM flat WHERE n = 1) AS our_swept, (SELECT g FROM flat WHERE n = 2) AS our_unswept,
	ST_Difference((SELECT g FROM flat WHERE n = 3), (SELECT ST_UnaryUnion(g) FROM flat WHERE n = 4)) AS open,
	(SELECT ST_Union(ST_Buffer(g, ($4::float8[])[n - 4] / 2, 24)) FROM flat WHERE n > 4) AS swept)
SELECT ST_Area(open) + ST_Length(open),
	ST_Area(ST_Intersection(open, swept)) + ST_Length(ST_Intersection(open, swept)),
	ST_Area(our_swept) + ST_Length(our_swept), ST_Area(our_unswept) + ST_Length(our_unswept),
	ST_IsValid(ST_GeomFromWKB($3[1])) AND ST_IsValid(ST_GeomFromWKB($3[2])),
	ST_Area(ST_Difference(our_swept, ST_Buffer(swept, 1))),
	ST_Area(ST_Difference(our_swept, open)) + ST_Area(ST_Difference(our_unswept, open))
FROM shapes`

func (s scene) oracleArgs(result sweep.Result) []any {
	var shapes [][]byte
	for _, g := range []orb.Geometry{result.Swept, result.Unswept, s.mission, append(orb.MultiPolygon{}, s.restricted...)} {
		if g == nil {
			g = orb.MultiPolygon{}
		}
		shapes = append(shapes, wkb.MustMarshal(g))
	}
	var widths []float64
	for _, p := range s.passes {
		for i, to := range p.Line {
			shapes = append(shapes, wkb.MustMarshal(orb.LineString{p.Line[max(i-1, 0)], to}))
			widths = append(widths, p.WidthM)
		}
	}
	return []any{s.centre[0], s.centre[1], shapes, widths}
}

func TestAgreesWithPostGIS(t *testing.T) {
	db, ctx := dbtest.Pool(t), t.Context()
	for name, dimensions := range map[string]int{"zone": 2, "line": 1} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s := drawScene(t, dimensions)
			result := measure(t, s.mission, s.restricted, s.passes...)
			var size, swept, drawnSwept, drawnUnswept, flattered, outside float64
			var valid bool
			row := db.QueryRow(ctx, oracle, s.oracleArgs(result)...)
			if err := row.Scan(&size, &swept, &drawnSwept, &drawnUnswept, &valid, &flattered, &outside); err != nil {
				t.Fatal(err)
			}
			if !valid {
				t.Error("an outline is invalid")
			}
			near(t, "covered", result.Covered, swept/size, 0.002)
			near(t, "the size as a share of the true one", result.Size/size, 1, 1e-5+0.001*float64(len(s.restricted)))
			near(t, "the share drawn as swept", drawnSwept/size, swept/size-0.003, 0.005)
			near(t, "the share drawn as unswept", drawnUnswept/size, 1-swept/size+0.003, 0.005)
			near(t, "m² drawn as swept over 1 m from swept ground", flattered, 0, 0.01)
			near(t, "the share drawn outside the mission", outside/size, 0, 0.0002)
		}))
	}
}

// Sweeps narrower than a cell give specks, pinholes and pieces that meet at a corner: the hardest ground to outline.
func TestOutlinesOfSpecksAreValid(t *testing.T) {
	db, ctx := dbtest.Pool(t), t.Context()
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, 2)
		for i := range s.passes {
			s.passes[i].WidthM = rapid.Float64Range(0.2, 1.5).Draw(t, "narrow")
		}
		result := measure(t, s.mission, s.restricted, s.passes...)
		for _, outline := range []orb.Geometry{result.Swept, result.Unswept} {
			var reason string
			err := db.QueryRow(ctx, "SELECT coalesce(reason, '') FROM ST_IsValidDetail(ST_GeomFromWKB($1))", wkb.Value(outline)).Scan(&reason)
			if err != nil || reason != "" {
				t.Fatal(reason, err)
			}
		}
	})
}
