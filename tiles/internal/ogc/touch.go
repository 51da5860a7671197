package ogc

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/tiles/internal/shape"
)

// touches tells whether the shape itself, and not only its bounds, meets a box in degrees.
func touches(s shape.Shape, box orb.Bound) bool {
	return slices.ContainsFunc(s.Parts, func(part shape.Part) bool {
		var rings orb.Polygon
		for _, path := range part {
			points := degrees(path)
			if crosses(points, box) {
				return true
			}
			rings = append(rings, points)
		}
		// No edge meets the box, so it is wholly inside or wholly outside.
		return s.Kind == shape.Polygons && planar.PolygonContains(rings, box.Min)
	})
}

func degrees(path shape.Path) []orb.Point {
	points := make([]orb.Point, len(path.Vertices))
	for i, v := range path.Vertices {
		points[i] = orb.Point{float64(v.Lon) / shape.PerDegree, float64(v.Lat) / shape.PerDegree}
	}
	return points
}

func crosses(points []orb.Point, box orb.Bound) bool {
	from := points[0]
	for _, to := range points {
		if from.Bound().Extend(to).Intersects(box) && !allOnOneSide(from, to, box) {
			return true
		}
		from = to
	}
	return false
}

// allOnOneSide tells whether the line through two points passes clear of the box's corners.
func allOnOneSide(from, to orb.Point, box orb.Bound) bool {
	side := func(p orb.Point) float64 { return (to[0]-from[0])*(p[1]-from[1]) - (to[1]-from[1])*(p[0]-from[0]) }
	a, b, c, d := side(box.Min), side(box.Max), side(box.LeftTop()), side(box.RightBottom())
	return min(a, b, c, d) > 0 || max(a, b, c, d) < 0
}
