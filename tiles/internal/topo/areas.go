package topo

import (
	"math"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
)

// drawPaper lays the ground colour where OpenStreetMap reaches. drawShade adds it under the rest of the relief.
func (s *sheet) drawPaper(extracts []ground.Dataset) {
	colour := []uint8{paper >> 16, paper >> 8 & 0xff, paper & 0xff, 255}
	s.within(extracts, func(pixel []uint8, _ orb.Point) { copy(pixel, colour) })
}

func (s *sheet) drawAreas(things shapes, styles []areaStyle) {
	for _, style := range styles {
		list := things[style.kind]
		if len(list) == 0 {
			continue
		}
		// The edge goes under the fill, which hides it where two polygons of a kind meet.
		if s.zoom >= detailZoom && style.edge.A > 0 {
			s.markOutlines(list, 1.5*s.Density)
			s.Ink(style.edge)
		}
		s.markInsides(list)
		s.Ink(solid(style.fill))
		if s.zoom >= detailZoom && style.pattern != nil {
			s.markInsides(list)
			s.InkThrough(style.marks, style.pattern.at(s.Density))
		}
	}
}

func (s *sheet) markInsides(list []shape) {
	for _, sh := range list {
		for _, polygon := range sh.polygons {
			s.Polygon(polygon...)
		}
	}
}

func (s *sheet) markOutlines(list []shape, width float64) {
	for _, sh := range list {
		for _, polygon := range sh.polygons {
			for _, ring := range polygon {
				s.Line(orb.LineString(ring), width)
			}
		}
	}
}

// patternSide divides a tile's side, so that patterns run on across tiles.
const patternSide = 16

// pattern is the distance from a place in its square to the nearest mark's edge, negative inside.
type pattern func(x, y float64) float64

func speckles(x, y float64) float64 {
	nearest := math.Inf(1)
	for _, dot := range []orb.Point{{2.5, 3.5}, {9.5, 1.5}, {13.5, 7.5}, {6.5, 8.5}, {2.5, 12.5}, {10.5, 13.5}} {
		nearest = min(nearest, math.Hypot(x-dot[0], y-dot[1]))
	}
	return nearest - 0.65
}

func ripples(x, y float64) float64 {
	if y >= 8 {
		x, y = math.Mod(x+8, patternSide), y-8
	}
	return max(math.Abs(x-8)-4, math.Abs(y-4.5)-0.4)
}

func (p pattern) at(density float64) func(x, y int) uint8 {
	side := max(1, int(math.Round(patternSide*density)))
	strengths := make([]uint8, side*side)
	for i := range strengths {
		distance := p((float64(i%side)+0.5)/density, (float64(i/side)+0.5)/density)
		strengths[i] = uint8(255 * min(max(0.5-distance*density, 0), 1))
	}
	return func(x, y int) uint8 { return strengths[y%side*side+x%side] }
}
