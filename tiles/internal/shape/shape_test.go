package shape

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"
)

func TestASimplifiedPathStaysWithinItsTolerance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	line := orb.LineString{{11.1, 46.2}}
	for i := range 3000 {
		line = append(line, orb.Point{line[i][0] + 1e-5*random.NormFloat64(), line[i][1] + 1e-5*random.NormFloat64()})
	}
	s, err := New(line)
	if err != nil {
		t.Fatal(err)
	}
	path, previous := s.Parts[0][0], len(line)+1
	for _, tolerance := range []float64{0, 50, 300, 2000, 1e9} {
		kept := slices.Collect(path.Simplified(tolerance))
		if len(kept) >= previous || kept[0] != path.Vertices[0] || kept[len(kept)-1] != path.Vertices[len(line)-1] {
			t.Fatalf("tolerance %g keeps %d vertices after %d, or loses an end", tolerance, len(kept), previous)
		}
		previous = len(kept)
		next := 1
		for _, v := range path.Vertices[1:] {
			if off := planar.DistanceFromSegment(kept[next-1].World(), kept[next].World(), v.World()); off > tolerance+1e-3 {
				t.Fatalf("tolerance %g leaves a vertex %g away", tolerance, off)
			}
			if v == kept[next] {
				next++
			}
		}
	}
}

func TestWorldUnitsAreWebMercator(t *testing.T) {
	for _, p := range []orb.Point{{11.1, 46.2}, {-70.5, -33.4}, {0, 0}, {179.9, 84}} {
		got, want := newVertex(p).World(), maptile.Fraction(p, 0)
		if planar.Distance(got, orb.Point{want[0] * WorldUnits, want[1] * WorldUnits}) > 1 || planar.Distance(Degrees(got), p) > 1e-7 {
			t.Errorf("%v is at %v, and back at %v", p, got, Degrees(got))
		}
	}
	if pole := newVertex(orb.Point{180, -90}); pole.X != math.MaxUint32 || pole.Y != math.MaxUint32 || pole.Lat != -90*PerDegree {
		t.Errorf("the pole is at %+v", pole)
	}
}
