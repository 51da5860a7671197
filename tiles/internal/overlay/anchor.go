package overlay

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"

	"battuta/tiles/internal/shape"
)

// outline returns a shape's parts in world units, coarsely, and the same at any scale.
func outline(s shape.Shape) orb.MultiPolygon {
	const coarseness = 200
	parts := make(orb.MultiPolygon, len(s.Parts))
	for i, part := range s.Parts {
		parts[i] = make(orb.Polygon, len(part))
		for j, path := range part {
			for v := range path.Simplified(longerSide(part[0].Box) / coarseness) {
				parts[i][j] = append(parts[i][j], v.World())
			}
		}
	}
	return parts
}

// anchors returns where the name of a shape may go within a window, best first, all in world units.
func anchors(it item, window orb.Bound) (places []orb.Point) {
	parts := outline(it.Shape)
	switch {
	case it.Shape.Kind == shape.Points:
		return parts[0][0]
	case it.Layer == "areas":
		ring := parts[0][0]
		places = []orb.Point{ring[0]}
		// The top of the outline, as near its middle as may be.
		top := orb.Point{it.Shape.Box.Center()[0], it.Shape.Box.Min[1]}
		for i := 1; i < len(ring); i++ {
			for _, p := range []orb.Point{ring[i], along(orb.LineString(ring[i-1:i+1]), 0.5)} {
				if planar.Distance(p, top) < planar.Distance(places[0], top) {
					places[0] = p
				}
			}
		}
		return places
	case it.Shape.Kind == shape.Lines:
		var lines orb.MultiLineString
		for _, part := range parts {
			lines = append(lines, orb.LineString(part[0]))
		}
		if line, found := largest(clip.MultiLineString(window, lines), planar.Length); found {
			places = []orb.Point{along(line, 0.5), along(line, 0.3), along(line, 0.7)}
		}
		return places
	}
	if polygon, found := largest(clip.MultiPolygon(window, parts), planar.Area); found {
		places = []orb.Point{inside(polygon, 0.5), inside(polygon, 0.28), inside(polygon, 0.72)}
	}
	return places
}

func largest[G orb.Geometry](parts []G, size func(orb.Geometry) float64) (best G, found bool) {
	most := math.Inf(-1)
	for _, part := range parts {
		if s := math.Abs(size(part)); s > most {
			best, most, found = part, s, true
		}
	}
	return best, found
}

// along returns the place at a share of a line's length.
func along(line orb.LineString, share float64) orb.Point {
	left := share * planar.Length(line)
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		step := planar.Distance(a, b)
		if left < step {
			return orb.Point{a[0] + (b[0]-a[0])*left/step, a[1] + (b[1]-a[1])*left/step}
		}
		left -= step
	}
	return line[0]
}

// inside returns the middle of a polygon's widest stretch at a share of its height. Unlike a centroid, it is never
// in a hole or a bay, where the name would seem a neighbour's.
func inside(polygon orb.Polygon, share float64) orb.Point {
	box := polygon.Bound()
	y := box.Bottom() + share*(box.Top()-box.Bottom())
	var crossings []float64
	for _, ring := range polygon {
		for i, b := range ring {
			if a := ring[(i+1)%len(ring)]; (a[1] > y) != (b[1] > y) {
				crossings = append(crossings, a[0]+(b[0]-a[0])*(y-a[1])/(b[1]-a[1]))
			}
		}
	}
	slices.Sort(crossings)
	x, widest := box.Center()[0], 0.0
	for i := 1; i < len(crossings); i += 2 {
		if width := crossings[i] - crossings[i-1]; width > widest {
			x, widest = crossings[i]-width/2, width
		}
	}
	return orb.Point{x, y}
}
