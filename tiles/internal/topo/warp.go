package topo

import (
	"github.com/paulmach/orb"

	"battuta/internal/ground"
)

// within visits the pixels that lie in the bounds of any of the datasets.
func (s *sheet) within(datasets []ground.Dataset, visit func(pixel []uint8, place orb.Point)) {
	if len(datasets) == 0 {
		return
	}
	s.warp(func(p orb.Point) orb.Point { return p }, func(pixel []uint8, lon, lat float64) {
		for i := range datasets {
			if place := (orb.Point{lon, lat}); datasets[i].Bound.Contains(place) {
				visit(pixel, place)
				return
			}
		}
	})
}

// warp visits each pixel with its middle in another system, to which convert takes degrees. Projecting is slow, so it
// is exact on a mesh and straight in between.
func (s *sheet) warp(convert orb.Projection, visit func(pixel []uint8, x, y float64)) {
	const mesh = 16
	knots := func(y int) []orb.Point {
		row := make([]orb.Point, s.Width/mesh+2)
		for i := range row {
			row[i] = convert(s.Place(orb.Point{float64(i * mesh), float64(y)}))
		}
		return row
	}
	above, below := []orb.Point(nil), knots(0)
	for y := range s.Height {
		if y%mesh == 0 {
			above, below = below, knots(y+mesh)
		}
		pixels, down := s.Image.Pix[y*s.Image.Stride:], (float64(y%mesh)+0.5)/mesh
		var left, right orb.Point
		for x := range s.Width {
			if i := x / mesh; x%mesh == 0 {
				left, right = between(above[i], below[i], down), between(above[i+1], below[i+1], down)
			}
			share := (float64(x%mesh) + 0.5) / mesh
			visit(pixels[4*x:4*x+4], left[0]+(right[0]-left[0])*share, left[1]+(right[1]-left[1])*share)
		}
	}
}
