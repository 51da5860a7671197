package sweep

import (
	"errors"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const (
	minGapM      = 10 // the side of the smallest gap in a zone
	usualStepM   = 0.25
	wantedOnLine = 2000
	minRouteM    = 0.1
)

type state uint8

const (
	unswept state = iota
	swept
	closed // restricted
)

// route is a line mission, sampled along its length.
type route struct {
	plane    *plane
	trails   trails
	stations stations
	states   []state
	stepM    float64
	scale    float64 // metres on the ellipsoid for one on the plane
}

func sweepRoute(mission orb.MultiLineString, restricted orb.MultiPolygon, passes []Pass) (*route, error) {
	box := mission.Bound()
	pl := newPlane(box.Center(), 1)
	lines, length := make(orb.MultiLineString, len(mission)), 0.0
	for i, line := range mission {
		lines[i] = pl.projectLine(line)
		length += lengthM(line)
	}
	if length < minRouteM {
		return nil, errors.New("mission: the line has no length")
	}
	r := &route{plane: &pl, trails: newTrails(&pl, box, passes), scale: length / planar.Length(lines)}
	r.stepM = max(min(usualStepM, length/wantedOnLine), length/maxStations)
	r.stations = newStations(lines, r.stepM)
	r.states = make([]state, len(r.stations.points))
	for i, reached := range r.stations.reached(r.trails) {
		if reached {
			r.states[i] = swept
		}
	}
	for _, polygon := range pl.projectPolygons(restricted, box) {
		r.close(polygon)
	}
	return r, nil
}

func (r *route) close(polygon orb.Polygon) {
	for i := 0; i < len(r.states); {
		// Every station nearer than the polygon's edge is on the same side of it.
		p := r.stations.points[i]
		next := min(i+1+int(planar.DistanceFrom(polygon, p)/r.stepM), r.lineEnd(i))
		if planar.PolygonContains(polygon, p) {
			for j := i; j < next; j++ {
				r.states[j] = closed
			}
		}
		i = next
	}
}

func (r *route) lineEnd(station int) int {
	for _, line := range r.stations.lines {
		if station < line.end {
			return line.end
		}
	}
	return len(r.states)
}

// integrate sums a value over the open stations, each by the metres that it stands for.
func (r *route) integrate(value func(station int) float64) (sum, openM float64) {
	for _, line := range r.stations.lines {
		lineSum, open := 0.0, 0.0
		for i := line.first; i < line.end; i++ {
			if r.states[i] != closed {
				open++
			}
			if r.states[i] == swept {
				lineSum += value(i)
			}
		}
		sum, openM = sum+lineSum*line.step*r.scale, openM+open*line.step*r.scale
	}
	return sum, openM
}

func (r *route) covered() float64 {
	sweptM, openM := r.integrate(func(int) float64 { return 1 })
	if openM == 0 {
		return 0
	}
	if sweptM == 0 && r.grazed() {
		sweptM = grazedSamples * min(r.stepM, openM)
	}
	return sweptM / openM
}

// grazed tells whether a pass touches the line between its stations, such as just at one end.
func (r *route) grazed() bool {
	for step := range r.trails.sweeps() {
		wider, touched := step, false
		wider.radius += r.stepM / 2
		r.stations.within(&wider, func(first, end int) {
			for i := first; i < end && !touched; i++ {
				touched = r.states[i] != closed && r.touches(&step, i)
			}
		})
		if touched {
			return true
		}
	}
	return false
}

func (r *route) touches(step *stroke, station int) bool {
	for _, line := range r.stations.lines {
		if station < line.end {
			for _, p := range line.stretch(station, station+1) {
				if step.distance(vecOf(p)) <= step.radius {
					return true
				}
			}
			break
		}
	}
	return false
}

func (r *route) efforts() []effort {
	efforts := make([]effort, len(r.states))
	for step := range r.trails.efforts() {
		r.stations.within(&step, func(first, end int) {
			for i := first; i < end; i++ {
				efforts[i].add(step.effort(vecOf(r.stations.points[i])))
			}
		})
	}
	return efforts
}

func (r *route) result() Result {
	efforts := r.efforts()
	detected, openM := r.integrate(func(i int) float64 { return efforts[i].detection() })
	res := Result{Covered: r.covered(), Size: openM, CellM: r.stepM}
	if openM > 0 {
		res.POD = detected / openM
	}
	if lines := r.stretches(swept); len(lines) > 0 {
		res.Swept = lines
	}
	if lines := r.stretches(unswept); len(lines) > 0 {
		res.Unswept = lines
		for _, line := range lines {
			if size := lengthM(line); size >= minGapM {
				res.Gaps = append(res.Gaps, Gap{Geometry: line, Size: size})
			}
		}
	}
	sortGaps(res.Gaps)
	return res
}

// stretches gives the longest runs of the line that are in one state, in degrees.
func (r *route) stretches(wanted state) orb.MultiLineString {
	var out orb.MultiLineString
	for _, line := range r.stations.lines {
		for first, end := line.first, line.first; first < line.end; first = end {
			for end < line.end && r.states[end] == r.states[first] {
				end++
			}
			if r.states[first] != wanted {
				continue
			}
			stretch := line.stretch(first, end)
			for i, p := range stretch {
				stretch[i] = r.plane.degrees(p)
			}
			out = append(out, stretch)
		}
	}
	return out
}
