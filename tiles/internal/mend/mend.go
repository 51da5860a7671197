// Package mend rebuilds valid polygons from rings that simplifying, clipping and rounding have made cross or touch.
// GDAL intersects each polygon of a tile with the tile's square, which fails on an invalid one.
package mend

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// point is on the grid of whole units, where every test is exact.
type point struct{ x, y int64 }

func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y} }
func (p point) cross(q point) int64 { return p.x*q.y - p.y*q.x }
func (p point) dot(q point) int64   { return p.x*q.x + p.y*q.y }

func (p point) compare(q point) int {
	if p.y != q.y {
		return cmp.Compare(p.y, q.y)
	}
	return cmp.Compare(p.x, q.x)
}

type segment struct{ from, to point }

func (s segment) direction() point { return s.to.minus(s.from) }

func (s segment) box() (low, high point) {
	return point{min(s.from.x, s.to.x), min(s.from.y, s.to.y)}, point{max(s.from.x, s.to.x), max(s.from.y, s.to.y)}
}

func (s segment) compare(t segment) int {
	if s.from != t.from {
		return s.from.compare(t.from)
	}
	return s.to.compare(t.to)
}

// Polygons returns the ground that the rings wind round a positive number of times, as polygons that are valid by
// the OGC's rules. Rings are closed, with whole coordinates under 2^15; shells have a positive area and holes a
// negative one, as in the result. No edge moves by a whole unit, and what is narrower than that may vanish.
func Polygons(rings []orb.Ring) orb.MultiPolygon {
	var segments []segment
	for _, ring := range rings {
		for i := 1; i < len(ring); i++ {
			s := segment{point{int64(ring[i-1][0]), int64(ring[i-1][1])}, point{int64(ring[i][0]), int64(ring[i][1])}}
			if s.from != s.to {
				segments = append(segments, s)
			}
		}
	}
	if len(segments) == 0 {
		return nil
	}
	return nest(trace(boundary(merge(snapRound(segments)))))
}

// edge is a segment that rises, or runs level towards greater x, with the net number of times it is run along.
type edge struct {
	segment
	count int
}

// merge makes one edge of the segments that coincide, and none where they cancel out.
func merge(segments []segment) []edge {
	edges := make([]edge, len(segments))
	for i, s := range segments {
		if edges[i] = (edge{s, 1}); s.from.compare(s.to) > 0 {
			edges[i] = edge{segment{s.to, s.from}, -1}
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return a.compare(b.segment) })
	merged := edges[:0]
	for _, e := range edges {
		if last := len(merged) - 1; last >= 0 && merged[last].segment == e.segment {
			merged[last].count += e.count
		} else {
			merged = append(merged, e)
		}
	}
	return slices.DeleteFunc(merged, func(e edge) bool { return e.count == 0 })
}

// boundary returns the edges that part inside from outside, each with the inside on its left.
// It sweeps upwards through edges sorted by their lower end, counting those to the left of each.
func boundary(edges []edge) []segment {
	kept := make([]segment, 0, len(edges))
	var active []edge
	for first, end := 0, 0; first < len(edges); first = end {
		y := edges[first].from.y
		for end < len(edges) && edges[end].from.y == y {
			end++
		}
		active = slices.DeleteFunc(append(active, edges[first:end]...), func(e edge) bool { return e.to.y <= y })
		for _, e := range edges[first:end] {
			switch left := windingLeftOf(e, active); {
			case left > 0 && left-e.count <= 0:
				kept = append(kept, e.segment)
			case left <= 0 && left-e.count > 0:
				kept = append(kept, segment{e.to, e.from})
			}
		}
	}
	return kept
}

// windingLeftOf gives the winding number beside the start of e, from the edges that rise through that height.
func windingLeftOf(e edge, active []edge) (winding int) {
	for _, other := range active {
		side := other.direction().cross(e.from.minus(other.from))
		if side == 0 {
			side = other.direction().cross(e.direction()) // They start together.
		}
		if side < 0 {
			winding -= other.count
		}
	}
	return winding
}
