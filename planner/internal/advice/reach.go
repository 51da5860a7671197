package advice

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/internal/ground"
	"battuta/planner/internal/lostperson"
	"battuta/planner/internal/shape"
)

// The work is bounded by the grid: a longer walk gets larger cells.
const (
	mostReachM   = 25_000
	cellsEachWay = 150
	leastCellM   = 10
)

// Reach is how far a fit walker who never stops could be by now.
type Reach struct {
	Missing string      `json:"missing,omitempty" enum:"time,elevation" doc:"What it would take to work it out"`
	Hours   float64     `json:"hours"`
	Outline shape.Shape `json:"outline,omitzero"`
	Cut     bool        `json:"cut" doc:"The walker may be beyond the 25 km that were examined"`
}

func (a adviser) reach(ctx context.Context, from *place, now time.Time) (Reach, error) {
	if from == nil || from.time.IsZero() || !from.time.Before(now) {
		return Reach{Missing: "time"}, nil
	}
	r := Reach{Hours: now.Sub(from.time).Hours()}
	const topSpeedMh, marginM = 6000, 100
	rangeM := min(r.Hours*topSpeedMh+marginM, mostReachM)
	bound, cellM := geo.NewBoundAroundPoint(from.at, rangeM), max(rangeM/cellsEachWay, leastCellM)
	grid, err := a.base.Elevation(ctx, bound, cellM)
	if err != nil || grid == nil || math.IsNaN(grid.At(from.at)) {
		return Reach{Missing: "elevation"}, err
	}
	kinds := []ground.Kind{ground.Water, ground.River, ground.MainRoad, ground.Road, ground.Lane, ground.Track, ground.Path, ground.Footway}
	features, err := a.base.Features(ctx, ground.Query{Bound: bound, Kinds: kinds, ToleranceM: cellM / 2})
	if err != nil {
		return r, err
	}
	land := lostperson.NewLand(grid)
	lay(land, features)
	var outline orb.MultiLineString
	if outline, r.Cut = land.Reach(from.at, r.Hours); len(outline) > 0 {
		r.Outline = shape.Of(outline)
	}
	return r, nil
}

// lay draws ways, then water over them, then bridges over the water.
func lay(land lostperson.Land, features []ground.Feature) {
	isWater := func(f ground.Feature) bool { return f.Kind == ground.Water || f.Kind == ground.River }
	level := func(f ground.Feature) int {
		switch {
		case isWater(f):
			return 1
		case f.Bridge:
			return 2
		}
		return 0
	}
	for _, f := range slices.SortedFunc(slices.Values(features), func(a, b ground.Feature) int { return level(a) - level(b) }) {
		surface := lostperson.Way
		switch {
		case isWater(f) && (f.Tunnel || f.Bridge):
			continue
		case f.Kind == ground.Water:
			land.Flood(shape.Of(f.Geometry).Polygons())
			continue
		case f.Kind == ground.River:
			surface = lostperson.Water
		}
		for _, line := range shape.Of(f.Geometry).Lines() {
			land.Draw(line, surface)
		}
	}
}
