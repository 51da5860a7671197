package mend

import (
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/dbtest"
)

// scribble returns rings that cross, touch and overlap.
func scribble(random *rand.Rand, side int) []orb.Ring {
	rings := make([]orb.Ring, 1+random.IntN(4))
	for i := range rings {
		for range 3 + random.IntN(12) {
			rings[i] = append(rings[i], orb.Point{float64(random.IntN(side) - side/2), float64(random.IntN(side) - side/2)})
		}
		rings[i] = append(rings[i], rings[i][0])
	}
	return rings
}

// winding counts the turns of the rings round p, and tells whether p is a unit or more from them all.
func winding(rings []orb.Ring, p orb.Point) (turns int, away bool) {
	for _, ring := range rings {
		for i, b := range ring[1:] {
			a := ring[i]
			if planar.DistanceFromSegment(a, b, p) < 1 {
				return 0, false
			}
			switch side := (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0]); {
			case a[1] <= p[1] && p[1] < b[1] && side > 0:
				turns++
			case b[1] <= p[1] && p[1] < a[1] && side < 0:
				turns--
			}
		}
	}
	return turns, true
}

func TestScribblesBecomeValidPolygonsOverTheSameGround(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var results [][]byte
	for i := range 2000 {
		side := []int{4, 9, 30, 200, 4352}[i%5]
		rings := scribble(random, side)
		polygons := Polygons(rings)
		for range 20 {
			p := orb.Point{(random.Float64() - 0.5) * float64(side), (random.Float64() - 0.5) * float64(side)}
			if turns, away := winding(rings, p); away && planar.MultiPolygonContains(polygons, p) != (turns > 0) {
				t.Fatalf("%v wind %d times round %v, and became %v", rings, turns, p, polygons)
			}
		}
		if len(polygons) > 0 {
			results = append(results, wkb.MustMarshal(polygons))
		}
	}
	var faults []string
	err := dbtest.Pool(t).QueryRow(t.Context(), `SELECT array_agg(ST_IsValidReason(g) || ' in ' || ST_AsText(g))
		FROM unnest($1::bytea[]) AS b, ST_GeomFromWKB(b) AS g WHERE NOT (ST_IsValid(g) AND ST_IsPolygonCCW(g))`, results).Scan(&faults)
	if err != nil || len(faults) > 0 || len(results) < 1500 {
		t.Errorf("%v; of %d results %d are invalid: %.500q", err, len(results), len(faults), faults[:min(len(faults), 3)])
	}
}
