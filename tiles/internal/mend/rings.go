package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// trace joins a boundary into rings, none of which touches itself.
func trace(boundary []segment) (rings []orb.Ring) {
	slices.SortFunc(boundary, segment.compare)
	used := make([]bool, len(boundary))
	var path []point
	forks := map[point]int{} // where in the path each is
	for i := range boundary {
		if used[i] {
			continue
		}
		path = append(path[:0], boundary[i].from)
		clear(forks)
		forks[path[0]] = 0
		for !used[i] {
			used[i] = true
			at := boundary[i].to
			next, fork := follow(boundary, boundary[i])
			i = next
			path = append(path, at)
			if earlier, seen := forks[at]; seen {
				rings = append(rings, toRing(path[earlier:]))
				for _, passed := range path[earlier+1 : len(path)-1] {
					delete(forks, passed)
				}
				path = path[:earlier+1]
			} else if fork {
				forks[at] = len(path) - 1
			}
		}
	}
	return rings
}

// follow finds the segment after s, and tells whether there was a choice.
// The sharpest left turn stays with the same piece of ground.
func follow(boundary []segment, s segment) (next int, fork bool) {
	first, _ := slices.BinarySearchFunc(boundary, s.to, func(t segment, p point) int { return t.from.compare(p) })
	turn := func(i int) float64 {
		in, out := s.direction(), boundary[i].direction()
		return math.Atan2(float64(in.cross(out)), float64(in.dot(out)))
	}
	next = first
	for i := first + 1; i < len(boundary) && boundary[i].from == s.to; i++ {
		if fork = true; turn(i) > turn(next) {
			next = i
		}
	}
	return next, fork
}

func toRing(path []point) orb.Ring {
	ring := make(orb.Ring, len(path))
	for i, p := range path {
		ring[i] = orb.Point{float64(p.x), float64(p.y)}
	}
	return ring
}

// nest gives each hole to the smallest shell round it.
func nest(rings []orb.Ring) orb.MultiPolygon {
	type shell struct {
		polygon orb.Polygon
		box     orb.Bound
		area    float64
	}
	var shells []shell
	var holes []orb.Ring
	for _, ring := range rings {
		if ring.Orientation() == orb.CCW {
			shells = append(shells, shell{orb.Polygon{ring}, ring.Bound(), math.Abs(planar.Area(ring))})
		} else {
			holes = append(holes, ring)
		}
	}
	slices.SortStableFunc(shells, func(a, b shell) int { return cmp.Compare(a.area, b.area) })
	for _, hole := range holes {
		// Rings touch only at vertices, so the middle of an edge is on no other.
		probe := orb.Point{(hole[0][0] + hole[1][0]) / 2, (hole[0][1] + hole[1][1]) / 2}
		for i, s := range shells {
			if i == len(shells)-1 || (s.box.Contains(probe) && planar.RingContains(s.polygon[0], probe)) {
				shells[i].polygon = append(shells[i].polygon, hole)
				break
			}
		}
	}
	polygons := make(orb.MultiPolygon, len(shells))
	for i, s := range shells {
		polygons[i] = s.polygon
	}
	return polygons
}
