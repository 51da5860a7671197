package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// checkOutline refuses a polygon whose edges cross, or that has a hole outside it: its area would mean nothing.
// Rings may touch.
func checkOutline(polygon orb.Polygon) error {
	if err := checkPolygon(polygon); err != nil {
		return err
	}
	if at, found := findCrossing(polygon); found {
		return fmt.Errorf("its outline crosses itself near %.5f, %.5f", at.Lat(), at.Lon())
	}
	for _, hole := range polygon[1:] {
		if !slices.ContainsFunc(hole, func(p orb.Point) bool { return planar.RingContains(polygon[0], p) }) {
			return fmt.Errorf("the hole at %.5f, %.5f lies outside it", hole[0].Lat(), hole[0].Lon())
		}
	}
	return nil
}

type edge struct{ west, east orb.Point }

func findCrossing(polygon orb.Polygon) (orb.Point, bool) {
	var edges []edge
	for _, ring := range polygon {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if a[0] > b[0] {
				a, b = b, a
			}
			edges = append(edges, edge{a, b})
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.west[0], b.west[0]) })
	for i, a := range edges {
		for _, b := range edges[i+1:] {
			if b.west[0] > a.east[0] {
				break
			}
			if share, cut := a.cutBy(b); cut {
				if _, cuts := b.cutBy(a); cuts {
					return between(a.west, a.east, share), true
				}
			}
		}
	}
	return orb.Point{}, false
}

// cutBy tells whether the ends of e lie clearly on both sides of the line through other, and where along e it passes.
func (e edge) cutBy(other edge) (share float64, cut bool) {
	const touchDegrees = 1e-8 // about 1 mm
	origin := vecOf(other.west)
	along := sub(vecOf(other.east), origin)
	west, east := cross(along, sub(vecOf(e.west), origin)), cross(along, sub(vecOf(e.east), origin))
	if west*east >= 0 {
		return 0, false
	}
	return west / (west - east), min(math.Abs(west), math.Abs(east)) > touchDegrees*math.Sqrt(dot(along, along))
}
