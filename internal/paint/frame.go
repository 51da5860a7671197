// Package paint is the canvas on which every map is drawn: base-map tiles, WMS pictures and prints.
package paint

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Frame is a picture's place on the ground. Pixel (0, 0) is its top left corner, and (0.5, 0.5) the middle of the first pixel.
type Frame struct {
	Width, Height int
	// Density is pixels for each unit of a style's sizes: 1 on a screen of 96 dpi, about 3 on paper.
	Density float64
	// Box is the extent in the map's own system, east before north, to and from which the projections take WGS84.
	Box                orb.Bound
	Project, Unproject orb.Projection
}

// Pixel returns where a place falls in the picture.
func (f Frame) Pixel(p orb.Point) orb.Point {
	p = f.Project(p)
	return orb.Point{
		(p[0] - f.Box.Left()) / (f.Box.Right() - f.Box.Left()) * float64(f.Width),
		(f.Box.Top() - p[1]) / (f.Box.Top() - f.Box.Bottom()) * float64(f.Height),
	}
}

// Place is the inverse of Pixel.
func (f Frame) Place(pixel orb.Point) orb.Point {
	return f.Unproject(orb.Point{
		f.Box.Left() + pixel[0]/float64(f.Width)*(f.Box.Right()-f.Box.Left()),
		f.Box.Top() - pixel[1]/float64(f.Height)*(f.Box.Top()-f.Box.Bottom()),
	})
}

// Bound returns the degrees that hold the picture and a margin of so many pixels.
func (f Frame) Bound(margin float64) orb.Bound {
	const steps = 8 // A projected edge may bulge between its corners.
	var edge orb.MultiPoint
	width, height := float64(f.Width)+2*margin, float64(f.Height)+2*margin
	for i := range steps + 1 {
		along := float64(i) / steps
		for _, p := range []orb.Point{{along, 0}, {along, 1}, {0, along}, {1, along}} {
			edge = append(edge, f.Place(orb.Point{p[0]*width - margin, p[1]*height - margin}))
		}
	}
	return edge.Bound()
}

// MetresPerPixel is the ground size of the middle pixel.
func (f Frame) MetresPerPixel() float64 {
	x, y := float64(f.Width)/2, float64(f.Height)/2
	middle := f.Place(orb.Point{x, y})
	return math.Sqrt(geo.DistanceHaversine(middle, f.Place(orb.Point{x + 1, y})) * geo.DistanceHaversine(middle, f.Place(orb.Point{x, y + 1})))
}
