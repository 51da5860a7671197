package vector

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"battuta/tiles/internal/shape"
)

// leastArea, in square tile units, tells a clipped ring from one that only runs along the window's edge.
const leastArea = 1e-6

func (f *frame) polygon(part shape.Part) []orb.Polygon {
	placed := f.ring(part[0])
	if len(placed) == 0 {
		return nil
	}
	left, shell := math.Abs(area(placed)), wind(snap(placed), 1)
	if shell == nil {
		return []orb.Polygon{{sliver(snap(placed))}}
	}
	polygon := orb.Polygon{shell}
	for _, path := range part[1:] {
		placed := f.ring(path)
		left -= math.Abs(area(placed))
		if hole := wind(snap(placed), -1); hole != nil {
			polygon = append(polygon, hole)
		}
	}
	if left < leastArea && !f.holds(part[0]) {
		return nil // The tile lies in a hole.
	}
	return []orb.Polygon{polygon}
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

// sliver stands in for a ring that rounding has flattened: a strip one unit wide, along its length.
func sliver(flat []orb.Point) orb.Ring {
	box := orb.MultiPoint(flat).Bound()
	along := 0
	if box.Top()-box.Bottom() > box.Right()-box.Left() {
		along = 1
	}
	a, b := flat[0], flat[0]
	for _, p := range flat {
		if p[along] < a[along] {
			a = p
		}
		if p[along] > b[along] {
			b = p
		}
	}
	b[along] = max(b[along], a[along]+1)
	c, d := b, a
	c[1-along]++
	d[1-along]++
	return wind(orb.Ring{a, b, c, d, a}, 1)
}
