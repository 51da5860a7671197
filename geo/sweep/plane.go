package sweep

import (
	"math"

	"github.com/paulmach/orb"
)

// The plane is turned by 12.2°, a slope far from every simple fraction. Lanes that run along a meridian or a
// parallel would otherwise gain or lose a whole row of samples each.
const turnSin, turnCos = 0.21163730654546004, 0.977348274914415

// plane is a flat map, true to scale at the middle of one mission. It is linear in longitude and latitude, so it
// knows no UTM zones, and a polygon that is valid on it stays valid in WGS84.
type plane struct {
	centre      orb.Point // degrees
	east, north float64   // units per degree
	unitM       float64
	shift       orb.Point // where the centre falls
}

func newPlane(centre orb.Point, unitM float64) plane {
	east, north := metresPerDegree(centre.Lat())
	return plane{centre: centre, east: east / unitM, north: north / unitM, unitM: unitM}
}

func (pl *plane) project(p *orb.Point) vec {
	x, y := (p[0]-pl.centre[0])*pl.east, (p[1]-pl.centre[1])*pl.north
	return vec{x*turnCos - y*turnSin + pl.shift[0], x*turnSin + y*turnCos + pl.shift[1]}
}

// degrees undoes project, to 0.01 mm: short to print, and far finer than the clearance between outlines.
func (pl *plane) degrees(p orb.Point) orb.Point {
	const steps = 1e10
	x, y := p[0]-pl.shift[0], p[1]-pl.shift[1]
	lon := pl.centre[0] + (x*turnCos+y*turnSin)/pl.east
	lat := pl.centre[1] + (y*turnCos-x*turnSin)/pl.north
	return orb.Point{math.Round(lon*steps) / steps, math.Round(lat*steps) / steps}
}

func (pl *plane) projectLine(line []orb.Point) []orb.Point {
	out := make([]orb.Point, len(line), len(line)+1)
	for i := range line {
		out[i] = pl.project(&line[i]).point()
	}
	return out
}

// projectPolygons projects those polygons that meet a box in degrees, and closes their rings.
func (pl *plane) projectPolygons(polygons orb.MultiPolygon, meeting orb.Bound) orb.MultiPolygon {
	var out orb.MultiPolygon
	for _, polygon := range polygons {
		if !polygon.Bound().Intersects(meeting) {
			continue
		}
		rings := make(orb.Polygon, len(polygon))
		for i, ring := range polygon {
			rings[i] = pl.projectLine(ring)
			if ring[0] != ring[len(ring)-1] {
				rings[i] = append(rings[i], rings[i][0])
			}
		}
		out = append(out, rings)
	}
	return out
}

// vec stands in for orb.Point in inner loops: Go keeps a struct in registers, but not an array.
type vec struct{ x, y float64 }

func vecOf(p orb.Point) vec    { return vec{p[0], p[1]} }
func (v vec) point() orb.Point { return orb.Point{v.x, v.y} }

func sub(a, b vec) vec       { return vec{a.x - b.x, a.y - b.y} }
func dot(a, b vec) float64   { return a.x*b.x + a.y*b.y }
func cross(a, b vec) float64 { return a.x*b.y - a.y*b.x }

func between(a, b orb.Point, t float64) orb.Point {
	return orb.Point{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}
}

// clamp is much quicker than min and max, which must look out for NaN.
func clamp(v, low, high float64) float64 {
	if v < low {
		return low
	}
	if v > high {
		return high
	}
	return v
}
