// Package shape holds a geometry ready to draw at any scale: projected, bounded, and ranked for simplification.
package shape

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Kind is the dimension of a shape.
type Kind int

// The kinds of shape.
const (
	Points Kind = iota
	Lines
	Polygons
)

// Shape is a geometry of one kind. It never changes once made.
type Shape struct {
	Kind Kind
	// Multi tells whether the geometry was given as several parts, even if it has one.
	Multi bool
	Parts []Part
	// Box bounds the shape in world units.
	Box orb.Bound
}

// Part is one point, one line, or a polygon's shell and then its holes.
// Shells run anticlockwise on the ground and holes clockwise, as RFC 7946 wants, and both are closed.
type Part []Path

// Path is a run of vertices, never empty.
type Path struct {
	// Box bounds the path in world units.
	Box      orb.Bound
	Vertices []Vertex
	// ranks holds, for each vertex, the greatest tolerance that keeps it, in world units.
	ranks []float32
}

// New prepares a geometry in degrees, which it leaves unchanged. Empty parts are left out.
func New(geometry orb.Geometry) (Shape, error) {
	var s Shape
	switch g := geometry.(type) {
	case nil:
	case orb.Point:
		s.addPoints(g)
	case orb.MultiPoint:
		s.Multi = true
		s.addPoints(g...)
	case orb.LineString:
		s.addLines(g)
	case orb.MultiLineString:
		s.Multi = true
		s.addLines(g...)
	case orb.Polygon:
		s.addPolygons(g)
	case orb.MultiPolygon:
		s.Multi = true
		s.addPolygons(g...)
	case orb.Collection:
		if len(g) > 0 {
			return s, fmt.Errorf("a collection of %d geometries has no single kind", len(g))
		}
	default:
		return s, fmt.Errorf("a %T cannot be drawn", geometry)
	}
	return s, nil
}

func (s *Shape) addPoints(points ...orb.Point) {
	s.Kind = Points
	for _, point := range points {
		s.add(Part{newPath([]orb.Point{point}, 0)})
	}
}

func (s *Shape) addLines(lines ...orb.LineString) {
	s.Kind = Lines
	for _, line := range lines {
		if len(line) == 1 {
			line = orb.LineString{line[0], line[0]}
		}
		if len(line) > 0 {
			s.add(Part{newPath(line, 0)})
		}
	}
}

func (s *Shape) addPolygons(polygons ...orb.Polygon) {
	s.Kind = Polygons
	for _, polygon := range polygons {
		if len(polygon) == 0 || len(polygon[0]) == 0 {
			continue
		}
		part := Part{newRing(polygon[0], orb.CCW)}
		for _, hole := range polygon[1:] {
			if len(hole) > 0 {
				part = append(part, newRing(hole, orb.CW))
			}
		}
		s.add(part)
	}
}

func (s *Shape) add(part Part) {
	if len(s.Parts) == 0 {
		s.Box = part[0].Box
	}
	s.Box = s.Box.Union(part[0].Box)
	s.Parts = append(s.Parts, part)
}

func newRing(ring orb.Ring, winding orb.Orientation) Path {
	ring = slices.Clone(ring)
	if ring[0] != ring[len(ring)-1] {
		ring = append(ring, ring[0])
	}
	if ring.Orientation() == -winding {
		ring.Reverse()
	}
	// Two levels of splits leave a quadrilateral, so that no tolerance flattens a ring.
	return newPath(ring, 2)
}

func newPath(points []orb.Point, keptLevels int) Path {
	vertices := make([]Vertex, len(points))
	left, top, right, bottom := uint32(math.MaxUint32), uint32(math.MaxUint32), uint32(0), uint32(0)
	for i, point := range points {
		v := newVertex(point)
		vertices[i] = v
		left, top, right, bottom = min(left, v.X), min(top, v.Y), max(right, v.X), max(bottom, v.Y)
	}
	box := orb.Bound{Min: Vertex{X: left, Y: top}.World(), Max: Vertex{X: right, Y: bottom}.World()}
	return Path{Box: box, Vertices: vertices, ranks: rank(vertices, keptLevels)}
}

// Bytes is roughly the memory that the shape holds.
func (s Shape) Bytes() int {
	const pathBytes, vertexBytes = 104, 20
	total := 0
	for _, part := range s.Parts {
		for _, path := range part {
			total += pathBytes + vertexBytes*len(path.Vertices)
		}
	}
	return total
}
