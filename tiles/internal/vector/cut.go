package vector

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"battuta/tiles/internal/shape"
)

// cut returns what the tile shows of a shape, in whole tile units, or nil if that is nothing.
func (f *frame) cut(s shape.Shape) orb.Geometry {
	if !f.reach.Intersects(s.Box) {
		return nil
	}
	switch s.Kind {
	case shape.Points:
		return cutParts[orb.MultiPoint](f, s, f.point)
	case shape.Lines:
		return cutParts[orb.MultiLineString](f, s, f.line)
	default:
		return f.polygons(s)
	}
}

type multi[P any] interface {
	~[]P
	orb.Geometry
}

func cutParts[M multi[P], P any](f *frame, s shape.Shape, cut func(shape.Part) []P) orb.Geometry {
	var pieces M
	for _, part := range s.Parts {
		if f.reach.Intersects(part[0].Box) {
			pieces = append(pieces, cut(part)...)
		}
	}
	if len(pieces) == 0 {
		return nil
	}
	return pieces
}

func (f *frame) point(part shape.Part) []orb.Point { return snap(f.place(part[0], 0)) }

func (f *frame) line(part shape.Part) []orb.LineString {
	pieces := orb.MultiLineString{f.place(part[0], lineTolerance)}
	if !f.holds(part[0]) {
		pieces = clip.LineString(f.window, pieces[0])
	}
	for i, piece := range pieces {
		line := snap(piece)
		if len(line) == 1 {
			// Shorter than a unit, and drawn one unit long.
			line = append(line, orb.Point{line[0][0] + 1, line[0][1]})
		}
		pieces[i] = line
	}
	return pieces
}

// snap returns a copy of the points, rounded to whole units and without repeats.
func snap(points []orb.Point) []orb.Point {
	snapped := make([]orb.Point, 0, len(points))
	for _, p := range points {
		p = orb.Point{math.Floor(p[0] + 0.5), math.Floor(p[1] + 0.5)}
		if len(snapped) == 0 || p != snapped[len(snapped)-1] {
			snapped = append(snapped, p)
		}
	}
	return snapped
}
