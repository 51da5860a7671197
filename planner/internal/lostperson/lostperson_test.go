package lostperson

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func at(x, y float64) orb.Point { return orb.Point{x / 111_195, y / 111_195} }

func patch(west, south, east, north float64) Patch {
	return Patch{orb.MultiPolygon{orb.Bound{Min: at(west, south), Max: at(east, north)}.ToPolygon()}, (east - west) * (north - south)}
}

func TestEachRowHasItsFiguresAndItsRingsHoldTheirShares(t *testing.T) {
	for category, rows := range map[string][2][5]float64{
		"hiker":                   {{1.1, 3.1, 5.8, 18.3, 568}, {0.6, 1.8, 3.2, 9.9, 274}},
		"dementia":                {{0.3, 0.8, 1.9, 8.3, 95}, {0.3, 1.0, 2.4, 12.8, 175}},
		"despondent":              {{0.3, 1.1, 3.2, 21.6, 103}, {0.3, 0.8, 2.3, 17.3, 193}},
		"gatherer":                {{1.5, 3.2, 6.4, 12.9, 94}, {}},
		"hunter":                  {{1.0, 2.1, 4.8, 17.2, 355}, {0.6, 1.6, 3.1, 13.7, 465}},
		"child_1_3":               {{0.2, 0.3, 0.6, 4.5, 58}, {0.2, 0.3, 1.0, 3.2, 61}},
		"child_4_6":               {{0.2, 0.8, 1.5, 3.7, 38}, {0.2, 0.6, 1.5, 6.6, 90}},
		"child_7_9":               {{0.8, 1.6, 3.2, 11.3, 38}, {0.2, 0.8, 2.0, 8.0, 79}},
		"child_10_12":             {{0.8, 1.6, 3.2, 9.0, 72}, {0.4, 1.6, 4.8, 10.0, 57}},
		"youth_13_15":             {{0.8, 2.1, 4.8, 21.4, 74}, {0.6, 1.3, 3.2, 10.0, 80}},
		"mental_illness":          {{0.6, 2.3, 8.3, 14.6, 23}, {0.8, 1.0, 2.3, 8.1, 23}},
		"intellectual_disability": {{0.6, 1.6, 3.2, 11.3, 31}, {0.3, 1.0, 2.1, 11.8, 36}},
		"autistic":                {{0.6, 1.6, 3.7, 15.2, 20}, {0.6, 1.6, 3.7, 15.2, 20}},
		"mountain_biker":          {{3.1, 4.0, 11.3, 25.0, 25}, {}},
		"alpine_skier":            {{1.1, 2.7, 4.8, 15.2, 16}, {}},
		"angler":                  {{0.3, 1.5, 5.5, 9.9, 25}, {0.8, 1.6, 3.9, 14.9, 62}},
		"other":                   {},
	} {
		for i, ground := range []string{Mountain, Flat} {
			d, ok := Lookup(category, ground)
			if want := rows[i]; d.Km != [4]float64(want[:4]) || d.Cases != int(want[4]) || ok != (want[4] > 0) {
				t.Errorf("%s, %s: got %v, want %v", category, ground, d, want)
			}
			if !ok {
				continue
			}
			within := func(km float64) (share float64) {
				for m := 5.0; m < km*1000; m += 10 {
					share += d.Density(m) * 2 * math.Pi * m * 10
				}
				return share
			}
			for ring, share := range Shares() {
				near(t, category, within(d.Km[ring]), share, 1e-6)
			}
			near(t, category+" anywhere", within(200), 1, 1e-4)
		}
	}
}

func TestBayesByHand(t *testing.T) {
	// 0.4 × (1 − 0.75) and 0.1 × 2, beside 0.5 elsewhere.
	p, rest := Update([]Belief{{0.4, 1, 0.75}, {0.1, 2, 0}})
	near(t, "swept", p[0], 0.125, 1e-12)
	near(t, "weighed", p[1], 0.25, 1e-12)
	near(t, "rest", rest, 0.625, 1e-12)
	near(t, "gaps handed over", KeptPOD(0.3, 0.5, 0.5), 0.6, 1e-12)
	near(t, "swept ground handed over", KeptPOD(0.6, 1, 0.5), 0.6, 1e-12)
}

func TestOverlapCountsOnce(t *testing.T) {
	priors := Priors([]Patch{patch(0, 0, 200, 100), patch(100, 0, 300, 100), patch(300, 0, 400, 100)}, func(orb.Point) float64 { return 1e-5 })
	for i, want := range []float64{0.15, 0.15, 0.1} {
		near(t, "prior", priors[i], want, 0.002)
	}
}

// hill is 2 km square, in cells of 20 m, rising eastwards.
func hill(slope float64) Land {
	g := &terrain.Grid{Bound: orb.Bound{Min: at(-1000, -1000), Max: at(1000, 1000)}, Cols: 101, Rows: 101, Heights: make([]float32, 101*101)}
	for i := range g.Heights {
		g.Heights[i] = float32(float64(i%101) * 20 * slope)
	}
	return NewLand(g)
}

func TestWalkingTimes(t *testing.T) {
	const west, east, limit = 50 * 101, 50*101 + 100, 9
	road, river := orb.LineString{at(0, 0), at(1000, 0)}, orb.LineString{at(100, -1000), at(900, 1000)}
	hours := func(l Land) []float64 { return l.Hours(at(0, 0), limit) }
	plane := hill(0)
	near(t, "off paths", hours(plane)[east], 1/(5.0367*0.6), 1e-3)
	near(t, "uphill", hours(hill(0.1))[east], 1/(3.5493*0.6), 1e-3)
	near(t, "downhill", hours(hill(0.05))[west], 1/(6*0.6), 1e-3)
	if outline, cut := plane.Reach(at(0, 0), 0.2); cut || len(outline) != 1 || math.Abs(outline.Bound().Right()-at(604, 0)[0]) > 1e-4 {
		t.Errorf("twelve minutes reach %v, cut: %v", outline.Bound(), cut)
	}
	plane.Draw(river, Water)
	near(t, "beyond a river", hours(plane)[east], limit, 0)
	plane.Draw(road, Way)
	near(t, "by the bridge", hours(plane)[east], 1/5.0367, 1e-3)
	plane.Flood(patch(-500, -1100, -400, 1100).Ground)
	near(t, "beyond a lake", hours(plane)[west], limit, 0)
}
