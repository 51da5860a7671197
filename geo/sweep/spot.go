package sweep

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// spotReachM is how near a track must come to a point mission, whatever its sweep width.
const spotReachM = 15

// spot is a point mission.
type spot struct {
	position orb.Point
	trails   trails // on a plane whose origin is the position
	closed   bool
}

func sweepSpot(position orb.Point, restricted orb.MultiPolygon, passes []Pass) spot {
	passes = slices.Clone(passes)
	for i := range passes {
		passes[i].WidthM = 2 * spotReachM
	}
	pl := newPlane(position, 1)
	return spot{
		position: position,
		trails:   newTrails(&pl, position.Bound(), passes),
		closed:   planar.MultiPolygonContains(restricted, position),
	}
}

func (s spot) covered() float64 {
	if s.closed {
		return 0
	}
	for step := range s.trails.sweeps() {
		if step.distance(vec{}) <= step.radius {
			return 1
		}
	}
	return 0
}

func (s spot) result() Result {
	if s.closed {
		return Result{}
	}
	if s.covered() == 0 {
		return Result{Unswept: s.position, Gaps: []Gap{{Geometry: s.position}}}
	}
	var sum effort
	for step := range s.trails.efforts() {
		sum.add(step.effort(vec{}))
	}
	return Result{Covered: 1, POD: sum.detection(), Swept: s.position}
}
