package vector

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"battuta/tiles/internal/mend"
	"battuta/tiles/internal/shape"
)

// leastArea, in square tile units, tells a clipped ring from one that only runs along the window's edge.
const leastArea = 1e-6

// polygons returns valid polygons, or nil if the shape does not reach the window.
func (f *frame) polygons(s shape.Shape) orb.Geometry {
	var rings []orb.Ring
	for _, part := range s.Parts {
		rings = append(rings, f.rings(part)...)
	}
	if len(rings) == 0 {
		return nil
	}
	if mended := mend.Polygons(rings); len(mended) > 0 {
		return mended
	}
	// Nowhere a unit wide, the feature still shows.
	return mend.Polygons(append(strokes(rings[0]), dot(rings[0][0])))
}

// rings returns a polygon's shell and holes in whole units, wound for a tile, or nil if none of it is in the window.
func (f *frame) rings(part shape.Part) []orb.Ring {
	placed := f.ring(part[0])
	if len(placed) == 0 {
		return nil
	}
	left, shell := math.Abs(area(placed)), wind(snap(placed), 1)
	if shell == nil {
		return strokes(snap(placed))
	}
	rings := []orb.Ring{shell}
	for _, path := range part[1:] {
		placed := f.ring(path)
		left -= math.Abs(area(placed))
		if hole := wind(snap(placed), -1); hole != nil {
			rings = append(rings, hole)
		}
	}
	if left < leastArea && !f.holds(part[0]) {
		return nil // The window lies in a hole.
	}
	return rings
}

// ring returns what lies in the window of a ring. The result is good until the next call.
func (f *frame) ring(path shape.Path) orb.Ring {
	if !f.reach.Intersects(path.Box) {
		return nil
	}
	ring := orb.Ring(f.place(path, ringTolerance))
	if f.holds(path) {
		return ring
	}
	if ring = clip.Ring(f.window, ring); math.Abs(area(ring)) < leastArea {
		return nil
	}
	return ring
}

// wind gives a ring's area the sign by which readers tell shells (+) from holes (-), or is nil if it has none.
func wind(ring orb.Ring, sign float64) orb.Ring {
	switch signed := area(ring) * sign; {
	case signed == 0:
		return nil
	case signed < 0:
		ring.Reverse()
	}
	return ring
}

func area(ring orb.Ring) float64 {
	sum := 0.0
	for i := 1; i < len(ring); i++ {
		sum += ring[i-1][0]*ring[i][1] - ring[i][0]*ring[i-1][1]
	}
	return sum / 2
}

// strokes stands in for a ring that rounding has flattened: a strip one unit wide along each of its edges.
func strokes(flat []orb.Point) []orb.Ring {
	if len(flat) == 1 {
		return []orb.Ring{dot(flat[0])}
	}
	strips := make([]orb.Ring, len(flat)-1)
	for i := range strips {
		a, b, across := flat[i], flat[i+1], 0
		if math.Abs(b[0]-a[0]) > math.Abs(b[1]-a[1]) {
			across = 1
		}
		c, d := b, a
		c[across]++
		d[across]++
		strips[i] = wind(orb.Ring{a, b, c, d, a}, 1)
	}
	return strips
}

func dot(at orb.Point) orb.Ring {
	return orb.Bound{Min: at, Max: orb.Point{at[0] + 1, at[1] + 1}}.ToRing()
}
