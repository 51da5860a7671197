package sweep_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"battuta/geo/sweep"
)

func TestPODOfLanes(t *testing.T) {
	once, twice := 1-math.Exp(-1), 1-math.Exp(-2)
	for name, c := range map[string]struct {
		passes       []sweep.Pass
		covered, pod float64
	}{
		"even lanes one width apart":       {lanes(20, 0, 400), 1, once},
		"the same effort in half the zone": {slices.Concat(lanes(20, 0, 200), lanes(20, 0, 200)), 0.5, twice / 2},
		"the same, in closer lanes":        {slices.Concat(lanes(20, 0, 200), lanes(20, -10, 190)), 0.5, (190*twice + 10*once) / 400},
		"mixed widths":                     {slices.Concat(lanes(12.5, 0, 200), lanes(50, 200, 400)), 1, once},
		"a width between two cell sizes":   {lanes(2.5, 100, 102), 2.5 / 400, once * 2.5 / 400},
		"a lane just outside":              {lanes(20, -20.1, -1), 0, 0},
		"twenty times the same lane":       {slices.Repeat(lanes(20, 100, 120), 20), 0.05, 0.05},
	} {
		t.Run(name, func(t *testing.T) {
			result := measure(t, rectangle(0, 0, 400, 400), nil, c.passes...)
			near(t, "covered", result.Covered, c.covered, 0.0003)
			near(t, "POD", result.POD, c.pod, 0.002)
		})
	}
}

func TestJitterAddsNoEffort(t *testing.T) {
	shaky := sweep.Pass{WidthM: 20}
	for x := -50; x <= 450; x++ {
		shaky.Line = append(shaky.Line, at(float64(x), 50+float64(x&1)*2)) // over twice the length
	}
	near(t, "POD", measure(t, rectangle(0, 0, 400, 100), nil, shaky).POD, 0.2*(1-math.Exp(-1)), 0.005)
}

func TestRestSweepsADiscWithoutEffort(t *testing.T) {
	rest := sweep.Pass{Line: orb.LineString{at(50, 50)}, WidthM: 40, AtRest: true}
	result := measure(t, rectangle(0, 0, 100, 100), nil, rest)
	near(t, "covered", result.Covered, math.Pi*400/10_000, 0.0005)
	if len(result.Gaps) != 1 || len(result.Gaps[0].Geometry.(orb.Polygon)) != 2 {
		t.Errorf("want one gap with a hole, got %v", result.Gaps)
	}
	rest.Line = append(rest.Line, at(60, 50))
	near(t, "POD", measure(t, rectangle(0, 0, 100, 100), nil, rest).POD, 0, 0)
}

func TestGapsComeLargestFirstWithoutTheSmallest(t *testing.T) {
	across := func(x float64) sweep.Pass { return pass(20, at(x, -20), at(x, 40)) }
	result := measure(t, rectangle(0, 0, 200, 20), nil, across(14), across(70))
	if len(result.Gaps) != 2 || len(result.Unswept.(orb.MultiPolygon)) != 3 {
		t.Fatalf("got %d gaps in %v", len(result.Gaps), result.Unswept)
	}
	near(t, "the first gap", result.Gaps[0].Size, 120*20, 3)
	near(t, "the second gap", result.Gaps[1].Size, 36*20, 3)
	near(t, "covered", result.Covered, 0.2, 0.001)
	if vertices := len(result.Gaps[1].Geometry.(orb.Polygon)[0]); vertices > 30 {
		t.Errorf("a rectangular gap has %d vertices", vertices)
	}
}

func TestRestrictedGroundIsLeftOut(t *testing.T) {
	overlapping := orb.MultiPolygon{rectangle(-10, -10, 410, 80), rectangle(-10, 50, 410, 100)}
	result := measure(t, rectangle(0, 0, 400, 400), overlapping, lanes(20, 0, 200)...)
	near(t, "size", result.Size, 120_000, 50)
	near(t, "covered", result.Covered, 1.0/3, 0.001)

	for _, mission := range []orb.Geometry{rectangle(0, 0, 50, 50), orb.LineString{at(0, 0), at(50, 0)}, at(10, 10)} {
		result := measure(t, mission, overlapping, lanes(20, 0, 200)...)
		if result.Covered != 0 || result.POD != 0 || result.Size != 0 || result.Swept != nil || result.Unswept != nil {
			t.Errorf("a wholly restricted %s gives %+v", mission.GeoJSONType(), result)
		}
	}
}

func TestOverlappingPartsCountOnce(t *testing.T) {
	result := measure(t, orb.MultiPolygon{rectangle(0, 0, 200, 100), rectangle(100, 0, 300, 100)}, nil)
	near(t, "size", result.Size, 30_000, 20)
}

func TestAnyTouchCounts(t *testing.T) {
	zone, line := rectangle(0, 0, 400, 400), orb.LineString{at(0, 0), at(1000, 0)}
	for name, c := range map[string]struct {
		mission    orb.Geometry
		restricted orb.MultiPolygon
		pass       sweep.Pass
		touches    bool
	}{
		"grazing a zone":           {zone, nil, pass(20, at(200, -9.99)), true},
		"missing a zone":           {zone, nil, pass(20, at(200, -10.01)), false},
		"between the samples":      {zone, nil, pass(0.1, at(200.3, 200.3)), true},
		"out of restricted ground": {zone, orb.MultiPolygon{rectangle(0, 0, 400, 100)}, pass(20, at(200, 90.01)), true},
		"within restricted ground": {zone, orb.MultiPolygon{rectangle(0, 0, 400, 100)}, pass(20, at(200, 0)), false},
		"the end of a line":        {line, nil, pass(20, at(-9.99, 0)), true},
		"short of a line":          {line, nil, pass(20, at(-10.01, 0)), false},
	} {
		if covered := measure(t, c.mission, c.restricted, c.pass).Covered; (covered > 0) != c.touches || covered > 1e-4 {
			t.Errorf("%s: covered is %v", name, covered)
		}
	}
}

func TestLine(t *testing.T) {
	line := orb.LineString{at(0, 0), at(300, 0), at(300, 200)}
	result := measure(t, line, orb.MultiPolygon{rectangle(250, 100, 350, 250)},
		pass(20, at(15, 0), at(100, 0)), pass(20, at(200, -50), at(200, 50)))
	near(t, "size", result.Size, 400, 0.3)
	near(t, "covered", result.Covered, 125.0/400, 0.001)
	if len(result.Gaps) != 2 || len(result.Unswept.(orb.MultiLineString)) != 3 {
		t.Fatalf("got gaps %v in %v", result.Gaps, result.Unswept)
	}
	near(t, "the gap round the bend", result.Gaps[0].Size, 190, 0.3)
	near(t, "the other gap", result.Gaps[1].Size, 80, 0.3)

	along := measure(t, line[:2], nil, pass(20, at(-50, 4), at(350, 4)))
	if along.Covered != 1 || along.Unswept != nil {
		t.Errorf("a line walked from end to end has %v covered", along.Covered)
	}
	near(t, "POD", along.POD, 1-math.Exp(-1), 0.002)
}

func TestPoint(t *testing.T) {
	hit := measure(t, at(0, 0), nil, pass(6, at(-100, 14.9), at(100, 14.9)))
	near(t, "covered", hit.Covered, 1, 0)
	near(t, "POD", hit.POD, 1-math.Exp(-1), 0.002)
	miss := measure(t, at(0, 0), nil, pass(100, at(-100, 15.1), at(100, 15.1)))
	if miss.Covered != 0 || len(miss.Gaps) != 1 || miss.Gaps[0].Geometry != at(0, 0) {
		t.Errorf("a point missed gives %+v", miss)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	zone, good := rectangle(0, 0, 100, 100), pass(20, at(0, 0))
	for cause, c := range map[string]struct {
		mission orb.Geometry
		pass    sweep.Pass
	}{
		"width 0 m":       {zone, pass(0, at(0, 0))},
		"width NaN m":     {zone, pass(math.NaN(), at(0, 0))},
		"width 5000 m":    {zone, pass(5000, at(0, 0))},
		"track: NaN":      {zone, pass(20, orb.Point{math.NaN(), 46})},
		"no geometry":     {nil, good},
		"empty":           {orb.MultiPolygon{{}}, good},
		"MultiPoint":      {orb.MultiPoint{at(0, 0)}, good},
		"not a WGS84":     {orb.Point{662000, 5118000}, good},
		"limit is 250 km": {rectangle(0, 0, 300_000, 100), good},
		"latitude 85":     {orb.Point{0, 89}, good},
		"no length":       {orb.LineString{at(0, 0), at(0, 0)}, good},
		"less than 1 m²":  {orb.Polygon{{at(0, 0), at(9, 0), at(5, 0), at(0, 0)}}, good},
		"crosses itself":  {orb.Polygon{{at(0, 0), at(90, 90), at(90, 0), at(0, 50), at(0, 0)}}, good},
		"lies outside":    {orb.Polygon{zone[0], rectangle(200, 0, 210, 10)[0]}, good},
	} {
		if _, err := sweep.Measure(c.mission, nil, []sweep.Pass{c.pass}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want an error with %q, got %v", cause, err)
		}
	}
}
