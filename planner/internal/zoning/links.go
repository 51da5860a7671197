package zoning

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/geo/coord"
)

// anchors are the places that straight links may join.
type anchors struct {
	all    []orb.Point
	nearby buckets[orb.Point]
}

// add takes a place unless another is too near.
func (a *anchors) add(p orb.Point, apartM float64) {
	for other := range a.nearby.around(p, apartM) {
		if planar.Distance(p, other) <= apartM {
			return
		}
	}
	a.all = append(a.all, p)
	a.nearby.add(p, p)
}

// adjacent tells whether no third anchor lies in the circle on p and q. Such links (a Gabriel graph) never cross.
func (a *anchors) adjacent(p, q orb.Point) bool {
	middle, radius := between(p, q, 0.5), planar.Distance(p, q)/2
	for other := range a.nearby.around(middle, radius) {
		if other != p && other != q && planar.Distance(middle, other) < radius {
			return false
		}
	}
	return true
}

// links returns straight lines that close the gaps between features, so that no face is much wider than spacingM.
func (l *land) links(edge orb.MultiLineString, spacingM float64) (links orb.MultiLineString) {
	a := anchors{nearby: newBuckets[orb.Point](spacingM)}
	for i, line := range l.lines {
		for _, end := range []orb.Point{line[0], line[len(line)-1]} {
			if next, loose := l.continuation(end, i, spacingM); loose {
				a.add(end, spacingM/4)
				if next != end {
					links = append(links, orb.LineString{end, next})
				}
			}
		}
	}
	for _, lines := range []orb.MultiLineString{edge, l.lines} {
		for _, line := range lines {
			for _, p := range line {
				a.add(p, 0.7*spacingM)
			}
		}
	}
	l.anchorOpenGround(&a, spacingM)
	for _, p := range a.all {
		for q := range a.nearby.around(p, 3*spacingM) {
			if (p[0] < q[0] || p[0] == q[0] && p[1] < q[1]) && a.adjacent(p, q) && l.along(p, q) == "" {
				links = append(links, orb.LineString{p, q})
			}
		}
	}
	return links
}

// continuation tells whether a line's end is loose, and gives the nearest vertex of another line, or else the end itself.
func (l *land) continuation(end orb.Point, line int, reachM float64) (next orb.Point, loose bool) {
	next = end
	for s := range l.stretches.around(end, reachM) {
		for _, p := range [2]orb.Point{s.from, s.to} {
			if distance := planar.Distance(end, p); s.line != line && distance < reachM {
				next, reachM = p, distance
			}
		}
	}
	return next, reachM > 0
}

// anchorOpenGround fills the ground that has no features, on crests and in gullies first.
func (l *land) anchorOpenGround(a *anchors, spacingM float64) {
	for _, leastRelief := range []float64{4 * reliefM, 2 * reliefM, reliefM, 0} {
		step, apart := spacingM/4, spacingM
		if leastRelief == 0 {
			step, apart = 1.5*spacingM, 1.1*spacingM
		}
		for y := -l.reachM; y <= l.reachM; y += step {
			for x := -l.reachM; x <= l.reachM; x += step {
				p := orb.Point{x, y}
				if math.Hypot(x, y) < l.reachM && max(l.relief(p, 0), l.relief(p, math.Pi/4), l.relief(p, math.Pi/2), l.relief(p, -math.Pi/4)) >= leastRelief {
					a.add(p, apart)
				}
			}
		}
	}
}

// gridSideM is a round side for squares of about the target size.
func gridSideM(targetM2 float64) float64 {
	side, unit := math.Sqrt(targetM2), 50.0
	if side < 300 {
		unit = 10
	}
	return math.Round(side/unit) * unit
}

// gridLines returns the UTM grid over all the ground within reach.
func (l *land) gridLines(sideM float64) (lines orb.MultiLineString) {
	zone := coord.Zone(l.centre)
	east, north := coord.ToUTM(l.centre, zone)
	corner := func(col, row float64) orb.Point {
		return l.metres(coord.FromUTM((math.Round(east/sideM)+col)*sideM, (math.Round(north/sideM)+row)*sideM, zone))
	}
	half := math.Ceil(l.reachM/sideM) + 1
	for i := -half; i <= half; i++ {
		var meridian, parallel orb.LineString
		for k := -half; k <= half; k++ {
			meridian, parallel = append(meridian, corner(i, k)), append(parallel, corner(k, i))
		}
		lines = append(lines, meridian, parallel)
	}
	return lines
}
