package coord_test

import (
	"math"
	"testing"

	"battuta/geo/coord"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// The expected values are PROJ's (cs2cs).
func TestProjectionHoldsToTheMillimetre(t *testing.T) {
	for _, c := range []struct {
		zone              int
		at                orb.Point
		easting, northing float64
	}{
		{32, orb.Point{11.09321, 46.21234}, 661459.4950, 5119769.9794},
		{33, orb.Point{15.91987, 38.16012}, 580587.0385, 4223980.6248},
		{32, orb.Point{18.5, 40.1}, 1310360.0604, 4482347.3724},
		{34, orb.Point{6.6, 45.1}, -632826.2703, 5095972.2203},
		{32, orb.Point{29, 10}, 2735209.5046, 1175297.3450},
	} {
		if e, n := coord.ToUTM(c.at, c.zone); math.Hypot(e-c.easting, n-c.northing) > 0.001 {
			t.Errorf("%v in zone %d: got %.4f %.4f", c.at, c.zone, e, n)
		}
		if back := coord.FromUTM(c.easting, c.northing, c.zone); geo.DistanceHaversine(back, c.at) > 0.001 {
			t.Errorf("%v in zone %d: came back as %v", c.at, c.zone, back)
		}
	}
}

func TestWriting(t *testing.T) {
	for _, c := range [][2]string{
		{coord.UTM(orb.Point{11.09321, 46.21234}), "32T 661459 5119770"},
		{coord.UTM(orb.Point{15.91987, 38.16012}), "33S 580587 4223981"},
		{coord.DMS(orb.Point{11.09321, 46.21234}), `46°12'44.4"N 11°05'35.6"E`},
		{coord.DMS(orb.Point{-8.9999999, -45.9999999}), `46°00'00.0"S 9°00'00.0"W`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func BenchmarkToUTM(b *testing.B) {
	for b.Loop() {
		coord.ToUTM(orb.Point{11.09321, 46.21234}, 32)
	}
}
