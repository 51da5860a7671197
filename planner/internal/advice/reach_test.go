package advice

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/ground"
)

// plain is level ground on the equator, with some features.
type plain struct {
	ground.Source
	features []ground.Feature
}

func (p plain) Features(context.Context, ground.Query) ([]ground.Feature, error) {
	return p.features, nil
}

func (plain) Elevation(_ context.Context, b orb.Bound, cellM float64) (*terrain.Grid, error) {
	side := int((b.Top()-b.Bottom())*111_195/cellM) + 1
	return &terrain.Grid{Bound: b, Cols: side, Rows: side, Heights: make([]float32, side*side)}, nil
}

func TestARiverStopsTheWalkerUnlessBridged(t *testing.T) {
	river := ground.Feature{Kind: ground.River, Geometry: orb.LineString{{0.009, -1}, {0.009, 1}}}
	bridge := ground.Feature{Kind: ground.Path, Bridge: true, Geometry: orb.LineString{{0.008, 0}, {0.010, 0}}}
	now := time.Now()
	for wantKm, features := range map[float64][]ground.Feature{1: {river}, 3.1: {bridge, river}} {
		r, err := adviser{base: plain{features: features}}.reach(t.Context(), &place{time: now.Add(-time.Hour)}, now)
		if err != nil || r.Outline.IsZero() {
			t.Fatal(r, err)
		}
		if km := r.Outline.Orb.Bound().Right() * 111.195; math.Abs(km-wantKm) > 0.1 {
			t.Errorf("an hour reaches %.2f km east, want %v", km, wantKm)
		}
	}
}

func TestSweepTime(t *testing.T) {
	team, zone := Assumptions{Searchers: 4, WidthM: 15, SpeedKmh: 2}, site{Dimension: 2, AreaM2: 240_000}
	if level, steep := team.sweepHours(zone, 0), team.sweepHours(zone, 0.6); math.Abs(level-2) > 1e-9 || math.Abs(steep-4.87) > 0.01 {
		t.Errorf("24 ha take %v h on the level and %v h on a slope", level, steep)
	}
}
