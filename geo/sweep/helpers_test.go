package sweep_test

import (
	"flag"
	"math"
	"os"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"battuta/geo/sweep"
)

// TestMain seeds the property tests. -rapid.seed and -rapid.checks still overrule it.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "30", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// at is so many metres east and north of 11.1° E, 46.2° N.
func at(x, y float64) orb.Point { return orb.Point{11.1 + x/77_183.3, 46.2 + y/111_155.2} }

func rectangle(west, south, east, north float64) orb.Polygon {
	return orb.Polygon{{at(west, south), at(east, south), at(east, north), at(west, north), at(west, south)}}
}

func pass(widthM float64, points ...orb.Point) sweep.Pass {
	return sweep.Pass{Line: points, WidthM: widthM}
}

// lanes run east from x = -50 to 450, one width apart, filling the ground from y = south to north.
func lanes(widthM, south, north float64) []sweep.Pass {
	var passes []sweep.Pass
	for y := south + widthM/2; y < north; y += widthM {
		passes = append(passes, pass(widthM, at(-50, y), at(450, y)))
	}
	return passes
}

func measure(t rapid.TB, mission orb.Geometry, restricted orb.MultiPolygon, passes ...sweep.Pass) sweep.Result {
	t.Helper()
	result, err := sweep.Measure(mission, restricted, passes)
	if err != nil {
		t.Fatal(err)
	}
	if share, err := sweep.Share(mission, restricted, passes); err != nil || share != result.Covered {
		t.Fatalf("Share gives %v, %v; Measure gives %v", share, err, result.Covered)
	}
	return result
}

func near(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.5f, want %.5f within %g", what, got, want, tolerance)
	}
}
