package overlay

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/paint"
	"battuta/tiles/internal/shape"
)

// tolerancePixels is how far a simplified line may stray.
const tolerancePixels = 0.35

// figure is a shape in pixels: parts, each of one or more paths.
type figure [][]orb.Ring

func pixelOf(frame paint.Frame, world orb.Point) orb.Point { return frame.Pixel(shape.Degrees(world)) }

// pixelBox bounds a box of world units in the picture. It goes from the ground to the picture and not back,
// because a client that zooms far out asks for corners that are nowhere on Earth.
func pixelBox(frame paint.Frame, box orb.Bound) orb.Bound {
	corners := orb.MultiPoint{box.Min, box.Max, box.LeftTop(), box.RightBottom()}
	for i, corner := range corners {
		corners[i] = pixelOf(frame, corner)
	}
	return corners.Bound()
}

func longerSide(box orb.Bound) float64 { return max(box.Right()-box.Left(), box.Top()-box.Bottom()) }

func whole(frame paint.Frame) orb.Bound {
	return orb.Bound{Max: orb.Point{float64(frame.Width), float64(frame.Height)}}
}

// pixelsPerUnit is the scale at a place. Taken there and not at the picture's middle, it is the same in every tile.
func pixelsPerUnit(frame paint.Frame, world orb.Point) float64 {
	const step = 1000
	here := pixelOf(frame, world)
	east, south := pixelOf(frame, orb.Point{world[0] + step, world[1]}), pixelOf(frame, orb.Point{world[0], world[1] + step})
	return max(planar.Distance(here, east), planar.Distance(here, south)) / step
}

// project returns the parts of a shape that may reach a window of pixels, simplified for the frame's scale.
func project(frame paint.Frame, s shape.Shape, window orb.Bound) (f figure) {
	reaches := func(box orb.Bound) bool {
		const bulge = 0.02 // A projected edge curves between its corners.
		size := longerSide(box)
		return !math.IsNaN(size) && !math.IsInf(size, 0) && box.Pad(bulge*size).Intersects(window)
	}
	box := pixelBox(frame, s.Box)
	if len(s.Parts) == 0 || !reaches(box) {
		return nil
	}
	inside := window.Contains(box.Min) && window.Contains(box.Max)
	tolerance := tolerancePixels / pixelsPerUnit(frame, s.Box.Center())
	for _, part := range s.Parts {
		if !inside && !reaches(pixelBox(frame, part[0].Box)) {
			continue
		}
		paths := make([]orb.Ring, len(part))
		for i, path := range part {
			for v := range path.Simplified(tolerance) {
				paths[i] = append(paths[i], frame.Pixel(orb.Point{float64(v.Lon) / shape.PerDegree, float64(v.Lat) / shape.PerDegree}))
			}
		}
		f = append(f, paths)
	}
	return f
}

// distance is how far a pixel lies from the figure: 0 inside a polygon.
func (f figure) distance(kind shape.Kind, pixel orb.Point) float64 {
	nearest := math.Inf(1)
	for _, part := range f {
		if kind == shape.Polygons && planar.PolygonContains(part, pixel) {
			return 0
		}
		for _, path := range part {
			nearest = min(nearest, planar.Distance(path[0], pixel), planar.DistanceFrom(orb.LineString(path), pixel))
		}
	}
	return nearest
}
