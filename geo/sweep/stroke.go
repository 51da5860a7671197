package sweep

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
)

// maxEffortStepM bounds the stretches into which a track is straightened before its effort is counted.
const maxEffortStepM = 10

// stroke is the ground within radius of one straight step, in the units of a plane.
type stroke struct {
	from, along    vec // along has length 1
	length, radius float64
}

func newStroke(from, to vec, radius float64) stroke {
	d := sub(to, from)
	length := math.Sqrt(dot(d, d))
	if length < 1e-9 {
		return stroke{from: from, along: vec{0, 1}, radius: radius}
	}
	return stroke{from: from, along: vec{d.x / length, d.y / length}, length: length, radius: radius}
}

// distance is from p to the step itself.
func (s *stroke) distance(p vec) float64 {
	d := sub(p, s.from)
	ahead, aside := dot(s.along, d), cross(s.along, d)
	beyond := ahead - clamp(ahead, 0, s.length)
	return math.Sqrt(beyond*beyond + aside*aside)
}

// effort is the share that this step walks of the chord it draws through the disc, one width across, round p.
// A straight pass thus gives 1 to all the ground it sweeps and nothing to any other, and the effort of a step
// adds up to its width times its length.
func (s *stroke) effort(p vec) float64 {
	d := sub(p, s.from)
	ahead, aside := dot(s.along, d), cross(s.along, d)
	halfChord2 := s.radius*s.radius - aside*aside
	if halfChord2 <= 0 {
		return 0
	}
	half := math.Sqrt(halfChord2)
	return (clamp(s.length-ahead, -half, half) - clamp(-ahead, -half, half)) / (2 * half)
}

// trails are the passes that can reach one mission.
type trails struct {
	plane  *plane
	box    orb.Bound // of the mission, in degrees
	passes []Pass
}

func newTrails(pl *plane, box orb.Bound, passes []Pass) trails {
	t := trails{plane: pl, box: box}
	for _, pass := range passes {
		if reaches(pass.Line, t.reach(pass)) {
			t.passes = append(t.passes, pass)
		}
	}
	return t
}

// reach is the box outside which a pass cannot touch the mission.
func (t trails) reach(pass Pass) orb.Bound {
	radius := pass.WidthM / 2 / t.plane.unitM
	lon, lat := radius/t.plane.east, radius/t.plane.north
	return orb.Bound{
		Min: orb.Point{t.box.Min[0] - lon, t.box.Min[1] - lat},
		Max: orb.Point{t.box.Max[0] + lon, t.box.Max[1] + lat},
	}
}

func reaches(line orb.LineString, box orb.Bound) bool {
	for i := range line {
		if !misses(&line[max(i-1, 0)], &line[i], &box) {
			return true
		}
	}
	return false
}

// misses tells whether both ends of a step lie beyond the same side of a box.
func misses(a, b *orb.Point, box *orb.Bound) bool {
	return a[0] < box.Min[0] && b[0] < box.Min[0] || a[0] > box.Max[0] && b[0] > box.Max[0] ||
		a[1] < box.Min[1] && b[1] < box.Min[1] || a[1] > box.Max[1] && b[1] > box.Max[1]
}

// sweeps yields every step near the mission.
func (t trails) sweeps() iter.Seq[stroke] {
	return func(yield func(stroke) bool) {
		for _, pass := range t.passes {
			if !t.steps(pass, 0, yield) {
				return
			}
		}
	}
}

// efforts yields the steps near the mission, straightened so that the jitter of a receiver adds no length.
func (t trails) efforts() iter.Seq[stroke] {
	return func(yield func(stroke) bool) {
		for _, pass := range t.passes {
			if !pass.AtRest && !t.steps(pass, min(pass.WidthM/2, maxEffortStepM), yield) {
				return
			}
		}
	}
}

// steps cuts a pass into strokes of at least minStepM, but for the last.
func (t trails) steps(pass Pass, minStepM float64, yield func(stroke) bool) bool {
	box, radius, minStep := t.reach(pass), pass.WidthM/2/t.plane.unitM, minStepM/t.plane.unitM
	last := &pass.Line[0]
	from := t.plane.project(last)
	for i := range pass.Line {
		fix := &pass.Line[i]
		to := t.plane.project(fix)
		if d := sub(to, from); dot(d, d) <= minStep*minStep && i < len(pass.Line)-1 {
			continue
		}
		if !misses(last, fix, &box) && !yield(newStroke(from, to, radius)) {
			return false
		}
		last, from = fix, to
	}
	return true
}
