package advice

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/geo/terrain"
	"battuta/planner/internal/lostperson"
)

const (
	// detour is a walk's length over the straight line.
	detour = 1.4
	// steepSlope is 35°, as rise over run.
	steepSlope = 0.7
	pointHours = 0.25
	// sweepPOD is that of even lanes one sweep width apart.
	sweepPOD = 1 - 1/math.E
)

// Assumptions are what the estimates of time rest on.
type Assumptions struct {
	Searchers int     `query:"searchers" default:"4" minimum:"1" maximum:"100" doc:"Walking abreast"`
	WidthM    float64 `query:"width_m" default:"15" minimum:"1" maximum:"500" doc:"The sweep width of each"`
	SpeedKmh  float64 `query:"speed_kmh" default:"2" minimum:"0.1" maximum:"10" doc:"While searching level ground"`
}

// slowing is the share of the level speed that is left when walking up and down a slope in equal parts.
func slowing(slope float64) float64 {
	slope = min(slope, 1)
	return 2 / (1/lostperson.ToblerKmh(slope) + 1/lostperson.ToblerKmh(-slope)) / lostperson.ToblerKmh(0)
}

// sweepHours is the time to sweep a mission once. Lanes run along the contours as much as across them, so half the slope counts.
func (a Assumptions) sweepHours(s site, slope float64) float64 {
	lengthM := s.LengthM
	switch s.Dimension {
	case 0:
		return pointHours
	case 2:
		lengthM = s.AreaM2 / (float64(a.Searchers) * a.WidthM)
	}
	return lengthM / 1000 / (a.SpeedKmh * slowing(slope/2))
}

// walkHours is the time from the post to a mission, as the mean of the way there and the way back.
func walkHours(heights *terrain.Grid, from, to orb.Point) float64 {
	runM, slope := geo.Distance(from, to)*detour, 0.0
	if heights != nil {
		if rise := math.Abs(heights.At(to) - heights.At(from)); rise > 0 {
			slope = rise / runM
		}
	}
	return runM / 1000 / (lostperson.ToblerKmh(0) * slowing(slope))
}

// meanSlope is rise over run, where the model knows it.
func meanSlope(east, north *terrain.Grid, samples []orb.Point) (slope float64, known bool) {
	count := 0.0
	for _, at := range samples {
		if s := math.Hypot(east.At(at), north.At(at)); !math.IsNaN(s) {
			slope, count = slope+s, count+1
		}
	}
	return slope / max(count, 1), count > 0
}

func resource(s site, slope float64) string {
	switch {
	case s.Water:
		return "water"
	case slope >= steepSlope:
		return "steep"
	case s.Dimension == 2:
		return "land"
	}
	return "foot"
}
